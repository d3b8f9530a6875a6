/**
 * Differential testing on random circuits.
 *
 * <p>{@code Generator} draws a {@code Recipe}, which is plain data, and {@code RandomCircuit}
 * builds it with the public DSL. A {@code Batch} puts many in one design, so that each {@code
 * Check} starts its tool once. {@code Shrinker} reduces a failing recipe, and {@code Fuzz} is the
 * program behind {@code sim-tests/fuzz}.
 */
package espalier.simtests.fuzz;
