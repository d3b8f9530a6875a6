/** Runs the outside programs that read HDL for the importer, and keeps what they gave. */
@NullMarked
package espalier.importer.internal.tools;

import org.jspecify.annotations.NullMarked;
