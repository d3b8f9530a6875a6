/** Chooses between the interpreter and the compiler, and starts an engine. */
@NullMarked
package espalier.sim.internal.start;

import org.jspecify.annotations.NullMarked;
