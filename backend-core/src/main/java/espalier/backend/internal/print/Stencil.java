package espalier.backend.internal.print;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.stringtemplate.v4.AutoIndentWriter;
import org.stringtemplate.v4.InstanceScope;
import org.stringtemplate.v4.Interpreter;
import org.stringtemplate.v4.ST;
import org.stringtemplate.v4.STWriter;

/**
 * A record of one run of a template: the text that it wrote, with a hole wherever it wrote an
 * argument. Filling the holes is a copy, which is several times as fast as running it again.
 */
final class Stencil {
  /** Stands for the argument at this position while the template runs. */
  record Placeholder(int argument) {}

  /** The place of an argument. Each array holds text, split at the ends of its lines. */
  private static final class Hole {
    final String[] before;
    final int argument;
    final int indent;
    final String[] separator;

    Hole(String before, int argument, int indent, String separator) {
      this.before = lines(before);
      this.argument = argument;
      this.indent = indent;
      this.separator = lines(separator);
    }
  }

  private final Hole[] holes;
  private final String[] end;

  /** Runs a template whose arguments are each a {@link Placeholder} or absent. */
  Stencil(ST template) {
    Recorder recorder = new Recorder(template);
    recorder.exec(recorder.writer, new InstanceScope(null, template));
    this.holes = recorder.holes.toArray(new Hole[0]);
    this.end = lines(recorder.text.toString());
  }

  void fill(@Nullable Object[] arguments, Lines out) throws IOException {
    for (Hole hole : holes) {
      out.append(hole.before);
      if (arguments[hole.argument] instanceof List<?> elements) {
        for (int i = 0; i < elements.size(); i++) {
          if (i > 0) {
            out.append(hole.separator);
          }
          write(elements.get(i), hole.indent, out);
        }
      } else {
        write(arguments[hole.argument], hole.indent, out);
      }
    }
    out.append(end);
  }

  /** The length of the text, if that is one line and the arguments are strings and numbers. */
  int length(@Nullable Object[] arguments) {
    int length = end[0].length();
    for (Hole hole : holes) {
      length += hole.before[0].length() + String.valueOf(arguments[hole.argument]).length();
    }
    return length;
  }

  private static void write(@Nullable Object value, int indent, Lines out) throws IOException {
    if (value instanceof String string) {
      out.append(string);
    } else if (value instanceof Text text) {
      out.indent(indent);
      text.writeTo(out);
      out.indent(-indent);
    } else if (value instanceof Integer || value instanceof Long) {
      out.append(value.toString());
    } else {
      throw new IllegalStateException("a template cannot print " + value);
    }
  }

  private static String[] lines(String text) {
    return text.split("\n", -1);
  }

  /** StringTemplate's own interpreter, which notes a hole where it would write a placeholder. */
  private static final class Recorder extends Interpreter {
    final List<Hole> holes = new ArrayList<>();

    /** What has been written since the last hole. */
    final StringBuffer text;

    final AutoIndentWriter writer;

    Recorder(ST template) {
      super(template.groupThatCreatedThisInstance, Locale.ROOT, false);
      StringWriter out = new StringWriter();
      this.text = out.getBuffer();
      this.writer = new AutoIndentWriter(out, "\n");
    }

    @Override
    protected int writePOJO(
        STWriter out, InstanceScope scope, Object value, @Nullable String @Nullable [] options)
        throws IOException {
      if (!(value instanceof Placeholder placeholder)) {
        return super.writePOJO(out, scope, value, options);
      }
      // The writer indents a line, and the interpreter keeps it, only once it has a character.
      int written = out.write("?");
      String before = text.substring(0, text.length() - 1);
      text.setLength(0);
      String indent = indent();
      String separator = options == null ? null : options[Option.SEPARATOR.ordinal()];
      String between = separator == null ? "" : indented(separator, indent);
      holes.add(new Hole(before, placeholder.argument, indent.length(), between));
      return written;
    }

    private String indent() {
      // The writer's stack of indents starts with a null.
      return String.join("", writer.indents.subList(1, writer.indents.size()));
    }

    /** The next element follows the last line's end, and a blank line has no indent. */
    private static String indented(String separator, String indent) {
      int lastLine = separator.lastIndexOf('\n') + 1;
      return lastLine == 0
          ? separator
          : separator.substring(0, lastLine) + indent + separator.substring(lastLine);
    }
  }
}
