/** Opens HDL files in the language that their names show, and finds their modules. */
@NullMarked
package espalier.importer.internal.sources;

import org.jspecify.annotations.NullMarked;
