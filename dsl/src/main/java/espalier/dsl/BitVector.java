package espalier.dsl;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.trace.Errors;
import espalier.netlist.BV;
import java.math.BigInteger;

/**
 * Bits with no meaning of their own, such as a bus or packed data. Arithmetic reads them as
 * unsigned. A constant prints in binary.
 */
@CheckReturnValue
public final class BitVector extends Word<BitVector> {
  BitVector(Net net) {
    super(net);
  }

  /** The type of this width, which may be zero. */
  public static Type<BitVector> type(int width) {
    return new SignalType<>(zero(width));
  }

  /** A constant, which must fit the width. */
  public static BitVector of(int width, long value) {
    return zero(width).literal("of", value);
  }

  /** A constant, which must fit the width. */
  public static BitVector of(int width, BigInteger value) {
    return zero(width).literal("of", value);
  }

  /** The constant with these bits. */
  public static BitVector of(BV bits) {
    return new BitVector(Net.of(bits));
  }

  private static BitVector zero(int width) {
    return new BitVector(Net.zero(Errors.checkWidth(width)));
  }

  @Override
  String format(BV value) {
    StringBuilder digits = new StringBuilder();
    for (int i = value.width() - 1; i >= 0; i--) {
      digits.append(value.testBit(i) ? '1' : '0').append(i % 4 == 0 && i > 0 ? "_" : "");
    }
    return digits.toString();
  }

  @Override
  BitVector with(Net bits) {
    return new BitVector(bits);
  }
}
