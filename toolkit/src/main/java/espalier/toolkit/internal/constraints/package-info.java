/** Works out the timing constraints of a design, and prints them as SDC. */
@NullMarked
package espalier.toolkit.internal.constraints;

import org.jspecify.annotations.NullMarked;
