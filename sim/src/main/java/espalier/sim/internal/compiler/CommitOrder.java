package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.MAX_OPERANDS;
import static espalier.sim.internal.compiler.Operations.NONE;

import espalier.netlist.internal.ir.IntList;
import java.util.Arrays;

/**
 * Orders the roots of a graph so that a slot is stored after the roots that need its old value: a
 * pipeline goes from its last stage to its first. Roots that share logic end up side by side.
 */
final class CommitOrder {
  /** A value with more uses than this does not make its users neighbours. */
  private static final int FEW_USES = 4;

  private final WordGraph graph;
  private final IntList roots = new IntList();
  private final int[] uses;

  /** For each root, the roots that should come before it. */
  private final Buckets readers;

  private final int[] ranks;

  private CommitOrder(WordGraph graph) {
    this.graph = graph;
    this.uses = new int[graph.size()];
    this.readers = new Buckets(graph.size());
    this.ranks = Operations.nones(graph.size());
  }

  static int[] of(WordGraph graph) {
    CommitOrder order = new CommitOrder(graph);
    order.findReaders();
    for (int i = 0; i < order.roots.size(); i++) {
      order.rank(order.roots.get(i));
    }
    return order.sorted();
  }

  private void findReaders() {
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node).isRoot()) {
        roots.add(node);
      }
    }
    // For each load, the store to its slot.
    int[] storeAt = Operations.nones(graph.size());
    int[] owners = Operations.nones(graph.size());
    for (int i = 0; i < roots.size(); i++) {
      int root = roots.get(i);
      owners[root] = root;
      int load = graph.op(root) == WordOp.STORE ? graph.loadOf(graph.immediate(root)) : NONE;
      if (load != NONE) {
        storeAt[load] = root;
      }
    }
    for (int node = graph.size() - 1; node >= 0; node--) {
      for (int i = 0; owners[node] != NONE && i < MAX_OPERANDS; i++) {
        int operand = graph.operand(node, i);
        if (operand == NONE) {
          continue;
        }
        uses[operand]++;
        owners[operand] = owners[node];
        if (storeAt[operand] != NONE) {
          readers.add(storeAt[operand], owners[node]);
        }
      }
    }
  }

  /** Ranks a root above its readers, but for those that wait for it in turn. */
  private void rank(int start) {
    if (ranks[start] != NONE) {
      return;
    }
    IntList path = new IntList();
    IntList entries = new IntList();
    enter(start, path, entries);
    while (!path.isEmpty()) {
      int entry = entries.last();
      if (entry == NONE) {
        entries.removeLast();
        int root = path.removeLast();
        int rank = 1;
        for (int e = readers.first(root); e != NONE; e = readers.next(e)) {
          rank = Math.max(rank, ranks[readers.item(e)] + 1);
        }
        ranks[root] = rank;
      } else {
        entries.set(entries.size() - 1, readers.next(entry));
        if (ranks[readers.item(entry)] == NONE) {
          enter(readers.item(entry), path, entries);
        }
      }
    }
  }

  private void enter(int root, IntList path, IntList entries) {
    ranks[root] = 0;
    path.add(root);
    entries.add(readers.first(root));
  }

  private int[] sorted() {
    int[] oldest = new int[graph.size()];
    for (int node = 0; node < oldest.length; node++) {
      oldest[node] = node;
      for (int i = 0; i < MAX_OPERANDS; i++) {
        int operand = graph.operand(node, i);
        if (operand != NONE && !graph.op(operand).isLeaf() && uses[operand] <= FEW_USES) {
          oldest[node] = Math.min(oldest[node], oldest[operand]);
        }
      }
    }
    return sortedBy(ranks, sortedBy(oldest, roots.toArray()));
  }

  /** A stable sort. */
  private static int[] sortedBy(int[] keys, int[] nodes) {
    long[] pairs = new long[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      pairs[i] = ((long) keys[nodes[i]] << Integer.SIZE) | i;
    }
    Arrays.sort(pairs);
    int[] sorted = new int[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      sorted[i] = nodes[(int) pairs[i]];
    }
    return sorted;
  }
}
