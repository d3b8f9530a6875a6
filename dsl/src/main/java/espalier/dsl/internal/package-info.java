/**
 * The untyped layer under the signal classes, the reading of users' lines and variable names, and
 * {@link espalier.dsl.internal.Dsl}, by which other modules elaborate a design. Not offered to
 * users.
 */
@NullMarked
package espalier.dsl.internal;

import org.jspecify.annotations.NullMarked;
