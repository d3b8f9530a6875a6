package espalier.importer.internal.eval;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;

/** The value of a constant expression. */
public sealed interface Value {
  /**
   * A whole number. VHDL's integers are signed and its bit strings unsigned.
   *
   * @param number within the range that the width and signedness give
   */
  record Int(BigInteger number, int width, boolean signed) implements Value {
    public static Int of(long number) {
      return of(BigInteger.valueOf(number));
    }

    /** A signed number of 32 bits, or of more if it needs them. */
    public static Int of(BigInteger number) {
      return new Int(number, Math.max(32, number.bitLength() + 1), true);
    }

    public static Int bit(boolean set) {
      return new Int(set ? BigInteger.ONE : BigInteger.ZERO, 1, false);
    }

    /** Keeps the low bits of a number in two's complement. */
    public static Int wrap(BigInteger number, int width, boolean signed) {
      BigInteger modulus = BigInteger.ONE.shiftLeft(width);
      BigInteger low = number.and(modulus.subtract(BigInteger.ONE));
      return new Int(signed && low.testBit(width - 1) ? low.subtract(modulus) : low, width, signed);
    }

    public BigInteger bits() {
      return wrap(number, width, false).number;
    }
  }

  /** A real; {@code approximate} if tools may compute a slightly different one. */
  record Real(double number, boolean approximate) implements Value {
    public Real(double number) {
      this(number, false);
    }
  }

  record Text(String text) implements Value {
    /** The bits that Verilog gives it. */
    public int width() {
      return Byte.SIZE * Math.max(1, text.getBytes(StandardCharsets.UTF_8).length);
    }
  }

  record Bool(boolean truth) implements Value {}
}
