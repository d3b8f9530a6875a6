/** Reads VHDL: entities, the packages that they use, and the language's arithmetic. */
@NullMarked
package espalier.importer.internal.vhdl;

import org.jspecify.annotations.NullMarked;
