package espalier.report.internal.schematic;

import espalier.report.internal.schematic.Diagram.Link;
import espalier.report.internal.schematic.Diagram.Outlet;
import espalier.report.internal.schematic.Diagram.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Lays out a network as textbooks do, with a straight lane from each input to its output. An
 * operator sits on the lower lane of its two operands. A comparator is a bar between two lanes,
 * which sends the smaller value to the upper one.
 */
final class Lanes {
  private static final int MARGIN = 12;
  private static final int LANE = 26;
  private static final int BAR_GAP = 14;

  private final Diagram diagram;
  private final List<Cell> inputs = new ArrayList<>();
  private final List<Cell> outputs = new ArrayList<>();
  private final List<Cell> steps = new ArrayList<>();
  private final Map<Cell, List<Link>> operands = new HashMap<>();

  /** The x of each column, that of the inputs first. */
  private final List<Integer> centres = new ArrayList<>();

  /** For each cell: its column, and its upper and lower lanes, which differ for a comparator. */
  private final int[] column;

  private final int[] upper;
  private final int[] lower;

  private Lanes(Diagram diagram) {
    this.diagram = diagram;
    column = new int[diagram.cells.size()];
    upper = new int[column.length];
    lower = new int[column.length];
    for (Cell cell : diagram.cells) {
      (cell.shape == Shape.INPUT ? inputs : cell.shape == Shape.OUTPUT ? outputs : steps).add(cell);
    }
    diagram.links.forEach(
        link -> operands.computeIfAbsent(link.to(), to -> new ArrayList<>()).add(link));
  }

  /** Gives false, and changes nothing, if the diagram is no such network. */
  static boolean arrange(Diagram diagram) {
    Lanes lanes = new Lanes(diagram);
    boolean fits = lanes.inputs.size() == lanes.outputs.size() && lanes.assign();
    if (fits) {
      lanes.place();
      diagram.links.forEach(lanes::route);
    }
    return fits;
  }

  /** Checks that each cell replaces the latest value on the lanes that it sits on. */
  private boolean assign() {
    Cell[] latest = inputs.toArray(new Cell[0]);
    for (int lane = 0; lane < latest.length; lane++) {
      upper[latest[lane].id] = lane;
      lower[latest[lane].id] = lane;
    }
    for (Cell cell : steps) {
      if (cell.inputs.size() != 2 || (cell.shape != Shape.ROUND && !isComparator(cell))) {
        return false;
      }
      Outlet a = operand(cell, 0);
      Outlet b = operand(cell, 1);
      lower[cell.id] = Math.max(lane(a), lane(b));
      upper[cell.id] = isComparator(cell) ? Math.min(lane(a), lane(b)) : lower[cell.id];
      column[cell.id] = 1 + Math.max(column[a.cell().id], column[b.cell().id]);
      for (Outlet operand : List.of(a, b)) {
        if (lane(operand) >= upper[cell.id]) {
          if (!operand.cell().equals(latest[lane(operand)])) {
            return false;
          }
          latest[lane(operand)] = cell;
        }
      }
    }
    for (int lane = 0; lane < latest.length; lane++) {
      Outlet result = operand(outputs.get(lane), 0);
      if (lane(result) != lane || !result.cell().equals(latest[lane])) {
        return false;
      }
    }
    return true;
  }

  private static boolean isComparator(Cell cell) {
    return cell.outputs.size() == 2 && cell.outputs.contains("min");
  }

  private Outlet operand(Cell cell, int position) {
    return Objects.requireNonNull(operands.get(cell)).get(position).from();
  }

  private int lane(Outlet outlet) {
    Cell cell = outlet.cell();
    return cell.outputs.get(outlet.pin()).equals("min") ? upper[cell.id] : lower[cell.id];
  }

  private static int y(int lane) {
    return MARGIN + LANE / 2 + LANE * lane;
  }

  private void place() {
    int left = MARGIN + inputs.stream().mapToInt(Cell::width).max().orElse(0);
    int right = left + MARGIN;
    int columns = Arrays.stream(column).max().orElse(0);
    for (int at = 1; at <= columns; at++) {
      right = placeColumn(at, right);
    }
    for (int lane = 0; lane < inputs.size(); lane++) {
      Cell input = inputs.get(lane);
      Cell output = outputs.get(lane);
      input.x = left - input.width();
      output.x = right + 2 * MARGIN;
      input.y = y(lane) - input.height() / 2;
      output.y = input.y;
      diagram.width = Math.max(diagram.width, output.x + output.width() + MARGIN);
    }
    diagram.height = 2 * MARGIN + LANE * inputs.size();
  }

  /** Gives where the column ends. Bars that would overlap stand side by side. */
  private int placeColumn(int at, int previous) {
    List<Cell> cells = steps.stream().filter(cell -> column[cell.id] == at).toList();
    int reach = 0;
    for (Cell cell : cells) {
      reach =
          Math.max(
              reach,
              isComparator(cell) ? 0 : Math.abs(lane(operand(cell, 0)) - lane(operand(cell, 1))));
    }
    // A long diagonal needs a wide column to pass between the operators.
    int first = previous + Math.max(40, 15 * reach);
    List<BitSet> taken = new ArrayList<>();
    for (Cell cell : cells) {
      int slot = 0;
      while (slot < taken.size()
          && !taken.get(slot).get(upper[cell.id], lower[cell.id] + 1).isEmpty()) {
        slot++;
      }
      if (slot == taken.size()) {
        taken.add(new BitSet());
      }
      taken.get(slot).set(upper[cell.id], lower[cell.id] + 1);
      cell.shape = isComparator(cell) ? Shape.BAR : Shape.DOT;
      cell.span = y(lower[cell.id]) - y(upper[cell.id]);
      cell.x = first + BAR_GAP * slot - cell.width() / 2;
      cell.y = y(upper[cell.id]) - cell.width() / 2;
    }
    centres.add(previous);
    return first + BAR_GAP * (taken.size() - 1);
  }

  private void route(Link link) {
    Cell from = link.from().cell();
    Cell to = link.to();
    int lane = lane(link.from());
    int end = to.x + (to.shape == Shape.OUTPUT ? 0 : to.width() / 2);
    link.route().add(new Point(from.x + from.width() / 2, y(lane)));
    if (to.shape == Shape.DOT && lane != lower[to.id]) {
      Point fork = new Point(centres.get(lastColumnOf(from, to)), y(lane));
      link.route().add(fork);
      link.junctions().add(fork);
      lane = lower[to.id];
    }
    link.route().add(new Point(end, y(lane)));
  }

  /** The last column before a user in which a value is still on its lane. */
  private int lastColumnOf(Cell value, Cell user) {
    int last = column[user.id] - 1;
    for (Cell cell : steps) {
      if (lower[cell.id] == lower[value.id] && column[cell.id] > column[value.id]) {
        last = Math.min(last, column[cell.id] - 1);
      }
    }
    return last;
  }
}
