package espalier.report.internal.schematic;

import java.util.StringJoiner;

/** The outline of a cell. */
enum Shape {
  INPUT,
  OUTPUT,
  /** A constant, a slice or a concatenation: anything that costs no gates. */
  TAG,
  ROUND,
  AND,
  OR,
  XOR,
  NOT,
  MUX,
  REGISTER,
  BOX,
  /** An operator on a lane. */
  DOT,
  /** A comparator between two lanes. */
  BAR;

  /** SVG path data, from the top left corner of a cell of this size. */
  String outline(int w, int h) {
    int mid = h / 2;
    return switch (this) {
      case INPUT, OUTPUT -> path("M0 0H", w - 7, "L", w, mid, w - 7, h, "H0Z");
      case TAG, BOX -> rounded(w, h, 3);
      case BAR -> disc(w, w / 2) + path("M", w / 2, w, "V", h - w) + disc(w, h - w / 2);
      case ROUND, DOT -> rounded(w, h, mid);
      case AND -> path("M0 0H", w - mid, "a", mid, mid, "0 0 1 0", h, "H0Z");
      case OR -> shield(0, w, h);
      case XOR -> shield(5, w, h) + path("M0 0Q9", mid, 0, h, "Q9", mid, "0 0");
      case NOT -> path("M0 0L", w - 6, mid, 0, h, "ZM", w, mid, "a3 3 0 0 0-6 0a3 3 0 0 0 6 0");
      case MUX -> path("M0 0L", w, 9, "V", h - 9, "L0", h, "Z");
      case REGISTER -> path("M0 0H", w, "V", h, "H0ZM0", h - 10, "l7 4l-7 4");
    };
  }

  private static String disc(int w, int y) {
    String arc = path("A", w / 2, w / 2, "0 0 1");
    return path("M0", y, arc, w, y, arc, 0, y);
  }

  private static String shield(int left, int w, int h) {
    int shoulder = w * 7 / 10;
    return path("M", left, 0, "Q", shoulder, 0, w, h / 2, "Q", shoulder, h, left, h)
        + path("Q", left + 9, h / 2, left, 0, "Z");
  }

  private static String rounded(int w, int h, int r) {
    String arc = path("A", r, r, "0 0 1");
    return path("M", r, "0H", w - r, arc, w, r, "V", h - r, arc, w - r, h)
        + path("H", r, arc, 0, h - r, "V", r, arc, r, "0Z");
  }

  private static String path(Object... parts) {
    StringJoiner data = new StringJoiner(" ");
    for (Object part : parts) {
      data.add(part.toString());
    }
    return data.toString();
  }
}
