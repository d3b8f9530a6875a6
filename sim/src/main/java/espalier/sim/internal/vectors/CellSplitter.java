package espalier.sim.internal.vectors;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * Splits lines into cells. The parser is fed one line at a time, so that a stray quote is an error
 * in its own row and cannot swallow the rest of the file.
 */
final class CellSplitter {
  /** What spreadsheets put in a cell that has no value. These are not comments. */
  private static final List<String> SPREADSHEET_ERRORS =
      List.of("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!");

  private final char delimiter;
  private final Feed feed = new Feed();
  private boolean commentHidCells;
  private @Nullable Iterator<CSVRecord> records;

  /** A space stands for any run of spaces and tabs. */
  CellSplitter(char delimiter) {
    this.delimiter = delimiter;
  }

  /** The trimmed cells up to the last that is not empty, or null if the quotes do not pair up. */
  @Nullable List<String> split(String line) {
    String text = withoutComment(line);
    commentHidCells = line.indexOf(delimiter, text.length()) >= 0;
    feed.text = (delimiter == ' ' ? text.strip().replaceAll("\\s+", " ") : text) + "\n";
    feed.position = 0;
    List<String> cells = new ArrayList<>();
    try {
      if (records == null) {
        records = format().parse(feed).iterator();
      }
      for (String cell : records.next()) {
        cells.add(cell.strip());
      }
    } catch (IOException | UncheckedIOException badQuotes) {
      records = null;
      return null;
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    // A spreadsheet puts quotes around a comment that holds the delimiter.
    return !cells.isEmpty() && startsComment(cells.get(0), 0) ? List.of() : cells;
  }

  /** Whether the latest line had a delimiter in its comment. */
  boolean commentHidCells() {
    return commentHidCells;
  }

  private CSVFormat format() {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(delimiter != ' ')
        .get();
  }

  private String withoutComment(String line) {
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      char before = i == 0 ? ' ' : line.charAt(i - 1);
      quoted ^= line.charAt(i) == '"';
      if (!quoted && (before == delimiter || before <= ' ') && startsComment(line, i)) {
        return line.substring(0, i);
      }
    }
    return line;
  }

  private boolean startsComment(String text, int index) {
    if (!text.startsWith("#", index)) {
      return text.startsWith("//", index);
    }
    for (String error : SPREADSHEET_ERRORS) {
      if (text.startsWith(error, index)) {
        return false;
      }
    }
    // A column that is too narrow for its number is saved as ####.
    return !(index > 0 && text.charAt(index - 1) == delimiter && text.startsWith("###", index));
  }

  private static final class Feed extends Reader {
    String text = "";
    int position;

    @Override
    public int read(char[] target, int offset, int length) {
      int count = Math.min(length, text.length() - position);
      text.getChars(position, position + count, target, offset);
      position += count;
      return count == 0 && length > 0 ? -1 : count;
    }

    @Override
    public void close() {}
  }
}
