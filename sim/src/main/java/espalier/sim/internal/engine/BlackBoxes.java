package espalier.sim.internal.engine;

import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Behaviour;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the Java models of a design's black boxes beside a {@link Core}. */
final class BlackBoxes {
  /** Passes allowed beyond one for each output, for feedback that settles bit by bit. */
  private static final int SPARE_PASSES = 1000;

  private record Box(
      int node, List<Port> inputs, List<Port> outputs, Behaviour model, IntList outputNodes) {}

  private final Graph graph;
  private final Clocks clocks;
  private final Core core;
  private final List<Box> boxes;
  private int passLimit = SPARE_PASSES;

  BlackBoxes(Graph graph, Clocks clocks, Core core) {
    this.graph = graph;
    this.clocks = clocks;
    this.core = core;
    Map<Integer, Box> boxAt = new LinkedHashMap<>();
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node) == Op.INSTANCE_OUTPUT) {
        boxAt.computeIfAbsent(graph.operand(node, 0), this::start).outputNodes().add(node);
        passLimit++;
      } else if (graph.op(node) == Op.INSTANCE) {
        boxAt.computeIfAbsent(node, this::start);
      }
    }
    this.boxes = List.copyOf(boxAt.values());
  }

  private Box start(int node) {
    External external = graph.detail(node, External.class);
    Supplier<Behaviour> model = external.model();
    if (model == null) {
      throw new EspalierException(
          graph.site(node)
              + ": the black box "
              + external.name()
              + " has no Java model, so the built-in simulator cannot run it; give it a model");
    }
    return new Box(node, external.inputs(), external.outputs(), model.get(), new IntList());
  }

  /** Evaluates the models until no output changes. */
  void settle() {
    for (int pass = 0; ; pass++) {
      Box changed = null;
      for (Box box : boxes) {
        if (evaluate(box)) {
          changed = box;
        }
      }
      if (changed == null) {
        return;
      }
      if (pass == passLimit) {
        throw new EspalierException(
            graph.site(changed.node())
                + ": the outputs of the black box "
                + graph.detail(changed.node(), External.class).name()
                + " never settle, as they feed back to its inputs; put a register on the loop");
      }
    }
  }

  private boolean evaluate(Box box) {
    @Nullable BV[] outputs = box.model().evaluate(inputsOf(box, new BitSet()));
    boolean changed = false;
    for (int i = 0; i < box.outputNodes().size(); i++) {
      int node = box.outputNodes().get(i);
      int position = graph.parameter(node);
      BV value = level(box.outputs().get(position), graph.width(node), outputs[position]);
      if (!value.equals(core.get(node))) {
        core.set(node, value);
        changed = true;
      }
    }
    return changed;
  }

  /** The node of an inout has one more bit than the port, which is set while the model drives. */
  private static BV level(Port port, int nodeWidth, @Nullable BV given) {
    if (given == null || port.isClock()) {
      return BV.zero(nodeWidth);
    }
    return nodeWidth > port.width() ? BV.bool(true).concat(given) : given;
  }

  /** Gives the models a rising edge. The core still holds the values from before that edge. */
  void tick(BitSet ticking) {
    for (Box box : boxes) {
      List<Integer> own = new ArrayList<>();
      for (int i = 0; i < box.inputs().size(); i++) {
        if (box.inputs().get(i).isClock()) {
          own.add(clocks.at(graph.operand(box.node(), i)));
        }
      }
      if (own.isEmpty() || own.stream().anyMatch(ticking::get)) {
        box.model().tick(inputsOf(box, ticking));
      }
    }
  }

  private BV[] inputsOf(Box box, BitSet ticking) {
    BV[] values = new BV[box.inputs().size()];
    for (int i = 0; i < values.length; i++) {
      int node = graph.operand(box.node(), i);
      values[i] =
          box.inputs().get(i).isClock() ? BV.bool(ticking.get(clocks.at(node))) : core.get(node);
    }
    return values;
  }
}
