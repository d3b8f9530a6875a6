package espalier.dsl;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.Net;
import java.math.BigDecimal;

/** A fixed-point number from 0 to just below 2<sup>integerBits</sup>. */
@CheckReturnValue
public final class UFixed extends Fixed<UFixed> {
  UFixed(Net net, int fractionBits) {
    super(net, fractionBits);
  }

  /**
   * The type with this many bits before and after the point. Its {@link Type#unpack unpack} reads
   * raw bits as a number. {@code UFixed.type(3, 2).unpack(BitVector.of(5, 5))} gives {@code 1.25}.
   */
  public static Type<UFixed> type(int integerBits, int fractionBits) {
    return new SignalType<>(zero(integerBits, fractionBits));
  }

  /**
   * A constant, which the type must hold exactly. {@code UFixed.of(4, 4, 2.75)} gives {@code 2.75}.
   */
  public static UFixed of(int integerBits, int fractionBits, double value) {
    return zero(integerBits, fractionBits).constant(exactly(value), value);
  }

  /**
   * A constant, rounded from the double's exact binary value; it must then fit. {@code UFixed.of(4,
   * 4, 0.1, Rounding.HALF_EVEN)} gives {@code 0.125}.
   */
  public static UFixed of(int integerBits, int fractionBits, double value, Rounding rounding) {
    return zero(integerBits, fractionBits).constant(exactly(value), value, rounding);
  }

  /** A constant, which the type must hold exactly. */
  public static UFixed of(int integerBits, int fractionBits, BigDecimal value) {
    return zero(integerBits, fractionBits).constant(value, value);
  }

  /** A constant, which must fit once it is rounded. */
  public static UFixed of(int integerBits, int fractionBits, BigDecimal value, Rounding rounding) {
    return zero(integerBits, fractionBits).constant(value, value, rounding);
  }

  private static UFixed zero(int integerBits, int fractionBits) {
    return new UFixed(Net.zero(widthOf(integerBits, fractionBits)), fractionBits);
  }

  /**
   * A whole number, wide enough for any result: one bit wider than the integer part. {@code
   * UFixed.of(3, 2, 2.5).round(Rounding.HALF_AWAY_FROM_ZERO)} gives {@code 3}. Depth: one adder.
   */
  public Unsigned round(Rounding rounding) {
    return new Unsigned(rounded(rounding).seal());
  }

  /**
   * The same number as an {@link SFixed}, with one more integer bit. {@code UFixed.of(2, 2,
   * 3.75).toSigned()} gives {@code 3.75}. No logic.
   */
  public SFixed toSigned() {
    return new SFixed(net.resize(width() + 1, false).seal(), fractionBits());
  }

  @Override
  UFixed with(Net bits, int fraction) {
    return new UFixed(bits, fraction);
  }
}
