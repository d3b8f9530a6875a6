package espalier.sim.internal.wave;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.rows.Row;
import espalier.support.internal.text.UserText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The latest cycles of some signals, drawn in ASCII with a column for each cycle. A number is shown
 * where it changes, and a value that is not known as a question mark.
 *
 * <pre>
 * cycle  0  1  2   3
 * valid ___/------\___
 * data  |0 |7 |-12
 * </pre>
 */
public final class TextWaveform {
  private static final int MAX_COLUMNS = 100;
  private static final int WIDEST_DECIMAL = 48;
  private static final int MAX_HEX_DIGITS = 16;

  private final List<Port> signals;
  private final int capacity;
  private final Deque<List<? extends @Nullable BV>> cycles = new ArrayDeque<>();
  private long end;

  /** Keeps at most this many cycles, of which it draws as many as fit a terminal. */
  public TextWaveform(List<Port> signals, long firstCycle, int capacity) {
    this.signals = signals;
    this.capacity = capacity;
    this.end = firstCycle;
  }

  /** Draws the inputs and outputs of consecutive rows. */
  public static String of(Definition design, List<Row> rows, long firstCycle) {
    List<Port> ports = new ArrayList<>(design.inputs());
    ports.addAll(design.outputs());
    TextWaveform waveform = new TextWaveform(ports, firstCycle, rows.size());
    for (Row row : rows) {
      List<@Nullable BV> values = new ArrayList<>(row.inputs());
      values.addAll(row.outputs());
      waveform.add(values);
    }
    return waveform.toString();
  }

  /** Takes the next cycle's values, parallel to the signals. */
  public void add(List<? extends @Nullable BV> values) {
    cycles.addLast(values);
    if (cycles.size() > capacity) {
      cycles.removeFirst();
    }
    end++;
  }

  /** Each line ends with a line feed. */
  @Override
  public String toString() {
    List<String> names = new ArrayList<>(List.of("cycle"));
    for (Port signal : signals) {
      names.add(UserText.visible(signal.name()));
    }
    int margin = 0;
    for (String name : names) {
      margin = Math.max(margin, name.length() + 1);
    }
    List<List<? extends @Nullable BV>> values = new ArrayList<>(cycles);
    int[] widths = new int[values.size()];
    int first = values.size();
    for (int used = margin; first > 0; first--) {
      widths[first - 1] = columnWidth(end - values.size() + first - 1, values.get(first - 1));
      used += widths[first - 1];
      if (used > MAX_COLUMNS && first < values.size()) {
        break;
      }
    }

    StringBuilder text = new StringBuilder();
    for (int line = 0; line < names.size(); line++) {
      StringBuilder drawn = new StringBuilder(pad(names.get(line), margin, ' '));
      for (int i = first; i < values.size(); i++) {
        drawn.append(
            line == 0
                ? pad(" " + (end - values.size() + i), widths[i], ' ')
                : cell(line - 1, values.get(i), i == first ? null : values.get(i - 1), widths[i]));
      }
      text.append(drawn.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  private int columnWidth(long cycle, List<? extends @Nullable BV> values) {
    int widest = Math.max(2, Long.toString(cycle).length());
    for (int signal = 0; signal < signals.size(); signal++) {
      widest = Math.max(widest, format(signal, values.get(signal)).length());
    }
    return widest + 1;
  }

  private String cell(
      int signal,
      List<? extends @Nullable BV> now,
      @Nullable List<? extends @Nullable BV> before,
      int width) {
    BV value = now.get(signal);
    boolean same = before != null && Objects.equals(value, before.get(signal));
    if (value == null || value.width() > 1) {
      return pad(same ? "" : "|" + format(signal, value), width, ' ');
    }
    // A clock is one in the cycles in which it ticks.
    if (signals.get(signal).isClock()) {
      return "_".repeat(width - 1) + (value.isZero() ? '_' : '^');
    }
    String edge = same || before == null ? "" : value.isZero() ? "\\" : "/";
    return pad(edge, width, value.isZero() ? '_' : '-');
  }

  private String format(int signal, @Nullable BV value) {
    if (value == null || value.width() <= WIDEST_DECIMAL) {
      return value == null ? "?" : signals.get(signal).format(value);
    }
    String hex = value.toString(16);
    int half = MAX_HEX_DIGITS / 2;
    return hex.length() <= MAX_HEX_DIGITS
        ? "0x" + hex
        : "0x" + hex.substring(0, half) + ".." + hex.substring(hex.length() - half);
  }

  private static String pad(String text, int width, char filler) {
    return text + String.valueOf(filler).repeat(width - text.length());
  }
}
