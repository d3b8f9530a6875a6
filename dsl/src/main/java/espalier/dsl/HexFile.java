package espalier.dsl;

import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.Limits;
import espalier.netlist.internal.TextFiles;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Reads the contents of a memory in the format of Verilog's {@code $readmemh}: hexadecimal words
 * between white space, with {@code @address} to skip ahead. Words may have {@code 0x} in front and
 * {@code _} inside, and comments are {@code //}, {@code #} or block comments.
 */
public final class HexFile {
  private final String origin;
  private final String text;
  private final int width;
  private final List<BV> words = new ArrayList<>();
  private final BitSet given = new BitSet();
  private int address;

  private HexFile(String origin, String text, int width) {
    this.origin = origin;
    this.text = text;
    this.width = width;
  }

  /** The words of a file as constants, up to the last one given; those skipped are zero. */
  public static <T extends Data> Vec<T> read(Path file, Type<T> word) {
    return parse(file.toString(), TextFiles.read(file), word);
  }

  /** As {@link #read}, from text; errors name the given origin in place of a file. */
  public static <T extends Data> Vec<T> parse(String origin, String text, Type<T> word) {
    T zero = word.zero();
    List<T> values = new ArrayList<>();
    for (BV bits : new HexFile(origin, text, word.width()).words()) {
      T value = bits.isZero() ? zero : word.unpack(BitVector.of(bits));
      if (!bits.isZero() && !value.pack().value().equals(bits)) {
        throw new EspalierException(
            origin
                + ": word "
                + values.size()
                + " is "
                + bits.toString(16)
                + ", which is not a value of "
                + word
                + "; correct it");
      }
      values.add(value);
    }
    return Vec.from(values);
  }

  private List<BV> words() {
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
        take(start, text.substring(start, at));
      }
    }
    return words;
  }

  private static boolean isSeparator(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == ',';
  }

  private boolean startsComment(int at) {
    return text.charAt(at) == '#' || text.startsWith("//", at) || text.startsWith("/*", at);
  }

  private void take(int at, String token) {
    if (token.startsWith(":")) {
      throw error(at, "this is Intel HEX; convert it with objcopy -I ihex -O verilog");
    }
    if (token.startsWith("@")) {
      address = number(at, token.substring(1), Integer.SIZE - 1, "an address").intValue();
      return;
    }
    BigInteger value = number(at, token, width, "a word of " + width + " bits");
    if (address >= Limits.LENGTH) {
      throw error(
          at,
          "address "
              + address
              + " is past the limit of "
              + Limits.LENGTH
              + " words; addresses count words, from 0");
    }
    if (given.get(address)) {
      throw error(at, "word " + address + " is given twice; remove one, or correct the @address");
    }
    given.set(address);
    BV zero = BV.zero(width);
    while (words.size() <= address) {
      words.add(zero);
    }
    words.set(address++, BV.of(width, value));
  }

  private BigInteger number(int at, String token, int bits, String what) {
    String shown = token.length() > 40 ? token.substring(0, 40) + "..." : token;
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
          at, "\"" + shown + "\" is not a hexadecimal number; use the digits 0 to 9 and a to f");
    }
    // The count of digits is checked first, since parsing a huge number is slow.
    BigInteger value = significant > bits / 4 + 1 ? null : new BigInteger(digits, 16);
    if (value == null || value.bitLength() > bits) {
      throw error(at, shown + " does not fit " + what + "; correct it, or use a wider type");
    }
    return value;
  }

  private EspalierException error(int at, String problem) {
    long line = 1 + text.chars().limit(at).filter(c -> c == '\n').count();
    int column = at - text.lastIndexOf('\n', at - 1);
    return new EspalierException(origin + ":" + line + ":" + column + ": " + problem);
  }
}
