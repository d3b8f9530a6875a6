/** Counts the arms and covers that a run reaches, and writes the counts as LCOV. */
@NullMarked
package espalier.sim.internal.coverage;

import org.jspecify.annotations.NullMarked;
