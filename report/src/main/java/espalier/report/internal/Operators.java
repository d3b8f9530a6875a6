package espalier.report.internal;

import espalier.netlist.internal.ir.Op;

/** What a report calls each node. The words appear in the JSON, so they must not change. */
public final class Operators {
  private Operators() {}

  /** Whether the node computes something, unlike ports, wiring and state. */
  static boolean isOperator(Op op) {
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
      case CHOICE -> "choice";
      case CONCAT -> "concat";
      case SLICE -> "slice";
      case ZEXT, SEXT -> "extend";
      case REGISTER -> "register";
      case MEMORY -> "memory";
      case READ, SYNC_READ -> "read";
      case WRITE -> "write";
      case INSTANCE, INSTANCE_OUTPUT -> "instance";
      case ASSERT -> "assertion";
      case PRINT -> "print";
    };
  }
}
