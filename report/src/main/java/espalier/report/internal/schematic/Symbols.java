package espalier.report.internal.schematic;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import java.util.List;

/** How each operator looks. */
final class Symbols {
  private Symbols() {}

  static Shape shape(Op op) {
    return switch (op) {
      case INPUT -> Shape.INPUT;
      case OUTPUT -> Shape.OUTPUT;
      case AND -> Shape.AND;
      case OR -> Shape.OR;
      case XOR -> Shape.XOR;
      case NOT -> Shape.NOT;
      case MUX -> Shape.MUX;
      case REGISTER -> Shape.REGISTER;
      case CONSTANT, SLICE, CONCAT -> Shape.TAG;
      case MEMORY, READ, SYNC_READ, WRITE, INSTANCE, TRISTATE, CHOICE -> Shape.BOX;
      default -> Shape.ROUND;
    };
  }

  static String colour(Op op) {
    return switch (op.kind()) {
      case PORT -> "port";
      case ARITHMETIC, DIVIDE, SHIFT -> "arithmetic";
      case COMPARE, MUX -> "choice";
      case REGISTER, MEMORY -> "state";
      case INSTANCE -> "module";
      case LOGIC, REDUCE -> "logic";
      default -> "wiring";
    };
  }

  /** The sign of an operator with two operands; empty for any other node. */
  static String sign(Op op) {
    return switch (op) {
      case ADD -> "+";
      case SUB -> "−";
      case MUL -> "×";
      case UQUOT, SQUOT -> "÷";
      case UREM, SREM -> "%";
      case EQ -> "=";
      case ULT, SLT -> "<";
      case SHL -> "<<";
      case LSHR, ASHR -> ">>";
      case AND -> "&";
      case OR -> "|";
      case XOR -> "^";
      default -> "";
    };
  }

  static boolean commutes(Op op) {
    return op.kind() == Op.Kind.LOGIC || op == Op.ADD || op == Op.MUL || op == Op.EQ;
  }

  static boolean isSigned(Op op) {
    return op == Op.SLT || op == Op.SQUOT || op == Op.SREM || op == Op.ASHR;
  }

  /** The name of an operand's pin. */
  static String pin(Op op, int position) {
    List<String> names =
        switch (op) {
          case MUX -> List.of("s", "1", "0");
          case REGISTER -> List.of("clk", "", "en", "rst");
          case READ -> List.of("memory", "address");
          case SYNC_READ -> List.of("clk", "memory", "address", "en");
          case WRITE -> List.of("clk", "memory", "address", "data", "en");
          case TRISTATE -> List.of("pad", "en", "data");
          default -> List.of();
        };
    return position < names.size() ? names.get(position) : "";
  }

  /** An enum's member, a short decimal number, or hexadecimal. */
  static String constant(Graph graph, int node, Op user) {
    Detail.Constant constant = graph.detail(node, Detail.Constant.class);
    BV value = constant.value();
    if (constant.symbol() != null) {
      return constant.symbol();
    }
    boolean mayBeNegative =
        isSigned(user) || (user.kind() == Op.Kind.ARITHMETIC && value.width() > 16);
    if (mayBeNegative && value.asSigned().bitLength() <= 12) {
      return value.asSigned().toString();
    }
    int bits = value.asUnsigned().bitLength();
    if (bits > 64) {
      return "0x" + value.asUnsigned().shiftRight((bits - 29) / 4 * 4).toString(16) + "…";
    }
    return bits <= 12 ? value.asUnsigned().toString() : "0x" + value.asUnsigned().toString(16);
  }

  /** A clock or a reset, whose wires would only clutter a diagram. */
  static boolean isControl(Graph graph, int node) {
    return graph.detail(node) instanceof Port port
        && port.direction() == Port.Direction.IN
        && (port.isClock() || port.isReset());
  }
}
