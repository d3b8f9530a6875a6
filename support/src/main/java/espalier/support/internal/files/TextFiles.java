package espalier.support.internal.files;

import static espalier.support.internal.faults.Refusals.refusal;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * The one place where users' text files are decoded. UTF-8, UTF-16 and UTF-32 are recognised with
 * or without a byte-order mark, and anything else is read as Windows-1252. Lines end in LF alone,
 * and a trailing Ctrl-Z is dropped.
 */
public final class TextFiles {
  /** The most bytes in a file that is read whole. */
  public static final long FILE_BYTES = 64L << 20;

  private static final int SAMPLE_BYTES = 8192;

  private TextFiles() {}

  /** Returns the text of a file of at most {@link #FILE_BYTES} bytes. */
  public static String read(Path file) {
    return decode(file.toString(), readBytes(file));
  }

  /** As {@link #read}, for a file that may not be text. */
  public static byte[] readBytes(Path file) {
    try (InputStream in = openBytes(file)) {
      // A pipe has no size, so the read is bounded as well.
      if (Files.size(file) <= FILE_BYTES) {
        byte[] bytes = in.readNBytes((int) FILE_BYTES + 1);
        if (bytes.length <= FILE_BYTES) {
          return bytes;
        }
      }
      throw refusal(
          file
              + ": the file is larger than the limit of "
              + (FILE_BYTES >> 20)
              + " MB; split it, or check that it is the file you meant");
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  /**
   * Opens a file or pipe of any length. The reader throws {@code EspalierException} if the file
   * later turns out to be binary or unreadable.
   */
  public static Reader open(Path file) {
    InputStream in = openBytes(file);
    try {
      byte[] sample = in.readNBytes(SAMPLE_BYTES);
      return new DecodingReader(file.toString(), sample, sample.length < SAMPLE_BYTES, in);
    } catch (IOException e) {
      try {
        in.close();
      } catch (IOException closing) {
        e.addSuppressed(closing);
      }
      throw unreadable(file.toString(), e);
    }
  }

  /** The text of a whole file, whose name is for errors. */
  public static String decode(String name, byte[] bytes) {
    DecodingReader reader = new DecodingReader(name, bytes, true, InputStream.nullInputStream());
    StringBuilder text = new StringBuilder(bytes.length);
    char[] chunk = new char[SAMPLE_BYTES];
    for (int count; (count = reader.read(chunk, 0, chunk.length)) >= 0; ) {
      text.append(chunk, 0, count);
    }
    return text.toString();
  }

  private static InputStream openBytes(Path file) {
    if (Files.isDirectory(file)) {
      throw refusal(file + ": this is a directory; name a file in it");
    }
    Inputs.note(file);
    try {
      return Files.newInputStream(file);
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  static RuntimeException unreadable(String name, IOException cause) {
    String problem;
    if (cause instanceof NoSuchFileException) {
      problem = "there is no such file; check its name and the current directory";
    } else if (cause instanceof AccessDeniedException) {
      problem = "permission to read the file is denied; change its permissions or use a copy";
    } else {
      problem = "the file cannot be read (" + cause.getMessage() + "); check its path";
    }
    return refusal(name + ": " + problem, cause);
  }
}
