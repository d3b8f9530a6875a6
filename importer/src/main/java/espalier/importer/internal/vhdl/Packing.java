package espalier.importer.internal.vhdl;

import espalier.importer.internal.eval.Expr;
import espalier.importer.internal.eval.HdlPort;
import espalier.importer.internal.eval.ModuleText;
import espalier.importer.internal.eval.Position;
import espalier.netlist.internal.ir.Port;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes the VHDL that goes through one part of a signal from left to right, to move it to or from
 * a vector or to count its bits. The loops ask the signal for its ranges, so they need not be known
 * here.
 */
final class Packing {
  static final String INDEX = "espalier_index";
  static final String NUMBER = "espalier_number";
  private static final String BITS = "espalier_bits";

  /** A simulator stops at an integer outside its range, and inputs start unknown. */
  static final String NUMBER_FUNCTION =
      """
        function espalier_number(bits : std_logic_vector; is_signed : boolean; low, high : integer)
          return integer is
          variable number : integer;
        begin
          if is_x(bits) then
            number := low;
          elsif is_signed then
            number := numeric_std.to_integer(numeric_std.signed(bits));
          else
            number := numeric_std.to_integer(numeric_std.unsigned(bits));
          end if;
          if number < low or number > high then
            number := low;
          end if;
          return number;
        end function;
      """;

  static final String WIDTH_FUNCTION =
      """
        function espalier_width(is_signed : boolean; low, high : integer) return integer is
          variable rest : integer := high;
          variable width : integer := boolean'pos(is_signed);
        begin
          if -1 - low > rest then
            rest := -1 - low;
          end if;
          while rest > 0 or width = 0 loop
            rest := rest / 2;
            width := width + 1;
          end loop;
          return width;
        end function;
      """;

  private enum Job {
    COUNT,
    UNPACK,
    PACK
  }

  private final String signal;
  private final String subtype;
  private final VhdlPort.Leaf leaf;
  private final Position at;
  private final ModuleText.Setup setup;
  private final StringBuilder out = new StringBuilder();
  private Job job = Job.COUNT;
  private int leafWidth;

  Packing(String signal, String subtype, VhdlPort.Leaf leaf, Position at, ModuleText.Setup setup) {
    this.signal = signal;
    this.subtype = subtype;
    this.leaf = leaf;
    this.at = at;
    this.setup = setup;
  }

  /** Statements that leave the number of bits in {@link #INDEX}. */
  String count() {
    line(0, INDEX + " := 0;");
    visit(leaf.layout(), signal + leaf.path(), 0);
    return out.toString();
  }

  /** A process that joins the part to a plain port. */
  String process(HdlPort port) {
    if (port.width() == 0) {
      return "";
    }
    boolean isInput = port.direction() == Port.Direction.IN;
    job = isInput ? Job.UNPACK : Job.PACK;
    leafWidth = port.width();
    String whole = port.width() == 1 ? BITS + "(0)" : BITS;
    out.append("\n  process (" + (isInput ? port.name() : signal) + ")\n");
    line(0, "variable " + BITS + " : std_logic_vector(" + (port.width() - 1) + " downto 0);");
    line(0, "variable " + INDEX + " : integer;\n  begin");
    line(0, INDEX + " := " + port.width() + ";");
    if (isInput) {
      line(0, whole + " := " + port.name() + ";");
    }
    visit(leaf.layout(), signal + leaf.path(), 0);
    line(
        0,
        "assert "
            + INDEX
            + " = 0 report \"port "
            + port.name()
            + " has another width\" severity failure;");
    if (!isInput) {
      line(0, port.name() + " <= " + whole + ";");
    }
    return out + "  end process;\n";
  }

  private void line(int depth, String text) {
    out.append("  ".repeat(depth + 2)).append(text).append('\n');
  }

  private void visit(Layout layout, String part, int depth) {
    if (layout instanceof Layout.Fields record) {
      record.fields().forEach((name, field) -> visit(field, part + "." + name, depth));
    } else if (layout instanceof Layout.Row row) {
      int dimensions = row.lengths().size();
      List<String> indices = new ArrayList<>();
      for (int i = 0; i < dimensions; i++) {
        indices.add("espalier_i" + (depth + i));
        String range = part + "'range" + (dimensions > 1 ? "(" + (i + 1) + ")" : "");
        line(depth + i, "for " + indices.get(i) + " in " + range + " loop");
      }
      visit(row.element(), part + "(" + String.join(", ", indices) + ")", depth + dimensions);
      for (int i = dimensions - 1; i >= 0; i--) {
        line(depth + i, "end loop;");
      }
    } else if (layout instanceof Layout.Level || layout instanceof Layout.Truth) {
      bit(layout, part, depth);
    } else {
      number(layout, part, depth);
    }
  }

  private void advance(int depth, Object width) {
    line(depth, INDEX + " := " + INDEX + (job == Job.COUNT ? " + " : " - ") + width + ";");
  }

  private void bit(Layout layout, String part, int depth) {
    advance(depth, 1);
    String bit = BITS + "(" + INDEX + ")";
    boolean isTruth = layout instanceof Layout.Truth;
    boolean isBit = layout instanceof Layout.Level level && level.isBit();
    if (job == Job.UNPACK) {
      line(
          depth,
          part + " <= " + (isTruth ? bit + " = '1'" : isBit ? "to_bit(" + bit + ")" : bit) + ";");
    } else if (job == Job.PACK && (isTruth || isBit)) {
      String isSet = isTruth ? part : part + " = '1'";
      line(depth, "if " + isSet + " then " + bit + " := '1'; else " + bit + " := '0'; end if;");
    } else if (job == Job.PACK) {
      line(depth, bit + " := " + part + ";");
    }
  }

  /** A port that is itself an integer has a subtype to ask, whatever its range is computed from. */
  private void number(Layout layout, String part, int depth) {
    Layout.Whole whole = layout instanceof Layout.Whole integer ? integer : null;
    boolean signed = whole != null && whole.signed();
    boolean asksSubtype = whole != null && part.equals(signal);
    String range =
        asksSubtype
            ? "integer(" + subtype + "'low), integer(" + subtype + "'high)"
            : whole != null
                ? value(whole.low()) + ", " + value(whole.high())
                : "0, " + (((Layout.Members) layout).count() - 1);
    if (job == Job.COUNT) {
      advance(depth, "espalier_width(" + signed + ", " + range + ")");
      return;
    }
    int width = asksSubtype ? leafWidth : Integer.parseInt(value(layout.width(at)));
    advance(depth, width);
    String bits = BITS + "(" + INDEX + " + " + (width - 1) + " downto " + INDEX + ")";
    String type = name(whole != null ? whole.type() : ((Layout.Members) layout).type());
    if (job == Job.UNPACK) {
      String number = NUMBER + "(" + bits + ", " + signed + ", " + range + ")";
      line(depth, part + " <= " + type + (whole != null ? "" : "'val") + "(" + number + ");");
    } else {
      String number = (whole != null ? "integer" : type + "'pos") + "(" + part + ")";
      String vector =
          "numeric_std.to_" + (signed ? "signed(" : "unsigned(") + number + ", " + width + ")";
      line(depth, bits + " := std_logic_vector(" + vector + ");");
    }
  }

  private String value(Expr expression) {
    BigInteger value = setup.evaluator().integer(expression, at);
    return value.intValue() == Integer.MIN_VALUE ? "integer'low" : value.toString();
  }

  private String name(Layout.Mark type) {
    return type.file() == null
        ? type.name()
        : setup.project().library(type.file()) + "." + type.name();
  }
}
