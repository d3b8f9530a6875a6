package espalier.netlist.internal.timing;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.passes.Liveness;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Decides where the registers go in a combinational graph. Cut k, from 1, lies between slices k - 1
 * and k of the logic; inputs enter slice 0 and outputs leave the last.
 *
 * <p>The slowest slice is as fast as it can be under the {@link CostModel}. Within that bound, each
 * cut in turn moves to where the fewest bits cross it, which is a minimum cut, until none improves.
 */
public final class PipelineCuts {
  /** Most of the gain comes in the first two sweeps. */
  private static final int MAX_SWEEPS = 8;

  private final Graph graph;
  private final int[] outputs;

  /** What the outputs depend on, but for constants; each comes after its operands. */
  private final int[] nodes;

  private final int[] delays;

  /** The graph holds only inputs, constants, buffers and pure operators. */
  public PipelineCuts(Graph graph, int[] outputs) {
    this.graph = graph;
    this.outputs = outputs.clone();
    this.delays = new int[graph.size()];
    BitSet live = Liveness.from(graph, outputs);
    IntList logic = new IntList();
    for (int node = live.nextSetBit(0); node >= 0; node = live.nextSetBit(node + 1)) {
      if (!isConstant(node)) {
        logic.add(node);
        delays[node] = CostModel.delay(graph, node);
      }
    }
    this.nodes = logic.toArray();
  }

  /** The first node that is slower than this on its own, or {@link Graph#NONE}. */
  public int slowerThan(int depth) {
    for (int node : nodes) {
      if (delays[node] > depth) {
        return node;
      }
    }
    return Graph.NONE;
  }

  /** The fewest cuts that leave no slice deeper than this, which no single node may be. */
  public int cutsFor(long depth) {
    return largest(earliest(depth));
  }

  /** The slice of each node, or {@link Graph#NONE} for one that is constant or not needed. */
  public int[] slices(int cuts) {
    long depth = leastDepth(cuts);
    int[] early = earliest(depth);
    // One cut more than speed needs is free to find the narrowest place, which the rest then share.
    int needed = Math.min(cuts, largest(early) + 1);
    int[] late = latest(depth, needed);
    int[] slices =
        improve(early, needed, depth, true) < improve(late, needed, depth, false) ? early : late;
    addSpareCuts(slices, needed, cuts - needed);
    return slices;
  }

  private long leastDepth(int cuts) {
    long low = largest(delays);
    long high = 0;
    for (int node : nodes) {
      high += delays[node];
    }
    while (low < high) {
      long middle = (low + high) / 2;
      if (cutsFor(middle) <= cuts) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Fills each slice before it starts the next. */
  private int[] earliest(long depth) {
    int[] slices = noSlices();
    long[] arrivals = new long[graph.size()];
    for (int node : nodes) {
      int slice = 0;
      long start = 0;
      for (int i = 0; i < graph.operandCount(node); i++) {
        int operand = graph.operand(node, i);
        if (slices[operand] > slice || (slices[operand] == slice && arrivals[operand] > start)) {
          slice = slices[operand];
          start = arrivals[operand];
        }
      }
      boolean fits = start + delays[node] <= depth;
      slices[node] = fits ? slice : slice + 1;
      arrivals[node] = (fits ? start : 0) + delays[node];
    }
    return slices;
  }

  /** The same from the outputs backward. */
  private int[] latest(long depth, int cuts) {
    int[] slices = noSlices();
    for (int node : nodes) {
      slices[node] = graph.op(node) == Op.INPUT ? 0 : cuts;
    }
    long[] after = new long[graph.size()];
    for (int at = nodes.length - 1; at >= 0; at--) {
      int node = nodes[at];
      if (after[node] + delays[node] > depth) {
        slices[node]--;
        after[node] = 0;
      }
      long rest = after[node] + delays[node];
      for (int i = 0; i < graph.operandCount(node); i++) {
        int operand = graph.operand(node, i);
        if (slices[operand] > slices[node]
            || (slices[operand] == slices[node] && after[operand] < rest)) {
          slices[operand] = slices[node];
          after[operand] = rest;
        }
      }
    }
    return slices;
  }

  /** Sweeps to and fro over the cuts, and gives the register bits that are left. */
  private long improve(int[] slices, int cuts, long depth, boolean forwardFirst) {
    long bits = Long.MAX_VALUE;
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      boolean forward = forwardFirst == (sweep % 2 == 0);
      for (int i = 0; i < cuts; i++) {
        moveCut(slices, forward ? i + 1 : cuts - i, depth, forward ? MinCut.SOURCE : MinCut.SINK);
      }
      long before = bits;
      bits = 0;
      long[] crossing = crossingBits(slices, cuts);
      for (int cut = 1; cut <= cuts; cut++) {
        bits += crossing[cut];
      }
      if (bits == before) {
        break;
      }
    }
    return bits;
  }

  /** Shares the nodes of the two slices beside a cut anew, so that the fewest bits cross it. */
  private void moveCut(int[] slices, int cut, long depth, int tiesToward) {
    MinCut network = new MinCut();
    int[] vertices = vertices(network, slices, cut, depth);
    // A value pays once however many nodes read it, so its readers hang on a vertex of its own.
    int[] fanOuts = new int[graph.size()];
    for (int node : nodes) {
      for (int i = 0; vertices[node] != MinCut.SOURCE && i < graph.operandCount(node); i++) {
        connect(network, vertices, fanOuts, graph.operand(node, i), vertices[node]);
      }
    }
    for (int output : outputs) {
      connect(network, vertices, fanOuts, output, MinCut.SINK);
    }
    boolean[] before = network.sourceSide(tiesToward);
    for (int node : nodes) {
      if (slices[node] == cut - 1 || slices[node] == cut) {
        slices[node] = before[vertices[node]] ? cut - 1 : cut;
      }
    }
  }

  private void connect(MinCut network, int[] vertices, int[] fanOuts, int value, int reader) {
    if (isConstant(value) || vertices[value] == MinCut.SINK) {
      return;
    }
    if (fanOuts[value] == 0) {
      fanOuts[value] = network.addVertex();
      network.addEdge(vertices[value], fanOuts[value], graph.width(value));
    }
    network.addEdge(fanOuts[value], reader, MinCut.UNCUTTABLE);
    if (reader != MinCut.SINK && vertices[value] != MinCut.SOURCE) {
      network.addEdge(reader, vertices[value], MinCut.UNCUTTABLE);
    }
  }

  /** The source for a node that must stay before the cut, the sink for one after, or its own. */
  private int[] vertices(MinCut network, int[] slices, int cut, long depth) {
    long[] after = new long[graph.size()];
    for (int at = nodes.length - 1; at >= 0; at--) {
      int node = nodes[at];
      boolean beside = slices[node] == cut - 1 || slices[node] == cut;
      for (int i = 0; beside && i < graph.operandCount(node); i++) {
        int operand = graph.operand(node, i);
        after[operand] = Math.max(after[operand], after[node] + delays[node]);
      }
    }
    long[] arrivals = new long[graph.size()];
    int[] vertices = new int[graph.size()];
    for (int node : nodes) {
      if (slices[node] < cut - 1 || slices[node] > cut) {
        vertices[node] = slices[node] > cut ? MinCut.SINK : MinCut.SOURCE;
        continue;
      }
      for (int i = 0; i < graph.operandCount(node); i++) {
        arrivals[node] = Math.max(arrivals[node], arrivals[graph.operand(node, i)]);
      }
      arrivals[node] += delays[node];
      if (graph.op(node) == Op.INPUT || after[node] + delays[node] > depth) {
        vertices[node] = MinCut.SOURCE;
      } else {
        vertices[node] = arrivals[node] > depth ? MinCut.SINK : network.addVertex();
      }
    }
    return vertices;
  }

  /** Cuts that could not make the logic faster go where it is narrowest, and of equals last. */
  private void addSpareCuts(int[] slices, int cuts, int spare) {
    long[] crossing = crossingBits(slices, cuts);
    int narrowest = 0;
    for (int cut = 1; cut < crossing.length; cut++) {
      narrowest = crossing[cut] <= crossing[narrowest] ? cut : narrowest;
    }
    for (int node : nodes) {
      if (slices[node] >= narrowest && graph.op(node) != Op.INPUT) {
        slices[node] += spare;
      }
    }
  }

  /** The bits that cross each cut, with the inputs as cut 0 and the outputs as one more. */
  private long[] crossingBits(int[] slices, int cuts) {
    int[] lastUse = slices.clone();
    for (int node : nodes) {
      for (int i = 0; i < graph.operandCount(node); i++) {
        int operand = graph.operand(node, i);
        lastUse[operand] = Math.max(lastUse[operand], slices[node]);
      }
    }
    for (int output : outputs) {
      lastUse[output] = cuts + 1;
    }
    long[] bits = new long[cuts + 2];
    for (int node : nodes) {
      int first = graph.op(node) == Op.INPUT ? 0 : slices[node] + 1;
      for (int cut = first; cut <= lastUse[node]; cut++) {
        bits[cut] += graph.width(node);
      }
    }
    return bits;
  }

  private int[] noSlices() {
    int[] slices = new int[graph.size()];
    Arrays.fill(slices, Graph.NONE);
    return slices;
  }

  private int largest(int[] byNode) {
    int largest = 0;
    for (int node : nodes) {
      largest = Math.max(largest, byNode[node]);
    }
    return largest;
  }

  private boolean isConstant(int node) {
    return graph.op(node) == Op.CONSTANT;
  }
}
