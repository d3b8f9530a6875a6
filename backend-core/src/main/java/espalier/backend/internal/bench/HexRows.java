package espalier.backend.internal.bench;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Port;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of the files that a harness reads and writes: one for each cycle, in hex. */
public final class HexRows {
  /** The most bits that a bench reads, prints or spells at once; simulators limit all three. */
  static final int WORD_BITS = 256;

  static final int WORD_DIGITS = WORD_BITS / 4;

  private HexRows() {}

  /** All of a value's digits, with leading zeros. */
  public static String digits(BV value) {
    String digits = value.toString(16);
    return "0".repeat(digitCount(value.width()) - digits.length()) + digits;
  }

  /**
   * A line of stimulus, without its end: a zero, so that no line is empty, and then each input in
   * words, the most significant first.
   */
  public static String stimulus(List<BV> inputs) {
    StringBuilder line = new StringBuilder("0");
    for (BV input : inputs) {
      String digits = digits(input);
      int end = (digits.length() - 1) % WORD_DIGITS + 1;
      for (int start = 0; start < digits.length(); start = end, end += WORD_DIGITS) {
        line.append(' ').append(digits, start, end);
      }
    }
    return line.toString();
  }

  /** The values of a line that {@link #stimulus} gave. */
  public static List<BV> inputs(List<Port> inputs, String stimulus) {
    String digits = stimulus.replace(" ", "");
    List<BV> values = new ArrayList<>();
    int start = 1;
    for (Port port : inputs) {
      int end = start + digitCount(port.width());
      values.add(BV.parse(port.width() + "'h" + digits.substring(start, end)));
      start = end;
    }
    return values;
  }

  /**
   * The line that a harness writes when it samples these outputs: each is followed by a space. One
   * that is null is given as dashes.
   */
  public static String results(List<Port> outputs, List<? extends @Nullable BV> values) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < outputs.size(); i++) {
      BV value = values.get(i);
      line.append(value == null ? "-".repeat(digitCount(outputs.get(i).width())) : digits(value));
      line.append(' ');
    }
    return line.toString();
  }

  /** The value that {@link #digits} gives, or null if a digit is unknown or the count is wrong. */
  public static @Nullable BV value(String digits, int width) {
    if (digits.length() != digitCount(width)) {
      return null;
    }
    try {
      return BV.parse(width + "'h" + digits);
    } catch (IllegalArgumentException notHex) {
      return null;
    }
  }

  static int digitCount(int width) {
    return (width + 3) / 4;
  }
}
