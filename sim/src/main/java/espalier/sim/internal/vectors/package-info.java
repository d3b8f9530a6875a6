/** Reads, writes and checks vector files. */
@NullMarked
package espalier.sim.internal.vectors;

import org.jspecify.annotations.NullMarked;
