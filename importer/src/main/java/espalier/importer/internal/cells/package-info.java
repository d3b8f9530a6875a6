/** Turns the word-level cells that Yosys makes of existing HDL into a module of our netlist. */
@NullMarked
package espalier.importer.internal.cells;

import org.jspecify.annotations.NullMarked;
