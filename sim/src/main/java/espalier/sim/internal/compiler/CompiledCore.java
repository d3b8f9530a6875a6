package espalier.sim.internal.compiler;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.internal.engine.Clocks;
import espalier.sim.internal.engine.Core;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A core that runs generated code. One program settles what can be seen from outside, and keeps
 * whatever of that the edges need too; they compute only the rest.
 */
public final class CompiledCore implements Core {
  private final Graph graph;
  private final Clocks clocks;
  private final StateLayout layout;
  private final Probe probe;
  private final Runnable settle;
  private final Runnable rise;
  private final @Nullable Runnable fall;
  private final @Nullable Runnable resets;
  private boolean stale = true;

  public CompiledCore(Flat flat, Clocks clocks) {
    this.graph = flat.graph();
    this.clocks = clocks;
    BitSet kept = keptLogic(flat);
    this.layout = new StateLayout(graph, clocks, kept);
    this.probe = new Probe(graph, layout);

    WordLowering visible = new WordLowering(graph, layout, false);
    for (int node = kept.nextSetBit(0); node >= 0; node = kept.nextSetBit(node + 1)) {
      visible.value(node).store(visible.builder(), layout.slot(node));
    }
    this.settle = visible.compile();
    this.rise = compileEdge(false);
    this.fall = clocks.hasFallingEdges() ? compileEdge(true) : null;
    WordLowering resetting = new WordLowering(graph, layout, false);
    this.resets = new Updates(resetting).asynchronousResets() ? resetting.compile() : null;
  }

  private Runnable compileEdge(boolean falling) {
    WordLowering lowering = new WordLowering(graph, layout, true);
    new Updates(lowering).edge(clocks, falling, clocks.count() == 1);
    return lowering.compile();
  }

  /** The logic that feeds outputs and black boxes, where something else uses it directly. */
  private static BitSet keptLogic(Flat flat) {
    Graph graph = flat.graph();
    BitSet kept = new BitSet();
    for (int i = 0; i < flat.top().outputs().size(); i++) {
      kept.set(flat.outputNode(i));
    }
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node) == Op.INSTANCE) {
        markOperands(graph, node, kept);
      }
    }
    BitSet visible = (BitSet) kept.clone();
    BitSet usedElsewhere = new BitSet();
    for (int node = graph.size() - 1; node >= 0; node--) {
      boolean inCone = visible.get(node) && isLogic(graph.op(node));
      markOperands(graph, node, inCone ? visible : usedElsewhere);
    }
    visible.and(usedElsewhere);
    kept.or(visible);
    for (int node = kept.nextSetBit(0); node >= 0; node = kept.nextSetBit(node + 1)) {
      kept.set(node, isLogic(graph.op(node)));
    }
    return kept;
  }

  private static void markOperands(Graph graph, int node, BitSet marks) {
    for (int i = 0; i < graph.operandCount(node); i++) {
      marks.set(graph.operand(node, i));
    }
  }

  private static boolean isLogic(Op op) {
    return op.isPure() || op == Op.BUFFER || op == Op.READ;
  }

  @Override
  public void set(int node, BV value) {
    layout.set(node, value);
    changed();
  }

  @Override
  public BV get(int node) {
    if (!StateLayout.holdsValue(graph.op(node))) {
      settle();
    }
    return layout.hasSlot(node) ? layout.get(node) : probe.value(node);
  }

  private void settle() {
    if (stale) {
      settle.run();
      stale = false;
    }
  }

  private void changed() {
    stale = true;
    probe.forget();
  }

  @Override
  public boolean resetAsynchronously() {
    if (resets == null) {
      return false;
    }
    resets.run();
    if (layout.state()[StateLayout.CHANGED] == 0) {
      return false;
    }
    changed();
    return true;
  }

  @Override
  public int edge(BitSet ticking, boolean falling) {
    Runnable edge = falling ? fall : rise;
    if (edge == null || ticking.isEmpty()) {
      return Graph.NONE;
    }
    settle();
    for (int clock = 0; clock < clocks.count(); clock++) {
      layout.state()[StateLayout.tickSlot(clock)] = ticking.get(clock) ? 1 : 0;
    }
    edge.run();
    changed();
    return layout.failedAssertion();
  }

  @Override
  public BV readMemory(int memory, int address) {
    return layout.read(memory, address);
  }

  @Override
  public void writeMemory(int memory, int address, BV word) {
    layout.write(memory, address, word);
    changed();
  }
}
