/** Asks an outside compiler for the widths that the importer's own evaluator cannot work out. */
@NullMarked
package espalier.importer.internal.widths;

import org.jspecify.annotations.NullMarked;
