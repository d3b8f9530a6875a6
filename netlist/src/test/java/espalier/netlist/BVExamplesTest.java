package espalier.netlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import espalier.netlist.internal.ir.Limits;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** The example values of the bv-sized 1.x and 0.7 manuals, corner cases and messages. */
class BVExamplesTest {
  @Test
  void constructorsOfVersion1() {
    is(BV.of(4, 10), 4, 10);
    is(BV.of(2, 10), 2, 2);
    is(BV.of(4, -2), 4, 14);
    is(BV.bytesBE(new byte[] {0, 1, 1}), 24, 257);
    is(BV.bytesLE(new byte[] {0, 1, 1}), 24, 65792);
  }

  @Test
  void conversionsOfVersion1() {
    assertThat(BV.of(5, 0b1101).asBitsBE()).containsExactly(false, true, true, false, true);
    assertThat(BV.of(5, 0b1101).asBitsLE()).containsExactly(true, false, true, true, false);
    assertThat(BV.of(32, 0xaabbccddL).asBytesBE().get()).containsExactly(170, 187, 204, 221);
    assertThat(BV.of(32, 0xaabbccddL).asBytesLE().get()).containsExactly(221, 204, 187, 170);
  }

  @Test
  void widthChangesOfVersion1() {
    is(BV.of(3, 0b001).concat(BV.of(2, 0b10)), 5, 6);
    is(BV.of(12, 0b110010100110).select(1, 4), 4, 3);
    is(BV.of(12, 0b110010100110).selectLenient(9, 4), 4, 6);
    is(BV.of(4, 0b1101).zext(8), 8, 13);
  }

  @Test
  void examplesOfVersion07() {
    is(BV.of(4, 0xa), 4, 0xa);
    is(BV.of(2, 0xa), 2, 0x2);
    is(BV.of(8, 0xaa).concat(BV.of(24, 0xbcdef0)), 32, 0xaabcdef0L);
    is(BV.concatMany(16, List.of(BV.of(8, 0xaa), BV.of(8, 0xbb))), 16, 0xbbaa);
    is(BV.concatMany(16, List.of(BV.of(8, 0xaa), BV.of(8, 0xbb), BV.of(8, 0xcc))), 16, 0xbbaa);
    is(BV.of(32, 0xaabcdef0L).selectLenient(12, 8), 8, 0xcd);
  }

  @Test
  void cornersThatHardwareGetsWrong() {
    BV minusFive = BV.of(8, -5);
    BV two = BV.of(8, 2);
    assertThat(minusFive.squotRem(two)).isEqualTo(new BV.Division(BV.of(8, -2), BV.of(8, -1)));
    assertThat(minusFive.sdivMod(two)).isEqualTo(new BV.Division(BV.of(8, -3), BV.of(8, 1)));
    is(BV.minSigned(64).squot(BV.of(64, -1)), 64, Long.MIN_VALUE);
    is(BV.of(5, 6).ashr(BV.of(10, 32)), 5, 0);
    is(BV.of(8, 0x81).rotateR(9), 8, 0xc0);
    is(BV.of(5, 1).rotateL(7), 5, 4);
    is(BV.zero(0).sext(8), 8, 0);
    is(BV.concat(List.of()), 0, 0);
    is(BV.bool(true), 1, 1);
    is(BV.bool(false), 1, 0);
  }

  @Test
  void rangesIncludeBothBounds() {
    BV low = BV.of(3, -2);
    BV high = BV.of(3, 2);
    assertThat(BV.enumFromToSigned(low, high))
        .map(BV::signedLongValue)
        .containsExactly(-2L, -1L, 0L, 1L, 2L);
    assertThat(BV.enumFromToUnsigned(high, low))
        .map(BV::longValue)
        .containsExactly(2L, 3L, 4L, 5L, 6L);
    assertThat(BV.enumFromToUnsigned(low, high)).isEmpty();
    assertThat(BV.enumFromToSigned(high, low)).isEmpty();
    assertThat(BV.enumFromToSigned(BV.zero(0), BV.zero(0))).containsExactly(BV.zero(0));

    Random random = new Random(1);
    int[] counts = new int[8];
    for (int i = 0; i < 5000; i++) {
      counts[(int) BV.randomSigned(low, high, random).longValue()]++;
    }
    for (int value = -4; value < 4; value++) {
      boolean inside = Math.abs(value) <= 2;
      assertThat(counts[value & 7]).isBetween(inside ? 900 : 0, inside ? 1100 : 0);
    }
  }

  @Test
  void randomValuesVaryInEveryBit() {
    Random random = new Random(2);
    for (int width : new int[] {0, 1, 63, 64, 65, 129}) {
      List<BV> drawn = Stream.generate(() -> BV.random(width, random)).limit(40).toList();
      assertThat(drawn.stream().reduce(BV::or)).contains(BV.maxUnsigned(width));
      assertThat(drawn.stream().reduce(BV::and)).contains(BV.zero(width));
    }
  }

  @Test
  void joinsAndSlicesManyParts() {
    byte[] bytes = new byte[65_536];
    new Random(3).nextBytes(bytes);
    List<BV> parts = new ArrayList<>();
    for (byte each : bytes) {
      parts.add(BV.of(8, each));
    }
    BV whole = BV.concat(parts);
    assertThat(whole.asUnsigned()).isEqualTo(new BigInteger(1, bytes));
    for (int i = 0; i < bytes.length; i++) {
      assertThat(whole.select(8 * (bytes.length - 1 - i), 8)).isEqualTo(parts.get(i));
    }
    assertThat(whole.select(1001, 130))
        .isEqualTo(BV.of(130, new BigInteger(1, bytes).shiftRight(1001)));
  }

  @Test
  void reachesTheWidthLimit() {
    BV widest = BV.maxUnsigned(Limits.WIDTH);
    assertThat(widest.popCount()).isEqualTo(Limits.WIDTH);
    refused(
        "a BV cannot have 16777217 bits; use a width from 0 to 16777216",
        () -> widest.concat(BV.bool(true)));
    refused("a BV cannot have -1 bits; use a width from 0 to 16777216", () -> BV.minSigned(-1));
  }

  @Test
  void misuseNamesTheCauseAndTheFix() {
    BV x = BV.of(8, 5);
    refused(
        "add needs equal widths, but got 8 and 9 bits; use zext(9) or sext(9) on the first",
        () -> x.add(BV.zero(9)));
    refused(
        "sdiv needs equal widths, but got 8 and 4 bits; use zext(8) or sext(8) on the second",
        () -> x.sdiv(BV.zero(4)));
    refused("zext cannot narrow 8 bits to 4; use trunc(4) or zresize(4)", () -> x.zext(4));
    refused("sext cannot narrow 8 bits to 4; use trunc(4) or sresize(4)", () -> x.sext(4));
    refused("trunc cannot widen 8 bits to 9; use zext(9) or sext(9)", () -> x.trunc(9));
    refused(
        "setBit cannot reach bit 8 of 8 bits; use an index of at least 0 and below 8",
        () -> x.setBit(8));
    refused(
        "select cannot take 4 bits from index 5 of 8 bits; take fewer, or use selectLenient to"
            + " read zeros past the end",
        () -> x.select(5, 4));
    refused("shl cannot take the negative number -1; pass 0 or more", () -> x.shl(-1));
    refused("toString cannot print in radix 37; use 2 to 36", () -> x.toString(37));
    refused(
        "no value lies from 8'h5 up to 8'h0; pass the low bound first",
        () -> BV.randomUnsigned(x, BV.zero(8), new Random(0)));
    refused(
        "a list cannot hold all values from 31'h0 to 31'h7fffffff; step with succUnsigned or"
            + " succSigned",
        () -> BV.enumFromToUnsigned(BV.zero(31), BV.maxUnsigned(31)));
  }

  static void is(BV actual, int width, long value) {
    assertThat(actual.width()).isEqualTo(width);
    assertThat(actual.longValue()).isEqualTo(value);
  }

  static void refused(String message, ThrowingCallable call) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessage(message);
  }
}
