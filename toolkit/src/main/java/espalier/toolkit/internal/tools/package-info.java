/** Finds and runs outside programs, and cleans up after them. */
@NullMarked
package espalier.toolkit.internal.tools;

import org.jspecify.annotations.NullMarked;
