/**
 * What the back ends share. {@link espalier.backend.internal.DesignNames} gives legal names, {@link
 * espalier.backend.internal.Templates} loads syntax, and a {@link
 * espalier.backend.internal.Backend} prints a design. Not offered to users.
 */
@NullMarked
package espalier.backend.internal;

import org.jspecify.annotations.NullMarked;
