package espalier.toolkit.internal.verify;

import espalier.backend.internal.names.DesignNames;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Stimulus;
import espalier.dsl.internal.bridge.Dsl;
import espalier.importer.internal.check.Designs;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Behaviour;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.internal.coverage.Coverage;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.start.Engines;
import espalier.sim.internal.stimulus.TestStimulus;
import espalier.support.internal.process.Tools;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A design under test, which starts fresh copies of its stimulus, its model and itself. */
final class Subject {
  private final Dsl dsl = Dsl.get();
  private final Design design;
  private final Netlist top;
  private final boolean replayed;
  private @Nullable Flat flat;
  private @Nullable String objection;

  /** With no tools, black boxes run only from their models. */
  Subject(Design design, Netlist top, @Nullable Tools tools, boolean replayed) {
    this.replayed = replayed;
    this.design = design;
    this.top = top;
    try {
      Netlist runnable =
          tools == null
              ? top
              : Designs.withBoxesFromSources(top, tools, box -> box.model() == null);
      runnable.blackBoxes().forEach(Subject::requireRunnable);
      flat = Flat.of(runnable, true);
    } catch (EspalierException beyondIt) {
      if (top.blackBoxes().isEmpty()) {
        throw beyondIt;
      }
      // The outside simulators may well run what the built-in one cannot.
      objection = beyondIt.getMessage();
    }
  }

  private static void requireRunnable(External box) {
    if (box.makesClock()) {
      throw new EspalierException("it takes a clock from the black box " + box.name());
    } else if (box.model() == null) {
      throw new EspalierException("the black box " + box.name() + " has no Java model");
    }
  }

  /** Whether it repeats a bench's run, which need not keep to what the model expects. */
  boolean isReplayed() {
    return replayed;
  }

  Coverage coverage() {
    return new Coverage(design, top);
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
    return Optional.ofNullable(objection);
  }

  Engine engine() {
    return Engines.compiled(Objects.requireNonNull(flat, objection));
  }

  @Nullable Behaviour model() {
    Model model = replayed ? Model.NONE : design.model();
    return model.equals(Model.NONE) ? null : dsl.behaviour(model, top);
  }

  Reference reference() {
    return new Reference(this);
  }
}
