/** Estimates gates and depth, and decides where a pipeline's registers go. */
@NullMarked
package espalier.netlist.internal.timing;

import org.jspecify.annotations.NullMarked;
