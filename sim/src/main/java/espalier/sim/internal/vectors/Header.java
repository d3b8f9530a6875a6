package espalier.sim.internal.vectors;

import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Port;
import espalier.support.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the header of a vector file, below any title, and with it the file's delimiter. */
final class Header {
  /** The position is in the design's outputs if the column is expected, and else in its inputs. */
  record Column(Port port, int position, boolean expected) {}

  private record Candidate(int index, CellSplitter splitter, List<String> cells, int score) {}

  private static final String DELIMITERS = ",;\t| ";
  private static final int LINES_SEARCHED = 1000;

  /** Names of columns that number the rows, as {@link #loose} gives them. */
  private static final Set<String> COUNTERS =
      Set.of(
          "cycle", "cycles", "step", "time", "row", "line", "no", "nr", "id", "test", "case",
          "index");

  /**
   * Usual names of remarks, which are no slip of the pen although {@code notes} is near {@code
   * total}.
   */
  private static final Set<String> HEADINGS =
      Set.of(
          "note",
          "notes",
          "remark",
          "remarks",
          "comment",
          "comments",
          "description",
          "name",
          "label");

  private final NumberedLines lines;
  private final Definition design;
  private final Map<String, List<Column>> byName = new LinkedHashMap<>();
  private final Map<String, List<String>> byLooseName = new HashMap<>();
  private final Candidate chosen;
  private final List<@Nullable Column> columns = new ArrayList<>();
  private final BitSet remarks = new BitSet();

  /** Remarks that could be meant for an output that has no column, until one has been seen. */
  private final BitSet doubtful = new BitSet();

  private final long row;

  /** Reads up to and including the header. */
  Header(NumberedLines lines, Definition design) {
    this.lines = lines;
    this.design = design;
    index(design.inputs(), false);
    index(design.outputs(), true);
    List<NumberedLines.Line> seen = new ArrayList<>();
    chosen = search(seen);
    refuseValuesAbove(seen.subList(0, chosen.index));
    lines.giveBack(seen.subList(chosen.index + 1, seen.size()));
    row = seen.get(chosen.index).number();
    bind();
  }

  CellSplitter splitter() {
    return chosen.splitter;
  }

  /** An entry is null where the header's cell is empty, or stands above remarks. */
  List<@Nullable Column> columns() {
    return columns;
  }

  boolean holdsRemarks(int column) {
    return remarks.get(column);
  }

  boolean hasRemarks() {
    return !remarks.isEmpty();
  }

  /**
   * A column of values under an unknown name was meant to be checked, so it must not pass for
   * remarks.
   */
  void checkRemark(int column, String cell) {
    if (doubtful.get(column) && !cell.isEmpty()) {
      doubtful.clear(column);
      if (startsLikeValue(cell) && !cell.contains(" ")) {
        throw notAPort(column);
      }
    }
  }

  /** Tells the user of each column that is left out. */
  void noteRemarks() {
    for (int column = remarks.nextSetBit(0); column >= 0; column = remarks.nextSetBit(column + 1)) {
      lines.notice(
          "column "
              + (column + 1)
              + ", "
              + CellValues.quote(chosen.cells.get(column))
              + ", is not a port of "
              + design.name()
              + ", so it is taken as remarks");
    }
  }

  private EspalierException notAPort(int column) {
    String cell = chosen.cells.get(column);
    return lines.error(
        row,
        column,
        "",
        CellValues.quote(cell)
            + " is not a port of "
            + design.name()
            + "; "
            + Suggestions.hint(cell, byName.keySet()));
  }

  /** The ports that a cell may mean, with or without the apostrophe of {@link ColumnNames}. */
  private List<String> namesFor(String cell) {
    if (byName.containsKey(cell)) {
      return List.of(cell);
    }
    if (cell.startsWith("'") && byName.containsKey(cell.substring(1))) {
      return List.of(cell.substring(1));
    }
    return byLooseName.getOrDefault(loose(cell), List.of());
  }

  /** Whether a row repeats the header, as where two files were joined. */
  boolean isRepeatedBy(List<String> cells) {
    return chosen.cells.equals(cells);
  }

  private void index(List<Port> ports, boolean expected) {
    for (int position = 0; position < ports.size(); position++) {
      Port port = ports.get(position);
      if (!byName.containsKey(port.name())) {
        byLooseName.computeIfAbsent(loose(port.name()), k -> new ArrayList<>()).add(port.name());
      }
      byName
          .computeIfAbsent(port.name(), k -> new ArrayList<>())
          .add(new Column(port, position, expected));
    }
  }

  /** Makes {@code Pixel Red}, {@code pixel.red} and {@code x[0]} equal to the ports' names. */
  private static String loose(String name) {
    StringBuilder kept = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      if (" _.-[]".indexOf(name.charAt(i)) < 0) {
        kept.append(name.charAt(i));
      }
    }
    return kept.toString().toLowerCase(Locale.ROOT);
  }

  /** The line that names most ports, of those before the values begin. */
  private Candidate search(List<NumberedLines.Line> seen) {
    List<CellSplitter> splitters = new ArrayList<>();
    for (int i = 0; i < DELIMITERS.length(); i++) {
      splitters.add(new CellSplitter(DELIMITERS.charAt(i)));
    }
    Candidate best = null;
    for (NumberedLines.Line line; seen.size() < LINES_SEARCHED && (line = lines.next()) != null; ) {
      seen.add(line);
      String text = line.text().strip();
      if (best != null && best.score > 0 && startsLikeValue(text)) {
        break;
      }
      boolean commented = text.startsWith("#");
      for (CellSplitter splitter : splitters) {
        List<String> cells = splitter.split(commented ? text.substring(1) : line.text());
        int score = cells == null ? -1 : score(cells, commented);
        if (cells != null && score >= 0 && (best == null || score > best.score)) {
          best = new Candidate(seen.size() - 1, splitter, cells, score);
        }
      }
    }
    if (best == null || (best.score == 0 && startsLikeValue(seen.get(best.index).text()))) {
      throw lines.error(
          "the file has no header; start it with a row of port names, such as " + example());
    }
    return best;
  }

  /** Below zero for what cannot be the header. A comment can, if it holds port names alone. */
  private int score(List<String> cells, boolean commented) {
    int known = 0;
    for (String cell : cells) {
      known += namesFor(cell).isEmpty() ? 0 : 1;
    }
    boolean allKnown = known == cells.size();
    if (cells.isEmpty() || (commented && !allKnown)) {
      return -1;
    }
    // Prose that mentions ports must lose to the real header below it.
    return known == 0
        ? 0
        : Math.max(1, 4 * known - 2 * (cells.size() - known) - (commented ? 3 : 0));
  }

  private static boolean startsLikeValue(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isLetter(c) || c == '#' || c == '/') {
        return text.regionMatches(true, i, "true", 0, 4)
            || text.regionMatches(true, i, "false", 0, 5);
      } else if (Character.isDigit(c)) {
        return true;
      }
    }
    return false;
  }

  private void refuseValuesAbove(List<NumberedLines.Line> above) {
    for (NumberedLines.Line line : above) {
      List<String> cells = chosen.splitter.split(line.text());
      if (cells != null && cells.size() > 1 && cells.stream().allMatch(Header::startsLikeValue)) {
        throw lines.error(line.number(), "values stand above the header; move them below it");
      }
    }
  }

  private void bind() {
    Set<Column> bound = new HashSet<>();
    for (String cell : chosen.cells) {
      if (!cell.isEmpty() && namesFor(cell).isEmpty()) {
        if (chosen.score == 0
            || (!HEADINGS.contains(loose(cell))
                && Suggestions.nearest(cell, byName.keySet()).isPresent())) {
          throw notAPort(columns.size());
        }
        remarks.set(columns.size());
        doubtful.set(columns.size(), !COUNTERS.contains(loose(cell)));
      }
      columns.add(cell.isEmpty() || remarks.get(columns.size()) ? null : bindColumn(cell, bound));
    }
    if (bound.stream().filter(Column::expected).count() == design.outputs().size()) {
      doubtful.clear();
    }
    List<String> missing = new ArrayList<>();
    for (int position = 0; position < design.inputs().size(); position++) {
      Port port = design.inputs().get(position);
      if (port.role() == Port.Role.DATA && !bound.contains(new Column(port, position, false))) {
        missing.add(port.name());
      }
    }
    if (!missing.isEmpty()) {
      String what = missing.size() == 1 ? "the input " : "the inputs ";
      throw lines.error(
          row, "the header has no column for " + what + few(missing) + "; give every input one");
    }
  }

  /** The second column of an inout holds its expected level. */
  private Column bindColumn(String cell, Set<Column> bound) {
    List<String> names = namesFor(cell);
    String problem;
    if (names.size() > 1) {
      problem = "could be any of " + few(names) + "; spell it exactly";
    } else {
      for (Column column : byName.getOrDefault(names.get(0), List.of())) {
        if (bound.add(column)) {
          return column;
        }
      }
      problem = "has a column already; remove one of them";
    }
    throw lines.error(row, columns.size(), "", CellValues.quote(cell) + " " + problem);
  }

  private String example() {
    List<String> names = new ArrayList<>();
    for (Port port : design.ports()) {
      if (port.role() == Port.Role.DATA) {
        names.add(port.name());
      }
    }
    return few(names);
  }

  private static String few(List<String> names) {
    int shown = Math.min(names.size(), 8);
    return String.join(", ", names.subList(0, shown))
        + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
  }
}
