package espalier.netlist.internal.passes;

import static espalier.netlist.internal.ir.Graph.NONE;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Semantics;

/** Constant folding and the identities of logic and arithmetic. */
final class Simplifier {
  private final GraphBuilder builder;
  private final Graph graph;
  private final WiringSimplifier wiring;

  Simplifier(GraphBuilder builder, Graph graph) {
    this.builder = builder;
    this.graph = graph;
    this.wiring = new WiringSimplifier(builder, graph);
  }

  /** A node with the same value as the term, or {@link Graph#NONE} if no rule applies. */
  int simplify(Op op, int width, int parameter, int[] operands) {
    // A choice of constants is left to its own rule, which keeps the name of an enum's member.
    if (op.kind() != Op.Kind.MUX && allConstant(operands)) {
      BV[] values = new BV[operands.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = valueOf(operands[i]);
      }
      return builder.constant(Semantics.evaluate(op, width, parameter, values));
    }
    int a = operands[0];
    int b = operands.length > 1 ? operands[1] : NONE;
    if (width == 1 && operands.length == 2 && isPlainConstant(a) != isPlainConstant(b)) {
      int variable = isPlainConstant(a) ? b : a;
      if (graph.width(variable) == 1 && graph.op(variable) != Op.CONSTANT) {
        return ofOneBit(op, a, b, variable);
      }
    }
    return switch (op) {
      case NOT -> graph.op(a) == Op.NOT ? graph.operand(a, 0) : NONE;
      case PARITY -> parity(a);
      case AND, OR, XOR, ADD, MUL, EQ ->
          graph.op(a) == Op.CONSTANT ? commutative(op, b, a) : commutative(op, a, b);
      case SUB -> a == b ? zero(width) : isZero(b) ? a : NONE;
      case UQUOT, SQUOT -> isZero(b) ? builder.constant(BV.maxUnsigned(width)) : NONE;
      case UREM, SREM -> isZero(a) || isZero(b) ? a : a == b ? zero(width) : NONE;
      case ULT -> unsignedLess(a, b);
      case SLT -> signedLess(a, b);
      case SHL, LSHR, ASHR -> isZero(a) ? a : wiring.shift(op, a, b);
      case MUX -> mux(a, b, operands[2]);
      case CHOICE -> choice(width, operands);
      case CONCAT -> wiring.concat(width, operands);
      case SLICE -> wiring.slice(a, parameter, width);
      case ZEXT, SEXT -> wiring.extend(op, a, width);
      default -> throw new IllegalArgumentException(op + " is not a pure operator");
    };
  }

  /** A bit that is a function of one other is a constant, that bit or its inverse. */
  private int ofOneBit(Op op, int a, int b, int variable) {
    BV[] results = new BV[2];
    for (int level = 0; level < 2; level++) {
      BV bit = BV.of(1, level);
      results[level] =
          Semantics.evaluate(
              op, 1, 0, a == variable ? bit : valueOf(a), b == variable ? bit : valueOf(b));
    }
    if (results[0].equals(results[1])) {
      return builder.constant(results[0]);
    }
    return results[0].isZero() ? variable : not(variable);
  }

  private int parity(int value) {
    int inner = value;
    boolean inverted = false;
    while (graph.op(inner) == Op.NOT || graph.op(inner) == Op.ZEXT) {
      inverted ^= graph.op(inner) == Op.NOT && graph.width(inner) % 2 == 1;
      inner = graph.operand(inner, 0);
    }
    int parity = graph.width(inner) == 1 ? inner : builder.unsimplified(Op.PARITY, 1, 0, inner);
    return inverted ? not(parity) : parity;
  }

  private BV valueOf(int constant) {
    return graph.detail(constant, Detail.Constant.class).value();
  }

  /** If either operand is constant, {@code b} is. */
  private int commutative(Op op, int a, int b) {
    int width = graph.width(a);
    return switch (op) {
      case AND -> a == b || isAllOnes(b) ? a : isZero(b) ? b : NONE;
      case OR -> a == b || isZero(b) ? a : isAllOnes(b) ? b : NONE;
      case XOR -> a == b ? zero(width) : isZero(b) ? a : isAllOnes(b) ? not(a) : NONE;
      case ADD -> isZero(b) ? a : NONE;
      case MUL -> isZero(b) ? b : BV.one(width).equals(graph.constant(b)) ? a : NONE;
      default -> equal(a, b);
    };
  }

  private int equal(int a, int b) {
    if (a == b) {
      return truth(true);
    }
    BV value = graph.constant(b);
    return value != null && largest(a).ult(value) ? truth(false) : NONE;
  }

  private int unsignedLess(int a, int b) {
    BV left = graph.constant(a);
    BV right = graph.constant(b);
    if (a == b || isZero(b) || (left != null && largest(b).ule(left))) {
      return truth(false);
    }
    return right != null && largest(a).ult(right) ? truth(true) : NONE;
  }

  private int signedLess(int a, int b) {
    BV left = graph.constant(a);
    BV right = graph.constant(b);
    boolean never =
        a == b
            || (left != null && left.equals(BV.maxSigned(left.width())))
            || (right != null && right.equals(BV.minSigned(right.width())));
    return never ? truth(false) : NONE;
  }

  private int mux(int select, int ifSet, int ifClear) {
    if (ifSet == ifClear || isAllOnes(select)) {
      return ifSet;
    }
    if (isZero(select)) {
      return ifClear;
    }
    if (graph.op(select) == Op.NOT) {
      return builder.pure(Op.MUX, graph.width(ifSet), 0, graph.operand(select, 0), ifClear, ifSet);
    }
    if (graph.width(ifSet) == 1 && isPlainConstant(ifSet)) {
      return isZero(ifSet) ? logic(Op.AND, not(select), ifClear) : logic(Op.OR, select, ifClear);
    }
    if (graph.width(ifSet) == 1 && isPlainConstant(ifClear)) {
      return isZero(ifClear) ? logic(Op.AND, select, ifSet) : logic(Op.OR, not(select), ifSet);
    }
    return NONE;
  }

  private int choice(int width, int[] operands) {
    int selector = operands[Op.SELECTOR];
    if (graph.op(selector) == Op.CONSTANT) {
      return chosenBy(valueOf(selector), operands);
    }
    if (graph.width(selector) == 1
        && operands.length > Op.FIRST_LABEL
        && isPlainConstant(operands[Op.FIRST_LABEL])) {
      return builder.pure(
          Op.MUX,
          width,
          0,
          selector,
          chosenBy(BV.bool(true), operands),
          chosenBy(BV.bool(false), operands));
    }
    for (int label = Op.FIRST_LABEL; label < operands.length; label += 2) {
      if (operands[label + 1] != operands[Op.DEFAULT]) {
        return NONE;
      }
    }
    return operands[Op.DEFAULT];
  }

  private int chosenBy(BV selector, int[] choice) {
    for (int label = Op.FIRST_LABEL; label < choice.length; label += 2) {
      if (valueOf(choice[label]).equals(selector)) {
        return choice[label + 1];
      }
    }
    return choice[Op.DEFAULT];
  }

  /** An upper bound of the node's unsigned value. */
  private BV largest(int node) {
    int significant = graph.op(node) == Op.ZEXT ? graph.operand(node, 0) : node;
    return BV.maxUnsigned(graph.width(significant)).zext(graph.width(node));
  }

  private boolean allConstant(int[] nodes) {
    for (int node : nodes) {
      if (graph.op(node) != Op.CONSTANT) {
        return false;
      }
    }
    return true;
  }

  private boolean isPlainConstant(int node) {
    return graph.detail(node) instanceof Detail.Constant constant && constant.symbol() == null;
  }

  private boolean isZero(int node) {
    BV value = graph.constant(node);
    return value != null && value.isZero();
  }

  private boolean isAllOnes(int node) {
    BV value = graph.constant(node);
    return value != null && value.isAllOnes();
  }

  private int zero(int width) {
    return builder.constant(BV.zero(width));
  }

  private int truth(boolean value) {
    return builder.constant(BV.bool(value));
  }

  private int not(int node) {
    return builder.pure(Op.NOT, graph.width(node), 0, node);
  }

  private int logic(Op op, int a, int b) {
    return builder.pure(op, 1, 0, a, b);
  }
}
