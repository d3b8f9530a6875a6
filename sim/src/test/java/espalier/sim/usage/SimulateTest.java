package espalier.sim.usage;

import static espalier.sim.usage.Designs.BYTE;
import static espalier.sim.usage.Designs.errorOf;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Index;
import espalier.dsl.Stimulus;
import espalier.sim.Simulate;
import espalier.sim.usage.Designs.Accumulator;
import espalier.sim.usage.Designs.Counter;
import espalier.sim.usage.Designs.TwoCounters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateTest {
  private static final Design WIRES =
      c -> {
        c.output("p", c.input("a", BYTE));
        c.output("q", c.input("b", BitVector.type(56)));
        c.output("r", c.input("i", Index.type(5)));
      };

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("v.csv"), text);
  }

  private static String printed(Simulate run) {
    StringBuilder out = new StringBuilder();
    run.printTo(out);
    return out.toString();
  }

  @Test
  void printsARowOfOutputsForEachRowOfVectors() throws IOException {
    Path vectors = file("x,rst\n-3,0\n1,0\n0,1\n0,0\n");
    assertThat(printed(Simulate.of(new Accumulator()).vectors(vectors)))
        .isEqualTo("y\n0\n-3\n-2\n0\n");
  }

  @Test
  void aWrongExpectationFailsAfterAllRowsAndLeavesTheWaveform() throws IOException {
    Path vectors = file("x,y\n-3,0\n1,\n5,2\n0,9\n");
    Path vcd = folder.resolve("run.vcd");
    StringBuilder out = new StringBuilder();
    assertThat(errorOf(() -> Simulate.of(new Accumulator()).vectors(vectors).vcd(vcd).printTo(out)))
        .isEqualTo(
            vectors
                + """
                : row 4: in cycle 2, y is -2, but the file expects 2; in all, 2 values differ
                cycle  0  1  2
                clk   __^__^__^
                rst   _________
                x     |-3|1 |5
                y     |0 |-3|-2\
                """);
    assertThat(out).hasToString("y\n0\n-3\n-2\n3\n");
    assertThat(vcd).isNotEmptyFile();
  }

  @Test
  void aBadVectorFileLeavesNoWaveform() throws IOException {
    Simulate run = Simulate.of(new Accumulator()).vectors(file("x\n1\n999\n"));
    assertThat(errorOf(run.vcd(folder.resolve("run.vcd"))::checksum)).contains("row 3");
    assertThat(folder.toFile().list()).containsExactly("v.csv");
  }

  @Test
  void randomInputsAndTheChecksumAreAsDocumented() {
    SplittableRandom random = new SplittableRandom(7);
    StringBuilder rows = new StringBuilder("p,q,r\n");
    long checksum = 0x9e3779b97f4a7c15L;
    for (int cycle = 0; cycle < 50; cycle++) {
      long packed = random.nextLong();
      long bounded = (random.nextLong() >>> 1) % 5;
      rows.append((packed & 255) + "," + (packed >>> 8) + "," + bounded + "\n");
      for (long word : new long[] {packed, bounded}) {
        checksum = (checksum ^ word) * 0x9e3779b97f4a7c15L;
        checksum ^= checksum >>> 32;
      }
    }
    Simulate run = Simulate.of(WIRES).random(50).seed(7);
    assertThat(printed(run)).isEqualTo(rows.toString());
    assertThat(run.checksum()).isEqualTo(checksum);
    assertThat(run.vcd(folder.resolve("run.vcd")).checksum()).isEqualTo(checksum);
  }

  record EvenOnly() implements Design {
    @Override
    public void build(Circuit c) {
      c.output("low", c.input("x", BYTE).bit(0));
    }

    @Override
    public Stimulus stimulus() {
      return (inputs, random) -> inputs.set("x", 2L * random.nextInt(128));
    }
  }

  @Test
  void aDesignsOwnStimulusIsHonoured() throws IOException {
    Simulate run = Simulate.of(new EvenOnly()).random(40);
    assertThat(printed(run)).isEqualTo("low\n" + "0\n".repeat(40));
    assertThat(run.checksum()).isEqualTo(run.vectors(file("x\n" + "0\n".repeat(40))).checksum());
  }

  @Test
  void anAssertionStopsEveryKindOfRunInTheSameCycle() {
    Simulate run = Simulate.of(new TwoCounters()).random(1000);
    String message = "Designs.java:N: assertion failed in cycle 100: the count ran over";
    StringBuilder out = new StringBuilder();
    assertThat(errorOf(run::checksum)).isEqualTo(message);
    assertThat(errorOf(() -> run.printTo(out))).isEqualTo(message);
    assertThat(out).hasLineCount(1 + 101);
  }

  @Test
  void progressRisesToTheNumberOfCycles() {
    List<Long> reports = new ArrayList<>();
    Simulate.of(new Accumulator()).random(5_000_000).onProgress(reports::add).checksum();
    assertThat(reports).hasSizeGreaterThan(1).isSorted().endsWith(5_000_000L);
  }

  @Test
  void aRunNeedsInputs() {
    assertThat(errorOf(() -> Simulate.of(new Counter(9)).checksum()))
        .isEqualTo(
            "SimulateTest.java:N: this run has no inputs; call vectors(file) or random(cycles)"
                + " first");
  }
}
