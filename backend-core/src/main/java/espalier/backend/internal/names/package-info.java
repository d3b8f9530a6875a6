/** Spells names that are legal in every language, and gives them to modules and ports. */
@NullMarked
package espalier.backend.internal.names;

import org.jspecify.annotations.NullMarked;
