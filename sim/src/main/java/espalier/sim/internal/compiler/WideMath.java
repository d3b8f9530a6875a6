package espalier.sim.internal.compiler;

import java.util.Arrays;

/**
 * What generated code calls for values of several words. Each method works on {@link #AREAS} areas
 * of {@code n} words in a scratch array, the least significant word first: the first operand, the
 * second, and the result. It may spoil the operands, and it allocates nothing. All take a distance,
 * which only the shifts use, as an unsigned number.
 */
public final class WideMath {
  static final int AREAS = 3;

  private WideMath() {}

  public static void shiftLeft(long[] w, int a, int n, long distance) {
    int words = wholeWords(distance, n);
    for (int i = 0; i < n; i++) {
      long high = i >= words ? w[a + i - words] : 0;
      long low = i > words ? w[a + i - words - 1] : 0;
      w[a + 2 * n + i] = (high << distance) | (low >>> 1 >>> ~distance);
    }
  }

  public static void shiftRight(long[] w, int a, int n, long distance) {
    shiftIn(w, a, n, distance, 0);
  }

  public static void shiftRightSigned(long[] w, int a, int n, long distance) {
    shiftIn(w, a, n, distance, w[a + n - 1] >> 63);
  }

  private static void shiftIn(long[] w, int a, int n, long distance, long fill) {
    int words = wholeWords(distance, n);
    for (int i = 0; i < n; i++) {
      long low = i + words < n ? w[a + i + words] : fill;
      long high = i + words + 1 < n ? w[a + i + words + 1] : fill;
      w[a + 2 * n + i] = (low >>> distance) | (high << 1 << ~distance);
    }
  }

  private static int wholeWords(long distance, int n) {
    return (int) Math.min(n, distance >>> 6);
  }

  public static void multiply(long[] w, int a, int n, long distance) {
    int result = a + 2 * n;
    Arrays.fill(w, result, result + n, 0);
    for (int i = 0; i < n; i++) {
      long x = w[a + i];
      long carry = 0;
      for (int j = 0; x != 0 && i + j < n; j++) {
        long y = w[a + n + j];
        long high = Math.multiplyHigh(x, y) + ((x >> 63) & y) + ((y >> 63) & x);
        long low = x * y + carry;
        long sum = w[result + i + j] + low;
        w[result + i + j] = sum;
        carry = high + (below(low, carry) ? 1 : 0) + (below(sum, low) ? 1 : 0);
      }
    }
  }

  /** Long division, a bit at a time. It leaves the quotient in place of the first operand. */
  public static void remainder(long[] w, int a, int n, long distance) {
    int divisor = a + n;
    int rest = a + 2 * n;
    Arrays.fill(w, rest, rest + n, 0);
    for (int bit = 64 * n - 1; bit >= 0; bit--) {
      int at = a + (bit >>> 6);
      long carry = (w[at] >>> bit) & 1;
      for (int i = rest; i < rest + n; i++) {
        long word = w[i];
        w[i] = (word << 1) | carry;
        carry = word >>> 63;
      }
      if (isLess(w, rest, divisor, n)) {
        w[at] &= ~(1L << bit);
      } else {
        subtract(w, rest, divisor, n);
        w[at] |= 1L << bit;
      }
    }
  }

  public static void quotient(long[] w, int a, int n, long distance) {
    remainder(w, a, n, distance);
    System.arraycopy(w, a, w, a + 2 * n, n);
  }

  public static void signedQuotient(long[] w, int a, int n, long distance) {
    boolean negative = dropSign(w, a, n) != dropSign(w, a + n, n);
    quotient(w, a, n, distance);
    if (negative && !isZero(w, a + n, n)) {
      negate(w, a + 2 * n, n);
    }
  }

  public static void signedRemainder(long[] w, int a, int n, long distance) {
    boolean negative = dropSign(w, a, n);
    dropSign(w, a + n, n);
    remainder(w, a, n, distance);
    if (negative) {
      negate(w, a + 2 * n, n);
    }
  }

  private static boolean dropSign(long[] w, int at, int n) {
    boolean negative = w[at + n - 1] < 0;
    if (negative) {
      negate(w, at, n);
    }
    return negative;
  }

  private static void negate(long[] w, int at, int n) {
    boolean carry = true;
    for (int i = at; i < at + n; i++) {
      w[i] = carry ? -w[i] : ~w[i];
      carry &= w[i] == 0;
    }
  }

  private static void subtract(long[] w, int from, int other, int n) {
    boolean borrow = false;
    for (int i = 0; i < n; i++) {
      long x = w[from + i];
      long y = w[other + i];
      w[from + i] = x - y - (borrow ? 1 : 0);
      borrow = x == y ? borrow : below(x, y);
    }
  }

  private static boolean isLess(long[] w, int a, int b, int n) {
    int i = n - 1;
    while (i > 0 && w[a + i] == w[b + i]) {
      i--;
    }
    return below(w[a + i], w[b + i]);
  }

  private static boolean isZero(long[] w, int at, int n) {
    long any = 0;
    for (int i = at; i < at + n; i++) {
      any |= w[i];
    }
    return any == 0;
  }

  private static boolean below(long a, long b) {
    return Long.compareUnsigned(a, b) < 0;
  }
}
