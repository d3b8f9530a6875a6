package espalier.dsl;

import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Limits;
import espalier.support.internal.files.TextFiles;
import espalier.support.internal.text.Excerpts;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the contents of a memory in the format of Verilog's {@code $readmemh}: hexadecimal words
 * between white space, with {@code @address} to skip ahead. Words may have {@code 0x} in front and
 * {@code _} inside, and comments are {@code //}, {@code #} or block comments.
 */
public final class HexFile {

  private HexFile() {}

  /** The words of a file as constants, up to the last one given; those skipped are zero. */
  public static <T extends Data> Vec<T> read(Path file, Type<T> word) {
    return parse(file.toString(), TextFiles.read(file), word);
  }

  /** As {@link #read}, from text; errors name the given origin in place of a file. */
  public static <T extends Data> Vec<T> parse(String origin, String text, Type<T> word) {
    String lines = text.replace("\r\n", "\n").replace('\r', '\n');
    List<T> words = new Parser<>(origin, lines, word).words();
    if (words.isEmpty()) {
      throw new EspalierException(
          origin
              + ":1:1: the file has no words; check that it was written, or leave the memory without contents");
    }
    return Vec.from(words);
  }

  private static final class Parser<T extends Data> {
    private final String origin;
    private final String text;
    private final Type<T> word;
    private final T zero;
    private final List<T> words = new ArrayList<>();
    private final BitSet given = new BitSet();
    private int address;

    Parser(String origin, String text, Type<T> word) {
      this.origin = origin;
      this.text = text;
      this.word = word;
      this.zero = word.zero();
    }

    List<T> words() {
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
      return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == ',' || c == '\uFEFF';
    }

    private boolean startsComment(int at) {
      return text.charAt(at) == '#' || text.startsWith("//", at) || text.startsWith("/*", at);
    }

    private void take(int at, String token) {
      if (token.startsWith(":")) {
        throw error(at, "this is Intel HEX; convert it with objcopy -I ihex -O verilog");
      }
      if (token.startsWith("@")) {
        BigInteger target = number(at, token.substring(1), Integer.SIZE - 1);
        address =
            checkAddress(
                at, target == null ? Limits.LENGTH : target.intValue(), token.substring(1));
        return;
      }
      checkAddress(at, address, Integer.toHexString(address));
      T value = value(at, token);
      if (given.get(address)) {
        throw error(at, "word " + address + " is given twice; remove one, or correct the @address");
      }
      given.set(address);
      while (words.size() <= address) {
        words.add(zero);
      }
      words.set(address++, value);
    }

    private int checkAddress(int at, int target, String written) {
      if (target >= Limits.LENGTH) {
        throw error(
            at,
            "address "
                + Excerpts.printable(written)
                + " is past the limit of "
                + Limits.LENGTH
                + " words; addresses count words, from 0");
      }
      return target;
    }

    private T value(int at, String token) {
      BigInteger number = number(at, token, word.width());
      if (number == null) {
        throw error(
            at,
            Excerpts.printable(token)
                + " does not fit a word of "
                + word.width()
                + " bits; correct it, or use a wider type");
      }
      BV bits = BV.of(word.width(), number);
      T value = bits.isZero() ? zero : word.unpack(BitVector.of(bits));
      if (!value.pack().value().equals(bits)) {
        throw error(at, Excerpts.printable(token) + " is not a value of " + word + "; correct it");
      }
      return value;
    }

    /** Null if it does not fit that many bits. */
    private @Nullable BigInteger number(int at, String token, int bits) {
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

    private EspalierException error(int at, String problem) {
      long line = 1 + text.chars().limit(at).filter(c -> c == '\n').count();
      int column = at - text.lastIndexOf('\n', at - 1);
      return new EspalierException(origin + ":" + line + ":" + column + ": " + problem);
    }
  }
}
