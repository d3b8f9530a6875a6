package espalier.importer.internal;

import java.math.BigInteger;

/** The value of a constant expression. */
sealed interface Value {
  /**
   * A whole number. VHDL's integers are signed and its bit strings unsigned.
   *
   * @param number within the range that the width and signedness give
   */
  record Int(BigInteger number, int width, boolean signed) implements Value {
    static Int of(long number) {
      return of(BigInteger.valueOf(number));
    }

    /** A signed number of 32 bits, or of more if it needs them. */
    static Int of(BigInteger number) {
      return new Int(number, Math.max(32, number.bitLength() + 1), true);
    }

    static Int bit(boolean set) {
      return new Int(set ? BigInteger.ONE : BigInteger.ZERO, 1, false);
    }

    /** Keeps the low bits of a number in two's complement. */
    static Int wrap(BigInteger number, int width, boolean signed) {
      BigInteger modulus = BigInteger.ONE.shiftLeft(width);
      BigInteger low = number.and(modulus.subtract(BigInteger.ONE));
      return new Int(signed && low.testBit(width - 1) ? low.subtract(modulus) : low, width, signed);
    }

    BigInteger bits() {
      return wrap(number, width, false).number;
    }
  }

  /** A real; {@code approximate} if tools may compute a slightly different one. */
  record Real(double number, boolean approximate) implements Value {
    Real(double number) {
      this(number, false);
    }
  }

  record Text(String text) implements Value {}

  record Bool(boolean truth) implements Value {}
}
