/**
 * Finds what the files of an HDL project declare and use, without parsing them: which a module
 * needs, in what order and library, and where its clocks go.
 */
@NullMarked
package espalier.importer.internal.project;

import org.jspecify.annotations.NullMarked;
