/** Where the cycles of a test come from: vector files, and generated stimulus. */
@NullMarked
package espalier.sim.internal.vectors;

import org.jspecify.annotations.NullMarked;
