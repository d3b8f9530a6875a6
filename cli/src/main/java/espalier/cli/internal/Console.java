package espalier.cli.internal;

import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Results go to one stream; messages and progress go to the other. */
public final class Console {
  private static final long PROGRESS_DELAY_NANOS = 1_000_000_000;
  private static final long PROGRESS_INTERVAL_NANOS = 200_000_000;

  private final Writer results;
  private final Writer messages;
  private final boolean showsProgress;
  private long nextProgress = System.nanoTime() + PROGRESS_DELAY_NANOS;
  private int progressLength;
  private @Nullable PrintStream standardOutput;

  public Console(Writer results, Writer messages, boolean showsProgress) {
    this.results = results;
    this.messages = messages;
    this.showsProgress = showsProgress;
  }

  /** The launcher says whether standard error is a terminal, which Java cannot tell. */
  public static Console ofProcess() {
    Console console =
        new Console(
            writer(FileDescriptor.out),
            writer(FileDescriptor.err),
            Boolean.getBoolean("espalier.terminal"));
    console.standardOutput = System.out;
    return console;
  }

  private static Writer writer(FileDescriptor stream) {
    return new BufferedWriter(
        new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8));
  }

  /** For results that are streamed. It throws if their reader has gone. */
  Writer results() {
    return results;
  }

  /** What a user's program has as {@code System.out}. */
  PrintStream programOutput() {
    if (standardOutput != null) {
      return standardOutput;
    }
    ByteArrayOutputStream lines =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            Console.this.write(results, toString(StandardCharsets.UTF_8));
            reset();
          }
        };
    return new PrintStream(lines, true, StandardCharsets.UTF_8);
  }

  /** Whether the reader of the results, such as {@code head}, has all that it wants. */
  static boolean isClosedPipe(@Nullable Throwable fault) {
    return fault instanceof IOException && "Broken pipe".equals(fault.getMessage());
  }

  void result(String lines) {
    clearProgress();
    write(results, lines.endsWith("\n") ? lines : lines + "\n");
  }

  void message(String lines) {
    clearProgress();
    write(messages, lines.endsWith("\n") ? lines : lines + "\n");
  }

  /** Shows how far a long run has come, on one line of a terminal. The total may be 0: unknown. */
  void progress(String step, long cycle, long total) {
    long now = System.nanoTime();
    if (showsProgress && now - nextProgress >= 0) {
      nextProgress = now + PROGRESS_INTERVAL_NANOS;
      String line = step + ": " + cycle + (total > 0 ? " of " + total : "") + " cycles";
      write(messages, "\r" + line + " ".repeat(Math.max(0, progressLength - line.length())));
      progressLength = line.length();
    }
  }

  void flush() {
    clearProgress();
    write(results, "");
  }

  private void clearProgress() {
    if (progressLength > 0) {
      write(messages, "\r" + " ".repeat(progressLength) + "\r");
      progressLength = 0;
    }
  }

  /** The exit status tells how the job went, whether or not anyone reads about it. */
  private void write(Writer stream, String text) {
    try {
      stream.write(text);
      stream.flush();
    } catch (IOException e) {
      if (stream.equals(results) && !isClosedPipe(e)) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
