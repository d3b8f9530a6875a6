package espalier.sim.internal.compiler;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One step of a simulation as operations on words, each after its operands, with equal ones shared.
 * All loads and reads see the state from before the step; writes to memory happen in their order.
 */
final class WordGraph extends Operations {
  /** A method of {@link WideMath}, whose operands have this many words each, from an offset. */
  record Call(String method, int offset, int words) {}

  private final List<Call> calls;
  private final List<long[]> tables;
  private final Map<LongBuffer, Integer> tablePositions = new HashMap<>();
  private final Map<Long, Integer> loads = new HashMap<>();
  private int scratchWords;
  private int[] table = nones(1024);

  WordGraph() {
    calls = new ArrayList<>();
    tables = new ArrayList<>();
  }

  /** An empty graph with the calls and tables of another. */
  WordGraph(WordGraph original) {
    calls = original.calls;
    tables = original.tables;
    scratchWords = original.scratchWords;
  }

  int intern(WordOp op, long immediate, int a, int b, int c) {
    if (op.isRoot()) {
      return append(op, immediate, a, b, c);
    }
    if (2 * size() >= table.length) {
      table = nones(4 * Integer.highestOneBit(size()));
      for (int node = 0; node < size(); node++) {
        int at =
            find(op(node), immediate(node), operand(node, 0), operand(node, 1), operand(node, 2));
        table[at] = node;
      }
    }
    int at = find(op, immediate, a, b, c);
    if (table[at] == NONE) {
      table[at] = size();
      add(op, immediate, a, b, c);
    }
    return table[at];
  }

  /** Adds an operation even if an equal one is there. */
  void add(WordOp op, long immediate, int a, int b, int c) {
    if (op == WordOp.LOAD) {
      loads.put(immediate, size());
    }
    append(op, immediate, a, b, c);
  }

  private int find(WordOp op, long immediate, int a, int b, int c) {
    long odd = 0x9e3779b97f4a7c15L;
    long hash = (immediate ^ (immediate >>> 32)) * odd + op.ordinal();
    hash = (((hash * odd + a) * odd + b) * odd + c) * odd;
    for (int at = (int) (hash >>> 33); ; at++) {
      at &= table.length - 1;
      int node = table[at];
      if (node == NONE
          || (operand(node, 0) == a
              && operand(node, 1) == b
              && operand(node, 2) == c
              && immediate(node) == immediate
              && op(node) == op)) {
        return at;
      }
    }
  }

  /** The node that loads a slot, or {@link #NONE}. */
  int loadOf(long slot) {
    return loads.getOrDefault(slot, NONE);
  }

  /** The roots, and all that they need. */
  BitSet live() {
    BitSet live = new BitSet(size());
    for (int node = size() - 1; node >= 0; node--) {
      if (op(node).isRoot() || live.get(node)) {
        live.set(node);
        for (int i = 0; i < MAX_OPERANDS; i++) {
          if (operand(node, i) != NONE) {
            live.set(operand(node, i));
          }
        }
      }
    }
    return live;
  }

  /** Sets aside the scratch words of a call, and gives its position. */
  int addCall(String method, int words) {
    calls.add(new Call(method, scratchWords, words));
    scratchWords += WideMath.AREAS * words;
    return calls.size() - 1;
  }

  /** The position of a table with these entries. */
  int addTable(long[] entries) {
    Integer earlier = tablePositions.putIfAbsent(LongBuffer.wrap(entries), tables.size());
    if (earlier != null) {
      return earlier;
    }
    tables.add(entries);
    return tables.size() - 1;
  }

  long[] table(int position) {
    return tables.get(position);
  }

  Call call(int position) {
    return calls.get(position);
  }

  int scratchWords() {
    return scratchWords;
  }

  boolean isConstant(int node) {
    return op(node) == WordOp.CONSTANT;
  }

  boolean isConstant(int node, long value) {
    return isConstant(node) && immediate(node) == value;
  }

  /** Whether the node is this operation with a constant second operand. */
  boolean isByConstant(int node, WordOp op) {
    return op(node) == op && isConstant(operand(node, 1));
  }

  /** The second operand of a node that {@link #isByConstant}. */
  long constantOf(int node) {
    return immediate(operand(node, 1));
  }
}
