/** Builds and runs HDL in Icarus, Verilator and GHDL. */
@NullMarked
package espalier.toolkit.internal.simulators;

import org.jspecify.annotations.NullMarked;
