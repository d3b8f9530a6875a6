package espalier.backend.vhdl.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import espalier.backend.internal.lower.Literals;
import espalier.backend.internal.print.Syntax;
import espalier.backend.internal.print.Text;
import espalier.netlist.BV;
import java.util.ArrayList;
import java.util.List;

/** Bit strings, numbers and strings, in the forms that VHDL-93 has. */
final class VhdlLiterals {
  private static final int STRING_COLUMNS = 72;

  private final Syntax syntax;

  VhdlLiterals(Syntax syntax) {
    this.syntax = syntax;
  }

  /** The same bit in every place of a target. */
  Text filled(int width, String digit) {
    return syntax.fill(width == 1 ? "bit" : "every", digit);
  }

  /** For a target that gives the type and the width. */
  Object assigned(BV value, VhdlType type) {
    return value.isZero() || value.isAllOnes()
        ? filled(value.width(), value.isZero() ? "0" : "1")
        : inContext(value, type);
  }

  /** For a place that gives the type. */
  Object inContext(BV value, VhdlType type) {
    if (type == VhdlType.BIT) {
      return syntax.fill("bit", value.isZero() ? "0" : "1");
    }
    if (value.width() > Long.SIZE && Literals.isSmall(value)) {
      return typed(value, type);
    }
    List<Object> strings = bitStrings(value);
    return strings.size() == 1 ? strings.get(0) : qualified(strings, type);
  }

  /** One string, as the label of a case must be in VHDL-93, if it is narrow enough to be one. */
  Object label(BV value, VhdlType type) {
    boolean isOdd = type != VhdlType.BIT && value.width() % 4 != 0 && value.width() <= Long.SIZE;
    return isOdd ? syntax.fill("binary", Literals.digits(value, 1)) : inContext(value, type);
  }

  /** For any place. */
  Text typed(BV value, VhdlType type) {
    if (type == VhdlType.SIGNED && Literals.isSmallSigned(value)) {
      return syntax
          .fill("toSigned")
          .with("value", value.signedLongValue())
          .with("width", value.width());
    }
    if (type == VhdlType.SIGNED || !Literals.isSmall(value)) {
      return qualified(bitStrings(value), type);
    }
    Text number =
        syntax.fill("toUnsigned").with("value", value.longValue()).with("width", value.width());
    return type == VhdlType.UNSIGNED
        ? number
        : syntax.fill("convert").with("type", syntax.fill(type.mark)).with("a", number);
  }

  private Text qualified(List<Object> strings, VhdlType type) {
    return syntax
        .fill("qualify")
        .with("type", syntax.fill(type.mark))
        .with("a", syntax.fill("concat", strings));
  }

  /** A hexadecimal string has a whole number of digits, so odd bits go in front, in binary. */
  private List<Object> bitStrings(BV value) {
    int width = value.width();
    int odd = width % 4 != 0 && width <= Literals.LONGEST_BINARY ? width : width % 4;
    List<Object> strings = new ArrayList<>();
    if (odd > 0 || width == 0) {
      String digits = width == 0 ? "" : Literals.digits(value.select(width - odd, odd), 1);
      strings.add(syntax.fill("binary", digits));
    }
    for (int high = width - odd; high > 0; ) {
      int low = (high - 1) / Literals.PIECE * Literals.PIECE;
      strings.add(syntax.fill("hexadecimal", Literals.digits(value.select(low, high - low), 4)));
      high = low;
    }
    return strings;
  }

  /** The template for the type of a generic or an attribute that has this value. */
  static String typeOf(Object value) {
    if (value instanceof BV) {
      return "openVectorType";
    }
    if (value instanceof Boolean) {
      return "booleanType";
    }
    if (value instanceof Double) {
      return "realType";
    }
    return value instanceof Long ? "integerType" : "stringType";
  }

  /** The value of a generic or an attribute. */
  Object setting(Object value) {
    if (value instanceof BV bits) {
      return syntax.fill("concat", bitStrings(bits));
    }
    return value instanceof String text ? string(text) : value.toString();
  }

  /** The text's bytes in UTF-8, in pieces that each fit a line. */
  Text string(String text) {
    List<Object> pieces = new ArrayList<>();
    StringBuilder piece = new StringBuilder();
    for (byte b : text.getBytes(UTF_8)) {
      boolean printable = b >= ' ' && b <= '~';
      if (piece.length() >= STRING_COLUMNS || !printable) {
        endPiece(piece, pieces);
      }
      if (printable) {
        piece.append((char) b).append(b == '"' ? "\"" : "");
      } else {
        pieces.add(syntax.fill("character", b & 0xff));
      }
    }
    endPiece(piece, pieces);
    return syntax.fill("concat", pieces);
  }

  /** The first piece is a string even if empty, since a character alone is not one. */
  private void endPiece(StringBuilder piece, List<Object> pieces) {
    if (piece.length() > 0 || pieces.isEmpty()) {
      pieces.add(syntax.fill("string", piece.toString()));
    }
    piece.setLength(0);
  }
}
