package espalier.importer.internal.verilog;

import espalier.importer.internal.eval.Expr;
import espalier.importer.internal.eval.Numbers;
import espalier.importer.internal.eval.Position;
import espalier.importer.internal.eval.Value;
import java.math.BigInteger;
import java.util.Locale;

/** The values of Verilog's numbers and strings. */
final class VerilogLiteralValues {
  private VerilogLiteralValues() {}

  /** Reads {@code 12}, {@code 8'hFF}, {@code 'sd5} or {@code '1}. */
  static Expr integer(String written, Position position) {
    String text = written.toLowerCase(Locale.ROOT).replaceAll("[_ \t]", "");
    int tick = text.indexOf('\'');
    if (tick < 0) {
      return new Expr.Literal(Value.Int.of(Numbers.parse(text, 10, position)));
    } else if (text.contains("x") || text.contains("z") || text.contains("?")) {
      throw position.error("a value with x or z bits is not a number; use 0 or 1 for them");
    } else if (text.equals("'0") || text.equals("'1")) {
      return new Expr.Fill(text.equals("'1"), position);
    }
    boolean signed = text.charAt(tick + 1) == 's';
    int base = tick + (signed ? 2 : 1);
    BigInteger number =
        Numbers.parse(text.substring(base + 1), Numbers.radix(text.charAt(base)), position);
    int width =
        tick == 0
            ? Math.max(32, number.bitLength())
            : Numbers.width(Numbers.parse(text.substring(0, tick), 10, position), position);
    return new Expr.Literal(Value.Int.wrap(number, width, signed));
  }

  static String string(String quoted) {
    StringBuilder text = new StringBuilder();
    int end = quoted.length() - 1;
    for (int i = 1; i < end; ) {
      char c = quoted.charAt(i++);
      if (c != '\\') {
        text.append(c);
        continue;
      }
      int radix = quoted.charAt(i) == 'x' ? 16 : 8;
      int from = radix == 16 ? i + 1 : i;
      int to = from;
      while (to < Math.min(end, i + 3) && Character.digit(quoted.charAt(to), radix) >= 0) {
        to++;
      }
      if (to > from) {
        text.append((char) (Integer.parseInt(quoted, from, to, radix) & 0xFF));
        i = to;
      } else {
        char escaped = quoted.charAt(i++);
        int known = "ntvfa".indexOf(escaped);
        text.append(known >= 0 ? "\n\t\13\f\7".charAt(known) + "" : escaped == '\n' ? "" : escaped);
      }
    }
    return text.toString();
  }
}
