package espalier.importer.internal.eval;

import java.math.BigInteger;

/** Reads and bounds the numbers of both languages. */
public final class Numbers {
  private Numbers() {}

  public static int radix(char base) {
    return switch (base) {
      case 'b' -> 2;
      case 'o' -> 8;
      case 'd' -> 10;
      default -> 16;
    };
  }

  public static BigInteger parse(String digits, int radix, Position position) {
    int bitsPerDigit = 31 - Integer.numberOfLeadingZeros(radix);
    if ((long) digits.length() * bitsPerDigit > Bounds.CONSTANT_BITS) {
      throw position.error(
          "this number passes the limit of " + Bounds.CONSTANT_BITS + " bits; use a smaller one");
    }
    if (digits.isEmpty() || digits.chars().anyMatch(c -> Character.digit(c, radix) < 0)) {
      throw position.error("this is not a number in base " + radix + "; correct its digits");
    }
    return new BigInteger(digits, radix);
  }

  /** Checks the width of a constant. */
  public static int width(BigInteger bits, Position position) {
    if (bits.signum() <= 0 || bits.compareTo(BigInteger.valueOf(Bounds.CONSTANT_BITS)) > 0) {
      throw position.error(
          "a constant must have 1 to "
              + Bounds.CONSTANT_BITS
              + " bits, but this has "
              + show(bits)
              + "; check the values that it depends on");
    }
    return bits.intValue();
  }

  public static int width(long bits, Position position) {
    return width(BigInteger.valueOf(bits), position);
  }

  public static BigInteger divisor(BigInteger number, Position position) {
    if (number.signum() == 0) {
      throw position.error("this divides by zero; check the values that it depends on");
    }
    return number;
  }

  public static Value.Real real(double number, Position position) {
    if (!Double.isFinite(number)) {
      throw position.error("this has no finite value; check the values that it depends on");
    }
    return new Value.Real(number);
  }

  /** A number for a message, which stays short however large the number. */
  static String show(BigInteger number) {
    return number.bitLength() <= 64 ? number.toString() : "about 2^" + number.bitLength();
  }
}
