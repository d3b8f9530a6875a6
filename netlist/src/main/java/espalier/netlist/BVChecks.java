package espalier.netlist;

import espalier.netlist.internal.ir.Limits;
import java.util.Locale;

/** The argument checks of {@link BV}, and their messages. */
final class BVChecks {
  private BVChecks() {}

  static void width(long width) {
    if (width < 0 || width > Limits.WIDTH) {
      throw refuse("a BV cannot have %d bits; use a width from 0 to %d", width, Limits.WIDTH);
    }
  }

  static void sameWidth(String operation, int first, int second) {
    if (first != second) {
      throw refuse(
          "%s needs equal widths, but got %d and %d bits; use zext(%d) or sext(%4$d) on the %s",
          operation, first, second, Math.max(first, second), first < second ? "first" : "second");
    }
  }

  static void index(String operation, int index, int width) {
    if (index < 0 || index >= width) {
      throw refuse(
          "%s cannot reach bit %d of %d bits; use an index of at least 0 and below %3$d",
          operation, index, width);
    }
  }

  static void notNegative(String operation, long amount) {
    if (amount < 0) {
      throw refuse("%s cannot take the negative number %d; pass 0 or more", operation, amount);
    }
  }

  static void slice(int lowIndex, int width, int sourceWidth) {
    width(width);
    notNegative("select", lowIndex);
    if (lowIndex > sourceWidth - width) {
      throw refuse(
          "select cannot take %d bits from index %d of %d bits; take fewer, or use selectLenient"
              + " to read zeros past the end",
          width, lowIndex, sourceWidth);
    }
  }

  static void noNarrower(String operation, int from, int to, String resize) {
    width(to);
    if (to < from) {
      throw refuse(
          "%s cannot narrow %d bits to %d; use trunc(%3$d) or %s(%3$d)",
          operation, from, to, resize);
    }
  }

  static void noWider(int from, int to) {
    if (to > from) {
      throw refuse("trunc cannot widen %d bits to %d; use zext(%2$d) or sext(%2$d)", from, to);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be this module's only library.
  static IllegalArgumentException refuse(String format, Object... arguments) {
    return new IllegalArgumentException(String.format(Locale.ROOT, format, arguments));
  }
}
