/**
 * The storage of vectors, and the loops behind the combinators that move or fold elements of any
 * kind.
 */
@NullMarked
package espalier.dsl.internal.sequences;

import org.jspecify.annotations.NullMarked;
