package espalier.toolkit.internal.verify;

import espalier.backend.internal.names.DesignNames;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Stimulus;
import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.internal.ir.Behaviour;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.start.Engines;
import espalier.sim.internal.stimulus.TestStimulus;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A design under test, which starts fresh copies of its stimulus, its model and itself. */
final class Subject {
  private final Dsl dsl = Dsl.get();
  private final Design design;
  private final Netlist top;
  private @Nullable Flat flat;

  Subject(Design design, Netlist top) {
    this.design = design;
    this.top = top;
  }

  Netlist top() {
    return top;
  }

  /** Its name in the HDL, which is safe as the name of a file too. */
  String moduleName() {
    return DesignNames.of(top).module(top);
  }

  TestStimulus stimulus(long cycles, long exhaustiveLimit, long seed) {
    Dsl.Constraint constraint = dsl.constraint(design.stimulus(), top);
    return new TestStimulus(top, cycles, exhaustiveLimit, seed, constraint);
  }

  boolean isConstrained() {
    return !design.stimulus().equals(Stimulus.RANDOM);
  }

  boolean hasModel() {
    return !design.model().equals(Model.NONE);
  }

  /** Whether its outputs can depend on earlier cycles. */
  boolean hasState() {
    return !top.clocks().isEmpty() || !top.blackBoxes().isEmpty();
  }

  /** Why the built-in simulator cannot run the design. */
  Optional<String> objection() {
    for (External box : top.blackBoxes()) {
      if (box.makesClock()) {
        return Optional.of("it takes a clock from the black box " + box.name());
      } else if (box.model() == null) {
        return Optional.of("the black box " + box.name() + " has no Java model");
      }
    }
    return Optional.empty();
  }

  Engine engine(long expectedCycles) {
    if (flat == null) {
      flat = Flat.of(top, true);
    }
    return Engines.forRun(flat, expectedCycles);
  }

  @Nullable Behaviour model() {
    Model model = design.model();
    return model.equals(Model.NONE) ? null : dsl.behaviour(model, top);
  }

  Reference reference(long expectedCycles) {
    return new Reference(this, expectedCycles);
  }
}
