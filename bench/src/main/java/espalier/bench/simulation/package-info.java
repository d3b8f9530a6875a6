/** The built-in simulator beside Verilator and Icarus, on the same stimulus and checksum. */
@NullMarked
package espalier.bench.simulation;

import org.jspecify.annotations.NullMarked;
