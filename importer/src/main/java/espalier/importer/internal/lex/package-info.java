/**
 * Streams the tokens of either language, and runs the generated parsers over them within bounds.
 */
@NullMarked
package espalier.importer.internal.lex;

import org.jspecify.annotations.NullMarked;
