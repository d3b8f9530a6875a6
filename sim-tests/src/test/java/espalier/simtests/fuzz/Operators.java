package espalier.simtests.fuzz;

import static espalier.simtests.fuzz.Values.anonymous;

import espalier.dsl.Attribute;
import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Index;
import espalier.dsl.Natural;
import espalier.dsl.Numeric;
import espalier.dsl.Saturation;
import espalier.dsl.Signal;
import espalier.dsl.Signed;
import espalier.dsl.Word;

/** The steps that apply one operator to signals. */
final class Operators implements Values.WordFunction {
  /** Counting costs a few nodes a bit, and the same nodes at any width. */
  private static final int WIDEST_COUNT = 33;

  private final Values values;
  private final Operation operation;
  private final Choices choose;

  Operators(Values values) {
    this.values = values;
    this.operation = values.step().operation();
    this.choose = values.choose();
  }

  Signal<?> build() {
    Signal<?> a = values.any(0);
    if (operation.family == Operation.Family.SIGNAL) {
      return signal(a);
    }
    boolean numeric = operation.family == Operation.Family.NUMERIC;
    return numeric && a instanceof Index index ? numeric(index) : on(a);
  }

  @Override
  public <T extends Word<T>> Signal<?> apply(T a) {
    return operation.family == Operation.Family.NUMERIC ? numeric(a) : word(a);
  }

  private Signal<?> signal(Signal<?> a) {
    return switch (operation) {
      case CAST -> values.step().kind().from(a);
      case EQ -> a.pack().eq(values.like(a, 1).pack());
      case NE -> a.pack().ne(values.like(a, 1).pack());
      case BIT -> values.bit(0);
      case BIT_AT ->
          choose.flip()
              ? a.bit(values.natural(1, a.width()))
              : a.select(values.natural(1, a.width()), choose.below(a.width() + 1));
      case SLICE -> slice(a);
      case CONCAT -> a.concat(values.any(1));
      case SPLICE -> splice(a);
      case REWIRE -> rewire(rewire(rewire(a)));
      case REDUCE -> choose.oneIn(3) ? a.parity() : choose.flip() ? a.all() : a.any();
      case COUNT -> count(a.width() > WIDEST_COUNT ? a.slice(WIDEST_COUNT - 1, 0) : a);
      case BIT_LOGIC -> logic(values.bit(0), values.bit(1));
      case MUX -> mux(values.bit(0), values.any(1));
      case ANNOTATE -> a.annotate(attribute(choose));
      default -> throw new IllegalArgumentException(operation.name());
    };
  }

  static Attribute attribute(Choices choose) {
    return switch (choose.below(3)) {
      case 0 -> Attribute.of("keep", choose.flip());
      case 1 -> Attribute.of("max_fanout", choose.below(100));
      default -> Attribute.of("remark", choose.awkwardName());
    };
  }

  private BitVector slice(Signal<?> a) {
    if (a.width() == 0) {
      return a.pack();
    }
    int low = choose.oneIn(3) ? 0 : choose.below(a.width());
    return a.slice(choose.oneIn(3) ? a.width() - 1 : low + choose.below(a.width() - low), low);
  }

  /** Cuts a value and joins it again, with an overlap, exactly or with a gap. */
  private BitVector splice(Signal<?> a) {
    if (a.width() < 3) {
      return a.concat(a);
    }
    int cut = 1 + choose.below(a.width() - 2);
    BitVector high = anonymous(a.slice(a.width() - 1, cut + choose.below(3) - 1));
    BitVector joined = anonymous(high.concat(a.slice(cut - 1, choose.below(cut))));
    return choose.flip() ? joined : slice(values.any(1).concat(joined));
  }

  /** One move of bits. The wiring rules look at pairs of these. */
  private Signal<?> rewire(Signal<?> a) {
    int distance = 1 + choose.below(4);
    return switch (choose.below(8)) {
      case 0, 1 -> a.asSigned().extend(a.width() + distance);
      case 2, 3 -> a.asUnsigned().extend(a.width() + distance);
      case 4 -> Values.word(a).shiftRight(distance);
      case 5 -> Values.word(a).shiftLeft(distance);
      default -> slice(a);
    };
  }

  private Index count(Signal<?> a) {
    return switch (choose.below(3)) {
      case 0 -> a.populationCount();
      case 1 -> a.countLeadingZeros();
      default -> a.countTrailingZeros();
    };
  }

  private Bit logic(Bit a, Bit b) {
    Bit right = anonymous(choose.oneIn(3) ? b.not() : b);
    Bit result =
        anonymous(choose.oneIn(3) ? a.xor(right) : choose.flip() ? a.and(right) : a.or(right));
    return choose.oneIn(3) ? result.not() : result;
  }

  private Signal<?> mux(Bit select, Signal<?> b) {
    Signal<?> c = values.like(b, 2);
    Bit test = anonymous(choose.oneIn(4) ? select.not() : select);
    return choose.flip() ? test.mux(b, c) : test.mux(c, b);
  }

  private <T extends Numeric<T>> Signal<?> numeric(T first) {
    if (operation.arity == 1) {
      return operation == Operation.NEGATE ? first.negate() : first.abs();
    }
    return binary(operation, first, values.like(first, 1), choose);
  }

  /** Either operand may come first, so that literals and nested terms stand on both sides. */
  static <T extends Numeric<T>> Signal<?> binary(
      Operation operation, T first, T second, Choices choose) {
    boolean swap = choose.oneIn(3);
    T a = swap ? second : first;
    T b = swap ? first : second;
    Saturation mode = choose.among(Saturation.class);
    return switch (operation) {
      case ADD -> a.add(b);
      case SUB -> a.sub(b);
      case MUL -> a.mul(b);
      case MIN_MAX -> choose.flip() ? a.min(b) : a.max(b);
      case RANGE -> choose.flip() ? a.clamp(b, b.add(b)) : a.succ().or(b.pred()).pack();
      case COMPARE ->
          choose.flip() ? (choose.flip() ? a.lt(b) : a.le(b)) : (choose.flip() ? a.gt(b) : a.ge(b));
      case SATURATE ->
          choose.oneIn(3)
              ? a.satMul(b, mode)
              : choose.flip() ? a.satAdd(b, mode) : a.satSub(b, mode);
      default -> throw new IllegalArgumentException(operation.name());
    };
  }

  private <T extends Word<T>> Signal<?> word(T a) {
    int width = a.width();
    return switch (operation) {
      case AND -> a.and(values.like(a, 1));
      case OR -> a.or(values.like(a, 1));
      case XOR -> a.xor(values.like(a, 1));
      case NOT -> a.not();
      case ADD_WIDE -> a.addWide(values.sameClass(a, 1));
      case SUB_WIDE -> a.subWide(values.sameClass(a, 1));
      case MUL_WIDE -> a.mulWide(values.sameClass(a, 1));
      case QUOT, REM, DIV, MOD ->
          choose.oneIn(4) ? divide(values.like(a, 1), a) : divide(a, values.like(a, 1));
      case SHIFT ->
          choose.flip()
              ? a.shiftLeft(choose.below(width + 2))
              : a.shiftRight(choose.below(width + 2));
      case SHIFT_BY ->
          choose.oneIn(3)
              ? a.shiftLeft(values.natural(1, width))
              : a.shiftRight(values.natural(1, width));
      case ROTATE ->
          choose.flip()
              ? a.rotateLeft(choose.below(3 * width + 1) - width)
              : a.rotateRight(choose.below(3 * width + 1) - width);
      case ROTATE_BY -> rotate(a);
      case EDIT_BIT -> editBit(a, values.natural(1, width));
      case SIGN -> sign(a);
      case RESIZE -> resize(a);
      default -> throw new IllegalArgumentException(operation.name());
    };
  }

  private <T extends Word<T>> T divide(T a, T b) {
    return switch (operation) {
      case QUOT -> a.quot(b);
      case REM -> a.rem(b);
      case DIV -> a.div(b);
      default -> a.mod(b);
    };
  }

  private <T extends Word<T>> T rotate(T a) {
    if (choose.oneIn(3)) {
      Signed amount = values.any(1).asSigned();
      return choose.flip() ? a.rotateLeft(amount) : a.rotateRight(amount);
    }
    return choose.flip()
        ? a.rotateLeft(values.natural(1, a.width()))
        : a.rotateRight(values.natural(1, a.width()));
  }

  private <T extends Word<T>> T editBit(T a, Natural index) {
    return switch (choose.below(5)) {
      case 0 -> a.setBit(index);
      case 1 -> a.clearBit(index);
      case 2 -> a.complementBit(index);
      case 3 -> a.truncBits(index);
      default -> a.replaceBit(index, values.bit(2));
    };
  }

  private <T extends Word<T>> Signal<?> sign(T a) {
    return switch (choose.below(4)) {
      case 0 -> a.signBit();
      case 1 -> a.signum();
      case 2 -> a.asSigned().toUnsigned(values.step().width(), choose.among(Saturation.class));
      default -> a.shift(values.any(1).asSigned().resize(1 + choose.below(8)));
    };
  }

  private <T extends Word<T>> T resize(T a) {
    int width = choose.flip() ? values.step().width() : a.width() + 1 + choose.below(8);
    if (choose.oneIn(4)) {
      return a.resize(width, choose.among(Saturation.class));
    }
    return width >= a.width() ? a.extend(width) : a.truncate(width);
  }
}
