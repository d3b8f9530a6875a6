package espalier.sim.internal.start;

import espalier.dsl.Design;
import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.internal.compiler.CompiledCore;
import espalier.sim.internal.engine.Clocks;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.engine.Interpreter;

/** Starts engines. All give the same values; they differ in what they cost. */
public final class Engines {
  /** Compiling a node costs about as much as interpreting it for this many cycles. */
  private static final int CYCLES_PER_COMPILATION = 100;

  /** Loading the compiler costs about as much as interpreting this many nodes. */
  private static final int NODES_PER_START = 500_000;

  private Engines() {}

  /** A design as the simulator takes it. */
  public static Flat flatten(Design design) {
    return Flat.of(Dsl.get().elaborate(design), true);
  }

  public static Engine compiled(Design design) {
    return compiled(flatten(design));
  }

  /** The oracle, which starts at once and runs slowly. */
  public static Engine interpreted(Flat flat) {
    Clocks clocks = new Clocks(flat);
    return new Engine(flat, clocks, new Interpreter(flat.graph(), clocks));
  }

  /** The engine that runs the design as JVM bytecode. */
  public static Engine compiled(Flat flat) {
    Clocks clocks = new Clocks(flat);
    return new Engine(flat, clocks, new CompiledCore(flat, clocks));
  }

  /** Whichever engine is likely to finish a run of this length sooner. */
  public static Engine forRun(Flat flat, long expectedCycles) {
    int breakEven = CYCLES_PER_COMPILATION + NODES_PER_START / (flat.graph().size() + 1);
    return expectedCycles < breakEven ? interpreted(flat) : compiled(flat);
  }
}
