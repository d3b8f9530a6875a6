package espalier.sim.internal.compiler;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.internal.engine.Clocks;
import espalier.sim.internal.engine.Cones;
import espalier.sim.internal.engine.Core;
import espalier.sim.internal.engine.Monitors;
import espalier.sim.internal.engine.View;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A core that runs programs on words: one for each edge, for the resets, and for each view. */
public final class CompiledCore extends Core {
  private final Graph graph;
  private final int clockCount;
  private final StateLayout layout;
  private final long[] state;
  private final Programs programs;
  private final Probe probe;
  private final BitSet kept;

  /** Works out the {@link SharedLogic}, if there is any. */
  private final @Nullable Program keeping;

  private long keptAt = -1;
  private final Program rise;
  private final Program fall;
  private final @Nullable Units units;

  /** Whether an edge is nothing but {@link #rise}, and cannot fail. */
  private final boolean hasOnlyOneProgram;

  private @Nullable Program resetCheck;
  private @Nullable Program resets;

  public CompiledCore(Flat flat, Clocks clocks, Tuning tuning) {
    Retiming retimed = new Retiming(flat, tuning);
    this.graph = retimed.graph();
    this.clockCount = clocks.count();
    this.kept = SharedLogic.of(flat, tuning);
    List<Unit> found = UnitFinder.find(flat, retimed, clocks, kept, tuning);
    this.layout = new StateLayout(graph, clocks, kept, found);
    this.state = layout.state();
    this.programs = new Programs(graph, clocks, layout, found, tuning);
    this.probe = new Probe(graph, layout);
    this.keeping = kept.isEmpty() ? null : programs.keeping(kept);
    this.rise = programs.edge(false);
    this.fall = clocks.hasFallingEdges() ? programs.edge(true) : rise;
    this.units = found.isEmpty() ? null : new Units(found, layout, programs);
    this.hasOnlyOneProgram =
        keeping == null && units == null && fall == rise && clockCount == 1 && !canFail(graph);
  }

  private static boolean canFail(Graph graph) {
    for (int node = 0; node < graph.size(); node++) {
      if (Monitors.canFail(graph, node)) {
        return true;
      }
    }
    return false;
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
    private final Program program;
    private final boolean needsKeptLogic;

    CompiledView(int[] nodes, boolean followsInputs) {
      super(CompiledCore.this, graph, nodes, followsInputs);
      BitSet roots = new BitSet();
      for (int i = 0; keeping != null && i < nodes.length; i++) {
        roots.set(nodes[i]);
      }
      this.needsKeptLogic = Cones.feeding(graph, roots).intersects(kept);
      this.program = programs.filling(this);
    }

    @Override
    protected void fill() {
      if (needsKeptLogic) {
        keep();
      }
      program.code.accept(0);
    }
  }

  Programs programs() {
    return programs;
  }

  /** Brings the kept logic up to date. */
  void keep() {
    if (keeping != null && keptAt != version()) {
      keeping.code.accept(0);
      keptAt = version();
    }
  }

  @Override
  protected void setRegister(int register, BV value) {
    layout.set(register, value);
    disturb();
  }

  private void disturb() {
    if (units != null) {
      units.disturb();
    }
  }

  @Override
  protected boolean resetIsDue() {
    if (resetCheck == null) {
      resetCheck = programs.resetCheck();
    }
    resetCheck.code.accept(0);
    return state[StateLayout.RESET_DUE] != 0;
  }

  @Override
  protected void resetAsynchronously() {
    if (resets == null) {
      resets = programs.resets();
    }
    resets.code.accept(0);
    disturb();
  }

  @Override
  protected int edge(BitSet ticking, boolean falling) {
    if (hasOnlyOneProgram) {
      rise.code.accept(0);
      return Graph.NONE;
    }
    keep();
    if (clockCount > 1) {
      for (int clock = 0; clock < clockCount; clock++) {
        state[StateLayout.tickSlot(clock)] = ticking.get(clock) ? 1 : 0;
      }
    }
    if (falling) {
      fall.code.accept(0);
    } else {
      rise.code.accept(0);
      if (units != null) {
        units.edge(clockCount > 1 ? ticking : null);
      }
    }
    return (int) state[StateLayout.FAILURE] - 1;
  }

  @Override
  protected BV readMemory(int memory, int address) {
    return layout.read(memory, address);
  }

  @Override
  protected void writeMemory(int memory, int address, BV word) {
    layout.write(memory, address, word);
    disturb();
  }
}
