package espalier.dsl;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.trace.Errors;
import espalier.netlist.BV;
import java.math.BigInteger;

/** A whole number from 0 to 2<sup>width</sup> - 1. */
@CheckReturnValue
public final class Unsigned extends Word<Unsigned> implements Natural {
  Unsigned(Net net) {
    super(net);
  }

  /** The type of this width, which may be zero. */
  public static Type<Unsigned> type(int width) {
    return new SignalType<>(zero(width));
  }

  /** A constant, which must fit the width. */
  public static Unsigned of(int width, long value) {
    return zero(width).literal("of", value);
  }

  /** A constant, which must fit the width. */
  public static Unsigned of(int width, BigInteger value) {
    return zero(width).literal("of", value);
  }

  /** The constant with these bits. */
  public static Unsigned of(BV bits) {
    return new Unsigned(Net.of(bits));
  }

  private static Unsigned zero(int width) {
    return new Unsigned(Net.zero(Errors.checkWidth(width)));
  }

  /** The same number as a {@link Signed}, which is one bit wider. */
  public Signed toSigned() {
    return new Signed(net.resize(width() + 1, false).seal());
  }

  /** The same number as an {@code Index} of bound 2<sup>width</sup>. */
  public Index toIndex() {
    if (width() >= Long.SIZE - 1) {
      throw Errors.error("toIndex needs at most 62 bits, but got " + typeName() + "; use truncate");
    }
    return new Index(net, 1L << width());
  }

  /**
   * The same number, with no fraction bits. {@code Unsigned.of(4, 3).toFixed()} gives {@code 3.0}.
   * No logic.
   */
  public UFixed toFixed() {
    return new UFixed(net, 0);
  }

  @Override
  Unsigned with(Net bits) {
    return new Unsigned(bits);
  }
}
