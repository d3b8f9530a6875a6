/**
 * Runs a flat graph as operations on longs, at first interpreted and then as JVM bytecode. The
 * steps are these; docs/simulator-engine.md gives their reasons.
 *
 * <ol>
 *   <li>{@code Retiming}, {@code SharedLogic} and {@code UnitFinder} divide the work, and {@code
 *       StateLayout} gives all state its words in one array.
 *   <li>{@code Programs} has {@code WordLowering} and {@code Updates} turn each part into a {@code
 *       WordGraph}, which a {@code Program} rehearses in the {@code WordInterpreter}.
 *   <li>{@code Specialiser} folds in what never changed, and {@code Branching} picks the choices
 *       that repay a branch; {@code Regions} finds what each arm needs.
 *   <li>{@code Scheduler} puts the operations in a line. {@code CommitOrder} and {@code Reordering}
 *       let registers change in place, and {@code Copies} saves old values where no order does.
 *   <li>{@code Methods} cuts the line into methods, and {@code Bytecode} writes and loads them.
 * </ol>
 */
@NullMarked
package espalier.sim.internal.compiler;

import org.jspecify.annotations.NullMarked;
