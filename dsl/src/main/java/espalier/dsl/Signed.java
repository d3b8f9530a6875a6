package espalier.dsl;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.Arithmetic;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.trace.Errors;
import espalier.netlist.BV;
import java.math.BigInteger;

/** A whole number in two's complement, from -2<sup>width - 1</sup> to 2<sup>width - 1</sup> - 1. */
@CheckReturnValue
public final class Signed extends Word<Signed> {
  Signed(Net net) {
    super(net);
  }

  /** The type of this width, which may be zero. */
  public static Type<Signed> type(int width) {
    return new SignalType<>(zero(width));
  }

  /** A constant, which must fit the width. */
  public static Signed of(int width, long value) {
    return zero(width).literal("of", value);
  }

  /** A constant, which must fit the width. */
  public static Signed of(int width, BigInteger value) {
    return zero(width).literal("of", value);
  }

  /** The constant with these bits. */
  public static Signed of(BV bits) {
    return new Signed(Net.of(bits));
  }

  private static Signed zero(int width) {
    return new Signed(Net.zero(Errors.checkWidth(width)));
  }

  /**
   * The same number as an {@link Unsigned}; the mode says what becomes of one that does not fit.
   * {@code Signed.of(12, 300).toUnsigned(8, Saturation.BOUND)} gives {@code 255}.
   */
  public Unsigned toUnsigned(int width, Saturation mode) {
    return new Unsigned(
        Arithmetic.saturate(net, true, Errors.checkWidth(width), false, mode).seal());
  }

  /**
   * The same number, with no fraction bits. {@code Signed.of(4, -3).toFixed()} gives {@code -3.0}.
   * No logic.
   */
  public SFixed toFixed() {
    return new SFixed(net, 0);
  }

  @Override
  boolean isSigned() {
    return true;
  }

  @Override
  Signed with(Net bits) {
    return new Signed(bits);
  }
}
