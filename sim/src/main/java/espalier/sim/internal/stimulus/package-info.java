/** Generates the inputs of a run: random, exhaustive, or constrained by the design. */
@NullMarked
package espalier.sim.internal.stimulus;

import org.jspecify.annotations.NullMarked;
