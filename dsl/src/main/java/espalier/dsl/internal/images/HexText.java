package espalier.dsl.internal.images;

import espalier.netlist.EspalierException;
import espalier.support.internal.text.Excerpts;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Text in the format of {@code $readmemh}: tokens between white space, commas and comments. */
public final class HexText {
  /** Takes a token, and its place for {@link #error}. */
  @FunctionalInterface
  public interface Reader {
    void take(int at, String token);
  }

  private final String origin;
  private final String text;

  public HexText(String origin, String text) {
    this.origin = origin;
    this.text = text.replace("\r\n", "\n").replace('\r', '\n');
  }

  public void read(Reader reader) {
    int at = 0;
    while (at < text.length()) {
      if (isSeparator(text.charAt(at))) {
        at++;
      } else if (text.startsWith("/*", at)) {
        int end = text.indexOf("*/", at + 2);
        if (end < 0) {
          throw error(at, "this comment never ends; close it with */");
        }
        at = end + 2;
      } else if (startsComment(at)) {
        int end = text.indexOf('\n', at);
        at = end < 0 ? text.length() : end;
      } else {
        int start = at;
        while (at < text.length() && !isSeparator(text.charAt(at)) && !startsComment(at)) {
          at++;
        }
        reader.take(start, text.substring(start, at));
      }
    }
  }

  /** Whether its first token is a record of Intel HEX. */
  public boolean isIntel() {
    int[] first = {-1};
    read((at, token) -> first[0] = first[0] < 0 ? at : first[0]);
    return first[0] >= 0 && text.charAt(first[0]) == ':';
  }

  /** Whether it has words, and each has just two digits, as {@code objcopy -O verilog} writes. */
  public boolean holdsOnlyBytes() {
    int[] counts = new int[2];
    read((at, token) -> counts[token.length() == 2 ? 0 : 1] += token.startsWith("@") ? 0 : 1);
    return counts[0] > 0 && counts[1] == 0;
  }

  private static boolean isSeparator(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == ',' || c == '\uFEFF';
  }

  private boolean startsComment(int at) {
    return text.charAt(at) == '#' || text.startsWith("//", at) || text.startsWith("/*", at);
  }

  /** Null if it does not fit that many bits. */
  public @Nullable BigInteger number(int at, String token, int bits) {
    String digits =
        token.substring(token.regionMatches(true, 0, "0x", 0, 2) ? 2 : 0).replace("_", "");
    int significant = 0;
    boolean valid = !digits.isEmpty();
    for (int i = 0; i < digits.length(); i++) {
      char digit = digits.charAt(i);
      valid &= digit < 128 && Character.digit(digit, 16) >= 0;
      significant += significant > 0 || digit != '0' ? 1 : 0;
    }
    if (!valid) {
      throw error(
          at,
          "\""
              + Excerpts.printable(token)
              + "\" is not a hexadecimal number; use the digits 0 to 9 and a to f");
    }
    // The count of digits is checked first, since parsing a huge number is slow.
    BigInteger value = significant > bits / 4 + 1 ? null : new BigInteger(digits, 16);
    return value == null || value.bitLength() > bits ? null : value;
  }

  public EspalierException error(int at, String problem) {
    long line = 1 + text.chars().limit(at).filter(c -> c == '\n').count();
    int column = at - text.lastIndexOf('\n', at - 1);
    return new EspalierException(origin + ":" + line + ":" + column + ": " + problem);
  }
}
