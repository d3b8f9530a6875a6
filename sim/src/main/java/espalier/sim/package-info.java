/**
 * The built-in simulator, which compiles a design to JVM bytecode and needs no other tool. {@link
 * espalier.sim.Simulation} drives a design cycle by cycle from a test, and {@link
 * espalier.sim.Simulate} runs one on a vector file or on random inputs.
 */
@NullMarked
package espalier.sim;

import org.jspecify.annotations.NullMarked;
