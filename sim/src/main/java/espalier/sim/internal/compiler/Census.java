package espalier.sim.internal.compiler;

import espalier.netlist.internal.ir.IntList;
import java.util.BitSet;

/** Counts, over some runs of a graph, how often each word that is a bit or a truth is set. */
final class Census {

  private final int[] nodes;
  private final int[] counts;
  private int runs;

  Census(WordBuilder built) {
    IntList found = new IntList();
    BitSet live = built.graph().live();
    for (int node = live.nextSetBit(0); node >= 0; node = live.nextSetBit(node + 1)) {
      if (built.isTruthOrBit(node) && !built.graph().op(node).isRoot()) {
        found.add(node);
      }
    }
    this.nodes = found.toArray();
    this.counts = new int[built.graph().size()];
  }

  void note(WordInterpreter finished) {
    runs++;
    for (int node : nodes) {
      counts[node] += (int) finished.value(node) & 1;
    }
  }

  /** From 0 to 1, and exactly one of those if the node never changed. */
  double chance(int node) {
    return (double) counts[node] / runs;
  }
}
