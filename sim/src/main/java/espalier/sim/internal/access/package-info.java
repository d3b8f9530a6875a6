/** How a test reaches a running design: by names, and from one thread at a time. */
@NullMarked
package espalier.sim.internal.access;

import org.jspecify.annotations.NullMarked;
