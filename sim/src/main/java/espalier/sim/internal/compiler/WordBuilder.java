package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.KnownBits.mask;
import static espalier.sim.internal.compiler.Operations.NONE;

/**
 * Adds operations to a {@link WordGraph}, simplifying as it goes. A truth is a word of all ones or
 * all zeros, which chooses between two words with no branch.
 */
final class WordBuilder {
  private static final int TOP = Long.SIZE - 1;

  /** Some bits of a word, of which a node is the population count. */
  private record Counted(int word, long bits) {}

  private static final Counted NO_COUNT = new Counted(NONE, 0);

  private final WordGraph graph;
  private final KnownBits known;

  WordBuilder(WordGraph graph) {
    this.graph = graph;
    this.known = new KnownBits(graph);
  }

  WordGraph graph() {
    return graph;
  }

  /** Adds the operation as it is. */
  int plain(WordOp op, long immediate, int a, int b, int c) {
    return bounded(op, immediate, a, b, c, Long.SIZE);
  }

  private int bounded(WordOp op, long immediate, int a, int b, int c, int bits) {
    int before = graph.size();
    int node = graph.intern(op, immediate, a, b, c);
    if (node == before) {
      known.learn(node, mask(bits));
    }
    return node;
  }

  /** Adds a node of another builder over new operands, with what is known of it there. */
  int copy(WordBuilder other, int node, int a, int b, int c) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(other.known.ones(node));
    return bounded(other.graph.op(node), other.graph.immediate(node), a, b, c, bits);
  }

  int any() {
    return plain(WordOp.ANY, 0, NONE, NONE, NONE);
  }

  int binary(WordOp op, int a, int b) {
    return plain(op, 0, a, b, NONE);
  }

  int constant(long value) {
    return plain(WordOp.CONSTANT, value, NONE, NONE, NONE);
  }

  /** A word of the state, which has zeros above its low bits. */
  int load(int slot, int bits) {
    return bounded(WordOp.LOAD, slot, NONE, NONE, NONE, bits);
  }

  /** A word of a memory, which has zeros above its low bits. */
  int read(int memory, int index, int bits) {
    return bounded(WordOp.READ, memory, index, NONE, NONE, bits);
  }

  /** An entry of a constant table, within which the index must lie. */
  int lookUp(long[] table, int index) {
    long any = 0;
    for (long entry : table) {
      any |= entry;
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros(any);
    return bounded(WordOp.LOOK_UP, graph.addTable(table), index, NONE, NONE, bits);
  }

  void store(int slot, int value) {
    if (graph.op(value) != WordOp.LOAD || graph.immediate(value) != slot) {
      plain(WordOp.STORE, slot, value, NONE, NONE);
    }
  }

  int and(int a, int b) {
    if (comesSecond(a, b)) {
      return and(b, a);
    }
    if ((known.ones(a) & known.ones(b)) == 0) {
      return constant(0);
    }
    if (graph.isConstant(b)) {
      long bits = graph.immediate(b);
      if (graph.isConstant(a)) {
        return constant(graph.immediate(a) & bits);
      }
      if ((known.ones(a) & ~bits) == 0) {
        return a;
      }
      if (graph.isByConstant(a, WordOp.AND)) {
        return binary(WordOp.AND, graph.operand(a, 0), constant(bits & graph.constantOf(a)));
      }
      if (bits == 1 && graph.isByConstant(a, WordOp.ASHR) && graph.constantOf(a) == TOP) {
        return shiftRight(graph.operand(a, 0), TOP);
      }
      if (bits == 1 && isNegation(a)) {
        return binary(WordOp.AND, graph.operand(a, 1), b);
      }
    }
    // To mask one bit, a bit is as good as its truth.
    if (known.ones(a) == 1 && isNegation(b)) {
      return and(a, graph.operand(b, 1));
    }
    if (known.ones(b) == 1 && isNegation(a)) {
      return and(graph.operand(a, 1), b);
    }
    return a == b ? a : binary(WordOp.AND, a, b);
  }

  int or(int a, int b) {
    if (comesSecond(a, b)) {
      return or(b, a);
    }
    if (graph.isConstant(a)) {
      return constant(graph.immediate(a) | graph.immediate(b));
    }
    if (graph.isConstant(b, -1)) {
      return b;
    }
    if (areFieldsOfOneWord(a, b)) {
      return and(graph.operand(a, 0), constant(graph.constantOf(a) | graph.constantOf(b)));
    }
    for (int i = 0; i < 4; i++) {
      int outer = i < 2 ? a : b;
      int field = i < 2 ? b : a;
      if (graph.op(outer) == WordOp.OR && areFieldsOfOneWord(graph.operand(outer, i % 2), field)) {
        return binary(
            WordOp.OR, graph.operand(outer, 1 - i % 2), or(graph.operand(outer, i % 2), field));
      }
    }
    return a == b || graph.isConstant(b, 0) ? a : binary(WordOp.OR, a, b);
  }

  private boolean areFieldsOfOneWord(int a, int b) {
    return graph.isByConstant(a, WordOp.AND)
        && graph.isByConstant(b, WordOp.AND)
        && graph.operand(a, 0) == graph.operand(b, 0);
  }

  int xor(int a, int b) {
    if (comesSecond(a, b)) {
      return xor(b, a);
    }
    if (graph.isConstant(a)) {
      return constant(graph.immediate(a) ^ graph.immediate(b));
    }
    int outer = graph.isConstant(b) ? a : b;
    int inner = outer == a ? b : a;
    for (int i = 0; i < 2 && graph.op(outer) == WordOp.XOR; i++) {
      if (graph.operand(outer, i) == inner) {
        return graph.operand(outer, 1 - i);
      }
    }
    return a == b ? constant(0) : graph.isConstant(b, 0) ? a : binary(WordOp.XOR, a, b);
  }

  int not(int a) {
    return xor(a, constant(-1));
  }

  int add(int a, int b) {
    if (comesSecond(a, b)) {
      return add(b, a);
    }
    if (graph.isConstant(a)) {
      return constant(graph.immediate(a) + graph.immediate(b));
    }
    if (graph.isConstant(b, 0)) {
      return a;
    }
    int count = mergeCounts(a, b);
    return count != NONE ? count : binary(WordOp.ADD, a, b);
  }

  int subtract(int a, int b) {
    return graph.isConstant(b) ? add(a, constant(-graph.immediate(b))) : binary(WordOp.SUB, a, b);
  }

  int multiply(int a, int b) {
    if (comesSecond(a, b)) {
      return multiply(b, a);
    }
    if (graph.isConstant(a)) {
      return constant(graph.immediate(a) * graph.immediate(b));
    }
    return graph.isConstant(b, 0) ? b : binary(WordOp.MUL, a, b);
  }

  /** The order of a commutative operation's operands: by age, but constants last. */
  private boolean comesSecond(int a, int b) {
    return graph.isConstant(a) == graph.isConstant(b) ? a > b : graph.isConstant(a);
  }

  int shiftLeft(int a, int distance) {
    if (graph.isConstant(a)) {
      return constant(graph.immediate(a) << distance);
    }
    if (graph.isByConstant(a, WordOp.SHL) && graph.constantOf(a) + distance <= TOP) {
      return binary(WordOp.SHL, graph.operand(a, 0), constant(graph.constantOf(a) + distance));
    }
    // A field that goes back to its own place needs only a mask.
    boolean masked = graph.isByConstant(a, WordOp.AND);
    int field = masked ? graph.operand(a, 0) : a;
    if (graph.isByConstant(field, WordOp.LSHR) && graph.constantOf(field) == distance) {
      return and(
          graph.operand(field, 0), constant((masked ? graph.constantOf(a) : -1) << distance));
    }
    return distance == 0 ? a : binary(WordOp.SHL, a, constant(distance));
  }

  int shiftRight(int a, int distance) {
    if (graph.isConstant(a) || known.ones(a) >>> distance == 0) {
      return constant(known.ones(a) >>> distance);
    }
    if (graph.isByConstant(a, WordOp.LSHR) && graph.constantOf(a) + distance <= TOP) {
      return binary(WordOp.LSHR, graph.operand(a, 0), constant(graph.constantOf(a) + distance));
    }
    return distance == 0 ? a : binary(WordOp.LSHR, a, constant(distance));
  }

  /** The truth of the top bit. */
  int isNegative(int a) {
    if (graph.isConstant(a) || known.ones(a) >= 0) {
      return constant(known.ones(a) >> TOP);
    }
    return known.signs(a) == Long.SIZE ? a : binary(WordOp.ASHR, a, constant(TOP));
  }

  int rotateInt(int a, int distance) {
    return plain(WordOp.ROTATE_INT, distance, a, NONE, NONE);
  }

  int count(int a) {
    return plain(WordOp.COUNT, 0, a, NONE, NONE);
  }

  /** A sum of different bits of one word is one instruction, however the design adds them up. */
  private int mergeCounts(int a, int b) {
    Counted left = counted(a);
    Counted right = counted(b);
    if (left.word() == NONE || left.word() != right.word() || (left.bits() & right.bits()) != 0) {
      return NONE;
    }
    return count(binary(WordOp.AND, left.word(), constant(left.bits() | right.bits())));
  }

  private Counted counted(int node) {
    int inner = graph.operand(node, 0);
    if (graph.op(node) == WordOp.COUNT && graph.isByConstant(inner, WordOp.AND)) {
      return new Counted(graph.operand(inner, 0), graph.constantOf(inner));
    }
    if (known.ones(node) != 1) {
      return NO_COUNT;
    }
    boolean masked = graph.isByConstant(node, WordOp.AND) && graph.constantOf(node) == 1;
    int bit = masked ? inner : node;
    return graph.isByConstant(bit, WordOp.LSHR)
        ? new Counted(graph.operand(bit, 0), 1L << graph.constantOf(bit))
        : new Counted(bit, 1);
  }

  boolean isZeroExtended(int a, int bits) {
    return (known.ones(a) & ~mask(bits)) == 0;
  }

  boolean isSignExtended(int a, int bits) {
    return known.signs(a) > Long.SIZE - bits;
  }

  /** The low bits, with zeros above. */
  int zeroExtend(int a, int bits) {
    return and(a, constant(mask(bits)));
  }

  /** The low bits, with copies of the highest above; for one bit, its truth. */
  int signExtend(int a, int bits) {
    int spare = Long.SIZE - bits;
    if (isSignExtended(a, bits)) {
      return a;
    }
    if (graph.isConstant(a)) {
      return constant((graph.immediate(a) << spare) >> spare);
    }
    if (graph.isByConstant(a, WordOp.AND) && graph.constantOf(a) == mask(bits)) {
      return signExtend(graph.operand(a, 0), bits);
    }
    if (bits == Integer.SIZE) {
      return rotateInt(a, 0);
    }
    if (graph.isByConstant(a, WordOp.LSHR) && graph.constantOf(a) <= spare) {
      int raised = shiftLeft(graph.operand(a, 0), spare - (int) graph.constantOf(a));
      return binary(WordOp.ASHR, raised, constant(spare));
    }
    if (known.ones(a) == 1) {
      return isInverse(a)
          ? not(signExtend(graph.operand(a, 0), 1))
          : binary(WordOp.SUB, constant(0), a);
    }
    return binary(WordOp.ASHR, shiftLeft(a, spare), constant(spare));
  }

  boolean isNegation(int node) {
    return graph.op(node) == WordOp.SUB && graph.isConstant(graph.operand(node, 0), 0);
  }

  /** Whether a node is the opposite of a truth or of a bit, which is its first operand. */
  boolean isInverse(int node) {
    if (!graph.isByConstant(node, WordOp.XOR)) {
      return false;
    }
    int a = graph.operand(node, 0);
    return graph.constantOf(node) == -1
        ? known.signs(a) == Long.SIZE
        : graph.constantOf(node) == 1 && known.ones(a) == 1;
  }

  boolean isTruthOrBit(int node) {
    return known.signs(node) == Long.SIZE || known.ones(node) == 1;
  }

  int isZero(int a) {
    int below = add(a, constant(-1));
    return isNegative(known.ones(a) >= 0 ? below : and(below, not(a)));
  }

  /** If a node's low bit says that a word is zero, as those of {@link #isZero} do: that word. */
  int testedForZero(int node) {
    boolean topBit =
        (graph.isByConstant(node, WordOp.ASHR) || graph.isByConstant(node, WordOp.LSHR))
            && graph.constantOf(node) == TOP;
    int below = graph.operand(node, 0);
    if (!topBit || !graph.isByConstant(below, WordOp.ADD) || graph.constantOf(below) != -1) {
      return NONE;
    }
    return known.ones(graph.operand(below, 0)) >= 0 ? graph.operand(below, 0) : NONE;
  }

  /** How many bits of a word may be set. */
  int liveBits(int node) {
    return Long.bitCount(known.ones(node));
  }

  /** The truth of {@code a < b}, as unsigned or as signed numbers. */
  int isLess(int a, int b, boolean signed) {
    if (!signed && graph.isConstant(b) && known.ones(a) >= 0 && known.ones(a) < known.ones(b)) {
      return constant(-1);
    }
    int difference = subtract(a, b);
    boolean cannotOverflow =
        (known.ones(a) | known.ones(b)) >= 0
            || (signed && known.signs(a) > 1 && known.signs(b) > 1);
    if (cannotOverflow) {
      return isNegative(difference);
    }
    // Where the top bits differ, one of them is the answer.
    return isNegative(blend(xor(a, b), signed ? a : b, difference));
  }

  /** Chooses by a truth; whether with a branch is settled later. */
  int select(int truth, int ifSet, int ifClear) {
    if (graph.isConstant(truth) || ifSet == ifClear) {
      return graph.isConstant(truth, 0) ? ifClear : ifSet;
    }
    if (graph.isByConstant(truth, WordOp.XOR) && graph.constantOf(truth) == -1) {
      return select(graph.operand(truth, 0), ifClear, ifSet);
    }
    if (isSelectOn(truth, ifSet)) {
      return select(truth, graph.operand(ifSet, 1), ifClear);
    }
    if (isSelectOn(truth, ifClear)) {
      return select(truth, ifSet, graph.operand(ifClear, 2));
    }
    return plain(WordOp.SELECT, 0, truth, ifSet, ifClear);
  }

  boolean isSelectOn(int truth, int node) {
    return graph.op(node) == WordOp.SELECT && graph.operand(node, 0) == truth;
  }

  /** Chooses bit by bit. The two halves of a swap share all but the last operation. */
  int blend(int bits, int ifSet, int ifClear) {
    if (graph.op(ifSet) == WordOp.ANY || graph.op(ifClear) == WordOp.ANY) {
      return graph.op(ifSet) == WordOp.ANY ? ifClear : ifSet;
    }
    if (graph.isConstant(ifSet) && (known.ones(ifClear) & ~graph.immediate(ifSet)) == 0) {
      return or(ifClear, and(bits, ifSet));
    }
    if (graph.isConstant(ifSet, 0)) {
      return and(ifClear, not(bits));
    }
    return xor(ifClear, and(xor(ifSet, ifClear), bits));
  }
}
