package espalier.netlist.internal.ir;

import espalier.netlist.BV;
import java.util.Arrays;

/** The meaning of each pure operator, for constant folding and the interpreter. All are total. */
public final class Semantics {
  private Semantics() {}

  /** Applies a {@link Op#isPure pure} operator. */
  public static BV evaluate(Op op, int width, int parameter, BV... operands) {
    BV a = operands[0];
    BV b = operands.length > 1 ? operands[1] : a;
    return switch (op) {
      case NOT -> a.complement();
      case AND -> a.and(b);
      case OR -> a.or(b);
      case XOR -> a.xor(b);
      case PARITY -> BV.bool(a.popCount() % 2 == 1);
      case ADD -> a.add(b);
      case SUB -> a.sub(b);
      case MUL -> a.mul(b);
      case UQUOT -> b.isZero() ? BV.maxUnsigned(width) : a.uquot(b);
      case UREM -> b.isZero() ? a : a.urem(b);
      case SQUOT -> b.isZero() ? BV.maxUnsigned(width) : a.squot(b);
      case SREM -> b.isZero() ? a : a.srem(b);
      case EQ -> BV.bool(a.equals(b));
      case ULT -> BV.bool(a.ult(b));
      case SLT -> BV.bool(a.slt(b));
      case SHL -> a.shl(b);
      case LSHR -> a.lshr(b);
      case ASHR -> a.ashr(b);
      case MUX -> a.isZero() ? operands[2] : b;
      case CHOICE -> choose(operands);
      case CONCAT -> BV.concat(Arrays.asList(operands));
      case SLICE -> a.select(parameter, width);
      case ZEXT -> a.zext(width);
      case SEXT -> a.sext(width);
      default -> throw new IllegalArgumentException(op + " is not a pure operator");
    };
  }

  private static BV choose(BV[] operands) {
    BV selector = operands[Op.SELECTOR];
    for (int label = Op.FIRST_LABEL; label < operands.length; label += 2) {
      if (operands[label].equals(selector)) {
        return operands[label + 1];
      }
    }
    return operands[Op.DEFAULT];
  }
}
