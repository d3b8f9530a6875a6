package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.NONE;

import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Words;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The pure operators of the netlist at any width, as operations on words. */
final class WordOperators {
  private static final int TOP = Long.SIZE - 1;

  private static final int MOST_NESTED_CHOICES = 4;

  private final WordBuilder builder;

  WordOperators(WordBuilder builder) {
    this.builder = builder;
  }

  Value apply(Op op, int width, int parameter, Value... operands) {
    Value a = operands[0];
    Value b = operands[Math.min(1, operands.length - 1)];
    return switch (op) {
      case NOT, AND, OR, XOR -> logic(op, a, b);
      case PARITY -> parity(a);
      case ADD, SUB -> sum(a, b, op == Op.SUB);
      case MUL -> product(a, b);
      case UQUOT -> divide(WordOp.UQUOT, "quotient", false, a, b);
      case UREM -> divide(WordOp.UREM, "remainder", false, a, b);
      case SQUOT -> divide(WordOp.SQUOT, "signedQuotient", true, a, b);
      case SREM -> divide(WordOp.SREM, "signedRemainder", true, a, b);
      case EQ -> new Value(1, builder.isZero(difference(a, b)));
      case ULT, SLT -> new Value(1, isLess(a, b, op == Op.SLT));
      case SHL, LSHR, ASHR -> shift(op, a, b);
      case MUX -> select(a.truth(builder), b, operands[2]);
      case CONCAT -> concat(width, operands);
      case SLICE -> slice(a, parameter, width);
      case ZEXT, SEXT -> extend(a, width, op == Op.SEXT);
      default -> throw new IllegalArgumentException(op + " is not a pure operator");
    };
  }

  private Value logic(Op op, Value a, Value b) {
    int[] words = new int[a.count()];
    for (int i = 0; i < words.length; i++) {
      words[i] =
          switch (op) {
            case AND -> builder.and(a.raw(i), b.raw(i));
            case OR -> builder.or(a.raw(i), b.raw(i));
            case XOR -> builder.xor(a.raw(i), b.raw(i));
            default -> not(a.raw(i), a.bitsIn(i));
          };
    }
    return new Value(a.width(), words);
  }

  /** Keeps whichever extension the word has. */
  private int not(int word, int bits) {
    return builder.isZeroExtended(word, bits)
        ? builder.xor(word, builder.constant(KnownBits.mask(bits)))
        : builder.not(word);
  }

  private Value parity(Value a) {
    int folded = builder.constant(0);
    for (int i = 0; i < a.count(); i++) {
      folded = builder.xor(folded, a.unsigned(builder, i));
    }
    return new Value(1, builder.count(folded));
  }

  private Value sum(Value a, Value b, boolean subtract) {
    int[] words = new int[a.count()];
    int carry = builder.constant(0);
    for (int i = 0; i < words.length; i++) {
      int x = a.raw(i);
      int y = b.raw(i);
      words[i] =
          subtract
              ? builder.subtract(builder.subtract(x, y), carry)
              : builder.add(builder.add(x, y), carry);
      if (i + 1 < words.length) {
        int differ = builder.xor(x, y);
        int out =
            subtract
                ? builder.blend(differ, y, words[i])
                : builder.blend(differ, builder.not(words[i]), y);
        carry = builder.shiftRight(out, TOP);
      }
    }
    return new Value(a.width(), words);
  }

  private Value product(Value a, Value b) {
    if (a.count() > 2) {
      return call("multiply", false, builder.constant(0), a, b);
    }
    int x = a.raw(0);
    int y = b.raw(0);
    if (a.count() == 1) {
      return new Value(a.width(), builder.multiply(x, y));
    }
    // As signed, a low word is short of 2^64 times its top bit, which its high word makes up.
    int xHigh = builder.subtract(a.raw(1), builder.isNegative(x));
    int yHigh = builder.subtract(b.raw(1), builder.isNegative(y));
    int across = builder.add(builder.multiply(xHigh, y), builder.multiply(x, yHigh));
    return new Value(
        a.width(),
        builder.multiply(x, y),
        builder.add(builder.binary(WordOp.MUL_HIGH, x, y), across));
  }

  /** A word that is zero only if the values are equal. */
  int difference(Value a, Value b) {
    int any = builder.constant(0);
    for (int i = 0; i < a.count(); i++) {
      any = builder.or(any, builder.xor(a.unsigned(builder, i), b.unsigned(builder, i)));
    }
    return any;
  }

  private int isLess(Value a, Value b, boolean signed) {
    int less = NONE;
    for (int i = 0; i < a.count(); i++) {
      boolean hasSign = signed && i == a.count() - 1;
      int x = a.extended(builder, i, hasSign);
      int y = b.extended(builder, i, hasSign);
      int here = builder.isLess(x, y, hasSign);
      less = i == 0 ? here : builder.or(here, builder.and(less, builder.isZero(builder.xor(x, y))));
    }
    return less;
  }

  private Value divide(WordOp op, String wideMethod, boolean signed, Value a, Value b) {
    if (a.count() > 1) {
      return call(wideMethod, signed, builder.constant(0), a, b);
    }
    int dividend = a.extended(builder, 0, signed);
    return new Value(a.width(), builder.binary(op, dividend, b.extended(builder, 0, signed)));
  }

  private Value shift(Op op, Value a, Value amount) {
    int high = builder.constant(0);
    for (int i = 1; i < amount.count(); i++) {
      high = builder.or(high, amount.unsigned(builder, i));
    }
    int low = amount.unsigned(builder, 0);
    if (a.count() > 1) {
      String method =
          op == Op.SHL ? "shiftLeft" : op == Op.LSHR ? "shiftRight" : "shiftRightSigned";
      return call(method, op == Op.ASHR, builder.or(low, builder.not(builder.isZero(high))), a);
    }
    int near = builder.isZero(builder.or(high, builder.shiftRight(low, 6)));
    int shifted =
        switch (op) {
          case SHL -> builder.and(builder.binary(WordOp.SHL, a.raw(0), low), near);
          case LSHR -> builder.and(builder.binary(WordOp.LSHR, a.unsigned(builder, 0), low), near);
          default ->
              builder.binary(WordOp.ASHR, a.signed(builder, 0), builder.or(low, builder.not(near)));
        };
    return new Value(a.width(), shifted);
  }

  private Value call(String method, boolean signed, int distance, Value... operands) {
    int count = operands[0].count();
    int call = builder.graph().addCall(method, count);
    int offset = builder.graph().call(call).offset();
    int earlier = NONE;
    for (int i = 0; i < operands.length * count; i++) {
      int word = operands[i / count].extended(builder, i % count, signed);
      earlier = builder.plain(WordOp.PUT, (long) offset + i, earlier, word, NONE);
    }
    earlier = builder.plain(WordOp.CALL, call, earlier, distance, NONE);
    int[] words = new int[count];
    for (int i = 0; i < count; i++) {
      words[i] = builder.plain(WordOp.GET, offset + 2L * count + i, earlier, NONE, NONE);
    }
    return new Value(operands[0].width(), words);
  }

  /** Extends the arms rather than the result, so that an arm can store straight to a register. */
  Value select(int truth, Value ifSet, Value ifClear) {
    int[] words = new int[ifSet.count()];
    for (int i = 0; i < words.length; i++) {
      int bits = ifSet.bitsIn(i);
      boolean signed =
          builder.isSignExtended(ifSet.raw(i), bits)
              && builder.isSignExtended(ifClear.raw(i), bits);
      words[i] =
          builder.select(
              truth, ifSet.extended(builder, i, signed), ifClear.extended(builder, i, signed));
    }
    return new Value(ifSet.width(), words);
  }

  /**
   * Parts that are chosen by one condition are chosen together, so that a register which is set in
   * parts can still be seen to keep its value.
   */
  Value concat(int width, Value... mostSignificantFirst) {
    return concat(width, mostSignificantFirst, MOST_NESTED_CHOICES);
  }

  private Value concat(int width, Value[] parts, int depth) {
    int truth = commonestCondition(parts, depth);
    if (truth == NONE) {
      return join(width, parts);
    }
    return select(
        truth,
        concat(width, arms(parts, truth, 1), depth - 1),
        concat(width, arms(parts, truth, 2), depth - 1));
  }

  /** The condition of three quarters of the parts, or NONE. */
  private int commonestCondition(Value[] parts, int depth) {
    WordGraph graph = builder.graph();
    Map<Integer, Integer> counts = new HashMap<>();
    for (int i = 0; depth > 0 && i < parts.length; i++) {
      int word = parts[i].raw(0);
      if (graph.op(word) == WordOp.SELECT) {
        int truth = graph.operand(word, 0);
        int count = counts.getOrDefault(truth, 0) + 1;
        if (count >= 2 && 4 * count >= 3 * parts.length) {
          return truth;
        }
        counts.put(truth, count);
      }
    }
    return NONE;
  }

  private Value[] arms(Value[] parts, int truth, int position) {
    Value[] arms = new Value[parts.length];
    for (int part = 0; part < parts.length; part++) {
      int[] words = new int[parts[part].count()];
      for (int i = 0; i < words.length; i++) {
        int word = parts[part].raw(i);
        words[i] = builder.isSelectOn(truth, word) ? builder.graph().operand(word, position) : word;
      }
      arms[part] = new Value(parts[part].width(), words);
    }
    return arms;
  }

  private Value join(int width, Value[] mostSignificantFirst) {
    int[] words = new int[Words.count(width)];
    Arrays.fill(words, builder.constant(0));
    int position = 0;
    for (int part = mostSignificantFirst.length - 1; part >= 0; part--) {
      Value value = mostSignificantFirst[part];
      for (int i = 0; i < value.count(); i++) {
        int at = position / Long.SIZE;
        int shift = position % Long.SIZE;
        int end = shift + value.bitsIn(i);
        position += value.bitsIn(i);
        boolean spillsHarmlessly = end == Long.SIZE || position == width;
        int word = spillsHarmlessly ? value.raw(i) : value.unsigned(builder, i);
        words[at] = builder.or(words[at], builder.shiftLeft(word, shift));
        if (end > Long.SIZE) {
          words[at + 1] = builder.shiftRight(word, Long.SIZE - shift);
        }
      }
    }
    return new Value(width, words);
  }

  Value slice(Value a, int lowest, int width) {
    int[] words = new int[Words.count(width)];
    int shift = lowest % Long.SIZE;
    for (int i = 0; i < words.length; i++) {
      int at = lowest / Long.SIZE + i;
      words[i] = builder.shiftRight(a.raw(at), shift);
      if (shift + Value.bitsIn(width, i) > Long.SIZE) {
        words[i] = builder.or(words[i], builder.shiftLeft(a.raw(at + 1), Long.SIZE - shift));
      }
    }
    return new Value(width, words);
  }

  Value extend(Value a, int width, boolean signed) {
    int[] words = new int[Words.count(width)];
    for (int i = 0; i < words.length; i++) {
      words[i] = a.extended(builder, i, signed);
    }
    return new Value(width, words);
  }
}
