/** Runs one list of vectors through a design's model and every simulator, and compares them. */
@NullMarked
package espalier.toolkit.internal.verify;

import org.jspecify.annotations.NullMarked;
