package espalier.backend.verilog.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import espalier.backend.internal.lower.Literals;
import espalier.backend.internal.lower.Term;
import espalier.backend.internal.print.Syntax;
import espalier.backend.internal.print.Text;
import espalier.netlist.BV;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Numbers and strings. Every bit vector has a size. */
final class VerilogLiterals {
  /** Values of more bits are patterns rather than counts, and read better in hexadecimal. */
  private static final int LONGEST_DECIMAL = 16;

  private static final int LONGEST_BINARY = 4;

  /** Verilator warns about a longer repetition. */
  private static final int LONGEST_REPEAT = 8192;

  private static final int STRING_COLUMNS = 72;

  private final Syntax syntax;

  VerilogLiterals(Syntax syntax) {
    this.syntax = syntax;
  }

  Text number(BV value) {
    return value.width() >= Byte.SIZE && value.isAllOnes()
        ? pattern(value)
        : literal(value, LONGEST_DECIMAL);
  }

  /** A code of a few bits reads best bit by bit. */
  Text of(Term literal) {
    BV value = literal.value();
    if (!literal.isPattern()) {
      return number(value);
    }
    return value.width() <= LONGEST_BINARY
        ? syntax
            .fill("binary")
            .with("width", value.width())
            .with("digits", Literals.digits(value, 1))
        : pattern(value);
  }

  /** For a mask or a word of a table. */
  Text pattern(BV value) {
    return literal(value, -1);
  }

  private Text literal(BV value, int longestDecimal) {
    int width = value.width();
    if (width <= 1) {
      return syntax.fill("bit", !value.isZero());
    }
    if (width > Long.SIZE && width <= LONGEST_REPEAT && value.isAllOnes()) {
      return syntax.fill("repeat").with("count", width).with("a", syntax.fill("bit", true));
    }
    List<BV> pieces = Literals.pieces(value);
    if (pieces.size() > 1) {
      return syntax.fill("concat", Text.each(pieces, this::pattern));
    }
    if (width - value.clz() <= longestDecimal) {
      return syntax.fill("decimal").with("width", width).with("digits", value.longValue());
    }
    boolean padded = width <= Long.SIZE || !Literals.isSmall(value);
    return syntax
        .fill("hexadecimal")
        .with("width", width)
        .with("digits", padded ? Literals.digits(value, 4) : value.asUnsigned().toString(16));
  }

  Text signed(BV value) {
    if (!Literals.isSmallSigned(value) || value.width() > LONGEST_REPEAT) {
      return syntax.fill("signed", pattern(value));
    }
    return signedDecimal(value.width(), value.asSigned());
  }

  /** The context of a product would extend a plain literal before negating it. */
  Text factor(BV value) {
    return value.asSigned().signum() < 0
        ? syntax.fill("signed", syntax.fill("neg", number(value.negate())))
        : signed(value);
  }

  private Text signedDecimal(int width, BigInteger value) {
    return syntax
        .fill("signedDecimal")
        .with("negative", value.signum() < 0)
        .with("width", width)
        .with("digits", value.abs().toString());
  }

  /** The value of a parameter or an attribute. */
  Object setting(Object value) {
    if (value instanceof BV bits) {
      return pattern(bits);
    }
    if (value instanceof String text) {
      return syntax.fill("string", String.join("", escape(text, false)));
    }
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    if (value instanceof Long whole && whole.longValue() != whole.intValue()) {
      return signedDecimal(Long.SIZE, BigInteger.valueOf(whole));
    }
    return value.toString();
  }

  /** The arguments by which {@code $display} prints the text as it is, and then a specifier. */
  List<Object> message(String text, String specifier) {
    List<String> pieces = escape(text, true);
    String last = pieces.remove(pieces.size() - 1) + specifier;
    if (!last.isEmpty()) {
      pieces.add(last);
    }
    return Text.each(pieces, piece -> syntax.fill("string", piece));
  }

  /** The insides of strings that each fit a line. Octal escapes mean nothing to a preprocessor. */
  private static List<String> escape(String text, boolean isFormat) {
    List<String> pieces = new ArrayList<>();
    StringBuilder piece = new StringBuilder();
    byte previous = 0;
    for (byte b : text.getBytes(UTF_8)) {
      // Verilator ends an attribute at its bracket, even inside a string.
      boolean endsAttribute = previous == '*' && b == ')';
      previous = b;
      if (piece.length() >= STRING_COLUMNS) {
        pieces.add(piece.toString());
        piece.setLength(0);
      }
      if (b < ' ' || b > '~' || b == '"' || b == '\\' || b == '`' || endsAttribute) {
        piece.append('\\').append((b >> 6) & 3).append((b >> 3) & 7).append(b & 7);
      } else {
        piece.append((char) b).append(isFormat && b == '%' ? "%" : "");
      }
    }
    pieces.add(piece.toString());
    return pieces;
  }
}
