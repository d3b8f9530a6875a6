package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.cli.internal.Cli;
import espalier.cli.internal.Console;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Stimulus;
import espalier.dsl.Unsigned;
import espalier.examples.Examples;
import espalier.netlist.BV;
import espalier.sim.Simulation;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import java.io.StringWriter;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Designs at sizes so small that parts of them vanish. */
class OddParametersTest {
  record Widen(int width) implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned x = c.input("x", Unsigned.type(width));
      c.output("same", x);
      c.output("more", x.extend(width + 1).add(1));
    }

    @Override
    public Model model() {
      return ports -> {
        ports.set("same", ports.get("x"));
        ports.set("more", ports.getLong("x") + 1);
      };
    }

    @Override
    public Stimulus stimulus() {
      return (inputs, random) -> inputs.set("x", random.nextInt(1 << width));
    }
  }

  @Test
  void aPortOfNoBitsReadsAsZeroAndTakesOnlyZero() {
    Verify.of(new Widen(0)).with(Simulator.ICARUS, Simulator.GHDL).check();
    Simulation sim = Simulation.of(new Widen(0));
    sim.set("x", 0);
    assertThat(sim.get("same")).isEqualTo(BV.zero(0));
    assertThat(sim.getLong("more")).isOne();
    assertThatThrownBy(() -> sim.set("x", 1))
        .hasMessageContaining("1 does not fit the 0 unsigned bits of port x");
  }

  /** Each number alone, and then all together. */
  @ParameterizedTest
  @MethodSource("espalier.examples.Examples#all")
  void anExampleIsRightOrRefusedAtOneOfItsLines(Examples.Example example) {
    SoftAssertions softly = new SoftAssertions();
    for (int value = -1; value <= 3; value++) {
      List<String> all = new ArrayList<>();
      for (RecordComponent parameter : example.type().getRecordComponents()) {
        if (parameter.getType() == int.class) {
          all.add(parameter.getName() + "=" + value);
          check(softly, example, all.subList(all.size() - 1, all.size()));
        }
      }
      if (all.size() != 1) {
        check(softly, example, all);
      }
    }
    softly.assertAll();
  }

  /** A pattern for the examples' sources, among which are the parts that they share. */
  private static String exampleFiles() {
    return "("
        + String.join("|", Path.of("../examples/src/main/java/espalier/examples").toFile().list())
        + ")";
  }

  private static void check(SoftAssertions softly, Examples.Example example, List<String> values) {
    List<String> words = new ArrayList<>(List.of("verify", example.name()));
    values.forEach(value -> words.addAll(List.of("-p", value)));
    words.addAll(List.of("--with", "built-in", "--cycles", "200"));
    StringWriter text = new StringWriter();
    int status = Cli.run(new Console(text, text, false), words.toArray(new String[0]));
    if (status != 0) {
      softly
          .assertThat(status + " " + text.toString().strip())
          .as("%s", words)
          .matches(
              "2 ("
                  + exampleFiles()
                  + ":\\d+: |"
                  + example.type().getSimpleName()
                  + "\\(.* = 0.* has no output).*; .*")
          .doesNotContain("Exception");
    }
  }
}
