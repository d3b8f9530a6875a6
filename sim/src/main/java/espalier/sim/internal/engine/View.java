package espalier.sim.internal.engine;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Words;

/** The values of some nodes as words side by side, which are worked out only when they are read. */
public abstract class View extends Source {
  private final int[] nodes;
  private final int[] offsets;
  private final long[] words;
  private final boolean followsInputs;
  private long filledAt = -1;

  /** Unless it follows inputs, the nodes depend on registers and memories alone. */
  protected View(Core core, Graph graph, int[] nodes, boolean followsInputs) {
    super(core);
    this.nodes = nodes;
    this.followsInputs = followsInputs;
    this.offsets = new int[nodes.length + 1];
    for (int i = 0; i < nodes.length; i++) {
      offsets[i + 1] = offsets[i] + Words.count(graph.width(nodes[i]));
    }
    this.words = new long[offsets[nodes.length]];
  }

  /** Writes the present values to {@link #words}. */
  protected abstract void fill();

  /** Brings the words up to date with a settled design; false if none can have changed. */
  public final boolean refresh() {
    long now = followsInputs ? core.version() : core.stateVersion();
    if (now == filledAt) {
      return false;
    }
    fill();
    filledAt = now;
    return true;
  }

  public final int size() {
    return nodes.length;
  }

  public final int node(int position) {
    return nodes[position];
  }

  /** Where the node at a position has its least significant word. */
  public final int offset(int position) {
    return offsets[position];
  }

  /** Each value has zeros above its width. */
  public final long[] words() {
    return words;
  }
}
