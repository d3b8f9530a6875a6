package espalier.toolkit.internal.verify;

import espalier.dsl.internal.trace.Frames;
import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Behaviour;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.rows.Row;
import espalier.sim.SimulationFailure;
import espalier.sim.internal.engine.Engine;
import espalier.toolkit.internal.values.ValueText;
import espalier.toolkit.internal.verify.Expectation.Origin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs the model and the built-in simulator side by side. Each expected value is the row's own, or
 * else the model's, or else the simulator's; and the simulator is checked against the other two.
 */
final class Reference {
  private final Netlist top;
  private final Subject subject;
  private final @Nullable Engine engine;
  private @Nullable Behaviour model;
  private long cycle;
  private long modelCycles;
  private final BitSet modelledOutputs = new BitSet();
  private boolean modelLeftAtReset;
  private boolean independent;
  private @Nullable Failure mismatch;
  private @Nullable SimulationFailure brokenAssertion;

  Reference(Subject subject) {
    this.subject = subject;
    this.top = subject.top();
    this.model = subject.model();
    this.engine = subject.objection().isPresent() ? null : subject.engine();
  }

  /** Runs the reset that comes first. A model that knows of no reset starts after it. */
  List<Expectation> start(List<Row> resets) {
    List<Expectation> unchecked = new ArrayList<>();
    for (Row row : resets) {
      stepModel(row.inputs());
      stepEngine(row.inputs());
      cycle++;
      unchecked.add(
          new Expectation(row, Collections.nCopies(row.outputs().size(), Origin.STARTING)));
    }
    if (modelLeftAtReset) {
      model = subject.model();
      modelLeftAtReset = false;
    }
    modelCycles = model == null ? 0 : cycle;
    brokenAssertion = null;
    return unchecked;
  }

  Expectation step(Row row) {
    @Nullable BV[] modelled = stepModel(row.inputs());
    List<BV> simulated = stepEngine(row.inputs());
    int count = top.outputs().size();
    @Nullable BV[] expected = new BV[count];
    Origin[] origins = new Origin[count];
    List<Failure.Difference> differences = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      BV actual = simulated == null ? null : simulated.get(i);
      BV given = row.outputs().get(i);
      if (given != null) {
        expected[i] = given;
        origins[i] = subject.isReplayed() ? Origin.BENCH : Origin.VECTORS;
      } else if (modelled[i] != null) {
        expected[i] = modelled[i];
        origins[i] = Origin.MODEL;
      } else {
        expected[i] = actual;
        origins[i] = actual == null ? Origin.NOWHERE : Origin.BUILT_IN;
      }
      independent |= given != null || modelled[i] != null;
      if (modelled[i] != null) {
        modelledOutputs.set(i);
      }
      Port port = top.outputs().get(i);
      if (actual != null && !actual.equals(expected[i])) {
        differences.add(new Failure.Difference(port, origins[i], expected[i], actual, ""));
      } else if (actual != null && modelled[i] != null && !actual.equals(modelled[i])) {
        differences.add(new Failure.Difference(port, Origin.MODEL, modelled[i], actual, ""));
      }
    }
    if (mismatch == null && !differences.isEmpty()) {
      mismatch = Failure.mismatch(top, cycle, row.inputs(), differences);
    } else if (mismatch == null && brokenAssertion != null) {
      String inputs = ValueText.inputs(top, row.inputs());
      mismatch = new Failure(cycle, brokenAssertion.getMessage() + "\n" + inputs);
    }
    cycle++;
    return new Expectation(
        new Row(row.inputs(), Arrays.<@Nullable BV>asList(expected)), Arrays.asList(origins));
  }

  /** The first mismatch or broken assertion of the built-in simulator. */
  @Nullable Failure failure() {
    return mismatch;
  }

  @Nullable SimulationFailure brokenAssertion() {
    return brokenAssertion;
  }

  long cycles() {
    return cycle;
  }

  /** Sentences on where the model fell short of checking every output in every cycle. */
  List<String> limitsOfModel() {
    List<String> limits = new ArrayList<>();
    if (modelLeftAtReset) {
      limits.add(
          "The model never reads a reset, so it was compared only up to the first one, in cycle "
              + modelCycles
              + ".");
    }
    int unset = top.outputs().size() - modelledOutputs.cardinality();
    if (unset > 0 && modelCycles > 0) {
      String first = top.outputs().get(modelledOutputs.nextClearBit(0)).name();
      limits.add(
          "The model never set " + first + (unset > 1 ? " and " + (unset - 1) + " more." : "."));
    }
    return limits;
  }

  /** Whether any expected value has come from the rows or the model. */
  boolean hasIndependentValues() {
    return independent;
  }

  /** Throws if nothing could say what the outputs should be. */
  void requireExpectedValues() {
    if (engine == null && !independent) {
      throw new EspalierException(
          "nothing says what "
              + top.name()
              + " should do; give it a model, or a vector file with expected values. The built-in simulator cannot run it: "
              + subject.objection().orElseThrow());
    }
  }

  private @Nullable BV[] stepModel(List<BV> inputs) {
    if (model == null) {
      return new BV[top.outputs().size()];
    }
    @Nullable BV[] outputs;
    try {
      outputs = model.evaluate(inputs.toArray(BV[]::new));
      model.tick(inputs.toArray(BV[]::new));
    } catch (EspalierException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new EspalierException(
          thrower(e)
              + "the model threw "
              + e
              + " in cycle "
              + cycle
              + " ("
              + ValueText.inputs(top, inputs)
              + "); correct the model, or keep such inputs away with stimulus()",
          e);
    }
    if (!model.readsReset() && resets(inputs)) {
      model = null;
      modelLeftAtReset = true;
      return new BV[top.outputs().size()];
    }
    modelCycles++;
    return outputs;
  }

  /** The user's innermost line, as the start of a message. */
  private static String thrower(RuntimeException e) {
    return Frames.usersLine(e.getStackTrace()).map(line -> line + ": ").orElse("");
  }

  private boolean resets(List<BV> inputs) {
    for (int i = 0; i < inputs.size(); i++) {
      Port port = top.inputs().get(i);
      if (port.isReset() && !inputs.get(i).equals(port.idleValue())) {
        return true;
      }
    }
    return false;
  }

  private @Nullable List<BV> stepEngine(List<BV> inputs) {
    if (engine == null) {
      return null;
    }
    BitSet clocks = engine.apply(inputs);
    List<BV> outputs = engine.outputs();
    try {
      engine.tick(clocks);
    } catch (SimulationFailure e) {
      brokenAssertion = e;
    }
    return outputs;
  }
}
