package espalier.support.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Makes the user's text harmless in comments and messages. */
public final class UserText {
  private UserText() {}

  /**
   * The text in printable ASCII, on one line. Any other character becomes its code, as in {@code
   * <U+000A>}, and so does a backslash, by which a comment could swallow the next line.
   */
  public static String visible(String text) {
    StringBuilder visible = new StringBuilder();
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int c = text.codePointAt(i);
      if (c >= ' ' && c <= '~' && c != '\\') {
        visible.append((char) c);
      } else {
        String code = Integer.toHexString(c).toUpperCase(Locale.ROOT);
        visible.append("<U+").append("0".repeat(Math.max(0, 4 - code.length())));
        visible.append(code).append('>');
      }
    }
    return visible.toString();
  }

  /** The visible text as one line or more, broken at spaces where there are any. */
  public static List<String> commentLines(String text, int columns) {
    String visible = visible(text).strip();
    List<String> lines = new ArrayList<>();
    int start = 0;
    while (visible.length() - start > columns) {
      int space = visible.substring(start, start + columns + 1).lastIndexOf(' ');
      int end = start + (space > 0 ? space : columns);
      lines.add(visible.substring(start, end).strip());
      start = space > 0 ? end + 1 : end;
    }
    lines.add(visible.substring(start));
    return lines;
  }
}
