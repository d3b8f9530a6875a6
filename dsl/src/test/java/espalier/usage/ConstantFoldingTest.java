package espalier.usage;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Fixed;
import espalier.dsl.Index;
import espalier.dsl.Numeric;
import espalier.dsl.Rounding;
import espalier.dsl.SFixed;
import espalier.dsl.Saturation;
import espalier.dsl.Signal;
import espalier.dsl.Signed;
import espalier.dsl.Type;
import espalier.dsl.UFixed;
import espalier.dsl.Unsigned;
import espalier.dsl.Word;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds the operations on constant signals to BigInteger and BigDecimal. */
class ConstantFoldingTest {
  private static final int[] WIDTHS = {0, 1, 2, 3, 4, 5, 8, 31, 32, 33, 63, 64, 65, 128, 129};

  /** The whole numbers that a type holds; for fixed point, counted in its steps. */
  private record Range(BigInteger low, BigInteger high) {
    static Range of(int width, boolean signed) {
      BigInteger low = signed && width > 0 ? ONE.shiftLeft(width - 1).negate() : ZERO;
      return new Range(low, low.add(ONE.shiftLeft(width)).subtract(ONE));
    }

    boolean holds(BigInteger number) {
      return number.compareTo(low) >= 0 && number.compareTo(high) <= 0;
    }

    BigInteger wrap(BigInteger number) {
      return number.subtract(low).mod(high.subtract(low).add(ONE)).add(low);
    }

    BigInteger fit(BigInteger number, Saturation mode) {
      return holds(number)
          ? number
          : switch (mode) {
            case WRAP -> wrap(number);
            case ZERO -> ZERO;
            case BOUND -> number.max(low).min(high);
            case SYMMETRIC -> number.max(low.max(high.negate())).min(high);
          };
    }

    BigInteger draw(Random random) {
      BigInteger near = BigInteger.valueOf(random.nextInt(-2, 3));
      return wrap(
          switch (random.nextInt(5)) {
            case 0 -> near;
            case 1 -> high.add(near);
            case 2 -> new BigInteger(high.bitLength() / 2 + 1, random);
            default -> new BigInteger(140, random);
          });
    }
  }

  private static BigInteger number(Signal<?> signal) {
    boolean signed = signal instanceof Signed || signal instanceof SFixed;
    return signed ? signal.value().asSigned() : signal.value().asUnsigned();
  }

  private static <T extends Signal<T>> T draw(Type<T> type, Range range, Random random) {
    BigInteger bits = Range.of(type.width(), false).wrap(range.draw(random));
    return type.unpack(BitVector.of(type.width(), bits));
  }

  private static int width(Random random) {
    return WIDTHS[random.nextInt(WIDTHS.length)];
  }

  private static void is(Signal<?> actual, BigInteger expected) {
    assertThat(number(actual)).isEqualTo(expected);
  }

  private static void is(Signal<?> actual, long expected) {
    is(actual, BigInteger.valueOf(expected));
  }

  private static void is(Bit actual, boolean expected) {
    is(actual, expected ? 1 : 0);
  }

  private static <T extends Numeric<T>> void numeric(T a, T b, T c, Range range, int fraction) {
    BigInteger x = number(a);
    BigInteger y = number(b);
    BigInteger product = x.multiply(y).shiftRight(fraction);
    is(a.eq(b), x.equals(y));
    is(a.ne(b), !x.equals(y));
    is(a.lt(b), x.compareTo(y) < 0);
    is(a.le(b), x.compareTo(y) <= 0);
    is(a.gt(b), x.compareTo(y) > 0);
    is(a.ge(b), x.compareTo(y) >= 0);
    is(a.min(b), x.min(y));
    is(a.max(b), x.max(y));
    is(a.clamp(b, c), x.max(y).min(number(c)));
    is(a.add(b), range.wrap(x.add(y)));
    is(a.sub(b), range.wrap(x.subtract(y)));
    is(a.mul(b), range.wrap(product));
    is(a.negate(), range.wrap(x.negate()));
    is(a.abs(), range.wrap(x.abs()));
    is(a.satAdd(b), range.fit(x.add(y), Saturation.BOUND));
    is(a.satSub(b), range.fit(x.subtract(y), Saturation.BOUND));
    is(a.satMul(b), range.fit(product, Saturation.BOUND));
    for (Saturation mode : Saturation.values()) {
      is(a.satAdd(b, mode), range.fit(x.add(y), mode));
      is(a.satSub(b, mode), range.fit(x.subtract(y), mode));
      is(a.satMul(b, mode), range.fit(product, mode));
    }
    assertThat(a.succ().toOptional().map(ConstantFoldingTest::number))
        .isEqualTo(Optional.of(x.add(ONE)).filter(range::holds));
    assertThat(a.pred().toOptional().map(ConstantFoldingTest::number))
        .isEqualTo(Optional.of(x.subtract(ONE)).filter(range::holds));
  }

  @Property(seed = "1", tries = 500)
  void words(@ForAll long seed) {
    Random random = new Random(seed);
    word(Unsigned::type, false, random);
    word(BitVector::type, false, random);
    word(Signed::type, true, random);
  }

  private static <T extends Word<T>> void word(
      IntFunction<Type<T>> types, boolean signed, Random random) {
    int width = width(random);
    Range range = Range.of(width, signed);
    T a = draw(types.apply(width), range, random);
    T b = draw(types.apply(width), range, random);
    numeric(a, b, draw(types.apply(width), range, random), range, 0);
    division(a, b, range);
    moves(a, random.nextInt(width + 3), range);
    counts(a);
    BigInteger x = number(a);
    is(a.and(b), x.and(number(b)));
    is(a.or(b), x.or(number(b)));
    is(a.xor(b), x.xor(number(b)));
    is(a.not(), range.wrap(x.not()));
    is(a.signum(), x.signum());

    int otherWidth = width(random);
    T other = draw(types.apply(otherWidth), Range.of(otherWidth, signed), random);
    is(a.addWide(other), x.add(number(other)));
    is(a.subWide(other), x.subtract(number(other)));
    is(a.mulWide(other), x.multiply(number(other)));
    is(a.concat(other), number(a.pack()).shiftLeft(otherWidth).or(number(other.pack())));
    is(a.extend(width + otherWidth), x);
    for (Saturation mode : Saturation.values()) {
      is(a.resize(otherWidth, mode), Range.of(otherWidth, signed).fit(x, mode));
      if (a instanceof Signed value) {
        is(value.toUnsigned(otherWidth, mode), Range.of(otherWidth, false).fit(x, mode));
      }
    }
  }

  private static <T extends Word<T>> void division(T a, T b, Range range) {
    BigInteger x = number(a);
    BigInteger y = number(b);
    boolean byZero = y.signum() == 0;
    BigInteger floor =
        byZero
            ? ONE.negate()
            : new BigDecimal(x).divide(new BigDecimal(y), 0, RoundingMode.FLOOR).toBigInteger();
    is(a.quot(b), range.wrap(byZero ? floor : x.divide(y)));
    is(a.rem(b), byZero ? x : x.remainder(y));
    is(a.div(b), range.wrap(floor));
    is(a.mod(b), x.subtract(floor.multiply(y)));
  }

  private static <T extends Word<T>> void moves(T a, int n, Range range) {
    int width = a.width();
    BigInteger x = number(a);
    BigInteger bits = Range.of(width, false).wrap(x);
    Unsigned amount = Unsigned.of(70, n);
    int turn = width == 0 ? 0 : n % width;
    BigInteger left = range.wrap(bits.shiftLeft(turn).or(bits.shiftRight(width - turn)));
    BigInteger right = range.wrap(bits.shiftRight(turn).or(bits.shiftLeft(width - turn)));
    both(a.shiftLeft(n), a.shiftLeft(amount), range.wrap(x.shiftLeft(n)));
    both(a.shiftRight(n), a.shiftRight(amount), x.shiftRight(n));
    is(a.shift(Signed.of(9, n)), range.wrap(x.shiftLeft(n)));
    is(a.shift(Signed.of(9, -n)), x.shiftRight(n));
    both(a.rotateLeft(n), a.rotateLeft(amount), left);
    both(a.rotateRight(-n), a.rotateRight(Signed.of(9, -n)), left);
    both(a.rotateRight(n), a.rotateRight(amount), right);
    both(a.rotateLeft(-n), a.rotateLeft(Signed.of(9, -n)), right);
    both(a.truncBits(n), a.truncBits(amount), range.wrap(bits.mod(ONE.shiftLeft(n))));
    is(a.bit(amount), bits.testBit(n));
    is(a.select(amount, 3), bits.shiftRight(n).intValue() & 7);
    is(a.setBit(amount), range.wrap(bits.setBit(n)));
    is(a.clearBit(amount), range.wrap(bits.clearBit(n)));
    is(a.complementBit(amount), range.wrap(bits.flipBit(n)));
    is(a.replaceBit(amount, Bit.of(!bits.testBit(n))), range.wrap(bits.flipBit(n)));
    if (n < width) {
      is(a.bit(n), bits.testBit(n));
      is(a.slice(width - 1, n), bits.shiftRight(n));
      is(a.truncate(n).pack(), bits.mod(ONE.shiftLeft(n)));
      both(a.setBit(n), a.replaceBit(n, Bit.ONE), range.wrap(bits.setBit(n)));
      both(a.clearBit(n), a.replaceBit(n, Bit.ZERO), range.wrap(bits.clearBit(n)));
      is(a.complementBit(n), range.wrap(bits.flipBit(n)));
    }
  }

  private static void both(Signal<?> first, Signal<?> second, BigInteger expected) {
    is(first, expected);
    is(second, expected);
  }

  private static void counts(Word<?> a) {
    int width = a.width();
    BigInteger bits = Range.of(width, false).wrap(number(a));
    is(a.all(), bits.bitCount() == width);
    is(a.any(), bits.signum() != 0);
    is(a.parity(), bits.bitCount() % 2 == 1);
    is(a.signBit(), width > 0 && bits.testBit(width - 1));
    is(a.populationCount(), bits.bitCount());
    is(a.countLeadingZeros(), width - bits.bitLength());
    is(a.countTrailingZeros(), bits.signum() == 0 ? width : bits.getLowestSetBit());
  }

  @Property(seed = "2", tries = 500)
  void indices(@ForAll long seed) {
    Random random = new Random(seed);
    long bound =
        random.nextInt(4) == 0 ? Long.MAX_VALUE >> random.nextInt(40) : random.nextInt(1, 19);
    Range range = new Range(ZERO, BigInteger.valueOf(bound - 1));
    Type<Index> type = Index.type(bound);
    Index a = draw(type, range, random);
    numeric(a, draw(type, range, random), draw(type, range, random), range, 0);

    int otherBound = random.nextInt(1, 19);
    Range otherRange = new Range(ZERO, BigInteger.valueOf(otherBound - 1));
    Index other = draw(Index.type(otherBound), otherRange, random);
    is(a.subWide(other), number(a).subtract(number(other)));
    for (Saturation mode : Saturation.values()) {
      is(a.resize(otherBound, mode), otherRange.fit(number(a), mode));
    }
    if (bound < Long.MAX_VALUE / 32) {
      is(a.addWide(other), number(a).add(number(other)));
      is(a.mulWide(other), number(a).multiply(number(other)));
      assertThat(a.addWide(other).bound()).isEqualTo(bound + otherBound - 1);
      assertThat(a.mulWide(other).bound()).isEqualTo((bound - 1) * (otherBound - 1) + 1);
    }
  }

  @Property(seed = "3", tries = 500)
  void fixedPoint(@ForAll long seed) {
    Random random = new Random(seed);
    UFixed unsigned = fixed(UFixed::type, false, random);
    SFixed signed = fixed(SFixed::type, true, random);
    assertThat(unsigned.toSigned().toBigDecimal()).isEqualByComparingTo(exact(unsigned));
    is(signed.toUnsigned(Saturation.BOUND), number(signed).max(ZERO));
    assertThat(SFixed.of(signed.integerBits(), signed.fractionBits(), exact(signed)))
        .isEqualTo(signed);
    for (Rounding rounding : Rounding.values()) {
      is(unsigned.round(rounding), steps(exact(unsigned), 0, rounding));
      is(signed.round(rounding), steps(exact(signed), 0, rounding));
      is(SFixed.of(140, 1, exact(signed), rounding), steps(exact(signed), 1, rounding));
      double real = random.nextGaussian() / (1 << random.nextInt(20));
      is(SFixed.of(8, 4, real, rounding), steps(new BigDecimal(real), 4, rounding));
    }
  }

  private static <T extends Fixed<T>> T fixed(
      BiFunction<Integer, Integer, Type<T>> types, boolean signed, Random random) {
    int fraction = width(random) % 40;
    Type<T> type = types.apply(width(random) % 40, fraction);
    Range range = Range.of(type.width(), signed);
    T a = draw(type, range, random);
    numeric(a, draw(type, range, random), draw(type, range, random), range, fraction);
    assertThat(new BigDecimal(a.toString())).isEqualByComparingTo(exact(a));
    assertThat(a.toString()).matches("-?\\d+\\.(0|\\d*[1-9])");
    int n = random.nextInt(8);
    both(a.shiftLeft(n), a.shiftLeft(Index.of(8, n)), range.wrap(number(a).shiftLeft(n)));
    both(a.shiftRight(n), a.shiftRight(Index.of(8, n)), number(a).shiftRight(n));
    if (a.integerBits() > 2) {
      is(a.add(3), range.wrap(number(a).add(BigInteger.valueOf(3).shiftLeft(fraction))));
    }

    int whole = width(random) % 40;
    int part = width(random) % 40;
    Range otherRange = Range.of(whole + part, signed);
    T other = draw(types.apply(whole, part), otherRange, random);
    assertThat(exact(a.addWide(other))).isEqualByComparingTo(exact(a).add(exact(other)));
    assertThat(exact(a.subWide(other))).isEqualByComparingTo(exact(a).subtract(exact(other)));
    assertThat(exact(a.mulWide(other))).isEqualByComparingTo(exact(a).multiply(exact(other)));
    assertThat(exact(a.extend(40, 40))).isEqualByComparingTo(exact(a));
    for (Rounding rounding : Rounding.values()) {
      for (Saturation mode : Saturation.values()) {
        is(
            a.resize(whole, part, rounding, mode),
            otherRange.fit(steps(exact(a), part, rounding), mode));
      }
    }
    return a;
  }

  private static BigDecimal exact(Fixed<?> signal) {
    int fraction = signal.fractionBits();
    return new BigDecimal(number(signal).multiply(BigInteger.valueOf(5).pow(fraction)), fraction);
  }

  /** Rounds by looking at both neighbours, and not as the product does. */
  private static BigInteger steps(BigDecimal number, int fraction, Rounding rounding) {
    BigDecimal scaled = number.multiply(new BigDecimal(ONE.shiftLeft(fraction)));
    BigInteger below = scaled.setScale(0, RoundingMode.FLOOR).toBigInteger();
    BigDecimal rest = scaled.subtract(new BigDecimal(below));
    int side = rest.compareTo(new BigDecimal("0.5"));
    boolean up =
        switch (rounding) {
          case FLOOR -> false;
          case CEILING -> rest.signum() > 0;
          case TOWARD_ZERO -> rest.signum() > 0 && number.signum() < 0;
          case HALF_CEILING -> side >= 0;
          case HALF_AWAY_FROM_ZERO -> side > 0 || (side == 0 && number.signum() > 0);
          case HALF_EVEN -> side > 0 || (side == 0 && below.testBit(0));
        };
    return up ? below.add(ONE) : below;
  }
}
