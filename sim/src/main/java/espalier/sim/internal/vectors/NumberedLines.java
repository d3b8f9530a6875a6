package espalier.sim.internal.vectors;

import espalier.netlist.EspalierException;
import espalier.support.internal.files.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The numbered lines of a file, with odd spaces made plain and invisible marks dropped. */
final class NumberedLines implements AutoCloseable {
  record Line(long number, String text) {}

  private final Path file;
  private final Reader reader;
  private final char[] buffer = new char[8192];
  private final Deque<Line> returned = new ArrayDeque<>();
  private int position;
  private int limit;
  private long count;

  NumberedLines(Path file) {
    this.file = file;
    this.reader = TextFiles.open(file);
  }

  @Nullable Line next() {
    if (!returned.isEmpty()) {
      return returned.poll();
    }
    StringBuilder text = new StringBuilder();
    while (position < limit || fill()) {
      char c = buffer[position++];
      if (c == '\n') {
        return new Line(++count, text.toString());
      } else if (text.length() == TextFiles.FILE_BYTES) {
        throw error(count + 1, "the row is too long; check that this is a vector file");
      } else if (c < 0x80) {
        text.append(c);
      } else if (Character.getType(c) != Character.FORMAT) {
        text.append(Character.isSpaceChar(c) ? ' ' : c);
      }
    }
    return text.isEmpty() ? null : new Line(++count, text.toString());
  }

  /** Makes {@link #next} give these lines again. */
  void giveBack(List<Line> lines) {
    returned.addAll(lines);
  }

  void notice(String text) {
    System.err.println(file + ": notice: " + text);
  }

  EspalierException error(String problem) {
    return new EspalierException(file + ": " + problem);
  }

  EspalierException error(long row, String problem) {
    return error("row " + row + ": " + problem);
  }

  /** Columns count from zero here, and from one in the message. */
  EspalierException error(long row, int column, String name, String problem) {
    String label = name.isEmpty() ? "" : " (" + name + ")";
    return error("row " + row + ", column " + (column + 1) + label + ": " + problem);
  }

  private boolean fill() {
    try {
      position = 0;
      limit = reader.read(buffer);
      return limit > 0;
    } catch (IOException e) {
      throw error("the file cannot be read (" + e.getMessage() + "); check its path");
    }
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw error("the file cannot be closed (" + e.getMessage() + ")");
    }
  }
}
