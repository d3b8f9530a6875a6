package espalier.backend.internal.print;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stringtemplate.v4.ST;

/**
 * A group of templates, for printing millions of statements. StringTemplate runs each template once
 * for each pattern of absent, single and list arguments, and the result is kept as a {@link
 * Stencil}. So a template may print its arguments, test them with {@code if} and give a list a
 * separator, but cannot look inside them. For one thread at a time.
 */
public final class Syntax {
  private static final int ABSENT = 1;
  private static final int SINGLE = 2;
  private static final int LIST = 3;

  /** One stencil of a template, and a link to its others. */
  private record Variant(long pattern, Stencil stencil, @Nullable Variant other) {}

  private final Templates templates;
  private final Map<String, Variant> variants = new HashMap<>();
  private final String commentMark;

  /** The group's template {@code commentMark()} gives what starts a comment. */
  public Syntax(Templates templates) {
    this.templates = templates;
    this.commentMark = templates.render(templates.instance("commentMark"));
  }

  /**
   * A template with its arguments in order. Each is a String of one line, an Integer, a Long, a
   * {@link Text}, a list of those, or a Boolean to test. Null, false and an empty list are absent.
   */
  public Text fill(String template, @Nullable Object... arguments) {
    long pattern = 0;
    for (Object argument : arguments) {
      pattern = pattern << 2 | kindOf(argument);
    }
    Variant first = variants.get(template);
    for (Variant variant = first; variant != null; variant = variant.other) {
      if (variant.pattern == pattern) {
        return new Text(variant.stencil, arguments);
      }
    }
    Stencil stencil = cut(template, arguments);
    variants.put(template, new Variant(pattern, stencil, first));
    return new Text(stencil, arguments);
  }

  /** Streams a text that ends a line, breaking those of its lines that are too long. */
  void write(Text text, Writer out) throws IOException {
    Lines lines = new Lines(out, commentMark);
    text.writeTo(lines);
    lines.finish();
  }

  private static int kindOf(@Nullable Object argument) {
    if (argument instanceof String || argument instanceof Text || argument instanceof Number) {
      return SINGLE;
    }
    if (argument instanceof Boolean flag) {
      return flag ? SINGLE : ABSENT;
    }
    return argument instanceof List<?> list && !list.isEmpty() ? LIST : ABSENT;
  }

  private Stencil cut(String name, @Nullable Object[] arguments) {
    ST template = templates.instance(name);
    Map<String, ?> formals = template.impl.formalArguments;
    String[] names = formals == null ? new String[0] : formals.keySet().toArray(new String[0]);
    if (names.length != arguments.length) {
      throw new IllegalStateException(
          name + " takes " + Arrays.toString(names) + ", but got " + arguments.length);
    }
    for (int i = 0; i < names.length; i++) {
      int kind = kindOf(arguments[i]);
      if (kind != ABSENT) {
        template.add(names[i], kind == LIST ? Stencil.markers(i) : Stencil.marker(i));
      }
    }
    return new Stencil(templates.render(template));
  }
}
