package espalier.backend.internal.print;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A group of templates, for printing millions of statements. StringTemplate runs a template once
 * for each set of arguments that are present, and the result is kept as a {@link Stencil}. So a
 * template may print an argument, test it with {@code if} and give a list a separator, but cannot
 * look inside it. For one thread at a time.
 */
public final class Syntax {
  private final Templates group;
  private final Map<String, Template> templates = new HashMap<>();
  private final String commentMark;

  /** The group's template {@code commentMark()} gives what starts a comment. */
  public Syntax(Templates group) {
    this.group = group;
    this.commentMark = group.render(group.instance("commentMark"));
  }

  /** A template, which must then be given each of its arguments by {@link Text#with}. */
  public Text fill(String name) {
    Template template = templates.get(name);
    if (template == null) {
      template = new Template(group, name);
      templates.put(name, template);
    }
    return new Text(template);
  }

  /** A template that has one parameter, with its argument. */
  public Text fill(String name, @Nullable Object argument) {
    return fill(name).withOnly(argument);
  }

  /** The template of an operator, whose operands are {@code a} and {@code b}. */
  public Text binary(String name, Object a, Object b) {
    return fill(name).with("a", a).with("b", b);
  }

  /** Streams a text that ends a line, breaking those of its lines that are too long. */
  public void write(Text text, Writer out) throws IOException {
    Lines lines = new Lines(out, commentMark);
    text.writeTo(lines);
    lines.finish();
  }
}
