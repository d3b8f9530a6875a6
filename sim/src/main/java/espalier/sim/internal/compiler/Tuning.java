package espalier.sim.internal.compiler;

/**
 * When the compiler's optimisations set in. No value depends on this.
 *
 * @param rehearsals how often a program is interpreted before it becomes bytecode
 * @param watched how many of the last of those are watched, in each of two ways; at most 1,024
 * @param eager whether units are made and logic is kept whatever that costs
 * @param methodWeight about the most bytes in a method; HotSpot compiles none above 8,000
 */
public record Tuning(int rehearsals, int watched, boolean eager, int methodWeight) {
  /** Compiling a program and warming it up take about as long as its rehearsals. */
  public static final Tuning USUAL = new Tuning(4096, Outcomes.RUNS, false, 7800);

  /** Brings every optimisation into a short run of a small design, for tests. */
  public static final Tuning EAGER = new Tuning(6, 3, true, 1000);
}
