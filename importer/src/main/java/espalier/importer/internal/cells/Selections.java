package espalier.importer.internal.cells;

import espalier.importer.internal.tools.Yosys;
import espalier.netlist.internal.ir.Graph;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;

/** Converts the cells that select, and finds the case statement behind a parallel mux. */
final class Selections {
  /** Says that some nets have some levels. */
  private record Match(Map<Integer, Boolean> levels) {}

  private final Nets nets;

  Selections(Nets nets) {
    this.nets = nets;
  }

  /** The buffer on an assignment to an inout is a mux with only a default. */
  static boolean selects(Cell cell) {
    return cell.is("$mux") || cell.is("$pmux") || cell.is(Yosys.BUFFER);
  }

  /** Selects among the values that {@code data} gives for the cell's arms. */
  int convert(Cell cell, ToIntFunction<int[]> data) {
    int[] conditions = cell.port("S");
    int result = data.applyAsInt(cell.port("A"));
    int[] arms = new int[conditions.length];
    Arrays.setAll(arms, i -> data.applyAsInt(Cell.part(cell.port("B"), i, cell.output().length)));
    int choice = arms.length > 1 ? asChoice(conditions, arms, result) : Graph.NONE;
    if (choice != Graph.NONE) {
      return choice;
    }
    for (int i = 0; i < arms.length; i++) {
      result = nets.mux(nets.bit(conditions[i]), arms[i], result);
    }
    return result;
  }

  /** Gives NONE unless every condition compares the same nets with constants. */
  private int asChoice(int[] conditions, int[] arms, int otherwise) {
    Set<Integer> selector = null;
    SortedMap<BigInteger, Integer> values = new TreeMap<>();
    for (int i = 0; i < conditions.length; i++) {
      for (Match match : alternatives(conditions[i])) {
        selector = selector == null ? match.levels.keySet() : selector;
        if (selector.isEmpty() || !selector.equals(match.levels.keySet())) {
          return Graph.NONE;
        }
        int[] label =
            selector.stream()
                .mapToInt(net -> Boolean.TRUE.equals(match.levels.get(net)) ? 1 : 0)
                .toArray();
        values.put(Cell.value(label).asUnsigned(), arms[i]);
      }
    }
    return selector == null
        ? otherwise
        : nets.choice(
            nets.word(selector.stream().mapToInt(net -> net).toArray()), otherwise, values);
  }

  /** The matches of which any one sets the condition. */
  private List<Match> alternatives(int condition) {
    List<Match> matches = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    Deque<Integer> pending = new ArrayDeque<>(List.of(condition));
    while (!pending.isEmpty()) {
      int bit = pending.remove();
      if (!seen.add(bit)) {
        continue;
      }
      Cells.Driver driver = nets.input(bit) == null ? nets.cells.driver(bit) : null;
      Cell cell = driver != null && driver.offset() == 0 ? driver.cell() : null;
      if (cell != null && isDisjunction(cell)) {
        Arrays.stream(cell.port("A")).forEach(pending::add);
        Arrays.stream(cell.port("B")).forEach(pending::add);
      } else if (cell != null && cell.is("$logic_not")) {
        addMatch(matches, cell.port("A"), new int[cell.port("A").length]);
      } else if (cell != null && isComparisonWithConstant(cell)) {
        addMatch(matches, cell.port("A"), cell.port("B"));
      } else {
        addMatch(matches, new int[] {bit}, new int[] {Cell.ONE});
      }
    }
    return matches;
  }

  private static boolean isDisjunction(Cell cell) {
    return cell.is("$reduce_or")
        || cell.is("$logic_or")
        || (cell.is("$or") && cell.port("A").length == 1 && cell.port("B").length == 1);
  }

  private static boolean isComparisonWithConstant(Cell cell) {
    return cell.is("$eq")
        && (cell.port("A").length == cell.port("B").length || !cell.flag("A_SIGNED"))
        && (Cell.isConstant(cell.port("A")) || Cell.isConstant(cell.port("B")));
  }

  /** Adds that two signals are equal, of which one is constant, unless they never can be. */
  private static void addMatch(List<Match> matches, int[] one, int[] other) {
    Map<Integer, Boolean> levels = new LinkedHashMap<>();
    for (int i = 0; i < Math.max(one.length, other.length); i++) {
      int a = i < one.length ? one[i] : Cell.ZERO;
      int b = i < other.length ? other[i] : Cell.ZERO;
      int variable = Math.max(a, b);
      boolean wanted = Math.min(a, b) == Cell.ONE;
      boolean level =
          Cell.isNet(variable)
              ? levels.computeIfAbsent(variable, net -> wanted)
              : variable == Cell.ONE;
      if (level != wanted) {
        return;
      }
    }
    matches.add(new Match(levels));
  }
}
