package espalier.backend.internal;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;

/** A file that is yet to be written. Its name has no directory. */
public record HdlFile(String name, Content content) {
  /** Text that is made as it is written, so that a large file is never held whole. */
  @FunctionalInterface
  public interface Content {
    /** Writes the same text at every call, and leaves the writer open. */
    void writeTo(Writer out) throws IOException;
  }

  /** The whole content. */
  public String text() {
    StringWriter out = new StringWriter();
    try {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }
}
