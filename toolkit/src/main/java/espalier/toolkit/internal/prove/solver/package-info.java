/** Asks Yosys and ABC whether a gate of a circuit can ever be set. */
@NullMarked
package espalier.toolkit.internal.prove.solver;

import org.jspecify.annotations.NullMarked;
