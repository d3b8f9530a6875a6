package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.MAX_OPERANDS;
import static espalier.sim.internal.compiler.Operations.NONE;

import espalier.netlist.internal.ir.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Bits of the state that a program takes to be constant, such as an inactive reset: those that
 * never changed in a census, and on which much depends. Each run checks them first.
 */
final class Assumptions {
  private static final int MOST = 6;
  private static final int FEWEST_USES = 8;

  private final IntList slots = new IntList();
  private final IntList values = new IntList();

  /** None at all. */
  Assumptions() {}

  Assumptions(WordBuilder built, Census census) {
    WordGraph graph = built.graph();
    BitSet live = graph.live();
    int[] uses = new int[graph.size()];
    List<Integer> steady = new ArrayList<>();
    for (int node = graph.size() - 1; node >= 0; node--) {
      if (!live.get(node)) {
        continue;
      }
      boolean sameBit = built.isNegation(node) || built.isInverse(node);
      for (int i = 0; i < MAX_OPERANDS && graph.operand(node, i) != NONE; i++) {
        uses[graph.operand(node, i)] += sameBit ? uses[node] : 1;
      }
      if (graph.op(node) == WordOp.LOAD
          && built.isTruthOrBit(node)
          && uses[node] >= FEWEST_USES
          && census.chance(node) % 1 == 0) {
        steady.add(node);
      }
    }
    steady.sort((a, b) -> uses[b] - uses[a]);
    for (int node : steady.subList(0, Math.min(MOST, steady.size()))) {
      slots.add((int) graph.immediate(node));
      values.add((int) census.chance(node));
    }
  }

  int count() {
    return slots.size();
  }

  int slot(int position) {
    return slots.get(position);
  }

  int value(int position) {
    return values.get(position);
  }

  boolean hold(long[] state, int base) {
    for (int i = 0; i < count(); i++) {
      if (state[base + slot(i)] != value(i)) {
        return false;
      }
    }
    return true;
  }
}
