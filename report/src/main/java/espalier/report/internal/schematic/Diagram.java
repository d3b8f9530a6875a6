package espalier.report.internal.schematic;

import espalier.netlist.internal.ir.Site;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cells and wires of one module, and which of them show each of its nodes. */
final class Diagram {
  /** An output pin. The tip describes its signal. */
  record Outlet(Cell cell, int pin, boolean isBus, String tip) {}

  record Point(int x, int y) {}

  /** A wire from an output pin to an input pin. The layout fills in its route. */
  record Link(int id, Outlet from, Cell to, int pin, List<Point> route, List<Point> junctions) {}

  /** The effort of laying out even an empty diagram. */
  private static final int START_UP = 40;

  final List<Cell> cells = new ArrayList<>();
  final List<Link> links = new ArrayList<>();
  final @Nullable Cell[] cellOf;
  final @Nullable Outlet[] outletOf;
  int width;
  int height;

  Diagram(int nodes) {
    cellOf = new Cell[nodes];
    outletOf = new Outlet[nodes];
  }

  Cell add(Shape shape, Site site) {
    Cell cell = new Cell(cells.size(), shape, site);
    cells.add(cell);
    return cell;
  }

  static Outlet outlet(Cell cell, String name, boolean isBus, String tip) {
    cell.outputs.add(Cell.shorten(name));
    return new Outlet(cell, cell.outputs.size() - 1, isBus, tip);
  }

  /** Gives the cell one more input pin, wired to the outlet. */
  void connect(Outlet from, Cell to, String name) {
    to.inputs.add(Cell.shorten(name));
    link(from, to, to.inputs.size() - 1);
  }

  void link(Outlet from, Cell to, int pin) {
    links.add(new Link(links.size(), from, to, pin, new ArrayList<>(), new ArrayList<>()));
  }

  /**
   * A measure of the layout's work that does not depend on the machine. The layout puts a hidden
   * node wherever a wire passes a column, and those are most of its cost.
   */
  long effort() {
    List<List<Cell>> sources = new ArrayList<>();
    cells.forEach(cell -> sources.add(new ArrayList<>()));
    links.forEach(link -> sources.get(link.to().id).add(link.from().cell()));
    int[] column = new int[cells.size()];
    int last = 0;
    for (Cell cell : cells) {
      for (Cell source : sources.get(cell.id)) {
        column[cell.id] = Math.max(column[cell.id], column[source.id] + 1);
      }
      last = Math.max(last, column[cell.id]);
    }
    long effort = START_UP + 4L * cells.size();
    for (Link link : links) {
      Cell from = link.from().cell();
      boolean isConstant = from.shape == Shape.TAG && from.inputs.isEmpty();
      int to = link.to().shape == Shape.OUTPUT ? last : column[link.to().id];
      effort += 2 + (isConstant ? 0 : Math.abs(to - column[from.id]));
    }
    return effort;
  }
}
