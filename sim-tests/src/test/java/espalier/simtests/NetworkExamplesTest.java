package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Design;
import espalier.examples.Adder;
import espalier.examples.Multiplier;
import espalier.examples.Popcount;
import espalier.examples.PrefixSum;
import espalier.examples.Sorter;
import espalier.library.PrefixNetwork;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Generate;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The examples that are built on the library's networks: their values, and their size. */
class NetworkExamplesTest {
  private record Logic(int gates, int depth) {
    double cost() {
      return (double) gates * depth;
    }
  }

  static List<Design> designs() {
    List<Design> designs = new ArrayList<>();
    for (PrefixNetwork network : PrefixNetwork.values()) {
      designs.add(new Adder(37, network));
      designs.add(new PrefixSum(21, 7, network));
    }
    for (int size : new int[] {1, 2, 5, 16}) {
      designs.add(new Popcount(size, Popcount.Style.COMPRESSOR));
      designs.add(new Sorter(size, 5));
      designs.add(new Multiplier(size, 0));
      designs.add(new Multiplier(size, 3));
    }
    designs.add(new Multiplier(32, 4));
    designs.add(new Multiplier(6, 40));
    return designs;
  }

  @ParameterizedTest
  @MethodSource("designs")
  void matchesItsModel(Design design) {
    Verify.of(design).with(Simulator.BUILT_IN).cycles(100).check();
  }

  @Test
  void aPipelineMatchesItsModelAsVerilogAndAsVhdl() {
    Verify.of(new Multiplier(9, 3)).with(Simulator.ICARUS, Simulator.GHDL).cycles(200).check();
  }

  /** Chisel 7's PopCount is 313 × 26 at 64 bits and 1,333 × 34 at 256, by the same method. */
  @Test
  void theCompressorCountsMoreCheaplyThanAnAdderTree() {
    assertThat(synthesise(new Popcount(64, Popcount.Style.COMPRESSOR)).cost())
        .isLessThan(0.8 * 313 * 26);
    assertThat(synthesise(new Popcount(256, Popcount.Style.COMPRESSOR)).cost())
        .isLessThan(0.8 * 1333 * 34);
  }

  /** Yosys makes 1,579 × 34 of the operator. */
  @Test
  void theMultiplierIsCheaperThanTheOperator() {
    assertThat(synthesise(new Multiplier(16, 0)).cost()).isLessThan(0.55 * 1579 * 34);
  }

  @Test
  void theAdderIsShallow() {
    assertThat(synthesise(new Adder(64, PrefixNetwork.SKLANSKY)).depth).isLessThanOrEqualTo(14);
  }

  private static Logic synthesise(Design design) {
    try (Workspace workspace = Tools.installed().workspace()) {
      String file = workspace.write("dut.v", out -> out.write(Generate.of(design).text()));
      String script =
          "synth -flatten -auto-top; tee -o /dev/stdout stat; tee -o /dev/stdout ltp -noff";
      ToolRun run =
          workspace.run(Tool.YOSYS, List.of("-q", "-p", script, file), Duration.ofMinutes(3));
      Matcher figures =
          Pattern.compile("(?s)Number of cells: +(\\d+).*length=(\\d+)").matcher(run.output());
      assertThat(run.succeeded() && figures.find()).as(run.output()).isTrue();
      return new Logic(Integer.parseInt(figures.group(1)), Integer.parseInt(figures.group(2)));
    }
  }
}
