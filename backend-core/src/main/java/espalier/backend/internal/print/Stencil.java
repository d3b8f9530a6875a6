package espalier.backend.internal.print;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a template printed for markers in place of its arguments, cut into fixed text and holes.
 * Filling the holes gives the template's text for real arguments, at the cost of a copy.
 */
final class Stencil {
  /** Markers are private-use characters, which no template holds. */
  private static final char FIRST = '\uE000';

  private static final char SECOND = '\uE100';

  /** The place of an argument. For a list, the lines of text between two elements. */
  private static final class Hole {
    final int argument;
    final int indent;
    final String[] separator;

    Hole(int argument, int indent, String[] separator) {
      this.argument = argument;
      this.indent = indent;
      this.separator = separator;
    }
  }

  private final String[][] fixed;
  private final Hole[] holes;

  Stencil(String printed) {
    List<String[]> texts = new ArrayList<>();
    List<Hole> found = new ArrayList<>();
    int start = 0;
    for (int at = 0; at < printed.length(); at++) {
      int argument = printed.charAt(at) - FIRST;
      if (argument >= 0) {
        int second = printed.indexOf(SECOND + argument, at);
        texts.add(lines(printed.substring(start, at)));
        String separator = second < 0 ? "" : printed.substring(at + 1, second);
        found.add(new Hole(argument, indentAt(printed, at), lines(separator)));
        start = Math.max(at, second) + 1;
        at = start - 1;
      }
    }
    texts.add(lines(printed.substring(start)));
    this.fixed = texts.toArray(new String[0][]);
    this.holes = found.toArray(new Hole[0]);
  }

  /** Stands for a single value. */
  static String marker(int argument) {
    return String.valueOf((char) (FIRST + argument));
  }

  /** Stands for a list: two elements show what comes between any two. */
  static List<String> markers(int argument) {
    return List.of(marker(argument), String.valueOf((char) (SECOND + argument)));
  }

  void fill(@Nullable Object[] arguments, Lines out) throws IOException {
    for (int i = 0; i < holes.length; i++) {
      out.append(fixed[i]);
      Hole hole = holes[i];
      if (arguments[hole.argument] instanceof List<?> elements) {
        for (int n = 0; n < elements.size(); n++) {
          if (n > 0) {
            out.append(hole.separator);
          }
          write(elements.get(n), hole.indent, out);
        }
      } else {
        write(arguments[hole.argument], hole.indent, out);
      }
    }
    out.append(fixed[holes.length]);
  }

  int length(@Nullable Object[] arguments) {
    int length = fixed[holes.length][0].length();
    for (int i = 0; i < holes.length; i++) {
      length += fixed[i][0].length() + String.valueOf(arguments[holes[i].argument]).length();
    }
    return length;
  }

  private static void write(@Nullable Object value, int indent, Lines out) throws IOException {
    if (value instanceof String string) {
      out.append(string);
    } else if (value instanceof Text text) {
      out.indent(indent);
      text.writeTo(out);
      out.indent(-indent);
    } else if (value instanceof Integer || value instanceof Long) {
      out.append(value.toString());
    } else {
      throw new IllegalStateException("a template cannot print " + value);
    }
  }

  private static int indentAt(String text, int position) {
    int start = text.lastIndexOf('\n', position) + 1;
    int end = start;
    while (text.charAt(end) == ' ') {
      end++;
    }
    return end - start;
  }

  private static String[] lines(String text) {
    return text.split("\n", -1);
  }
}
