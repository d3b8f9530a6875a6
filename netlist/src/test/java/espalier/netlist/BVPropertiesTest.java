package espalier.netlist;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.netlist.internal.ir.Words;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BinaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Holds every operation of {@link BV} to arithmetic on {@link BigInteger}. */
class BVPropertiesTest {
  /** The model: a width and an unsigned number. */
  record Model(int width, BigInteger unsigned) {
    BV bv() {
      return BV.of(width, unsigned);
    }

    BigInteger signed() {
      return unsigned.compareTo(maxSigned()) > 0 ? unsigned.subtract(TWO.pow(width)) : unsigned;
    }

    BigInteger maxUnsigned() {
      return TWO.pow(width).subtract(ONE);
    }

    BigInteger maxSigned() {
      return maxUnsigned().divide(TWO);
    }

    BigInteger minSigned() {
      return TWO.pow(width).divide(TWO).negate();
    }

    /** The bits, the most significant first. */
    String binary() {
      return unsigned.setBit(width).toString(2).substring(1);
    }
  }

  record Operands(Model a, Model b) {}

  private static Arbitrary<Integer> widths() {
    Arbitrary<Integer> edges = Arbitraries.of(0, 1, 31, 32, 33, 63, 64, 65, 128, 129);
    return Arbitraries.oneOf(List.of(edges, edges, Arbitraries.integers().between(0, 300)));
  }

  /** Numbers of either sign: near 0, near a power of two that matters, or random. */
  private static Arbitrary<BigInteger> numbersAround(int width) {
    Arbitrary<BigInteger> edges =
        Combinators.combine(
                Arbitraries.of(0, Math.max(0, width - 1), width, 63, 64),
                Arbitraries.of(-2, -1, 0, 1))
            .as((power, step) -> TWO.pow(power).add(big(step)));
    Arbitrary<BigInteger> full = Arbitraries.randomValue(r -> new BigInteger(width, r));
    Arbitrary<BigInteger> shorter =
        Arbitraries.randomValue(r -> new BigInteger(r.nextInt(width + 3), r));
    return Combinators.combine(
            Arbitraries.oneOf(List.of(edges, full, shorter)), Arbitraries.of(true, false))
        .as((number, negate) -> negate ? number.negate() : number);
  }

  private static Arbitrary<Model> valuesOf(int width) {
    return numbersAround(width).map(number -> new Model(width, number.mod(TWO.pow(width))));
  }

  @Provide
  Arbitrary<Model> values() {
    return widths().flatMap(BVPropertiesTest::valuesOf);
  }

  @Provide
  Arbitrary<Operands> operands() {
    return widths().flatMap(w -> Combinators.combine(valuesOf(w), valuesOf(w)).as(Operands::new));
  }

  @Provide
  Arbitrary<Long> amounts() {
    return Arbitraries.oneOf(
        List.of(
            Arbitraries.longs().between(0, 130),
            Arbitraries.of(0L, 1L, 31L, 32L, 63L, 64L, 65L, 128L, 1L << 32, Long.MAX_VALUE)));
  }

  @Property(seed = "1")
  void constructors(@ForAll("operands") Operands operands) {
    Model a = operands.a();
    int w = a.width();
    is(BV.zero(w), w, ZERO);
    is(BV.one(w), w, ONE);
    is(BV.maxUnsigned(w), w, a.maxUnsigned());
    is(BV.minSigned(w), w, a.minSigned());
    is(BV.maxSigned(w), w, a.maxSigned());
    BigInteger sum = a.unsigned().add(operands.b().signed());
    for (BigInteger n : List.of(sum, sum.negate(), a.signed(), big(sum.longValue()))) {
      is(BV.of(w, n), w, n);
      is(BV.unsignedClamp(w, n), w, n.max(ZERO).min(a.maxUnsigned()));
      is(BV.signedClamp(w, n), w, n.max(a.minSigned()).min(a.maxSigned()));
      isWithin(BV.ofUnsigned(w, n), w, n, ZERO, a.maxUnsigned());
      isWithin(BV.ofSigned(w, n), w, n, a.minSigned(), a.maxSigned());
      if (n.bitLength() < 64) {
        is(BV.of(w, n.longValue()), w, n);
        assertThat(BV.unsignedClamp(w, n.longValue())).isEqualTo(BV.unsignedClamp(w, n));
        assertThat(BV.signedClamp(w, n.longValue())).isEqualTo(BV.signedClamp(w, n));
        assertThat(BV.ofUnsigned(w, n.longValue())).isEqualTo(BV.ofUnsigned(w, n));
        assertThat(BV.ofSigned(w, n.longValue())).isEqualTo(BV.ofSigned(w, n));
      }
    }
  }

  @Property(seed = "2")
  void unaryOperations(@ForAll("values") Model a) {
    BV x = a.bv();
    int w = a.width();
    BigInteger u = a.unsigned();
    BigInteger s = a.signed();
    assertThat(x.asSigned()).isEqualTo(s);
    assertThat(x.signedLongValue()).isEqualTo(s.longValue());
    assertThat(x.isZero()).isEqualTo(u.equals(ZERO));
    assertThat(x.isAllOnes()).isEqualTo(u.equals(a.maxUnsigned()));
    assertThat(x.popCount()).isEqualTo(a.binary().replace("0", "").length());
    assertThat(x.clz()).isEqualTo((a.binary() + "1").indexOf('1'));
    assertThat(x.ctz()).isEqualTo(u.setBit(w).getLowestSetBit());
    is(x.complement(), w, u.not());
    is(x.negate(), w, u.negate());
    is(x.abs(), w, s.abs());
    is(x.signum(), w, big(s.signum()));
    is(x.signBit(), w, s.signum() < 0 ? ONE : ZERO);
    isWithin(x.succUnsigned(), w, u.add(ONE), ZERO, a.maxUnsigned());
    isWithin(x.predUnsigned(), w, u.subtract(ONE), ZERO, a.maxUnsigned());
    isWithin(x.succSigned(), w, s.add(ONE), a.minSigned(), a.maxSigned());
    isWithin(x.predSigned(), w, s.subtract(ONE), a.minSigned(), a.maxSigned());
  }

  @Property(seed = "3")
  void arithmeticAndOrder(@ForAll("operands") Operands operands) {
    BV x = operands.a().bv();
    BV y = operands.b().bv();
    int w = x.width();
    BigInteger u = operands.a().unsigned();
    BigInteger v = operands.b().unsigned();
    BigInteger s = operands.a().signed();
    BigInteger t = operands.b().signed();
    is(x.and(y), w, u.and(v));
    is(x.or(y), w, u.or(v));
    is(x.xor(y), w, u.xor(v));
    is(x.add(y), w, u.add(v));
    is(x.sub(y), w, u.subtract(v));
    is(x.mul(y), w, u.multiply(v));
    is(x.umin(y), w, u.min(v));
    is(x.umax(y), w, u.max(v));
    is(x.smin(y), w, s.min(t));
    is(x.smax(y), w, s.max(t));
    assertThat(x.ult(y)).isEqualTo(u.compareTo(v) < 0);
    assertThat(x.ule(y)).isEqualTo(u.compareTo(v) <= 0);
    assertThat(x.slt(y)).isEqualTo(s.compareTo(t) < 0);
    assertThat(x.sle(y)).isEqualTo(s.compareTo(t) <= 0);
    assertThat(x.equals(y)).isEqualTo(u.equals(v));
    assertThat(Integer.signum(x.compareTo(y))).isEqualTo(u.compareTo(v));
    assertThat(x.add(y).sub(y)).isEqualTo(x).hasSameHashCodeAs(x);
    Random random = new Random(u.longValue());
    assertThat(BV.randomUnsigned(x.umin(y), x.umax(y), random).asUnsigned())
        .isBetween(u.min(v), u.max(v));
    assertThat(BV.randomSigned(x.smin(y), x.smax(y), random).asSigned())
        .isBetween(s.min(t), s.max(t));
  }

  @Property(seed = "4")
  void division(@ForAll("operands") Operands operands) {
    Model a = operands.a();
    Model b = operands.b();
    BV x = a.bv();
    BV y = b.bv();
    int w = a.width();
    if (b.unsigned().equals(ZERO)) {
      for (BinaryOperator<BV> divide :
          List.<BinaryOperator<BV>>of(
              BV::uquot, BV::urem, BV::squot, BV::srem, BV::sdiv, BV::smod)) {
        assertThatThrownBy(() -> divide.apply(x, y))
            .isInstanceOf(ArithmeticException.class)
            .hasMessageEndingWith("cannot divide by zero; test the divisor with isZero() first");
      }
      return;
    }
    is(x.uquot(y), w, a.unsigned().divide(b.unsigned()));
    is(x.urem(y), w, a.unsigned().remainder(b.unsigned()));
    is(x.squot(y), w, a.signed().divide(b.signed()));
    is(x.srem(y), w, a.signed().remainder(b.signed()));
    BigInteger floor =
        new BigDecimal(a.signed())
            .divide(new BigDecimal(b.signed()), 0, RoundingMode.FLOOR)
            .toBigInteger();
    is(x.sdiv(y), w, floor);
    is(x.smod(y), w, a.signed().subtract(floor.multiply(b.signed())));
    assertThat(x.uquotRem(y)).isEqualTo(new BV.Division(x.uquot(y), x.urem(y)));
    assertThat(x.squotRem(y)).isEqualTo(new BV.Division(x.squot(y), x.srem(y)));
    assertThat(x.sdivMod(y)).isEqualTo(new BV.Division(x.sdiv(y), x.smod(y)));
  }

  @Property(seed = "5")
  void shiftsAndBits(@ForAll("values") Model a, @ForAll("amounts") long amount) {
    BV x = a.bv();
    int w = a.width();
    BigInteger u = a.unsigned();
    int n = (int) Math.min(amount, 1000);
    is(x.shl(amount), w, u.shiftLeft(n));
    is(x.lshr(amount), w, u.shiftRight(n));
    is(x.ashr(amount), w, a.signed().shiftRight(n));
    is(x.shift(amount), w, u.shiftLeft(n));
    is(x.shift(-amount - 1), w, a.signed().shiftRight(n + 1));
    is(x.truncBits(amount), w, u.mod(TWO.pow(n)));
    is(BV.bitLenient(w, amount), w, TWO.pow(n));
    is(x.setBitLenient(amount), w, u.setBit(n));
    is(x.clearBitLenient(amount), w, u.clearBit(n));
    is(x.complementBitLenient(amount), w, u.flipBit(n));
    assertThat(x.testBitLenient(amount)).isEqualTo(u.testBit(n));
    if (n < w) {
      is(BV.bit(w, n), w, TWO.pow(n));
      is(x.setBit(n), w, u.setBit(n));
      is(x.clearBit(n), w, u.clearBit(n));
      is(x.complementBit(n), w, u.flipBit(n));
      assertThat(x.testBit(n)).isEqualTo(u.testBit(n));
    }
    for (long turn : new long[] {amount, -amount - 1}) {
      is(x.rotateL(turn), w, rotatedLeft(a, big(turn)));
      is(x.rotateR(turn), w, rotatedLeft(a, big(turn).negate()));
    }
  }

  private static BigInteger rotatedLeft(Model a, BigInteger amount) {
    int cut = amount.mod(big(Math.max(1, a.width()))).intValueExact();
    return new BigInteger("0" + a.binary().substring(cut) + a.binary().substring(0, cut), 2);
  }

  @Property(seed = "6", edgeCases = EdgeCasesMode.NONE)
  void mixedWidths(@ForAll("values") Model a, @ForAll("values") Model b) {
    BV x = a.bv();
    BV y = b.bv();
    int w = a.width();
    int to = b.width();
    int n = b.unsigned().min(big(1000)).intValueExact();
    is(x.shl(y), w, a.unsigned().shiftLeft(n));
    is(x.lshr(y), w, a.unsigned().shiftRight(n));
    is(x.ashr(y), w, a.signed().shiftRight(n));
    is(x.mulWide(y), w + to, a.unsigned().multiply(b.unsigned()));
    is(x.concat(y), w + to, new BigInteger("0" + a.binary() + b.binary(), 2));
    BigInteger three = new BigInteger("0" + a.binary() + b.binary() + b.binary(), 2);
    is(BV.concat(List.of(x, y, y)), w + 2 * to, three);
    is(BV.concatMany(200, List.of(y, y, x)), 200, three);
    is(x.zresize(to), to, a.unsigned());
    is(x.sresize(to), to, a.signed());
    if (to >= w) {
      is(x.zext(to), to, a.unsigned());
      is(x.sext(to), to, a.signed());
    }
    if (to <= w) {
      is(x.trunc(to), to, a.unsigned());
    }
    if (to != w) {
      assertThat(x).isNotEqualTo(y);
      assertThat(x.compareTo(y) < 0).isEqualTo(w < to);
    }
  }

  @Property(seed = "7")
  void slices(@ForAll("values") Model a, @ForAll("amounts") long from) {
    int low = (int) Math.min(from, a.width());
    BigInteger above = a.unsigned().shiftRight(low);
    for (int width : new int[] {0, 1, 2, 33, 64, 65, a.width() - low}) {
      is(a.bv().selectLenient(from, width), width, above);
      if (low + width <= a.width()) {
        is(a.bv().select(low, width), width, above);
      }
    }
  }

  @Property(seed = "8")
  void bitsBytesAndWords(@ForAll("values") Model a) {
    BV x = a.bv();
    int w = a.width();
    List<Boolean> bits = a.binary().chars().mapToObj(c -> c == '1').toList();
    assertThat(x.asBitsBE()).isEqualTo(bits);
    is(BV.bitsBE(bits), w, a.unsigned());
    is(BV.bitsLE(bits), w, new BigInteger("0" + new StringBuilder(a.binary()).reverse(), 2));
    assertThat(BV.bitsLE(bits).asBitsLE()).isEqualTo(bits);

    assertThat(x.asBytesBE().isPresent()).isEqualTo(w % 8 == 0);
    assertThat(x.asBytesLE().isPresent()).isEqualTo(w % 8 == 0);
    byte[] big = new byte[w / 8];
    byte[] little = new byte[w / 8];
    for (int i = 0; i < little.length; i++) {
      little[i] = a.unsigned().shiftRight(8 * i).byteValue();
      big[big.length - 1 - i] = little[i];
    }
    is(BV.bytesBE(big), w / 8 * 8, a.unsigned());
    is(BV.bytesLE(little), w / 8 * 8, a.unsigned());
    assertThat(x.trunc(w / 8 * 8).asBytesBE().get()).isEqualTo(big);
    assertThat(x.trunc(w / 8 * 8).asBytesLE().get()).isEqualTo(little);

    long[] words = new long[(w + 63) / 64];
    Arrays.setAll(words, i -> a.unsigned().shiftRight(64 * i).longValue());
    assertThat(Words.of(x)).isEqualTo(words);
    is(Words.toBV(w, words), w, a.unsigned());
    is(Words.toBV(w / 2, words), w / 2, a.unsigned());
    long[] state = new long[words.length + 2];
    Arrays.fill(state, -1);
    Words.write(x, state, 1);
    assertThat(state).startsWith(-1).endsWith(-1);
    assertThat(Arrays.copyOfRange(state, 1, words.length + 1)).isEqualTo(words);
    is(Words.toBV(w, state, 1), w, a.unsigned());
  }

  @Property(seed = "9")
  void text(@ForAll("values") Model a) {
    BV x = a.bv();
    int w = a.width();
    BigInteger u = a.unsigned();
    for (int radix : new int[] {2, 3, 4, 8, 10, 16, 32, 36}) {
      assertThat(x.toString(radix)).isEqualTo(u.toString(radix));
    }
    List<String> printed = List.of(x.toString(), x.ppHex(), x.ppOct(), x.ppBin(), x.ppDec());
    assertThat(printed)
        .containsExactly(
            w + "'h" + u.toString(16),
            "0x" + u.toString(16) + ":[" + w + "]",
            "0o" + u.toString(8) + ":[" + w + "]",
            "0b" + u.toString(2) + ":[" + w + "]",
            u + ":[" + w + "]");
    printed.forEach(text -> is(BV.parse(text), w, u));
    is(BV.parse((a.signed().signum() < 0 ? "-" : "") + w + "'sd" + a.signed().abs()), w, u);
  }

  private static void is(BV actual, int width, BigInteger unwrapped) {
    BigInteger expected = unwrapped.mod(TWO.pow(width));
    assertThat(List.<Object>of(actual.width(), actual.asUnsigned(), actual.longValue()))
        .isEqualTo(List.<Object>of(width, expected, expected.longValue()));
  }

  private static void isWithin(
      Optional<BV> actual, int width, BigInteger expected, BigInteger min, BigInteger max) {
    assertThat(actual.isPresent()).isEqualTo(expected.max(min).min(max).equals(expected));
    actual.ifPresent(value -> is(value, width, expected));
  }

  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }
}
