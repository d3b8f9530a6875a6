package espalier.sim.internal.bench;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.internal.engine.Cones;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.engine.Input;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** One clock as a bench sees it: its edges so far, what is done at each, and its resets. */
public final class Pace {
  /** The position of a clock that ticks in every cycle. */
  static final int EVERY_CYCLE = -1;

  final int position;
  private final Input[] resets;
  Runnable[] before = {};
  Runnable[] after = {};
  boolean hasActions;
  boolean ticks;
  long edges;

  Pace(Engine engine, int position) {
    this.position = position;
    Flat flat = engine.flat();
    BitSet feeding = position == EVERY_CYCLE ? new BitSet() : feedingResets(engine, position);
    List<Input> all = new ArrayList<>();
    List<Input> own = new ArrayList<>();
    List<Port> inputs = flat.top().inputs();
    for (int i = 0; i < inputs.size(); i++) {
      if (inputs.get(i).isReset()) {
        all.add(engine.input(i));
        if (feeding.get(flat.inputNode(i))) {
          own.add(engine.input(i));
        }
      }
    }
    this.resets = (own.isEmpty() ? all : own).toArray(new Input[0]);
  }

  private static BitSet feedingResets(Engine engine, int position) {
    Graph graph = engine.flat().graph();
    BitSet levels = new BitSet();
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node) == Op.REGISTER
          && engine.clocks().input(engine.clocks().driving(node)) == position) {
        levels.set(graph.operand(node, Op.RESET));
      }
    }
    return Cones.feeding(graph, levels);
  }

  public long edges() {
    return edges;
  }

  /**
   * Whether a reset port of this clock's registers is active; if they have none, whether any is.
   */
  public boolean inReset() {
    for (Input reset : resets) {
      if (!reset.isIdle()) {
        return true;
      }
    }
    return false;
  }

  public void beforeEachEdge(Runnable action) {
    hasActions = true;
    before = with(before, action);
  }

  public void afterEachEdge(Runnable action) {
    hasActions = true;
    after = with(after, action);
  }

  private static Runnable[] with(Runnable[] actions, Runnable action) {
    Runnable[] more = Arrays.copyOf(actions, actions.length + 1);
    more[actions.length] = action;
    return more;
  }
}
