/** Measures a netlist and prints the figures. Nothing here loads the layout library. */
@NullMarked
package espalier.report.internal;

import org.jspecify.annotations.NullMarked;
