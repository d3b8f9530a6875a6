/**
 * Turns a netlist into terms and statements whose widths, guards and names are settled, once for
 * all languages.
 */
@NullMarked
package espalier.backend.internal.lower;

import org.jspecify.annotations.NullMarked;
