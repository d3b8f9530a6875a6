package espalier.simtests;

import static espalier.simtests.Cases.number;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import espalier.dsl.Bit;
import espalier.dsl.Fixed;
import espalier.dsl.Index;
import espalier.dsl.Numeric;
import espalier.dsl.Rounding;
import espalier.dsl.SFixed;
import espalier.dsl.Saturation;
import espalier.dsl.Signed;
import espalier.dsl.Type;
import espalier.dsl.UFixed;
import espalier.dsl.Unsigned;
import espalier.dsl.Word;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Every operation on numbers, with its operands on ports, in each simulator against BigInteger. */
class NumbersOnPortsTest {
  /** A run of consecutive whole numbers. */
  private record Span(BigInteger least, BigInteger size) {
    static Span ofBits(int width, boolean signed) {
      BigInteger size = ONE.shiftLeft(width);
      return new Span(signed ? size.shiftRight(1).negate() : ZERO, size);
    }

    BigInteger wrap(BigInteger exact) {
      return least.add(exact.subtract(least).mod(size));
    }

    Optional<BigInteger> ifInside(BigInteger exact) {
      return Optional.of(exact).filter(wrap(exact)::equals);
    }

    BigInteger saturate(BigInteger exact, Saturation mode) {
      if (mode == Saturation.WRAP || ifInside(exact).isPresent()) {
        return wrap(exact);
      }
      BigInteger most = least.add(size).subtract(ONE);
      BigInteger bottom =
          mode == Saturation.SYMMETRIC && least.signum() < 0 ? most.negate() : least;
      return mode == Saturation.ZERO ? ZERO : exact.signum() < 0 ? bottom : most;
    }
  }

  @Test
  void everyOperationAtTheEdgesOfHostWords() {
    Cases.verify(
        "numbers",
        120,
        all -> {
          for (int width : new int[] {0, 1, 5, 31, 32, 33, 63, 64, 65, 128, 129}) {
            word(all.group("u" + width), Unsigned::type, width, false);
            word(all.group("s" + width), Signed::type, width, true);
          }
          for (long bound : new long[] {1, 2, 5, 8, 1000, (1L << 32) + 1}) {
            index(all.group("i" + bound), bound);
          }
          for (int[] format : new int[][] {{0, 0}, {0, 4}, {3, 0}, {3, 4}, {32, 33}}) {
            String name = format[0] + "p" + format[1];
            UFixed u = fixed(all.group("uf" + name), UFixed::type, format[0], format[1], false);
            SFixed s = fixed(all.group("sf" + name), SFixed::type, format[0], format[1], true);
            Cases cases = all.group("f" + name);
            cases.check("to_signed", u::toSigned, () -> number(u));
            cases.check(
                "to_unsigned", () -> s.toUnsigned(Saturation.BOUND), () -> number(s).max(ZERO));
            Rounding even = Rounding.HALF_EVEN;
            cases.check("round_u", () -> u.round(even), () -> rounded(u, 0, even));
            cases.check("round_s", () -> s.round(even), () -> rounded(s, 0, even));
          }
        });
  }

  private static <T extends Numeric<T>> void numeric(Cases cases, T a, T b, Span span, int point) {
    T top = cases.input("top", Type.of(a));
    Supplier<BigInteger> sum = () -> number(a).add(number(b));
    Supplier<BigInteger> difference = () -> number(a).subtract(number(b));
    Supplier<BigInteger> product = () -> number(a).multiply(number(b)).shiftRight(point);
    cases.check("eq", () -> a.eq(b), () -> difference.get().signum() == 0);
    cases.check("ne", () -> a.ne(b), () -> difference.get().signum() != 0);
    cases.check("lt", () -> a.lt(b), () -> difference.get().signum() < 0);
    cases.check("le", () -> a.le(b), () -> difference.get().signum() <= 0);
    cases.check("gt", () -> a.gt(b), () -> difference.get().signum() > 0);
    cases.check("ge", () -> a.ge(b), () -> difference.get().signum() >= 0);
    cases.check("min", () -> a.min(b), () -> number(a).min(number(b)));
    cases.check("max", () -> a.max(b), () -> number(a).max(number(b)));
    cases.check("clamp", () -> a.clamp(b, top), () -> number(a).max(number(b)).min(number(top)));
    cases.check("add", () -> a.add(b), () -> span.wrap(sum.get()));
    cases.check("sub", () -> a.sub(b), () -> span.wrap(difference.get()));
    cases.check("mul", () -> a.mul(b), () -> span.wrap(product.get()));
    cases.check("negate", a::negate, () -> span.wrap(number(a).negate()));
    cases.check("abs", a::abs, () -> span.wrap(number(a).abs()));
    if (a.width() > 0) {
      cases.check("succ", a::succ, () -> span.ifInside(number(a).add(ONE)));
      cases.check("pred", a::pred, () -> span.ifInside(number(a).subtract(ONE)));
    }
    for (Saturation mode : Saturation.values()) {
      cases.check("add_" + mode, () -> a.satAdd(b, mode), () -> span.saturate(sum.get(), mode));
      cases.check(
          "sub_" + mode, () -> a.satSub(b, mode), () -> span.saturate(difference.get(), mode));
      cases.check("mul_" + mode, () -> a.satMul(b, mode), () -> span.saturate(product.get(), mode));
    }
  }

  private static <T extends Word<T>> void word(
      Cases cases, IntFunction<Type<T>> types, int width, boolean signed) {
    T a = cases.input("a", types.apply(width));
    T b = cases.input("b", types.apply(width));
    T small = cases.input("small", types.apply(7));
    Span span = Span.ofBits(width, signed);
    numeric(cases, a, b, span, 0);
    cases.check("and", () -> a.and(b), () -> number(a).and(number(b)));
    cases.check("or", () -> a.or(b), () -> number(a).or(number(b)));
    cases.check("xor", () -> a.xor(b), () -> number(a).xor(number(b)));
    cases.check("not", a::not, () -> span.wrap(number(a).not()));
    cases.check("signum", a::signum, () -> number(a).signum());
    cases.check("add_wide", () -> a.addWide(small), () -> number(a).add(number(small)));
    cases.check("sub_wide", () -> small.subWide(a), () -> number(small).subtract(number(a)));
    cases.check("mul_wide", () -> a.mulWide(b), () -> number(a).multiply(number(b)));
    cases.check("extend", () -> a.extend(width + 33), () -> number(a));
    cases.check("quot", () -> a.quot(b), () -> span.wrap(quotient(a, b, RoundingMode.DOWN)));
    cases.check("div", () -> a.div(b), () -> span.wrap(quotient(a, b, RoundingMode.FLOOR)));
    cases.check("rem", () -> a.rem(b), () -> remainder(a, b, RoundingMode.DOWN));
    cases.check("mod", () -> a.mod(b), () -> remainder(a, b, RoundingMode.FLOOR));
    for (Saturation mode : Saturation.values()) {
      int less = Math.max(0, width - 2);
      cases.check(
          "resize_" + mode,
          () -> a.resize(less, mode),
          () -> Span.ofBits(less, signed).saturate(number(a), mode));
      if (a instanceof Signed value) {
        cases.check(
            "unsigned_" + mode,
            () -> value.toUnsigned(less, mode),
            () -> Span.ofBits(less, false).saturate(number(a), mode));
      }
    }
    bits(cases, a, span);
  }

  private static BigInteger quotient(Word<?> a, Word<?> b, RoundingMode mode) {
    return number(b).signum() == 0
        ? ONE.negate()
        : new BigDecimal(number(a)).divide(new BigDecimal(number(b)), 0, mode).toBigInteger();
  }

  private static BigInteger remainder(Word<?> a, Word<?> b, RoundingMode mode) {
    return number(a).subtract(quotient(a, b, mode).multiply(number(b)));
  }

  private static <T extends Word<T>> void bits(Cases cases, T a, Span span) {
    int width = a.width();
    int amountBits = Integer.SIZE - Integer.numberOfLeadingZeros(width + 1);
    Unsigned n = cases.input("n", Unsigned.type(amountBits));
    Signed k = cases.input("k", Signed.type(amountBits + 1));
    Unsigned far = cases.input("far", Unsigned.type(64));
    Bit flag = cases.input("flag", Bit.type());
    Supplier<BigInteger> raw = () -> a.value().asUnsigned();
    Supplier<Integer> at = () -> number(n).intValue();
    cases.check("shl", () -> a.shiftLeft(n), () -> span.wrap(number(a).shiftLeft(at.get())));
    cases.check("shr", () -> a.shiftRight(n), () -> number(a).shiftRight(at.get()));
    cases.check("shl3", () -> a.shiftLeft(3), () -> span.wrap(number(a).shiftLeft(3)));
    cases.check("shr3", () -> a.shiftRight(3), () -> number(a).shiftRight(3));
    cases.check(
        "shr_far",
        () -> a.shiftRight(far),
        () -> number(a).shiftRight(number(far).min(BigInteger.valueOf(width)).intValue()));
    cases.check(
        "shift", () -> a.shift(k), () -> span.wrap(number(a).shiftLeft(number(k).intValue())));
    cases.check("rol", () -> a.rotateLeft(n), () -> span.wrap(rotated(a, at.get())));
    cases.check("ror", () -> a.rotateRight(k), () -> span.wrap(rotated(a, -number(k).intValue())));
    cases.check("ror9", () -> a.rotateRight(9), () -> span.wrap(rotated(a, -9)));
    cases.check("bit", () -> a.bit(n), () -> raw.get().testBit(at.get()));
    cases.check(
        "select", () -> a.select(n, 3), () -> raw.get().shiftRight(at.get()).intValue() & 7);
    cases.check("set", () -> a.setBit(n), () -> span.wrap(raw.get().setBit(at.get())));
    cases.check("clear", () -> a.clearBit(n), () -> span.wrap(raw.get().clearBit(at.get())));
    cases.check("flip", () -> a.complementBit(n), () -> span.wrap(raw.get().flipBit(at.get())));
    cases.check(
        "put",
        () -> a.replaceBit(n, flag),
        () -> span.wrap(raw.get().clearBit(at.get()).or(number(flag).shiftLeft(at.get()))));
    cases.check(
        "trunc", () -> a.truncBits(n), () -> span.wrap(raw.get().mod(ONE.shiftLeft(at.get()))));
    cases.check(
        "slice", () -> a.slice(width - 1, width / 2), () -> raw.get().shiftRight(width / 2));
    cases.check("concat", () -> a.concat(flag), () -> raw.get().shiftLeft(1).or(number(flag)));
    cases.check("all", a::all, () -> raw.get().bitCount() == width);
    cases.check("any", a::any, () -> raw.get().bitCount() > 0);
    cases.check("parity", a::parity, () -> raw.get().bitCount() % 2);
    cases.check("sign", a::signBit, () -> width > 0 && raw.get().bitLength() == width);
    cases.check("ones", a::populationCount, () -> raw.get().bitCount());
    cases.check("clz", a::countLeadingZeros, () -> width - raw.get().bitLength());
    cases.check("ctz", a::countTrailingZeros, () -> raw.get().setBit(width).getLowestSetBit());
    if (width % 8 == 0) {
      cases.check(
          "bytes",
          a::toBytes,
          () ->
              IntStream.range(0, width / 8)
                  .mapToObj(i -> raw.get().shiftRight(width - 8 - 8 * i).intValue() & 255)
                  .toList());
    }
  }

  private static BigInteger rotated(Word<?> a, int left) {
    BigInteger raw = a.value().asUnsigned();
    int distance = Math.floorMod(left, Math.max(1, a.width()));
    return raw.shiftLeft(distance).or(raw.shiftRight(a.width() - distance));
  }

  private static void index(Cases cases, long bound) {
    Index a = cases.input("a", Index.type(bound));
    Index other = cases.input("other", Index.type(7));
    numeric(
        cases,
        a,
        cases.input("b", Index.type(bound)),
        new Span(ZERO, BigInteger.valueOf(bound)),
        0);
    cases.check("add_wide", () -> a.addWide(other), () -> number(a).add(number(other)));
    cases.check("sub_wide", () -> a.subWide(other), () -> number(a).subtract(number(other)));
    cases.check("mul_wide", () -> a.mulWide(other), () -> number(a).multiply(number(other)));
    Span three = new Span(ZERO, BigInteger.valueOf(3));
    for (Saturation mode : Saturation.values()) {
      cases.check("resize_" + mode, () -> a.resize(3, mode), () -> three.saturate(number(a), mode));
    }
  }

  private static <T extends Fixed<T>> T fixed(
      Cases cases,
      BiFunction<Integer, Integer, Type<T>> types,
      int whole,
      int point,
      boolean signed) {
    T a = cases.input("a", types.apply(whole, point));
    T other = cases.input("other", types.apply(2, 2));
    Index n = cases.input("n", Index.type(6));
    Span span = Span.ofBits(whole + point, signed);
    numeric(cases, a, cases.input("b", types.apply(whole, point)), span, point);
    int finer = Math.max(point, 2);
    Supplier<BigInteger> x = () -> number(a).shiftLeft(finer - point);
    Supplier<BigInteger> y = () -> number(other).shiftLeft(finer - 2);
    cases.check("add_wide", () -> a.addWide(other), () -> x.get().add(y.get()));
    cases.check("sub_wide", () -> a.subWide(other), () -> x.get().subtract(y.get()));
    cases.check("mul_wide", () -> a.mulWide(other), () -> number(a).multiply(number(other)));
    cases.check(
        "shl", () -> a.shiftLeft(n), () -> span.wrap(number(a).shiftLeft(number(n).intValue())));
    cases.check("shr", () -> a.shiftRight(n), () -> number(a).shiftRight(number(n).intValue()));
    int less = Math.max(0, whole - 1);
    for (Rounding rounding : Rounding.values()) {
      for (Saturation mode : Saturation.values()) {
        cases.check(
            rounding + "_" + mode,
            () -> a.resize(less, 1, rounding, mode),
            () -> Span.ofBits(less + 1, signed).saturate(rounded(a, 1, rounding), mode));
      }
    }
    return a;
  }

  private static BigInteger rounded(Fixed<?> a, int point, Rounding rounding) {
    RoundingMode mode =
        switch (rounding) {
          case TOWARD_ZERO -> RoundingMode.DOWN;
          case HALF_AWAY_FROM_ZERO -> RoundingMode.HALF_UP;
          case HALF_CEILING ->
              number(a).signum() > 0 ? RoundingMode.HALF_UP : RoundingMode.HALF_DOWN;
          case FLOOR, CEILING, HALF_EVEN -> RoundingMode.valueOf(rounding.name());
        };
    BigDecimal step = new BigDecimal(ONE.shiftLeft(a.fractionBits()));
    return new BigDecimal(number(a).shiftLeft(point)).divide(step, 0, mode).toBigInteger();
  }
}
