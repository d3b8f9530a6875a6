/** Reads the files that hold the contents of memories. */
@NullMarked
package espalier.dsl.internal.images;

import org.jspecify.annotations.NullMarked;
