package espalier.backend.internal.print;

import espalier.backend.internal.names.ReservedWords;
import java.io.IOException;
import java.io.Writer;

/** Indents lines, and breaks long ones at spaces outside strings and comments. */
final class Lines {
  static final int COLUMNS = 100;

  private static final int CONTINUATION = 4;
  private static final int CHUNK = 1 << 14;
  private static final char[] SPACES = " ".repeat(32).toCharArray();

  private final Writer out;
  private final String commentMark;
  private final StringBuilder buffer = new StringBuilder();
  private int lineStart;
  private int indent;

  Lines(Writer out, String commentMark) {
    this.out = out;
    this.commentMark = commentMark;
  }

  /** Changes the indent of the lines that start from now on. */
  void indent(int change) {
    indent += change;
  }

  void append(String text) {
    if (!text.isEmpty()) {
      if (buffer.length() == lineStart) {
        pad(indent);
      }
      buffer.append(text);
    }
  }

  /** Appends pieces with a line's end between each two. */
  void append(String[] pieces) throws IOException {
    append(pieces[0]);
    for (int i = 1; i < pieces.length; i++) {
      endLine();
      append(pieces[i]);
    }
  }

  void finish() throws IOException {
    if (buffer.length() > lineStart) {
      endLine();
    }
    flush();
  }

  private void endLine() throws IOException {
    if (buffer.length() - lineStart > COLUMNS) {
      String line = buffer.substring(lineStart);
      buffer.setLength(lineStart);
      wrap(line);
    }
    buffer.append('\n');
    lineStart = buffer.length();
    if (lineStart > CHUNK) {
      flush();
    }
  }

  private void flush() throws IOException {
    out.write(buffer.toString());
    buffer.setLength(0);
    lineStart = 0;
  }

  private void wrap(String line) {
    int first = afterSpaces(line, 0);
    int start = 0;
    int room = COLUMNS;
    while (line.length() - start > room) {
      int end = bestBreak(line, Math.max(start, first), start + room);
      if (end < 0) {
        break;
      }
      buffer.append(line, start, end).append('\n');
      pad(first + CONTINUATION);
      start = afterSpaces(line, end);
      room = COLUMNS - first - CONTINUATION;
    }
    buffer.append(line, start, line.length());
  }

  /**
   * The last space that is in the fewest brackets, after an operator if possible, and not early in
   * the line. If none is within the limit, the first one past it, or else -1.
   */
  private int bestBreak(String line, int start, int limit) {
    int best = -1;
    int third = (limit - start) / 3;
    int bestCost = Integer.MAX_VALUE;
    int depth = 0;
    boolean quoted = false;
    char commentStart = commentMark.charAt(0);
    for (int at = start; at < line.length() && (at <= limit || best < 0); at++) {
      char c = line.charAt(at);
      if (c == '"' || quoted) {
        quoted ^= c == '"';
      } else if (c == commentStart && line.startsWith(commentMark, at)) {
        break;
      } else if (c == '(' || c == '{' || c == '[') {
        depth++;
      } else if (c == ')' || c == '}' || c == ']') {
        depth--;
      } else if (c == ' ' && line.charAt(at - 1) != ' ') {
        boolean early = at - start < third;
        int cost = (early ? COLUMNS : 0) + 2 * depth;
        cost += cost <= bestCost && endsOperator(line, at) ? 0 : 1;
        if (cost <= bestCost) {
          best = at;
          bestCost = cost;
        }
      }
    }
    return best;
  }

  private static boolean endsOperator(String line, int space) {
    char last = line.charAt(space - 1);
    return (last >= 'a' && last <= 'z')
        ? ReservedWords.inVhdl(line.substring(line.lastIndexOf(' ', space - 1) + 1, space))
        : ",+-*/%&|^?:".indexOf(last) >= 0;
  }

  private static int afterSpaces(String line, int start) {
    int end = start;
    while (end < line.length() && line.charAt(end) == ' ') {
      end++;
    }
    return end;
  }

  private void pad(int count) {
    for (int left = count; left > 0; left -= SPACES.length) {
      buffer.append(SPACES, 0, Math.min(left, SPACES.length));
    }
  }
}
