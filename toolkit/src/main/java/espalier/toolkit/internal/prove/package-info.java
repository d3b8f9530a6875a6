/** Proves two circuits equal with the SAT solver in Yosys. */
@NullMarked
package espalier.toolkit.internal.prove;

import org.jspecify.annotations.NullMarked;
