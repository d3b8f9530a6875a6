package espalier.report.internal.schematic;

import espalier.netlist.internal.ir.Graph;
import espalier.report.internal.schematic.Diagram.Link;
import espalier.report.internal.schematic.Diagram.Point;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Prints a diagram that has been laid out. */
final class Svg {
  private final Markup out;

  /**
   * Gives the address of an instance; null for a still picture, which needs no data for scripts.
   */
  private final @Nullable IntFunction<String> address;

  private Svg(Markup out, @Nullable IntFunction<String> address) {
    this.out = out;
    this.address = address;
  }

  /** The contents of an svg element of the page. */
  static void interactive(Diagram diagram, Markup out, IntFunction<String> address) {
    new Svg(out, address).draw(diagram);
  }

  /** A whole file. */
  static String picture(Diagram diagram, String title) {
    Markup out = new Markup();
    String box = "0 0 " + diagram.width + " " + diagram.height;
    out.open(
        "svg",
        "xmlns",
        "http://www.w3.org/2000/svg",
        "viewBox",
        box,
        "width",
        diagram.width,
        "height",
        diagram.height);
    out.element("title", title).raw("\n<style>\n").resource("schematic.css").raw("</style>\n");
    new Svg(out, null).draw(diagram);
    return out.close("svg").raw("\n").toString();
  }

  private void draw(Diagram diagram) {
    diagram.links.forEach(this::wire);
    diagram.cells.forEach(this::cell);
  }

  private Object data(Object value) {
    return address == null ? "" : value;
  }

  private void wire(Link link) {
    List<Point> route = link.route();
    StringBuilder path = new StringBuilder("M" + route.get(0).x() + " " + route.get(0).y());
    for (int i = 1; i < route.size(); i++) {
      path.append('L').append(route.get(i).x()).append(' ').append(route.get(i).y());
    }
    Shape target = link.to().shape;
    // A curved outline lies inside its box, so the wire runs on beneath it.
    path.append(target == Shape.ROUND || target == Shape.OR || target == Shape.XOR ? "h10" : "");
    Cell from = link.from().cell();
    out.open(
        "g",
        "class",
        link.from().isBus() ? "wire bus" : "wire",
        "data-wire",
        data(link.id()),
        "data-net",
        data(from.id + "." + link.from().pin()),
        "data-line",
        data(from.site),
        "data-tip",
        data(link.from().tip()));
    out.empty("path", "d", path);
    for (Point junction : link.junctions()) {
      out.empty("circle", "cx", junction.x(), "cy", junction.y(), "r", 3);
    }
    out.close("g").raw("\n");
  }

  private void cell(Cell cell) {
    int width = cell.width();
    out.open(
        "g",
        "class",
        "cell " + cell.colour,
        "transform",
        "translate(" + cell.x + " " + cell.y + ")",
        "data-cell",
        data(cell.id),
        "data-line",
        data(cell.site),
        "data-tip",
        data(cell.tip),
        "data-open",
        address == null || cell.instance == Graph.NONE ? "" : address.apply(cell.instance));
    out.empty("path", "d", cell.shape.outline(width, cell.height()));
    if (cell.shape != Shape.BAR) {
      texts(cell, width);
    }
    out.close("g").raw("\n");
  }

  private void texts(Cell cell, int width) {
    text(cell.caption, "caption", width / 2, -3);
    if (cell.hasHeading() && !cell.labels.isEmpty()) {
      out.empty(
          "line",
          "x2",
          width,
          "transform",
          "translate(0 " + (4 + Cell.ROW * cell.labels.size()) + ")");
    }
    boolean atTop = cell.hasHeading() || cell.shape == Shape.REGISTER;
    int top = atTop ? 2 : (cell.height() - Cell.ROW * cell.labels.size()) / 2;
    int middle = width / 2 - (cell.shape == Shape.INPUT || cell.shape == Shape.OUTPUT ? 2 : 0);
    for (int i = 0; i < cell.labels.size(); i++) {
      String label = cell.labels.get(i);
      String size = cell.shape == Shape.ROUND && label.length() == 1 ? "sign" : "";
      text(label, i == 0 ? size : "small", middle, top + Cell.ROW * i + (size.isEmpty() ? 11 : 12));
    }
    for (int pin = 0; pin < cell.inputs.size(); pin++) {
      text(cell.inputs.get(pin), "small in", 4, cell.pinY(pin, cell.inputs.size()) + 3);
    }
    for (int pin = 0; pin < cell.outputs.size(); pin++) {
      text(cell.outputs.get(pin), "small out", width - 4, cell.pinY(pin, cell.outputs.size()) + 3);
    }
  }

  private void text(String text, String style, int x, int y) {
    if (!text.isEmpty()) {
      out.element("text", text, "class", style, "x", x, "y", y);
    }
  }
}
