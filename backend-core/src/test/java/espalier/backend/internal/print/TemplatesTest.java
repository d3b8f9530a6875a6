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
  void argumentsGoByNameInAnyOrder() {
    Text call = syntax.fill("call").with("arguments", List.of(1, 2L, "x")).with("name", "f");
    assertThat(written(call)).isEqualTo("f(1, 2, x)\n");
  }

  @Test
  void aWrongArgumentThrows() {
    assertThatThrownBy(() -> syntax.fill("call", "f"))
        .hasMessage("call(name, arguments) needs its arguments by name");
    assertThatThrownBy(() -> syntax.fill("call").with("nmae", "f"))
        .hasMessage("call(name, arguments) has no parameter nmae");
    assertThatThrownBy(() -> syntax.fill("call").with("name", "f").with("name", "g"))
        .hasMessage("call(name, arguments) was given an argument twice");
    assertThatThrownBy(() -> written(syntax.fill("call").with("name", "f")))
        .hasMessage("call(name, arguments) lacks an argument");
    assertThatThrownBy(() -> syntax.fill("call").with("name", 'f'))
        .hasMessage("call(name, arguments) cannot take a Character");
    assertThatThrownBy(() -> written(syntax.fill("braces", List.of(1.5))))
        .hasMessage("a template cannot print 1.5");
  }

  @Test
  void aLongLineBreaksOutsideBracketsStringsAndComments() {
    Text inner =
        syntax
            .fill("call")
            .with("name", "inner")
            .with("arguments", Collections.nCopies(4, "argument"));
    String string = "\"" + "a string ".repeat(12) + "\"";
    String comment = "// " + "a comment ".repeat(12) + "ends";
    Text outer =
        syntax
            .fill("call")
            .with("name", "outer")
            .with("arguments", List.of(inner, inner, inner, string));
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
