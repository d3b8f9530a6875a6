/** Draws modules: a diagram of cells and wires is built, laid out by ELK, and printed as SVG. */
@NullMarked
package espalier.report.internal.schematic;

import org.jspecify.annotations.NullMarked;
