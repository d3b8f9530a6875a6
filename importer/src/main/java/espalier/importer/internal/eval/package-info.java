/**
 * The interface of a module in either language: symbols whose types and values are small trees, and
 * their evaluation for any parameters. What is not understood stays in a tree as an error, which is
 * thrown only if a port depends on it.
 */
@NullMarked
package espalier.importer.internal.eval;

import org.jspecify.annotations.NullMarked;
