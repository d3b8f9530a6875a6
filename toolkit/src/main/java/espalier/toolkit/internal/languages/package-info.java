/** Finds the back end and the bench templates of each language. */
@NullMarked
package espalier.toolkit.internal.languages;

import org.jspecify.annotations.NullMarked;
