package espalier.sim.internal.vectors;

import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.rows.Row;
import espalier.sim.internal.engine.ClockSchedule;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Streams a vector file: CSV with a header of port names and then a row for each cycle. Where the
 * file says nothing, a reset is inactive, a clock follows its {@link ClockSchedule} and an output
 * is unchecked. Every fault is an {@link EspalierException} that gives its place.
 */
public final class VectorReader implements Rows {
  private static final int REMARK_LINES = 100;
  private static final int REMARK_LENGTH = 1 << 16;

  private final NumberedLines lines;
  private final Definition design;
  private final Header header;
  private final ClockSchedule schedule;
  private final BV[] idle;
  private long row;
  private boolean anyExpected;

  private VectorReader(NumberedLines lines, Definition design) {
    this.lines = lines;
    this.design = design;
    this.header = new Header(lines, design);
    this.schedule = new ClockSchedule(design.inputs());
    this.idle = design.inputs().stream().map(Port::idleValue).toArray(BV[]::new);
  }

  /** Opens a file and checks its header against the design's ports. */
  public static VectorReader open(Path file, Definition design) {
    NumberedLines lines = new NumberedLines(file);
    try {
      return new VectorReader(lines, design);
    } catch (RuntimeException e) {
      lines.close();
      throw e;
    }
  }

  /** Whether any column holds expected values. */
  public boolean hasExpectedValues() {
    return header.columns().stream().anyMatch(column -> column != null && column.expected());
  }

  /** The row of the file, counted from one, that gave the latest cycle. */
  public long row() {
    return row;
  }

  @Override
  public @Nullable Row next() {
    for (NumberedLines.Line line; (line = lines.next()) != null; ) {
      List<String> cells = header.splitter().split(line.text());
      if (cells == null) {
        cells = withRestOfRemark(line);
      }
      if (!cells.isEmpty() && !header.isRepeatedBy(cells)) {
        boolean first = row == 0;
        row = line.number();
        refuseCommentInRemark(cells.size());
        Row parsed = parse(cells);
        if (first) {
          header.noteRemarks();
        }
        return parsed;
      }
    }
    if (row == 0) {
      throw lines.error("there are no values below the header; add a row for each cycle");
    }
    if (!anyExpected && hasExpectedValues()) {
      anyExpected = true;
      lines.notice("the columns of outputs are empty, so no value was checked against them");
    }
    return null;
  }

  /**
   * A spreadsheet puts quotes around a remark of several lines. Two stray quotes look the same, but
   * would swallow rows, so at most one of the lines may read as a row.
   */
  private List<String> withRestOfRemark(NumberedLines.Line first) {
    StringBuilder joined = new StringBuilder(first.text());
    int rows = readsAsRow(first.text()) ? 1 : 0;
    for (int count = 1;
        header.hasRemarks() && count < REMARK_LINES && joined.length() < REMARK_LENGTH;
        count++) {
      NumberedLines.Line line = lines.next();
      if (line == null || (readsAsRow(line.text()) && ++rows > 1)) {
        break;
      }
      List<String> cells =
          header.splitter().split(joined.append(' ').append(line.text()).toString());
      if (cells != null) {
        return cells;
      }
    }
    throw lines.error(first.number(), "a quote is not closed at the end of its cell; remove it");
  }

  /** Whether, but for its quotes, a line has some values and nothing else in the ports' columns. */
  private boolean readsAsRow(String text) {
    String unquoted = text.replaceAll("(?i)(?:\\b[box]|=)\"\\w+\"", "0").replace("\"", "");
    List<String> cells = Objects.requireNonNullElse(header.splitter().split(unquoted), List.of());
    boolean any = false;
    for (int i = 0; i < Math.min(cells.size(), header.columns().size()); i++) {
      Header.Column column = header.columns().get(i);
      if (column != null && !cells.get(i).isEmpty()) {
        try {
          BV unused = CellValues.parse(cells.get(i), column.port());
          any = true;
        } catch (EspalierException notAValue) {
          return false;
        }
      }
    }
    return any;
  }

  /** A # in a remark would hide the cells after it, and expected values would go unchecked. */
  private void refuseCommentInRemark(int cells) {
    List<Header.@Nullable Column> columns = header.columns();
    if (header.splitter().commentHidCells()
        && (header.holdsRemarks(cells - 1) || header.holdsRemarks(cells))) {
      for (int i = cells; i < columns.size(); i++) {
        if (columns.get(i) != null) {
          throw lines.error(
              row,
              "a remark has # or //, which hides the cells after it; put the remark in quotes");
        }
      }
    }
  }

  private Row parse(List<String> cells) {
    BV[] inputs = idle.clone();
    @Nullable BV[] outputs = new BV[design.outputs().size()];
    schedule.advance(inputs);
    List<Header.@Nullable Column> columns = header.columns();
    for (int i = 0; i < Math.max(cells.size(), columns.size()); i++) {
      String cell = i < cells.size() ? cells.get(i) : "";
      Header.Column column = i < columns.size() ? columns.get(i) : null;
      if (header.holdsRemarks(i)) {
        header.checkRemark(i, cell);
      } else if (column == null) {
        if (!cell.isEmpty()) {
          String problem = " has no port name above it; name its column, or start a comment with #";
          throw lines.error(row, i, "", CellValues.quote(cell) + problem);
        }
      } else if (cell.isEmpty()) {
        if (!column.expected() && column.port().role() == Port.Role.DATA) {
          throw lines.error(
              row,
              i,
              column.port().name(),
              "the cell is empty; give each input a value in every row");
        }
      } else if (column.expected()) {
        anyExpected = true;
        outputs[column.position()] = value(cell, i, column.port());
      } else {
        inputs[column.position()] = value(cell, i, column.port());
      }
    }
    return new Row(Arrays.asList(inputs), Arrays.<@Nullable BV>asList(outputs));
  }

  private BV value(String cell, int column, Port port) {
    try {
      return CellValues.parse(cell, port);
    } catch (EspalierException e) {
      throw lines.error(row, column, port.name(), String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void close() {
    lines.close();
  }
}
