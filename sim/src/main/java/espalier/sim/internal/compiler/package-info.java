/**
 * Compiles a flat graph to JVM bytecode, in these steps.
 *
 * <ol>
 *   <li>{@code StateLayout} gives each input and register its words in one array.
 *   <li>{@code WordLowering} turns logic of any width into a {@code WordGraph} of operations on
 *       longs, and {@code Updates} adds what a clock edge or a reset stores.
 *   <li>{@code Branching} picks the choices that repay a branch; the rest become masks.
 *   <li>{@code Scheduler} puts the operations in a line, in the {@code CommitOrder} that lets
 *       registers change in place, and {@code Copies} saves old values where no order does.
 *   <li>{@code Methods} cuts the line into methods, and {@code Bytecode} writes and loads them.
 * </ol>
 */
@NullMarked
package espalier.sim.internal.compiler;

import org.jspecify.annotations.NullMarked;
