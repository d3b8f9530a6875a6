package espalier.report.internal.schematic;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Site;
import java.util.ArrayList;
import java.util.List;

/** One symbol in a diagram, with its inputs on the left and its outputs on the right. */
final class Cell {
  /** The advance of one character of the monospaced font, and of its small size. */
  static final double LETTER = 7.3;

  static final double SMALL_LETTER = 6.1;
  static final int ROW = 14;
  private static final int LONGEST_TEXT = 32;

  final int id;
  final Site site;
  Shape shape;

  /** The CSS class that gives its colour. */
  String colour = "logic";

  /** The first is the title; the rest are small, below it. */
  final List<String> labels = new ArrayList<>();

  /** The names of its pins, which may be empty. */
  final List<String> inputs = new ArrayList<>();

  final List<String> outputs = new ArrayList<>();

  /** Above the symbol. */
  String caption = "";

  /** What hovering shows below the Java line. */
  String tip = "";

  /** Whether the layout may swap its inputs. */
  boolean commutes;

  /** The instance that it opens, if any. */
  int instance = Graph.NONE;

  /** The distance between the ends of a {@link Shape#BAR}. */
  int span;

  int x;
  int y;

  Cell(int id, Shape shape, Site site) {
    this.id = id;
    this.shape = shape;
    this.site = site;
  }

  Cell label(String text) {
    if (!text.isEmpty()) {
      labels.add(shorten(text));
    }
    return this;
  }

  static String shorten(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_TEXT
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT - 1)) + "…";
  }

  int width() {
    double text = 0;
    for (int i = 0; i < labels.size(); i++) {
      text = Math.max(text, labels.get(i).length() * (i == 0 ? LETTER : SMALL_LETTER));
    }
    double pins = (longest(inputs) + longest(outputs)) * SMALL_LETTER;
    double width =
        switch (shape) {
          case AND, OR, XOR -> 32;
          case NOT, MUX -> 22;
          case DOT -> 18;
          case BAR -> 10;
          case ROUND -> Math.max(28, text + 16);
          case TAG -> text + 8;
          case INPUT, OUTPUT -> text + 18;
          case REGISTER, BOX -> Math.max(text, pins) + 18;
        };
    return 2 * (int) Math.ceil(width / 2);
  }

  private static int longest(List<String> names) {
    return names.stream().mapToInt(String::length).max().orElse(0);
  }

  int height() {
    int pins = Math.max(inputs.size(), outputs.size());
    return switch (shape) {
      case AND, OR, XOR, ROUND -> 28;
      case NOT, DOT -> 18;
      case BAR -> span + width();
      case MUX -> 48;
      case INPUT, OUTPUT -> 6 + ROW * labels.size();
      case TAG -> 2 + ROW * Math.max(1, pins);
      case REGISTER -> 12 + ROW * pins;
      case BOX -> 8 + ROW * (hasHeading() ? labels.size() + pins : Math.max(labels.size(), pins));
    };
  }

  /** Named pins need the room beside them, so the labels go above. */
  boolean hasHeading() {
    return shape == Shape.BOX && longest(inputs) + longest(outputs) > 0;
  }

  /** How far below the top a pin is, among this many on its side. */
  int pinY(int pin, int pins) {
    if (hasHeading()) {
      return 4 + ROW * (labels.size() + pin) + ROW / 2;
    }
    return shape == Shape.REGISTER ? 10 + ROW * pin : (height() - ROW * (pins - 1)) / 2 + ROW * pin;
  }
}
