/** Finds and runs outside programs, caches what they build, and cleans up after them. */
@NullMarked
package espalier.support.internal.process;

import org.jspecify.annotations.NullMarked;
