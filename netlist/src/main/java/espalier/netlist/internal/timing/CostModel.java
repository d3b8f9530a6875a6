package espalier.netlist.internal.timing;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Widths;

/**
 * Estimates the logic that synthesis makes of one node, in gates of two inputs; a one-bit mux
 * counts as one. The formulas follow Yosys's generic flow: Brent-Kung adders, multipliers from rows
 * of full adders, and restoring dividers. Wiring, inverters and state cost nothing, and an instance
 * is left to the caller.
 */
public final class CostModel {
  private CostModel() {}

  /** The gates on the longest path from an operand to the node's value. */
  public static int delay(Graph graph, int node) {
    long delay =
        switch (graph.op(node)) {
          case AND, OR, XOR -> hasConstantOperand(graph, node) ? 0 : 1;
          case MUX -> 1;
          case CHOICE -> choiceDelay(graph, node);
          case PARITY -> Widths.below(operandBits(graph, node, 0));
          case EQ ->
              Widths.below(widerOperand(graph, node)) + (hasConstantOperand(graph, node) ? 0 : 1);
          case ULT, SLT -> carryDelay(graph, node);
          case ADD, SUB ->
              hasConstantOperand(graph, node)
                  ? carryDelay(graph, node)
                  : adderDelay(sumBits(graph, node));
          case MUL -> multiplierDelay(graph, node);
          case UQUOT, UREM -> dividerDelay(graph, node);
          case SQUOT, SREM -> dividerDelay(graph, node) + 2L * adderDelay(graph.width(node));
          case SHL, LSHR, ASHR -> shifterLevels(graph, node);
          case READ -> Widths.below(depthOf(graph, graph.operand(node, Op.READ_MEMORY)));
          default -> 0;
        };
    return (int) Math.min(delay, Integer.MAX_VALUE);
  }

  /** The gates in the node, without flip-flops and memory bits. */
  public static long gates(Graph graph, int node) {
    long width = graph.width(node);
    return switch (graph.op(node)) {
      case AND, OR, XOR -> hasConstantOperand(graph, node) ? 0 : width;
      case MUX -> width;
      case CHOICE -> choiceGates(graph, node);
      case PARITY -> operandBits(graph, node, 0) - 1;
      case EQ -> (hasConstantOperand(graph, node) ? 1L : 2L) * widerOperand(graph, node) - 1;
      case ULT, SLT -> (hasConstantOperand(graph, node) ? 1L : 4L) * widerOperand(graph, node);
      case ADD, SUB -> {
        int both = Math.min(operandBits(graph, node, 0), operandBits(graph, node, 1));
        int added = hasConstantOperand(graph, node) ? 0 : both;
        yield adderGates(added) + 2L * (widerOperand(graph, node) - added);
      }
      case MUL -> multiplierGates(graph, node);
      case UQUOT, UREM -> dividerGates(graph, node);
      case SQUOT, SREM -> dividerGates(graph, node) + 9 * width;
      case SHL, LSHR, ASHR -> width * shifterLevels(graph, node);
      case READ -> width * (depthOf(graph, graph.operand(node, Op.READ_MEMORY)) - 1);
      default -> 0;
    };
  }

  /** A tree of muxes on the selector's bits, or if the labels are sparse a comparison for each. */
  private static int choiceDelay(Graph graph, int node) {
    int selector = operandBits(graph, node, Op.SELECTOR);
    return Math.min(selector, Widths.below(selector) + Widths.below(arms(graph, node) + 1L));
  }

  private static long choiceGates(Graph graph, int node) {
    long arms = arms(graph, node);
    long selector = operandBits(graph, node, Op.SELECTOR);
    boolean table = graph.op(graph.operand(node, Op.DEFAULT)) == Op.CONSTANT;
    for (int value = Op.FIRST_LABEL + 1; table && value < graph.operandCount(node); value += 2) {
      table = graph.op(graph.operand(node, value)) == Op.CONSTANT;
    }
    // The first ranks of muxes over constants fold away.
    long muxes = table ? (graph.width(node) * arms + 2) / 3 : graph.width(node) * arms;
    long unusedBits = Math.max(0, selector - Widths.below(arms + 1));
    return muxes + unusedBits * Math.min(arms, selector);
  }

  /** The labels whose value is not the default. */
  private static int arms(Graph graph, int choice) {
    int arms = 0;
    for (int value = Op.FIRST_LABEL + 1; value < graph.operandCount(choice); value += 2) {
      arms += graph.operand(choice, value) == graph.operand(choice, Op.DEFAULT) ? 0 : 1;
    }
    return arms;
  }

  private static int adderDelay(int bits) {
    return bits <= 2 ? bits : Math.max(4, 4 * Widths.below(bits) - 2);
  }

  private static long adderGates(int bits) {
    return bits == 0 ? 0 : Math.max(5L * bits - 3, 8L * bits - 4L * Widths.below(bits) - 2);
  }

  /** A comparison needs only the last carry, and a constant halves the gates of each level. */
  private static int carryDelay(Graph graph, int node) {
    int levels = Widths.below(widerOperand(graph, node));
    return (hasConstantOperand(graph, node) ? levels : 2 * levels) + 1;
  }

  private static int sumBits(Graph graph, int node) {
    return Math.min(graph.width(node), widerOperand(graph, node));
  }

  private static long multiplierDelay(Graph graph, int node) {
    int rows = multiplierRows(graph, node);
    long delay = hasConstantOperand(graph, node) ? 0 : 1;
    for (int left = rows; left > 2; left -= left / 3) {
      delay += left % 2 == 0 ? 3 : 2;
    }
    long bits = (long) operandBits(graph, node, 0) + operandBits(graph, node, 1);
    return delay + (rows < 2 ? 0 : adderDelay((int) Math.min(bits, graph.width(node))));
  }

  private static long multiplierGates(Graph graph, int node) {
    long a = operandBits(graph, node, 0);
    long b = operandBits(graph, node, 1);
    long pastTheTop = Math.max(0, a + b - 1 - graph.width(node));
    long products = a * b - pastTheTop * (pastTheTop + 1) / 2;
    int rows = multiplierRows(graph, node);
    if (hasConstantOperand(graph, node)) {
      return 5 * (rows - 1L) * (graph.constant(graph.operand(node, 0)) == null ? a : b);
    }
    return rows == 1 ? products : 6 * products;
  }

  private static int multiplierRows(Graph graph, int node) {
    for (int position = 0; position < 2; position++) {
      BV factor = graph.constant(graph.operand(node, position));
      if (factor != null) {
        return Math.max(1, factor.asUnsigned().bitCount());
      }
    }
    return Math.min(operandBits(graph, node, 0), operandBits(graph, node, 1));
  }

  private static long dividerDelay(Graph graph, int node) {
    return operandBits(graph, node, 0) * (adderDelay(operandBits(graph, node, 1)) + 1L);
  }

  private static long dividerGates(Graph graph, int node) {
    int divisor = operandBits(graph, node, 1);
    return operandBits(graph, node, 0) * (adderGates(divisor) + divisor);
  }

  /** One level for each bit of the amount that moves bits, and one for all that clear them. */
  private static int shifterLevels(Graph graph, int node) {
    boolean fixed = graph.op(graph.operand(node, 1)) == Op.CONSTANT;
    return fixed ? 0 : Math.min(operandBits(graph, node, 1), Widths.below(graph.width(node)) + 1);
  }

  private static int widerOperand(Graph graph, int node) {
    return Math.max(operandBits(graph, node, 0), operandBits(graph, node, 1));
  }

  /** The bits of an operand that are not mere extension. */
  private static int operandBits(Graph graph, int node, int position) {
    int operand = graph.operand(node, position);
    BV constant = graph.constant(operand);
    if (constant != null) {
      return Math.max(1, constant.width() - constant.clz());
    }
    boolean extended = graph.op(operand).kind() == Op.Kind.EXTEND;
    return graph.width(extended ? graph.operand(operand, 0) : operand);
  }

  private static boolean hasConstantOperand(Graph graph, int node) {
    return graph.op(graph.operand(node, 0)) == Op.CONSTANT
        || graph.op(graph.operand(node, 1)) == Op.CONSTANT;
  }

  private static int depthOf(Graph graph, int memory) {
    return graph.detail(memory, Detail.Memory.class).depth();
  }
}
