package espalier.simtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.backend.internal.print.Syntax;
import espalier.backend.internal.print.Templates;
import espalier.backend.internal.print.Text;
import espalier.backend.verilog.internal.VerilogBackend;
import espalier.backend.vhdl.internal.VhdlBackend;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.stringtemplate.v4.ST;

/** Every template of every language prints through a stencil what StringTemplate itself prints. */
class StencilTest {
  private static final Pattern HEAD = Pattern.compile("(?m)^(\\w+)\\(([^)]*)\\) ::=");

  @Test
  void verilog() throws IOException {
    compareAll(VerilogBackend.class, "Verilog.stg", "Verilog.stg");
  }

  @Test
  void systemVerilog() throws IOException {
    compareAll(VerilogBackend.class, "SystemVerilog.stg", "SystemVerilog.stg");
    compareAll(VerilogBackend.class, "SystemVerilog.stg", "Verilog.stg");
  }

  @Test
  void vhdl() throws IOException {
    compareAll(VhdlBackend.class, "Vhdl.stg", "Vhdl.stg");
  }

  private static void compareAll(Class<?> backend, String group, String source) throws IOException {
    Templates plain = Templates.load(backend, group);
    Syntax syntax = new Syntax(plain);
    List<MatchResult> heads;
    try (InputStream in = Objects.requireNonNull(backend.getResourceAsStream(source))) {
      heads = HEAD.matcher(new String(in.readAllBytes(), UTF_8)).results().toList();
    }
    assertThat(heads).isNotEmpty();
    for (MatchResult head : heads) {
      String[] parameters = head.group(2).isEmpty() ? new String[0] : head.group(2).split(", ");
      for (int present = 0; present < 1 << parameters.length; present++) {
        for (Shape shape : Shape.values()) {
          compare(plain, syntax, head.group(1), parameters, present, shape);
        }
      }
    }
  }

  private enum Shape {
    WORD,
    LIST,
    LIST_WITH_LINES
  }

  private static void compare(
      Templates plain, Syntax syntax, String name, String[] parameters, int present, Shape shape)
      throws IOException {
    ST expected = plain.instance(name);
    Text actual = syntax.fill(name);
    for (int i = 0; i < parameters.length; i++) {
      String word = String.valueOf((char) ('A' + i));
      if ((present >> i & 1) == 0) {
        actual.with(parameters[i], null);
      } else if (shape == Shape.LIST_WITH_LINES) {
        List<String> lines = List.of("1", "2");
        expected.add(parameters[i], List.of(plain.instance("lines").add("items", lines), word));
        actual.with(parameters[i], List.of(syntax.fill("lines", lines), word));
      } else {
        Object value = shape == Shape.WORD ? word : List.of(word, 0, word);
        expected.add(parameters[i], value);
        actual.with(parameters[i], value);
      }
    }
    StringWriter fromPlain = new StringWriter();
    plain.render(expected, fromPlain);
    StringWriter fromStencil = new StringWriter();
    syntax.write(actual, fromStencil);
    // Only a stencil's writer ends the last line, and breaks a long one.
    String text = fromPlain.toString();
    if (text.lines().allMatch(line -> line.length() <= 100)) {
      assertThat(fromStencil.toString())
          .as("%s with %s as %s", name, Integer.toBinaryString(present), shape)
          .isEqualTo(text.isEmpty() || text.endsWith("\n") ? text : text + "\n");
    }
  }
}
