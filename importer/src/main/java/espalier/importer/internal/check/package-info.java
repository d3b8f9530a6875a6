/** Holds a design's black boxes to what their source files declare. */
@NullMarked
package espalier.importer.internal.check;

import org.jspecify.annotations.NullMarked;
