/** Prints Verilog-2005 and SystemVerilog. Not offered to users. */
@NullMarked
package espalier.backend.verilog.internal;

import org.jspecify.annotations.NullMarked;
