/** Records signals over time, as a value change dump or as text. */
@NullMarked
package espalier.sim.internal.wave;

import org.jspecify.annotations.NullMarked;
