package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.cli.internal.Cli;
import espalier.cli.internal.Console;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.examples.Examples;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every built-in design and sample file, at its defaults, through all three simulators. */
class ExamplesTest {
  static List<Examples.Example> examples() {
    return Examples.all();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void eachMatchesItsModel(Examples.Example example) throws ReflectiveOperationException {
    assertThat(create(example).model()).isNotSameAs(Model.NONE);
    assertVerifies(example.name());
  }

  @ParameterizedTest
  @MethodSource("examples")
  void eachIsLintClean(Examples.Example example) throws ReflectiveOperationException {
    Lint.assertClean(create(example));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Brighten", "DotProduct", "RunningTotals", "Tally"})
  void aSourceFileVerifies(String name) {
    assertVerifies("../cli/src/test/resources/designs/" + name + ".java");
  }

  private static Design create(Examples.Example example) throws ReflectiveOperationException {
    return example.type().getConstructor().newInstance();
  }

  private static void assertVerifies(String design) {
    StringWriter text = new StringWriter();
    int status =
        Cli.run(
            new Console(text, text, false), "verify", design, "--with", "icarus,verilator,ghdl");
    assertThat(status).as(text.toString()).isZero();
  }
}
