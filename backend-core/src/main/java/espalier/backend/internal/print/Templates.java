package espalier.backend.internal.print;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stringtemplate.v4.AutoIndentWriter;
import org.stringtemplate.v4.ST;
import org.stringtemplate.v4.STErrorListener;
import org.stringtemplate.v4.STGroup;
import org.stringtemplate.v4.misc.STMessage;

/**
 * A StringTemplate group file. Any fault in a template throws, where StringTemplate would print a
 * message and carry on. Lines end in a line feed on every system.
 */
public final class Templates {
  private final STGroup group;

  private Templates(STGroup group) {
    this.group = group;
    // StringTemplate's own adaptor takes a value that is the word "key" for the name of the entry.
    group.registerModelAdaptor(Map.class, (interpreter, self, map, key, name) -> map.get(name));
  }

  /**
   * Loads a group in UTF-8 that lies beside a class. Its delimiters are angle brackets unless it
   * declares others.
   */
  public static Templates load(Class<?> neighbour, String fileName) {
    return new Templates(LazyGroup.open(neighbour, fileName, new Thrower()));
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
    Output output = new Output(out);
    try {
      template.write(new AutoIndentWriter(output, "\n"), Locale.ROOT);
    } catch (IllegalStateException e) {
      if (output.failure != null) {
        throw output.failure;
      }
      throw e;
    }
  }

  /** The text of an instance. */
  String render(ST template) {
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

    private static IllegalStateException failure(STMessage message) {
      return message.cause instanceof IllegalStateException earlier
          ? earlier
          : new IllegalStateException("template error: " + message, message.cause);
    }
  }

  /** Keeps a failure to write, which the interpreter would pass on only as text. */
  private static final class Output extends Writer {
    private final Writer target;
    private @Nullable IOException failure;

    Output(Writer target) {
      this.target = target;
    }

    @Override
    public void write(char[] text, int start, int length) throws IOException {
      try {
        target.write(text, start, length);
      } catch (IOException e) {
        failure = e;
        throw e;
      }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
