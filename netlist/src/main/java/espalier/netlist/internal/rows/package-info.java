/** The cycles of a test, in the form that every simulator and test bench takes. */
@NullMarked
package espalier.netlist.internal.rows;

import org.jspecify.annotations.NullMarked;
