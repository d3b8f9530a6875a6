/**
 * The rules of a cycle, around a {@code Core} that holds the values, and the interpreter that is
 * the oracle.
 */
@NullMarked
package espalier.sim.internal.engine;

import org.jspecify.annotations.NullMarked;
