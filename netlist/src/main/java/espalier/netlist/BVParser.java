package espalier.netlist;

import espalier.netlist.internal.ir.Limits;
import espalier.netlist.internal.ir.Words;
import espalier.support.internal.text.Excerpts;
import java.math.BigInteger;

/** Reads one literal: Verilog's {@code 8'hff} or bv-sized's {@code 0xff:[8]}. */
final class BVParser {
  /** The most decimal digits that always fit a long. */
  private static final int LONG_DIGITS = 18;

  private static final int QUOTED_LENGTH = 60;

  private final String text;
  private final boolean negative;

  private BVParser(String text) {
    this.text = text;
    this.negative = text.startsWith("-");
  }

  static BV parse(String text) {
    BVParser parser = new BVParser(text.strip());
    String body = parser.text.substring(parser.negative ? 1 : 0);
    return body.indexOf('\'') >= 0 ? parser.verilog(body) : parser.pretty(body);
  }

  private BV verilog(String body) {
    int tick = body.indexOf('\'');
    boolean signed = body.regionMatches(true, tick + 1, "s", 0, 1);
    int base = tick + (signed ? 2 : 1);
    int radix = radix(body, base, 'h');
    if (radix == 0) {
      throw malformed();
    }
    int width = width(body.substring(0, tick).strip());
    return value(width, body.substring(base + 1).strip(), radix, signed && radix == 10);
  }

  private BV pretty(String body) {
    int colon = body.indexOf(":[");
    if (colon < 0 || !body.endsWith("]")) {
      throw malformed();
    }
    int width = width(body.substring(colon + 2, body.length() - 1));
    int radix = body.startsWith("0") ? radix(body, 1, 'x') : 0;
    return radix == 0 || radix == 10
        ? value(width, body.substring(0, colon), 10, false)
        : value(width, body.substring(2, colon), radix, false);
  }

  /** The radix that the letter at {@code index} names, or 0. */
  private static int radix(String body, int index, char hexLetter) {
    char letter = index < body.length() ? Character.toLowerCase(body.charAt(index)) : ' ';
    return switch (letter) {
      case 'b' -> 2;
      case 'o' -> 8;
      case 'd' -> 10;
      default -> letter == hexLetter ? 16 : 0;
    };
  }

  private int width(String written) {
    String digits = significant(written, 10);
    if (digits.length() > LONG_DIGITS || Long.parseLong(digits) > Limits.WIDTH) {
      throw BVChecks.refuse("%s is too wide; use a width from 0 to %d", quoted(), Limits.WIDTH);
    }
    return Integer.parseInt(digits);
  }

  private BV value(int width, String written, int radix, boolean signedNumber) {
    String digits = significant(written, radix);
    BV magnitude = radix == 10 ? decimal(width, digits) : pattern(width, digits, radix);
    BV value = negative ? magnitude.negate() : magnitude;
    if ((negative || signedNumber) && !value.isZero() && value.testBit(width - 1) != negative) {
      throw BVChecks.refuse(
          "%s does not fit %d bits as a signed number; give it a greater width", quoted(), width);
    }
    return value;
  }

  /** Checks the digits, and drops underscores and leading zeros. */
  private String significant(String written, int radix) {
    if (written.isEmpty() || written.charAt(0) == '_') {
      throw malformed();
    }
    StringBuilder digits = new StringBuilder(written.length());
    for (int i = 0; i < written.length(); i++) {
      char c = written.charAt(i);
      if (c == '_' || (c == '0' && digits.isEmpty())) {
        continue;
      }
      if (c > 'z' || Character.digit(c, radix) < 0) {
        throw BVChecks.refuse(
            "%s has '%c' where a digit of base %d belongs; correct or remove it",
            quoted(), c, radix);
      }
      digits.append(c);
    }
    return digits.isEmpty() ? "0" : digits.toString();
  }

  private BV pattern(int width, String digits, int radix) {
    int step = Integer.numberOfTrailingZeros(radix);
    int leading = 32 - Integer.numberOfLeadingZeros(Character.digit(digits.charAt(0), radix));
    if ((digits.length() - 1L) * step + leading > width) {
      throw tooLarge(width);
    }
    long[] words = new long[Words.count(width) + 1];
    for (int i = 0; i < digits.length(); i++) {
      int digit = Character.digit(digits.charAt(digits.length() - 1 - i), radix);
      BVSequences.deposit(words, i * step, digit);
    }
    return Words.toBV(width, words);
  }

  private BV decimal(int width, String digits) {
    if (width <= 64) {
      String greatest = BV.maxUnsigned(width).toString(10);
      int longer = digits.length() - greatest.length();
      if (longer > 0 || (longer == 0 && digits.compareTo(greatest) > 0)) {
        throw tooLarge(width);
      }
      return BV.of(width, Long.parseUnsignedLong(digits));
    }
    if (3 * (digits.length() - 1L) > width) { // Each digit adds more than three bits.
      throw tooLarge(width);
    }
    return BV.ofUnsigned(width, number(digits)).orElseThrow(() -> tooLarge(width));
  }

  /** Converts by halves, as BigInteger's own parser is quadratic. */
  private static BigInteger number(String digits) {
    if (digits.length() <= 1000) {
      return new BigInteger(digits);
    }
    int half = digits.length() / 2;
    return number(digits.substring(0, half))
        .multiply(BigInteger.TEN.pow(digits.length() - half))
        .add(number(digits.substring(half)));
  }

  private IllegalArgumentException tooLarge(int width) {
    return BVChecks.refuse("%s does not fit %d bits; give it a greater width", quoted(), width);
  }

  private IllegalArgumentException malformed() {
    return BVChecks.refuse(
        "%s is not a literal with a width; write it like 8'hff, -8'd3 or 0xff:[8]", quoted());
  }

  private String quoted() {
    return "\"" + Excerpts.of(text, QUOTED_LENGTH) + "\"";
  }
}
