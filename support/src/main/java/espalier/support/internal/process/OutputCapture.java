package espalier.support.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.List;

/** Drains a program's output, and keeps its start and its end. */
final class OutputCapture implements Runnable {
  static final int KEPT_CHARACTERS = 32 * 1024;

  /** Icarus prints these for {@code $error} and {@code $fatal}, and may still exit with zero. */
  private static final List<String> ERROR_STARTS = List.of("ERROR:", "FATAL:");

  private static final int ERROR_START_LENGTH = 6;

  private final InputStream stream;
  private final StringBuilder head = new StringBuilder();
  private final StringBuilder tail = new StringBuilder();
  private final StringBuilder lineStart = new StringBuilder();
  private boolean cut;
  private boolean printedError;

  OutputCapture(InputStream stream) {
    this.stream = stream;
  }

  @Override
  public void run() {
    char[] buffer = new char[8192];
    try (Reader reader = new InputStreamReader(stream, UTF_8)) {
      for (int count; (count = reader.read(buffer)) >= 0; ) {
        keep(buffer, count);
      }
    } catch (IOException programWasKilled) {
      // What it said until then is all that there is.
    }
  }

  private synchronized void keep(char[] text, int count) {
    for (int i = 0; i < count; i++) {
      if (text[i] == '\n') {
        lineStart.setLength(0);
      } else if (lineStart.length() < ERROR_START_LENGTH
          && lineStart.append(text[i]).length() == ERROR_START_LENGTH) {
        printedError |= ERROR_STARTS.contains(lineStart.toString());
      }
    }
    (head.length() < KEPT_CHARACTERS ? head : tail).append(text, 0, count);
    if (tail.length() > KEPT_CHARACTERS) {
      tail.delete(0, tail.length() - KEPT_CHARACTERS);
      cut = true;
    }
  }

  synchronized String text() {
    return head + (cut ? "\n...\n" : "") + tail;
  }

  synchronized boolean printedError() {
    return printedError;
  }
}
