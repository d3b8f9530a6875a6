package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.build.ModuleBuilder;
import espalier.dsl.internal.records.Descriptions;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Limits;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.passes.ModuleSet;
import espalier.netlist.internal.passes.Passes;

/** One run that turns a design, and the designs inside it, into netlists. */
final class Elaboration {
  /** A finished inner module, and the ports as its designer declared them. */
  record Child(Netlist netlist, PortTable ports) {}

  private final boolean optimise;
  private final ModuleSet modules = new ModuleSet();
  private int depth;
  private boolean keepTraces;

  Elaboration(boolean optimise) {
    this.optimise = optimise;
  }

  Netlist top(Design design) {
    Netlist top = buildTop(design);
    try {
      Passes.checkDesign(top);
    } catch (EspalierException fault) {
      // Finished modules have lost the lines that only connect things; build again to list them.
      keepTraces = true;
      Passes.checkDesign(buildTop(design));
      throw fault;
    }
    return top;
  }

  private Netlist buildTop(Design design) {
    ModuleBuilder module = open(design.moduleName(), 0);
    Circuit circuit = new Circuit(this, module, Domain.DEFAULT, false);
    design.build(circuit);
    return circuit.finish(design.moduleName(), Descriptions.of(design));
  }

  private ModuleBuilder open(String name, int nodesElsewhere) {
    ModuleBuilder module = new ModuleBuilder(name, optimise, nodesElsewhere);
    if (keepTraces) {
      module.keepTraces();
    }
    return module;
  }

  /** Builds a module whose default clock has the style of the given one. */
  Child child(ModuleBuilder parent, Design design, String name, String description, Clock clock) {
    if (depth == Limits.NESTING) {
      throw error(
          "module "
              + name
              + " is nested more than "
              + Limits.NESTING
              + " deep; a design that instantiates itself needs a case that stops");
    }
    ModuleBuilder module = open(name, parent.suspend());
    depth++;
    try {
      Circuit circuit = new Circuit(this, module, clock.style(), clock.hasEnable());
      design.build(circuit);
      return new Child(modules.intern(circuit.finish(name, description)), circuit.ports);
    } finally {
      depth--;
      parent.resume(module.designSize());
    }
  }
}
