package espalier.netlist;

/** Prints a {@link BV}. */
final class BVPrinter {
  private BVPrinter() {}

  static String pretty(String prefix, BV value, int radix) {
    return prefix + digits(value, radix) + ":[" + value.width() + "]";
  }

  static String digits(BV value, int radix) {
    if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) {
      throw BVChecks.refuse("toString cannot print in radix %d; use 2 to 36", radix);
    }
    int length = value.width() - value.clz();
    if (length < 64) {
      return Long.toString(value.longValue(), radix);
    }
    if (length == 64) { // Long.toUnsignedString would make a BigInteger for most radixes.
      long bits = value.longValue();
      return Long.toString(Long.divideUnsigned(bits, radix), radix)
          + Character.forDigit((int) Long.remainderUnsigned(bits, radix), radix);
    }
    if (Integer.bitCount(radix) != 1) {
      return value.asUnsigned().toString(radix);
    }
    // BigInteger divides even for a power of two, which takes far more than linear time.
    int step = Integer.numberOfTrailingZeros(radix);
    char[] digits = new char[(length + step - 1) / step];
    for (int i = 0; i < digits.length; i++) {
      int digit = 0;
      for (int bit = step - 1; bit >= 0; bit--) {
        digit = 2 * digit + (value.testBitLenient((long) i * step + bit) ? 1 : 0);
      }
      digits[digits.length - 1 - i] = Character.forDigit(digit, radix);
    }
    return new String(digits);
  }
}
