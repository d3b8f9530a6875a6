/** Writes the typed Java wrapper of an imported module. */
@NullMarked
package espalier.importer.internal.wrapper;

import org.jspecify.annotations.NullMarked;
