/**
 * Reads Verilog and SystemVerilog: directives, an outline that skips bodies, declarations, and the
 * language's arithmetic.
 */
@NullMarked
package espalier.importer.internal.verilog;

import org.jspecify.annotations.NullMarked;
