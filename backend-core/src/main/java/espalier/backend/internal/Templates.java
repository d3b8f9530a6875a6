package espalier.backend.internal;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URL;
import java.util.Locale;
import org.stringtemplate.v4.AutoIndentWriter;
import org.stringtemplate.v4.ST;
import org.stringtemplate.v4.STErrorListener;
import org.stringtemplate.v4.STGroup;
import org.stringtemplate.v4.STGroupFile;
import org.stringtemplate.v4.misc.STMessage;

/**
 * A StringTemplate group file. Any fault in a template throws, where StringTemplate would print a
 * message and carry on. Lines end in a line feed on every system.
 */
public final class Templates {
  private final STGroup group;

  private Templates(STGroup group) {
    this.group = group;
  }

  /**
   * Loads a group in UTF-8 that lies beside a class. Its delimiters are angle brackets unless it
   * declares others.
   */
  public static Templates load(Class<?> neighbour, String fileName) {
    URL url = neighbour.getResource(fileName);
    if (url == null) {
      throw new IllegalStateException("no " + fileName + " beside " + neighbour.getName());
    }
    STGroup group = new STGroupFile(url, "UTF-8", '<', '>');
    group.setListener(new Thrower());
    group.load();
    return new Templates(group);
  }

  /** A fresh instance of a template, to which the caller adds attributes. */
  public ST instance(String name) {
    ST template = group.getInstanceOf(name);
    if (template == null) {
      throw new IllegalStateException(group.getName() + " has no template " + name);
    }
    return template;
  }

  /** Streams an instance to the writer. */
  public void render(ST template, Writer out) throws IOException {
    try {
      template.write(new AutoIndentWriter(out, "\n"), Locale.ROOT);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** The text of an instance. */
  public String render(ST template) {
    StringWriter out = new StringWriter();
    try {
      render(template, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  private static final class Thrower implements STErrorListener {
    @Override
    public void compileTimeError(STMessage message) {
      throw failure(message);
    }

    @Override
    public void runTimeError(STMessage message) {
      throw failure(message);
    }

    @Override
    public void IOError(STMessage message) {
      throw failure(message);
    }

    @Override
    public void internalError(STMessage message) {
      throw failure(message);
    }

    /** The interpreter reports whatever is thrown through it, so a cause passes on as it is. */
    private static RuntimeException failure(STMessage message) {
      if (message.cause instanceof IOException cause) {
        return new UncheckedIOException(cause);
      }
      if (message.cause instanceof UncheckedIOException cause) {
        return cause;
      }
      return new IllegalStateException("template error: " + message, message.cause);
    }
  }
}
