package espalier.sim.internal.vectors;

import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Port;
import espalier.support.internal.text.Excerpts;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a port's value as people and spreadsheets write it. Messages leave out the place. */
final class CellValues {

  /** Spreadsheets keep this many digits of a number. */
  private static final int EXACT_DIGITS = 15;

  /** Compiled only for files that hold more than plain numbers. */
  private static final class Spellings {
    static final Pattern VERILOG = Pattern.compile("(\\d{0,8})'s?([bodh]) ?([0-9a-f_]++)");
    static final Pattern VHDL = Pattern.compile("([box])\"([0-9a-f_]++)\"");
    static final Pattern SCIENTIFIC = Pattern.compile("\\d++(?:[.,]\\d*+)?e[+-]?\\d++");
    static final Pattern ONE_GROUP = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    static final Pattern GROUPS = Pattern.compile("[1-9]\\d{0,2}([.,' ])\\d{3}(?:\\1\\d{3})*+");
    static final Pattern FRACTION = Pattern.compile("(\\d++)[.,](\\d*+)");
  }

  private final String written;
  private final Port port;
  private boolean negative;

  private CellValues(String written, Port port) {
    this.written = written;
    this.port = port;
  }

  /** The value of a cell that is not empty. */
  static BV parse(String cell, Port port) {
    CellValues reader = new CellValues(cell, port);
    BV value = reader.read();
    if (port.bound() != 0 && value.asUnsigned().compareTo(BigInteger.valueOf(port.bound())) >= 0) {
      throw reader.doesNotFit();
    }
    return value;
  }

  /** The user's text, made short and safe for a message. */
  static String quote(String text) {
    return '"' + Excerpts.printable(text) + '"';
  }

  private BV read() {
    String text = withoutTextMarks(written).toLowerCase(Locale.ROOT);
    if (text.equals("true") || text.equals("false")) {
      return pattern('b', text.equals("true") ? "1" : "0");
    }
    negative = text.startsWith("-") || text.startsWith("\u2212") || text.startsWith("\u2013");
    text = negative || text.startsWith("+") ? text.substring(1).strip() : text;
    if (areDigits(text, 10)) {
      refuseBareBinary(text);
      return decimal(text);
    } else if (text.startsWith("0x") || text.startsWith("0b") || text.startsWith("0o")) {
      return pattern(text.charAt(1), text.substring(2).replace(' ', '_'));
    }
    return unusual(text);
  }

  /** Drops the {@code ="12"} or {@code '12} that stops a spreadsheet from rounding. */
  private static String withoutTextMarks(String text) {
    if (text.length() > 3 && text.startsWith("=\"") && text.endsWith("\"")) {
      return text.substring(2, text.length() - 1);
    } else if (text.length() > 1 && text.charAt(0) == '\'' && !Character.isLetter(text.charAt(1))) {
      return text.substring(1, text.length() - (text.length() > 2 && text.endsWith("'") ? 1 : 0));
    }
    return text;
  }

  private BV unusual(String text) {
    Matcher verilog = Spellings.VERILOG.matcher(text);
    if (verilog.matches()) {
      char base = verilog.group(2).charAt(0);
      BV value = base == 'd' ? decimal(verilog.group(3)) : pattern(base, verilog.group(3));
      int needed = (negative ? value.negate() : value).asUnsigned().bitLength();
      if (!verilog.group(1).isEmpty() && needed > Integer.parseInt(verilog.group(1))) {
        throw refuse("has more bits than its own size says; correct the size or the digits");
      } else if (text.contains("'s")
          && !verilog.group(1).isEmpty()
          && Integer.parseInt(verilog.group(1)) != port.width()) {
        throw refuse("is signed, but not " + port.width() + " bits wide; write it in decimal");
      }
      return value;
    }
    Matcher vhdl = Spellings.VHDL.matcher(text);
    if (vhdl.matches()) {
      return pattern(vhdl.group(1).charAt(0), vhdl.group(2));
    } else if (Spellings.SCIENTIFIC.matcher(text).matches()) {
      return scientific(text);
    } else if (Spellings.ONE_GROUP.matcher(text).matches()) {
      throw refuse("could have a decimal mark or a thousands separator; write the digits alone");
    }
    Matcher groups = Spellings.GROUPS.matcher(text);
    if (groups.matches()) {
      return decimal(text.replace(groups.group(1), ""));
    }
    Matcher fraction = Spellings.FRACTION.matcher(text);
    if (!fraction.matches()) {
      throw notANumber();
    }
    return withFraction(fraction.group(1), fraction.group(2).replace("0", "").isEmpty());
  }

  /** Only a number that spells out every digit down to its units cannot have been rounded. */
  private BV scientific(String text) {
    int exponentDigits = text.length() - text.indexOf('e') - 1;
    if (text.length() > Excerpts.LENGTH || exponentDigits > 4) {
      throw rounded();
    }
    BigDecimal number = new BigDecimal(text.replace(',', '.'));
    if (number.scale() < 0) {
      throw rounded();
    }
    return withFraction(number.toBigInteger().toString(), number.stripTrailingZeros().scale() <= 0);
  }

  private BV withFraction(String digits, boolean fractionIsZero) {
    if (!fractionIsZero) {
      throw refuse("is not a whole number; write the integer that the port's bits hold");
    } else if (digits.length() > EXACT_DIGITS) {
      throw rounded();
    }
    return decimal(digits);
  }

  private void refuseBareBinary(String digits) {
    boolean looksBinary =
        digits.length() == port.width() && digits.startsWith("0") && areDigits(digits, 2);
    if (looksBinary && digits.lastIndexOf('1', digits.length() - 2) >= 0) {
      throw refuse("could be binary or decimal; put 0b before it, or drop the leading zeros");
    }
  }

  /** A number, which must be in the port's range. */
  private BV decimal(String digits) {
    BV value = withSign(magnitude('d', digits, 10));
    if (port.signed() && !negative && value.testBit(port.width() - 1)) {
      throw doesNotFit();
    }
    return value;
  }

  /** The port's bits, so that 0xff is -1 in a signed byte. */
  private BV pattern(char base, String digits) {
    return withSign(
        switch (base) {
          case 'b' -> magnitude('b', digits, 2);
          case 'o' -> magnitude('o', digits, 8);
          default -> magnitude('h', digits, 16);
        });
  }

  private BV magnitude(char base, String digits, int radix) {
    if (!areDigits(digits, radix)) {
      throw notANumber();
    }
    try {
      return BV.parse(port.width() + "'" + base + digits);
    } catch (IllegalArgumentException tooLarge) {
      throw doesNotFit();
    }
  }

  private BV withSign(BV magnitude) {
    if (!negative || magnitude.isZero()) {
      return magnitude;
    }
    BV value = magnitude.negate();
    if (!port.signed() || !value.testBit(port.width() - 1)) {
      throw doesNotFit();
    }
    return value;
  }

  private static boolean areDigits(String text, int radix) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '_' ? i == 0 : c > 'z' || Character.digit(c, radix) < 0) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  private EspalierException doesNotFit() {
    int width = port.width();
    String range;
    if (port.bound() != 0) {
      range = "0 to " + (port.bound() - 1);
    } else if (width > Long.SIZE) {
      range = port.signed() ? "-2^" + (width - 1) + " to 2^" + (width - 1) : "0 to 2^" + width;
      range += " - 1";
    } else if (port.signed()) {
      range = port.format(BV.minSigned(width)) + " to " + port.format(BV.maxSigned(width));
    } else {
      range = "0 to " + port.format(BV.maxUnsigned(width));
    }
    return refuse("does not fit the port; give a value from " + range);
  }

  private EspalierException rounded() {
    return refuse(
        "may have been rounded by a spreadsheet; format the column as text and enter every digit"
            + " again, or write it in hex");
  }

  private EspalierException notANumber() {
    return refuse("is not a number; write it like 42, -3, 0x2a, 0b101 or TRUE");
  }

  private EspalierException refuse(String problem) {
    return new EspalierException(quote(written) + " " + problem);
  }
}
