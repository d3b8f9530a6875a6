package espalier.sim.internal.start;

import espalier.dsl.Design;
import espalier.dsl.internal.bridge.Dsl;
import espalier.importer.internal.check.Designs;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.internal.compiler.CompiledCore;
import espalier.sim.internal.compiler.Tuning;
import espalier.sim.internal.engine.Clocks;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.engine.Interpreter;

/** Starts engines. All give the same values; they differ in what they cost. */
public final class Engines {

  private Engines() {}

  /** A design as the simulator takes it, with black boxes that have only sources as modules. */
  public static Flat flatten(Design design) {
    return Flat.of(Designs.withBoxesFromSources(Dsl.get().elaborate(design)), true);
  }

  public static Engine compiled(Design design) {
    return compiled(flatten(design));
  }

  /** The oracle, which starts at once and runs slowly. */
  public static Engine interpreted(Flat flat) {
    Clocks clocks = new Clocks(flat);
    return new Engine(flat, clocks, new Interpreter(flat.graph(), clocks));
  }

  /**
   * The engine that users get, which turns to JVM bytecode once a run is long enough to repay it.
   */
  public static Engine compiled(Flat flat) {
    return compiled(flat, Tuning.USUAL);
  }

  /** For tests: an engine that uses bytecode and every other optimisation within a few cycles. */
  public static Engine eager(Flat flat) {
    return compiled(flat, Tuning.EAGER);
  }

  private static Engine compiled(Flat flat, Tuning tuning) {
    Clocks clocks = new Clocks(flat);
    return new Engine(flat, clocks, new CompiledCore(flat, clocks, tuning));
  }
}
