/**
 * Has GHDL synthesise VHDL, and prints its netlist as Verilog for Yosys. GHDL 2.0's own Verilog
 * drops the default of every case and the signs of shifts and divisions, so its dump is read
 * instead.
 */
@NullMarked
package espalier.importer.internal.ghdl;

import org.jspecify.annotations.NullMarked;
