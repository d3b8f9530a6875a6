package espalier.dsl;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.Arithmetic;
import espalier.dsl.internal.build.Net;
import java.math.BigDecimal;

/**
 * A fixed-point number in two's complement, whose sign is one of its integer bits: from
 * -2<sup>integerBits - 1</sup> to just below 2<sup>integerBits - 1</sup>.
 */
@CheckReturnValue
public final class SFixed extends Fixed<SFixed> {
  SFixed(Net net, int fractionBits) {
    super(net, fractionBits);
  }

  /**
   * The type with this many bits before and after the point. Its {@link Type#unpack unpack} reads
   * raw bits as a number. {@code SFixed.type(3, 2).unpack(BitVector.of(5, 5))} gives {@code 1.25}.
   */
  public static Type<SFixed> type(int integerBits, int fractionBits) {
    return new SignalType<>(zero(integerBits, fractionBits));
  }

  /**
   * A constant, which the type must hold exactly. {@code SFixed.of(4, 4, -2.75)} gives {@code
   * -2.75}.
   */
  public static SFixed of(int integerBits, int fractionBits, double value) {
    return zero(integerBits, fractionBits).constant(exactly(value), value);
  }

  /**
   * A constant, rounded from the double's exact binary value; it must then fit. {@code SFixed.of(4,
   * 4, -0.1, Rounding.HALF_EVEN)} gives {@code -0.125}.
   */
  public static SFixed of(int integerBits, int fractionBits, double value, Rounding rounding) {
    return zero(integerBits, fractionBits).constant(exactly(value), value, rounding);
  }

  /** A constant, which the type must hold exactly. */
  public static SFixed of(int integerBits, int fractionBits, BigDecimal value) {
    return zero(integerBits, fractionBits).constant(value, value);
  }

  /** A constant, which must fit once it is rounded. */
  public static SFixed of(int integerBits, int fractionBits, BigDecimal value, Rounding rounding) {
    return zero(integerBits, fractionBits).constant(value, value, rounding);
  }

  private static SFixed zero(int integerBits, int fractionBits) {
    return new SFixed(Net.zero(widthOf(integerBits, fractionBits)), fractionBits);
  }

  /**
   * A whole number, wide enough for any result: one bit wider than the integer part, or than the
   * sign alone. {@code SFixed.of(3, 2, -2.5).round(Rounding.HALF_AWAY_FROM_ZERO)} gives {@code -3}.
   * Depth: one adder.
   */
  public Signed round(Rounding rounding) {
    return new Signed(rounded(rounding).seal());
  }

  /**
   * The same number as a {@link UFixed} of the same format; the mode says what becomes of a
   * negative one. {@code SFixed.of(2, 2, -0.5).toUnsigned(Saturation.BOUND)} gives {@code 0.0}.
   */
  public UFixed toUnsigned(Saturation mode) {
    return new UFixed(Arithmetic.saturate(net, true, width(), false, mode).seal(), fractionBits());
  }

  @Override
  boolean isSigned() {
    return true;
  }

  @Override
  SFixed with(Net bits, int fraction) {
    return new SFixed(bits, fraction);
  }
}
