package espalier.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A file of answers that another library computed, with a row on each line. */
record ReferenceTable(Path file) {
  private static final int FAILURES_SHOWN = 20;

  /** One row of a tab-separated table, by column name. */
  record Row(Map<String, String> cells) {
    String get(String column) {
      assertThat(cells).as("the columns").containsKey(column);
      return cells.get(column);
    }
  }

  /** The table in the folder that {@code -Dtables} names, or else in the test resources. */
  static ReferenceTable named(String name) {
    String folder = System.getProperty("tables", "");
    if (!folder.isEmpty()) {
      // Maven runs tests in the module's folder, so the pom passes on where Maven was started.
      Path start = Path.of(System.getProperty("tables.base", ""));
      return new ReferenceTable(start.resolve(folder).resolve(name));
    }
    try {
      Path bundled = Path.of(ReferenceTable.class.getResource("/tables").toURI());
      return new ReferenceTable(bundled.resolve(name));
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Checks every row of a tab-separated table whose first line names the columns. */
  void checkRows(Consumer<Row> check) {
    List<String> lines = lines();
    checkFrom(lines, 1, line -> check.accept(row(lines.get(0), line)));
  }

  /** Checks every line of a table that has no header. */
  void checkLines(Consumer<String> check) {
    checkFrom(lines(), 0, check);
  }

  private List<String> lines() {
    assertThat(file).isRegularFile();
    try {
      return Files.readAllLines(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Row row(String header, String line) {
    String[] columns = header.split("\t", -1);
    String[] values = line.split("\t", -1);
    assertThat(Arrays.asList(values)).as("the cells").hasSameSizeAs(columns);
    Map<String, String> cells = new LinkedHashMap<>();
    for (int i = 0; i < columns.length; i++) {
      cells.put(columns[i], values[i]);
    }
    return new Row(cells);
  }

  private void checkFrom(List<String> lines, int first, Consumer<String> check) {
    int rows = 0;
    List<String> failures = new ArrayList<>();
    for (int i = first; i < lines.size(); i++) {
      if (lines.get(i).isBlank()) {
        continue;
      }
      rows++;
      try {
        check.accept(lines.get(i));
      } catch (AssertionError | RuntimeException e) {
        failures.add(file.getFileName() + ":" + (i + 1) + ": " + lines.get(i) + "\n" + e);
      }
    }
    if (rows == 0) {
      throw new AssertionError(file + " has no rows");
    }
    if (!failures.isEmpty()) {
      String shown = String.join("\n", failures.stream().limit(FAILURES_SHOWN).toList());
      throw new AssertionError(failures.size() + " of " + rows + " rows fail:\n" + shown);
    }
  }
}
