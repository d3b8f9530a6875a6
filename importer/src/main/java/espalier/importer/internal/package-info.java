/**
 * Reads the interfaces of existing HDL. Not offered to users.
 *
 * <p>{@link espalier.importer.internal.SourceFile} streams a file's tokens through an outline,
 * which skips bodies and keeps headers and declarations. The ANTLR parsers turn those into symbols
 * whose types and values are small trees, and an evaluator for each language gives the widths of a
 * {@link espalier.importer.internal.ModuleInterface} for any parameter values. What is not
 * understood stays in a tree as an error, which is thrown only if a port depends on it.
 */
@NullMarked
package espalier.importer.internal;

import org.jspecify.annotations.NullMarked;
