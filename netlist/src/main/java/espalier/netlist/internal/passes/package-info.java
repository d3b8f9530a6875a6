/** Builds, simplifies, orders, checks and flattens graphs. */
@NullMarked
package espalier.netlist.internal.passes;

import org.jspecify.annotations.NullMarked;
