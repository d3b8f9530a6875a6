package espalier.simtests;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Signal;
import espalier.dsl.Signed;
import espalier.dsl.Stimulus;
import espalier.dsl.Unsigned;
import espalier.netlist.BV;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.random.RandomGenerator;

/** Every operator on two inputs of each width, with a model in BigInteger. */
record EveryOperator(List<Integer> widths) implements Design {
  /** The reference sees the operands as the circuit does, and its result wraps. */
  record Operator(
      String name,
      boolean signed,
      BiFunction<BitVector, BitVector, Data> circuit,
      Reference reference) {

    BV expected(BV a, BV b) {
      int width = circuit.apply(BitVector.of(a), BitVector.of(b)).pack().width();
      return BV.of(width, reference.apply(number(a), number(b), a.width()));
    }

    private BigInteger number(BV bits) {
      return signed ? bits.asSigned() : bits.asUnsigned();
    }
  }

  interface Reference {
    BigInteger apply(BigInteger a, BigInteger b, int width);
  }

  private static final BigInteger ONES = BigInteger.valueOf(-1);

  @Override
  public void build(Circuit c) {
    for (int width : widths) {
      BitVector a = c.input("a" + width, BitVector.type(width));
      BitVector b = c.input("b" + width, BitVector.type(width));
      for (Operator operator : operators()) {
        c.output(operator.name + "_" + width, operator.circuit.apply(a, b));
      }
    }
  }

  @Override
  public Model model() {
    List<Operator> operators = operators();
    return ports -> {
      for (int width : widths) {
        BV a = width == 0 ? BV.zero(0) : ports.get("a" + width);
        BV b = width == 0 ? BV.zero(0) : ports.get("b" + width);
        for (Operator operator : operators) {
          BV expected = operator.expected(a, b);
          if (expected.width() > 0) {
            ports.set(operator.name + "_" + width, expected);
          }
        }
      }
    };
  }

  @Override
  public Stimulus stimulus() {
    return (inputs, random) -> {
      for (int width : widths) {
        if (width > 0) {
          inputs.set("a" + width, awkward(width, random));
          inputs.set("b" + width, awkward(width, random));
        }
      }
    };
  }

  /** Often a bound, and of any magnitude, so that quotients and shifts are not all trivial. */
  static BV awkward(int width, RandomGenerator random) {
    if (width == 0) {
      return BV.zero(0);
    }
    BV any = BV.random(width, random);
    return switch (random.nextInt(10)) {
      case 0 -> BV.of(width, random.nextInt(2));
      case 1 -> BV.maxUnsigned(width);
      case 2 -> BV.minSigned(width);
      case 3 -> BV.of(width, random.nextInt(width + 2));
      case 4 -> BV.bit(width, random.nextInt(width));
      case 5, 6, 7 -> any.ashr(random.nextInt(width));
      default -> any;
    };
  }

  static List<Operator> operators() {
    List<Operator> all = new ArrayList<>();
    unsigned(all, "sum", Unsigned::add, plain(BigInteger::add));
    unsigned(all, "less", Unsigned::sub, plain(BigInteger::subtract));
    unsigned(all, "times", Unsigned::mul, plain(BigInteger::multiply));
    unsigned(all, "wide", Unsigned::mulWide, plain(BigInteger::multiply));
    unsigned(all, "mix", (a, b) -> a.and(b).or(a.not()).xor(b), (a, b, w) -> mix(a, b));
    unsigned(
        all, "uquot", (a, b) -> dividing(b) ? a.quot(b) : a.or(a.not()), (a, b, w) -> quot(a, b));
    unsigned(all, "urem", (a, b) -> dividing(b) ? a.rem(b) : a, (a, b, w) -> rem(a, b));
    unsigned(all, "eq", (a, b) -> a.eq(b), (a, b, w) -> truth(a.equals(b)));
    unsigned(
        all, "ne", (a, b) -> a.add(b).ne(0), (a, b, w) -> truth(wrap(a.add(b), w).signum() > 0));
    unsigned(all, "ult", (a, b) -> a.lt(b), (a, b, w) -> truth(a.compareTo(b) < 0));
    unsigned(all, "umax", (a, b) -> a.max(b), plain(BigInteger::max));
    unsigned(all, "every", (a, b) -> a.all(), (a, b, w) -> truth(a.bitCount() == w));
    unsigned(
        all, "odd", (a, b) -> a.xor(b).parity(), (a, b, w) -> truth(a.xor(b).bitCount() % 2 > 0));
    unsigned(
        all, "both", (a, b) -> a.concat(b.not()), (a, b, w) -> a.shiftLeft(w).or(wrap(b.not(), w)));
    unsigned(all, "shl", (a, b) -> a.shiftLeft(b), (a, b, w) -> a.shiftLeft(distance(b, w)));
    unsigned(all, "shr", (a, b) -> a.shiftRight(b), (a, b, w) -> a.shiftRight(distance(b, w)));
    unsigned(
        all,
        "shl1",
        (a, b) -> a.shiftLeft(b.resize(1)),
        (a, b, w) -> a.shiftLeft(wrap(b, 1).intValue()));
    signed(all, "minus", (a, b) -> a.negate(), (a, b, w) -> a.negate());
    signed(all, "ssum", Signed::addWide, plain(BigInteger::add));
    signed(all, "swide", Signed::mulWide, plain(BigInteger::multiply));
    signed(
        all,
        "mixed",
        (a, b) -> a.extend(a.width() + 3).mul(b.asUnsigned().extend(a.width() + 3).asSigned()),
        (a, b, w) -> a.multiply(wrap(b, w)));
    signed(
        all,
        "scaled",
        (a, b) -> a.extend(a.width() + 9).mul(-128),
        (a, b, w) -> a.multiply(BigInteger.valueOf(-128)));
    signed(
        all, "squot", (a, b) -> dividing(b) ? a.quot(b) : a.or(a.not()), (a, b, w) -> quot(a, b));
    signed(all, "srem", (a, b) -> dividing(b) ? a.rem(b) : a, (a, b, w) -> rem(a, b));
    signed(all, "sle", (a, b) -> a.le(b), (a, b, w) -> truth(a.compareTo(b) <= 0));
    signed(
        all,
        "low",
        (a, b) -> a.extend(a.width() + 3).lt(-3),
        (a, b, w) -> truth(a.compareTo(BigInteger.valueOf(-3)) < 0));
    signed(
        all,
        "sar",
        (a, b) -> a.shiftRight(b.asUnsigned()),
        (a, b, w) -> a.shiftRight(distance(wrap(b, w), w)));
    signed(
        all,
        "sar8",
        (a, b) -> odd(b).mux(a.shiftRight(b.asUnsigned().resize(8)).xor(b), a),
        (a, b, w) -> b.testBit(0) ? a.shiftRight(wrap(wrap(b, w), 8).intValue()).xor(b) : a);
    return all;
  }

  /** A constant zero is refused as a divisor, where a signal that is zero has a result. */
  private static boolean dividing(Signal<?> divisor) {
    return !divisor.isConstant() || !divisor.value().isZero();
  }

  private static Bit odd(Signed value) {
    return value.asUnsigned().resize(1).bit(0);
  }

  private static void unsigned(
      List<Operator> all, String name, BiFunction<Unsigned, Unsigned, Data> on, Reference value) {
    all.add(new Operator(name, false, (a, b) -> on.apply(a.asUnsigned(), b.asUnsigned()), value));
  }

  private static void signed(
      List<Operator> all, String name, BiFunction<Signed, Signed, Data> on, Reference value) {
    all.add(new Operator(name, true, (a, b) -> on.apply(a.asSigned(), b.asSigned()), value));
  }

  private static Reference plain(BinaryOperator<BigInteger> operator) {
    return (a, b, width) -> operator.apply(a, b);
  }

  private static BigInteger mix(BigInteger a, BigInteger b) {
    return a.and(b).or(a.not()).xor(b);
  }

  private static BigInteger quot(BigInteger a, BigInteger b) {
    return b.signum() == 0 ? ONES : a.divide(b);
  }

  private static BigInteger rem(BigInteger a, BigInteger b) {
    return b.signum() == 0 ? a : a.remainder(b);
  }

  private static int distance(BigInteger amount, int width) {
    return amount.min(BigInteger.valueOf(width)).intValue();
  }

  private static BigInteger wrap(BigInteger value, int width) {
    return value.mod(BigInteger.ONE.shiftLeft(width));
  }

  private static BigInteger truth(boolean value) {
    return value ? BigInteger.ONE : BigInteger.ZERO;
  }
}
