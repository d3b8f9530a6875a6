package espalier.sim.internal.compiler;

/** What generated code calls for the {@link WordOp}s that need a branch. The JIT inlines them. */
public final class WordMath {
  private WordMath() {}

  public static long quotient(long a, long b) {
    return b == 0 ? -1 : Long.divideUnsigned(a, b);
  }

  public static long remainder(long a, long b) {
    return b == 0 ? a : Long.remainderUnsigned(a, b);
  }

  public static long signedQuotient(long a, long b) {
    return b == 0 ? -1 : a / b;
  }

  public static long signedRemainder(long a, long b) {
    return b == 0 ? a : a % b;
  }
}
