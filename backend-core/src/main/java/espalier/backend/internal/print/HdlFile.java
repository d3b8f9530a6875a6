package espalier.backend.internal.print;

import espalier.support.internal.files.AtomicFiles;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/**
 * A file that is yet to be written. Its name has no directory, and its content is made as it is
 * written, the same at every call, so that a large file is never held whole.
 *
 * @param isSource false for the contents of a memory, which a source reads and no tool compiles
 */
public record HdlFile(String name, AtomicFiles.Text content, boolean isSource) {
  public HdlFile(String name, AtomicFiles.Text content) {
    this(name, content, true);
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
