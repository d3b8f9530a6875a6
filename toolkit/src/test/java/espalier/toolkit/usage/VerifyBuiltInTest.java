package espalier.toolkit.usage;

import static espalier.toolkit.Simulator.BUILT_IN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Bit;
import espalier.dsl.BlackBox;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Stimulus;
import espalier.dsl.Unsigned;
import espalier.netlist.EspalierException;
import espalier.sim.Simulate;
import espalier.sim.SimulationFailure;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

/** What verify does without outside tools. */
class VerifyBuiltInTest {
  private static final Design FAULTY = new Accumulator(3, true);

  @TempDir Path folder;

  private static Verify verify(Design design) {
    return Verify.of(design).with(BUILT_IN);
  }

  private record Divide(boolean constrained) implements Design {
    @Override
    public void build(Circuit c) {
      c.output("q", c.input("a", Unsigned.type(16)).quot(c.input("b", Unsigned.type(16))));
    }

    @Override
    public Model model() {
      return ports -> ports.set("q", ports.getLong("a") / ports.getLong("b"));
    }

    @Override
    public Stimulus stimulus() {
      return constrained ? (in, random) -> in.set("b", in.getLong("b") | 1) : Stimulus.RANDOM;
    }
  }

  @Test
  void leavesTheOriginalAsItWas() {
    Verify original = verify(new Accumulator());
    assertThat(original.cycles(20).run().cycles()).isEqualTo(20);
    assertThat(original.run().cycles()).isEqualTo(1000);
    assertThat(original.run().status(Simulator.ICARUS)).isEqualTo(Verify.Status.NOT_RUN);
  }

  @Test
  void comparesAModelThatIgnoresResetsUpToTheFirst() {
    assertThat(verify(new Accumulator(0, false)).run().report())
        .startsWith("accumulator: passed")
        .contains("compared only up to the first one, in cycle 750");
  }

  @Test
  void keepsToTheStimulusAndLocatesAModelThatThrows() {
    verify(new Divide(true)).check();
    assertThatThrownBy(verify(new Divide(false))::run)
        .isInstanceOf(EspalierException.class)
        .hasMessageMatching(
            "VerifyBuiltInTest.java:\\d+: the model threw java.lang.ArithmeticException.* in cycle 0"
                + " \\(inputs: a = 0, b = 0\\); correct the model, .*");
  }

  @Test
  void checksTheExpectedValuesOfAVectorFile() throws Exception {
    Path file = Files.writeString(folder.resolve("my vectors.csv"), "x,total\n5,0\n6,5\n7,12\n");
    assertThatThrownBy(
            verify(new Accumulator()).vectors(file).designArguments(List.of("A.java"))::check)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("FAILED in cycle 2")
        .hasMessageContaining("total is 11, but the vector file gives 12")
        .hasMessageContaining("to repeat: hdl-gen verify A.java --vectors '" + file + "'");
  }

  @Test
  void leavesAShortVectorFileThatSimReplaysAndAWaveform() throws Exception {
    Verify.Result result = verify(FAULTY).failureFolder(folder).run();
    assertThat(result.cycles()).isGreaterThan(8);
    assertThat(result.report())
        .contains("hdl-gen sim espalier.toolkit.usage.Accumulator", "  total |");
    assertThat(folder.resolve("accumulator.csv"))
        .content()
        .matches("clk,rst,x,total\n1,0,3,0\n1,0,\\d+,3\n");
    assertThat(folder.resolve("accumulator.vcd")).content().contains("total [7:0]");
    assertThatThrownBy(Simulate.of(FAULTY).vectors(folder.resolve("accumulator.csv"))::checksum)
        .isInstanceOf(SimulationFailure.class);
  }

  @Test
  void writesJunitXmlInWhichTextStaysText() throws Exception {
    String text = "<b> & \"]]>\"";
    Design design = c -> c.clock().assertThat(c.input("ok", Bit.type()), text);
    Path file = folder.resolve("out/result.xml");
    verify(design).designArguments(List.of("\u0001")).junitXml(file).run();
    Element suite =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(file.toFile())
            .getDocumentElement();
    assertThat(suite.getAttribute("failures")).isEqualTo("1");
    assertThat(suite.getElementsByTagName("failure").item(0).getTextContent()).contains(text);
  }

  @Test
  void reportsProgress() {
    List<Long> cycles = new ArrayList<>();
    verify(new Accumulator()).onProgress((step, cycle, total) -> cycles.add(cycle)).check();
    assertThat(cycles).hasSizeGreaterThan(2).isSorted();
  }

  @Test
  void refusesWhatItCannotCheck() {
    BlackBox pll = BlackBox.named("pll").clockOutput("fast", 4);
    Design clocked =
        c -> c.output("y", c.instance(pll).clockOutput("fast").delay(c.input("a", Bit.type())));
    assertThatThrownBy(verify(clocked)::run).hasMessageContaining("a clock from the black box pll");

    BlackBox sensor = BlackBox.named("sensor").output("y", Bit.type());
    Design unknown = c -> c.output("y", c.instance(sensor).output("y", Bit.type()));
    assertThatThrownBy(verify(unknown)::run).hasMessageContaining("sensor has no Java model");

    Design unmodelled = c -> c.output("y", c.input("a", Bit.type()));
    assertThatThrownBy(verify(unmodelled)::run).hasMessageStartingWith("nothing could check");
  }
}
