package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.build.BuildThread;
import espalier.dsl.internal.build.ModuleBuilder;
import espalier.dsl.internal.records.Descriptions;
import espalier.dsl.internal.records.Snapshots;
import espalier.dsl.internal.trace.CallerTape;
import espalier.dsl.internal.trace.Errors;
import espalier.dsl.internal.trace.Warnings;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Limits;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.passes.ModuleSet;
import espalier.netlist.internal.passes.Passes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One run that turns a design, and the designs inside it, into netlists. */
final class Elaboration {
  /** A finished inner module, and the ports as its designer declared them. */
  record Child(Netlist netlist, PortTable ports) {}

  final Warnings warnings = new Warnings();
  private final boolean optimise;
  private final boolean countsArms;
  private final BuildThread thread = new BuildThread();
  private final ModuleSet modules = new ModuleSet();

  /** By their parameters and the style of their clock. */
  private final Map<List<Object>, Child> components = new HashMap<>();

  /** For each record that gave the same module twice, by what is printed of its parameters. */
  private final Map<List<Object>, CallerTape> tapes = new HashMap<>();

  private int depth;
  private boolean keepTraces;

  Elaboration(boolean optimise) {
    this(optimise, false);
  }

  Elaboration(boolean optimise, boolean countsArms) {
    this.optimise = optimise;
    this.countsArms = countsArms;
  }

  boolean countsArms() {
    return countsArms;
  }

  Netlist top(Design design) {
    return warnings.gather(() -> check(design, buildTop(design)));
  }

  private Netlist check(Design design, Netlist top) {
    try {
      Passes.checkDesign(
          top,
          found -> warnings.add(Slip.valueOf(found.kind().name()), found.site(), found.message()));
    } catch (EspalierException fault) {
      // Finished modules have lost the lines that only connect things; build again to list them.
      keepTraces = true;
      components.clear();
      tapes.clear();
      Passes.checkDesign(buildTop(design), found -> {});
      throw fault;
    }
    return top;
  }

  private Netlist buildTop(Design design) {
    ModuleBuilder module = open(design.moduleName(), 0);
    try {
      Circuit circuit = new Circuit(this, module, Domain.DEFAULT, false);
      return run(design, circuit, design.moduleName(), Descriptions.of(design));
    } finally {
      module.close();
    }
  }

  private static Netlist run(Design design, Circuit circuit, String name, String description) {
    try {
      design.build(circuit);
      return circuit.finish(name, description);
    } catch (NullPointerException fault) {
      throw Errors.explain(fault);
    }
  }

  private ModuleBuilder open(String name, int nodesElsewhere) {
    ModuleBuilder module = new ModuleBuilder(name, optimise, nodesElsewhere, thread);
    if (keepTraces) {
      module.keepTraces();
    }
    return module;
  }

  /** Gives a module whose default clock has the style of the given one. */
  Child child(ModuleBuilder parent, Design design, String name, String description, Clock clock) {
    // A plain design may count its builds, or read what has changed since the last.
    Object parameters = design instanceof Component ? Snapshots.of(design) : null;
    if (parameters == null) {
      return build(parent, design, name, description, clock);
    }
    List<Object> key = List.of(parameters, name, clock.style().key(), clock.hasEnable());
    Child child = components.get(key);
    if (child == null) {
      child = build(parent, design, name, description, clock);
      components.put(key, child);
    }
    return child;
  }

  private Child build(
      ModuleBuilder parent, Design design, String name, String description, Clock clock) {
    if (depth == Limits.NESTING) {
      throw error(
          "module "
              + name
              + " is nested more than "
              + Limits.NESTING
              + " deep; a design that instantiates itself needs a case that stops");
    }
    int sizeBefore = parent.suspend();
    ModuleBuilder module = open(name, sizeBefore);
    List<Object> key = List.of(design.getClass(), name, description);
    // Taken out, since the same design may stand inside this one.
    CallerTape tape = tapes.remove(key);
    if (tape != null) {
      module.follow(tape);
    }
    boolean isCopy = false;
    depth++;
    try {
      Circuit circuit = new Circuit(this, module, clock.style(), clock.hasEnable());
      Netlist built = run(design, circuit, name, description);
      Netlist kept = modules.intern(built);
      isCopy = kept != built;
      if (isCopy && design instanceof Record && !countsArms) {
        tapes.put(key, tape == null ? new CallerTape() : tape);
      }
      return new Child(kept, circuit.ports);
    } finally {
      depth--;
      module.close();
      parent.resume(isCopy ? sizeBefore : module.designSize());
    }
  }
}
