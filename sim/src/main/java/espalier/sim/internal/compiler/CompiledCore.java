package espalier.sim.internal.compiler;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.internal.engine.Clocks;
import espalier.sim.internal.engine.Core;
import espalier.sim.internal.engine.View;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A core that runs generated code: one program for each edge, for the resets, and for each view.
 */
public final class CompiledCore extends Core {
  private final Graph graph;
  private final Clocks clocks;
  private final StateLayout layout;
  private final long[] state;
  private final Probe probe;

  /** Works out the {@link SharedLogic}, if there is any. */
  private final @Nullable Runnable shared;

  private long sharedAt = -1;
  private final Runnable rise;
  private final Runnable fall;
  private @Nullable Runnable resetCheck;
  private @Nullable Runnable resets;

  public CompiledCore(Flat flat, Clocks clocks) {
    this.graph = flat.graph();
    this.clocks = clocks;
    BitSet kept = SharedLogic.of(flat);
    this.layout = new StateLayout(graph, clocks, kept);
    this.state = layout.state();
    this.probe = new Probe(graph, layout);
    WordLowering sharing = new WordLowering(graph, layout, false);
    for (int node = kept.nextSetBit(0); node >= 0; node = kept.nextSetBit(node + 1)) {
      sharing.value(node).store(sharing.builder(), layout.slot(node));
    }
    this.shared = kept.isEmpty() ? null : sharing.compile();
    this.rise = compileEdge(false);
    this.fall = clocks.hasFallingEdges() ? compileEdge(true) : rise;
  }

  private Runnable compileEdge(boolean falling) {
    WordLowering lowering = new WordLowering(graph, layout, true);
    new Updates(lowering).edge(clocks, falling, clocks.count() == 1);
    return lowering.compile();
  }

  @Override
  protected long[] words() {
    return state;
  }

  @Override
  protected int slot(int node) {
    return StateLayout.holdsValue(graph.op(node)) ? layout.slot(node) : Graph.NONE;
  }

  @Override
  protected BV get(int node) {
    return slot(node) != Graph.NONE ? layout.get(node) : probe.value(node, version());
  }

  @Override
  protected View view(int[] nodes, boolean followsInputs) {
    return new CompiledView(nodes, followsInputs);
  }

  private final class CompiledView extends View {
    private final Runnable program;
    private final boolean needsShared;

    CompiledView(int[] nodes, boolean followsInputs) {
      super(CompiledCore.this, graph, nodes, followsInputs);
      WordLowering lowering = new WordLowering(graph, layout, true);
      for (int i = 0; i < nodes.length; i++) {
        lowering.value(nodes[i]).store(lowering.builder(), state.length + offset(i));
      }
      this.needsShared = lowering.loadedKeptLogic();
      this.program = lowering.compile(words());
    }

    @Override
    protected void fill() {
      if (needsShared) {
        share();
      }
      program.run();
    }
  }

  private void share() {
    if (shared != null && sharedAt != version()) {
      shared.run();
      sharedAt = version();
    }
  }

  @Override
  protected void setRegister(int register, BV value) {
    layout.set(register, value);
  }

  @Override
  protected boolean resetIsDue() {
    if (resetCheck == null) {
      WordLowering lowering = new WordLowering(graph, layout, false);
      new Updates(lowering).checkAsynchronousResets();
      resetCheck = lowering.compile();
    }
    resetCheck.run();
    return state[StateLayout.RESET_DUE] != 0;
  }

  @Override
  protected void resetAsynchronously() {
    if (resets == null) {
      WordLowering lowering = new WordLowering(graph, layout, false);
      new Updates(lowering).resetAsynchronously();
      resets = lowering.compile();
    }
    resets.run();
  }

  @Override
  protected int edge(BitSet ticking, boolean falling) {
    share();
    for (int clock = 0; clocks.count() > 1 && clock < clocks.count(); clock++) {
      state[StateLayout.tickSlot(clock)] = ticking.get(clock) ? 1 : 0;
    }
    (falling ? fall : rise).run();
    return (int) state[StateLayout.FAILURE] - 1;
  }

  @Override
  protected BV readMemory(int memory, int address) {
    return layout.read(memory, address);
  }

  @Override
  protected void writeMemory(int memory, int address, BV word) {
    layout.write(memory, address, word);
  }
}
