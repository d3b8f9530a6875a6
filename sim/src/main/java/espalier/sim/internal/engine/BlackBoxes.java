package espalier.sim.internal.engine;

import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Behaviour;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Words;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the Java models of a design's black boxes beside a {@link Core}. A model is evaluated only
 * after it has ticked or one of its inputs has changed.
 */
final class BlackBoxes {
  /** Passes allowed beyond one for each output, for feedback that settles bit by bit. */
  private static final int SPARE_PASSES = 1000;

  private final Graph graph;
  private final Core core;
  private final Box[] boxes;
  private final IntList outputNodes = new IntList();
  private final BitSet causes;
  private final boolean chained;

  /** What the outputs were before a trial. A loop of boxes can hold a value, as a latch does. */
  private BV @Nullable [] beforeTrial;

  BlackBoxes(Graph graph, Clocks clocks, Core core) {
    this.graph = graph;
    this.core = core;
    Map<Integer, Box> boxAt = new LinkedHashMap<>();
    BitSet inputs = new BitSet();
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node) == Op.INSTANCE) {
        boxAt.put(node, new Box(node, clocks));
        for (int operand : graph.operands(node)) {
          inputs.set(operand);
        }
      } else if (graph.op(node) == Op.INSTANCE_OUTPUT) {
        outputNodes.add(node);
      }
    }
    this.boxes = boxAt.values().toArray(new Box[0]);
    this.causes = Cones.feeding(graph, inputs);
    boolean feedsBox = false;
    for (int node : outputNodes.toArray()) {
      Objects.requireNonNull(boxAt.get(graph.operand(node, 0))).drives.add(node);
      feedsBox |= causes.get(node) && clocks.find(node) == Graph.NONE;
    }
    this.chained = feedsBox;
  }

  boolean isEmpty() {
    return boxes.length == 0;
  }

  /** Whether an output of a box reaches an input of one through logic alone. */
  boolean areChained() {
    return chained;
  }

  /** All that feeds the boxes within a cycle. */
  BitSet causes() {
    return causes;
  }

  /** Evaluates the models until no output changes. */
  void settle() {
    for (int pass = 0; ; pass++) {
      Box changed = null;
      for (Box box : boxes) {
        if (box.evaluate()) {
          changed = box;
        }
      }
      if (changed == null || !chained) {
        return;
      }
      if (pass == SPARE_PASSES + outputNodes.size()) {
        throw new EspalierException(
            (graph.site(changed.node) + ": the outputs of the black box " + changed.name)
                + " never settle, as they feed back to its inputs; put a register on the loop");
      }
    }
  }

  void beginTrial() {
    if (chained && beforeTrial == null) {
      beforeTrial = new BV[outputNodes.size()];
      for (int i = 0; i < beforeTrial.length; i++) {
        beforeTrial[i] = core.get(outputNodes.get(i));
      }
    }
  }

  void endTrial() {
    beforeTrial = null;
  }

  void undoTrial() {
    if (beforeTrial != null) {
      for (int i = 0; i < beforeTrial.length; i++) {
        drive(outputNodes.get(i), beforeTrial[i]);
      }
      beforeTrial = null;
    }
  }

  /** Tells whether that changed the node. */
  private boolean drive(int node, BV value) {
    long[] words = core.words();
    int slot = core.slot(node);
    boolean same =
        value.width() <= Long.SIZE
            ? words[slot] == value.longValue()
            : value.equals(core.get(node));
    if (!same) {
      Words.write(value, words, slot);
      core.inputChanged();
    }
    return !same;
  }

  /** Gives the models a rising edge. The core is settled, with the values from before that edge. */
  void tick(BitSet ticking) {
    for (Box box : boxes) {
      box.tick(ticking);
    }
  }

  private final class Box {
    final int node;
    final String name;
    final IntList drives = new IntList();
    private final List<Port> outputs;
    private final Behaviour model;
    private final View view;
    private final long[] seen;

    /** The inputs as last seen, with the clocks low. */
    private final BV[] inputs;

    /** For each input, the clock that it carries, or {@link Graph#NONE}. */
    private final int[] clockOf;

    private boolean hasClock;

    /** What the model gave for those inputs; null if it has not been asked since its tick. */
    private @Nullable BV @Nullable [] answer;

    Box(int node, Clocks clocks) {
      External external = graph.detail(node, External.class);
      Supplier<Behaviour> start = external.model();
      if (start == null) {
        throw new EspalierException(
            (graph.site(node) + ": the black box " + external.name())
                + " has neither a source nor a Java model, so the built-in simulator cannot run it;"
                + " give it one");
      }
      this.node = node;
      this.name = external.name();
      this.outputs = external.outputs();
      this.model = start.get();
      this.view = core.view(graph.operands(node), true);
      this.seen = new long[view.words().length];
      this.inputs = new BV[view.size()];
      this.clockOf = new int[inputs.length];
      List<Port> ports = external.inputs();
      for (int i = 0; i < inputs.length; i++) {
        inputs[i] = BV.zero(graph.width(view.node(i)));
        clockOf[i] = ports.get(i).isClock() ? clocks.at(view.node(i)) : Graph.NONE;
        hasClock |= ports.get(i).isClock();
      }
    }

    /** Tells whether an output changed. */
    boolean evaluate() {
      if (view.refresh()) {
        readInputs();
      }
      @Nullable BV[] given = answer == null ? model.evaluate(inputs) : answer;
      answer = given;
      boolean changed = false;
      for (int i = 0; i < drives.size(); i++) {
        int output = drives.get(i);
        int position = graph.parameter(output);
        changed |=
            drive(output, level(outputs.get(position), graph.width(output), given[position]));
      }
      return changed;
    }

    private void readInputs() {
      long[] words = view.words();
      for (int i = 0; i < inputs.length; i++) {
        boolean differs = false;
        for (int at = view.offset(i); at < view.offset(i + 1); at++) {
          differs |= seen[at] != words[at];
          seen[at] = words[at];
        }
        if (differs) {
          inputs[i] = Words.toBV(inputs[i].width(), words, view.offset(i));
          answer = null;
        }
      }
    }

    void tick(BitSet ticking) {
      BV[] values = inputs.clone();
      boolean ticks = !hasClock;
      for (int i = 0; i < values.length; i++) {
        if (clockOf[i] != Graph.NONE && ticking.get(clockOf[i])) {
          values[i] = BV.bool(true);
          ticks = true;
        }
      }
      if (ticks) {
        model.tick(values);
        answer = null;
      }
    }
  }

  /** The node of an inout has one more bit than the port, which is set while the model drives. */
  private static BV level(Port port, int nodeWidth, @Nullable BV given) {
    if (given == null || port.isClock()) {
      return BV.zero(nodeWidth);
    }
    return nodeWidth > port.width() ? BV.bool(true).concat(given) : given;
  }
}
