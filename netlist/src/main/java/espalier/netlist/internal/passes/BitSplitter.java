package espalier.netlist.internal.passes;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Op;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the wiring and bitwise logic on a loop of words as logic on single bits, so that only a
 * bit that depends on itself is still on a loop. Every node keeps its number and its value.
 */
final class BitSplitter {
  private static final int MAX_DESCENT = 32;

  private final Graph source;
  private final GraphBuilder builder;

  /** For a node that is split, the first of a run of wires that are its bits; otherwise NONE. */
  private final int[] firstBit;

  private final IntList origins = new IntList();

  BitSplitter(Graph source) {
    this.source = source;
    this.builder = new GraphBuilder(false, source.size());
    this.firstBit = new int[source.size()];
    Arrays.fill(firstBit, Graph.NONE);
    IntList split = new IntList();
    int next = source.size();
    for (int[] group : Cycles.of(source)) {
      for (int node : group) {
        if (isBitwise(node)) {
          split.add(node);
          firstBit[node] = next;
          next += source.width(node);
        }
      }
    }
    copyAll();
    for (int node : split.toArray()) {
      builder.at(source.site(node));
      for (int bit = 0; bit < source.width(node); bit++) {
        builder.wire(1);
      }
      noteOrigin(node);
    }
    for (int node : split.toArray()) {
      builder.at(source.site(node));
      define(node);
      noteOrigin(node);
    }
  }

  Graph graph() {
    return builder.graph();
  }

  /** The node of the source that a node is, or was made for. */
  int origin(int node) {
    return node < source.size() ? node : origins.get(node - source.size());
  }

  private void noteOrigin(int node) {
    while (source.size() + origins.size() < graph().size()) {
      origins.add(node);
    }
  }

  private boolean isBitwise(int node) {
    return switch (source.op(node).kind()) {
      case WIRE, LOGIC, MUX, CONCAT, SLICE, EXTEND -> true;
      case SHIFT -> constant(source.operand(node, 1)) != null;
      default -> false;
    };
  }

  private void copyAll() {
    for (int node = 0; node < source.size(); node++) {
      builder.at(source.site(node));
      Op op = source.op(node);
      if (firstBit[node] == Graph.NONE || op == Op.BUFFER) {
        builder.add(
            op,
            source.width(node),
            source.parameter(node),
            source.detail(node),
            source.operands(node));
      } else {
        builder.wire(source.width(node));
      }
    }
    graph().labels().copyFrom(source.labels());
  }

  private void define(int node) {
    int width = source.width(node);
    int[] bits = new int[width];
    int part = source.operandCount(node) - 1;
    for (int bit = 0, low = 0; bit < width; bit++) {
      int value;
      if (source.op(node) == Op.CONCAT) {
        if (bit - low == source.width(source.operand(node, part))) {
          low = bit;
          part--;
        }
        value = bitOf(source.operand(node, part), bit - low);
      } else {
        value = compute(node, bit);
      }
      builder.drive(firstBit[node] + bit, value);
      bits[width - 1 - bit] = firstBit[node] + bit;
    }
    builder.drive(node, width == 1 ? bits[0] : builder.pure(Op.CONCAT, width, 0, bits));
  }

  private int compute(int node, int bit) {
    Op op = source.op(node);
    int[] operands = source.operands(node);
    int top = source.width(operands[0]) - 1;
    return switch (op) {
      case SLICE -> bitOf(operands[0], source.parameter(node) + bit);
      case WIRE, ZEXT -> bitOf(operands[0], bit);
      case SEXT -> bitOf(operands[0], Math.min(bit, top));
      case SHL -> bitOf(operands[0], bit - distance(node));
      case LSHR -> bitOf(operands[0], bit + distance(node));
      case ASHR -> bitOf(operands[0], Math.min(bit + distance(node), top));
      case BUFFER ->
          source.detail(node) == null
              ? bitOf(operands[0], bit)
              : builder.add(op, 1, 0, source.detail(node), bitOf(operands[0], bit));
      case MUX, CHOICE -> {
        for (int value = 1; value < operands.length; value += op == Op.MUX ? 1 : 2) {
          operands[value] = bitOf(operands[value], bit);
        }
        yield builder.pure(op, 1, 0, operands);
      }
      default -> logic(op, operands, bit);
    };
  }

  private int logic(Op op, int[] operands, int bit) {
    for (int i = 0; i < operands.length; i++) {
      // A mask cuts the path.
      BV fixed = constantBit(operands[i], bit);
      if (fixed != null && op == (fixed.isZero() ? Op.AND : Op.OR)) {
        return builder.constant(fixed);
      }
      operands[i] = bitOf(operands[i], bit);
    }
    return builder.pure(op, 1, 0, operands);
  }

  /** Zero past either end. */
  private int bitOf(int node, int bit) {
    if (bit < 0 || bit >= source.width(node)) {
      return builder.constant(BV.zero(1));
    }
    if (firstBit[node] != Graph.NONE) {
      return firstBit[node] + bit;
    }
    return source.width(node) == 1 ? node : builder.pure(Op.SLICE, 1, bit, node);
  }

  private int distance(int shift) {
    BV amount = Objects.requireNonNull(constant(source.operand(shift, 1)));
    return amount.asUnsigned().min(BigInteger.valueOf(source.width(shift))).intValue();
  }

  private @Nullable BV constant(int node) {
    int value = node;
    for (int step = 0; step < MAX_DESCENT && source.op(value).kind() == Op.Kind.WIRE; step++) {
      value = source.operand(value, 0);
    }
    return source.constant(value);
  }

  private @Nullable BV constantBit(int node, int bit) {
    BV whole = constant(node);
    if (whole != null) {
      return whole.select(bit, 1);
    }
    Op op = source.op(node);
    if (op != Op.ZEXT && (op != Op.CONCAT || source.operandCount(node) > MAX_DESCENT)) {
      return null;
    }
    int rest = bit;
    for (int i = source.operandCount(node) - 1; i >= 0; i--) {
      int part = source.operand(node, i);
      if (rest < source.width(part)) {
        BV value = constant(part);
        return value == null ? null : value.select(rest, 1);
      }
      rest -= source.width(part);
    }
    return BV.zero(1);
  }
}
