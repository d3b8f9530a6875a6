/** The built-in simulator. */
@NullMarked
package espalier.sim;

import org.jspecify.annotations.NullMarked;
