package espalier.backend.internal.print;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Writer;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stringtemplate.v4.ST;

class TemplatesTest {
  private final Templates templates = Templates.load(TemplatesTest.class, "Sample.stg");
  private final Syntax syntax = new Syntax(templates);

  private String written(Text text) {
    return new HdlFile("sample", out -> syntax.write(text, out)).text();
  }

  @ParameterizedTest
  @ValueSource(strings = {"misspelt", "dangling", "malformed", "absent"})
  void aFaultInATemplateThrows(String name) {
    assertThatThrownBy(() -> templates.render(templates.instance(name)))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aFailureToWriteReachesTheCaller() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    assertThatThrownBy(() -> templates.render(templates.instance("call").add("name", "f"), closed))
        .isInstanceOf(IOException.class);
  }

  @Test
  void aStencilPrintsWhatStringTemplateDoes() {
    for (String title : new String[] {"main", null}) {
      for (int count = 0; count < 4; count++) {
        List<String> words = Collections.nCopies(count, "word");
        ST inner = templates.instance("braces").add("items", words);
        ST outer =
            templates.instance("block").add("title", title).add("items", List.of("a", inner));
        assertThat(written(syntax.fill("block", title, List.of("a", syntax.fill("braces", words)))))
            .isEqualTo(templates.render(outer));
      }
    }
  }

  @Test
  void theWrongNumberOfArgumentsThrows() {
    assertThatThrownBy(() -> syntax.fill("call", "f"))
        .hasMessage("call takes [name, arguments], but got 1");
  }

  @Test
  void aLongLineBreaksOutsideBracketsStringsAndComments() {
    Text inner = syntax.fill("call", "inner", Collections.nCopies(4, "argument"));
    String string = "\"" + "a string ".repeat(12) + "\"";
    String comment = "// " + "a comment ".repeat(12) + "ends";
    Text outer = syntax.fill("call", "outer", List.of(inner, inner, inner, string));
    assertThat(written(syntax.fill("braces", List.of(outer, comment))).lines())
        .containsExactly(
            "{",
            "  outer(inner(argument, argument, argument, argument),",
            "      inner(argument, argument, argument, argument), inner(argument, argument, argument, argument),",
            "      " + string + ")",
            "  " + comment,
            "}");
  }
}
