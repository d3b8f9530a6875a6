package espalier.backend.internal.lower;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Words;
import java.util.ArrayList;
import java.util.List;

/** The digits of literals, and their division into pieces that fit lines and tools. */
public final class Literals {
  private static final int WORDS_IN_PIECE = 4;

  /** The bits whose hexadecimal digits fit a line. */
  public static final int PIECE = WORDS_IN_PIECE * Long.SIZE;

  /** The most bits that are spelt in binary when they do not make whole hexadecimal digits. */
  public static final int LONGEST_BINARY = 23;

  /** Zeros take no room on a line, but Verilator and Icarus limit a literal's width. */
  private static final int WIDEST_ZERO = 1 << 13;

  private Literals() {}

  /** Values whose concatenation is this one, the most significant first. */
  public static List<BV> pieces(BV value) {
    if (value.width() <= PIECE || (value.width() <= WIDEST_ZERO && isSmall(value))) {
      return List.of(value);
    }
    long[] words = Words.of(value);
    List<BV> pieces = new ArrayList<>();
    for (int index = (value.width() - 1) / PIECE; index >= 0; index--) {
      int width = Math.min(PIECE, value.width() - index * PIECE);
      BV piece = Words.toBV(width, words, index * WORDS_IN_PIECE);
      BV last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
      if (piece.isZero() && last != null && last.isZero() && last.width() + width <= WIDEST_ZERO) {
        pieces.set(pieces.size() - 1, BV.zero(last.width() + width));
      } else {
        pieces.add(piece);
      }
    }
    return pieces;
  }

  /** Whether any value of this width is a single bit string in VHDL. */
  static boolean isOneString(int width) {
    return width <= LONGEST_BINARY || (width % 4 == 0 && width <= PIECE);
  }

  /** Whether the unsigned value fits an integer of any language. */
  public static boolean isSmall(BV value) {
    return value.width() - value.clz() < Integer.SIZE;
  }

  /** Whether the signed value's magnitude fits an integer of any language. */
  public static boolean isSmallSigned(BV value) {
    return value.asSigned().abs().bitLength() < Integer.SIZE;
  }

  /** All the digits of the value, with {@code bits} bits to each. */
  public static String digits(BV value, int bits) {
    String digits = value.asUnsigned().toString(1 << bits);
    return "0".repeat((value.width() + bits - 1) / bits - digits.length()).concat(digits);
  }
}
