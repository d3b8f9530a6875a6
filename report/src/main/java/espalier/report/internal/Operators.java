package espalier.report.internal;

import espalier.netlist.internal.Op;
import java.util.Map;
import java.util.StringJoiner;

/** What a report calls each node. The words appear in the JSON, so they must not change. */
public final class Operators {
  private Operators() {}

  /** Whether the node computes something, unlike ports, wiring and state. */
  public static boolean isOperator(Op op) {
    return switch (op.kind()) {
      case LOGIC, REDUCE, ARITHMETIC, DIVIDE, COMPARE, SHIFT, MUX -> true;
      case MEMORY -> op != Op.MEMORY;
      default -> false;
    };
  }

  public static String word(Op op) {
    return switch (op) {
      case CONSTANT -> "constant";
      case INPUT -> "input";
      case OUTPUT -> "output";
      case TRISTATE -> "drive";
      case WIRE, BUFFER -> "wire";
      case NOT -> "not";
      case AND -> "and";
      case OR -> "or";
      case XOR -> "xor";
      case PARITY -> "parity";
      case ADD -> "add";
      case SUB -> "sub";
      case MUL -> "mul";
      case UQUOT, SQUOT -> "quot";
      case UREM, SREM -> "rem";
      case EQ -> "eq";
      case ULT, SLT -> "lt";
      case SHL -> "shiftLeft";
      case LSHR, ASHR -> "shiftRight";
      case MUX -> "mux";
      case CONCAT -> "concat";
      case SLICE -> "slice";
      case ZEXT, SEXT -> "extend";
      case REGISTER -> "register";
      case MEMORY -> "memory";
      case READ, SYNC_READ -> "read";
      case WRITE -> "write";
      case INSTANCE, INSTANCE_OUTPUT -> "instance";
      case ASSERT -> "assertion";
    };
  }

  /** Such as {@code 3 add, mux}. */
  public static String list(Map<String, Long> counts) {
    StringJoiner text = new StringJoiner(", ");
    counts.forEach((word, count) -> text.add(count == 1 ? word : number(count) + " " + word));
    return text.toString();
  }

  /** With commas between the thousands, in every locale. */
  public static String number(long value) {
    StringBuilder digits = new StringBuilder(Long.toString(value));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** Such as {@code 1 gate} or {@code 1,024 gates}. */
  public static String count(long value, String noun) {
    return number(value) + " " + noun + (value == 1 ? "" : "s");
  }
}
