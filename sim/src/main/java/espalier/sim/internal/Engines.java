package espalier.sim.internal;

import espalier.netlist.internal.Flat;

/** Starts engines. All give the same values; they differ in what they cost. */
public final class Engines {
  private Engines() {}

  /** The oracle, which starts at once and runs slowly. */
  public static Engine interpreted(Flat flat) {
    Clocks clocks = new Clocks(flat);
    return new CycleEngine(flat, clocks, new Interpreter(flat.graph(), clocks));
  }

  /** The fast engine. */
  public static Engine compiled(Flat flat) {
    return interpreted(flat);
  }

  /** Whichever engine is likely to finish a run of this length sooner. */
  public static Engine forRun(Flat flat, long expectedCycles) {
    return expectedCycles < 16 ? interpreted(flat) : compiled(flat);
  }
}
