package espalier.simtests;

import static espalier.dsl.ReadDuringWrite.OLD_DATA;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.backend.internal.lower.PrintOptions;
import espalier.dsl.Attribute;
import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Memory;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.internal.bridge.Dsl;
import espalier.toolkit.Generate;
import espalier.toolkit.Language;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Memories that are deep, have two write ports, or keep their contents in files. */
class PrintedMemoriesTest {
  /** Contents with gaps of every length, read at every address in turn. */
  record Contents() implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned at = c.clock().feedback(Unsigned.of(11, 0), n -> n.add(7));
      Vec<Unsigned> gaps =
          Vec.tabulate(
              700, i -> Unsigned.of(9, Integer.bitCount(i) == 1 || i > 690 ? i % 511 + 1 : 0));
      Memory<Unsigned> ram = c.memory(1500, Unsigned.type(9), gaps);
      ram.write(
          c.clock(), c.input("write", Bit.type()), at.xor(1), c.input("data", Unsigned.type(9)));
      c.output("sparse", ram.read(c.clock(), at, OLD_DATA));
      c.output(
          "dense",
          c.memory(1100, Unsigned.type(7), Vec.tabulate(1090, i -> Unsigned.of(7, i % 127)))
              .read(at));
      c.output(
          "bits",
          c.memory(300, Bit.type(), Vec.tabulate(300, i -> i % 3 == 0 ? Bit.ONE : Bit.ZERO))
              .read(at));
    }
  }

  @ParameterizedTest
  @CsvSource({"ICARUS, VERILOG", "GHDL, VHDL"})
  void contentsAreRightInPlaceAndInFiles(Simulator simulator, Language language) {
    TestBenchTest.passes(simulator, language, new Contents(), PrintOptions.DEFAULT);
    TestBenchTest.passes(
        simulator, language, new Contents(), PrintOptions.DEFAULT.withMemoryFiles(true));
  }

  @Test
  void contentsPassLintInPlaceAndInFiles() {
    Lint.assertClean(new Contents());
    Lint.assertClean(
        Dsl.get().elaborate(new Contents()), PrintOptions.DEFAULT.withMemoryFiles(true));
  }

  /** Two write ports with unlike lanes, which often meet, and reads of both kinds. */
  record TwoPorts(int depth, boolean twoClocks, boolean looksUp) implements Design {
    @Override
    public void build(Circuit c) {
      Memory<BitVector> memory =
          c.memory(depth, BitVector.type(24)).annotate(Attribute.of("ram_style", "block"));
      for (int port = 0; port < 2; port++) {
        Clock clock = twoClocks ? c.clock(Domain.named("p" + port)) : c.clock();
        Unsigned address = c.input("a" + port, Unsigned.type(2)).extend(20).mul(depth / 3 - 1);
        BitVector lanes = c.input("lanes" + port, BitVector.type(2 + port));
        memory.write(
            clock,
            twoClocks ? lanes.and(port == 0 ? 1 : 4) : lanes,
            address,
            c.input("d" + port, BitVector.type(24)));
        c.output("q" + port, memory.read(clock, address, OLD_DATA));
        if (looksUp) {
          c.output("now" + port, memory.read(address));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"20, false, false", "9, false, true", "12000, true, true", "1048576, false, false"})
  void theLaterOfTwoWritesWins(int depth, boolean twoClocks, boolean looksUp) {
    Verify.of(new TwoPorts(depth, twoClocks, looksUp))
        .with(Simulator.ICARUS, Simulator.GHDL)
        .cycles(200)
        .check();
  }

  @Test
  void eachOfTwoWritePortsHasABlock() {
    Lint.assertClean(new TwoPorts(20, false, false));
    assertThat(Generate.of(new TwoPorts(20, false, false)).text().split("always @", -1))
        .filteredOn(block -> block.contains("] <= "))
        .hasSize(2)
        .allSatisfy(block -> assertThat(block).containsOnlyOnce("<= memory["));
  }

  /** Yosys makes registers of it, and would find two drivers on each. */
  @Test
  void writesToConstantAddressesShareABlock() {
    Lint.assertClean(
        c -> {
          Memory<Unsigned> memory = c.memory(32, Unsigned.type(4));
          for (int port = 0; port < 2; port++) {
            memory.write(
                c.clock(),
                c.input("write" + port, Bit.type()),
                Unsigned.of(5, 3),
                c.input("d" + port, Unsigned.type(4)));
          }
          c.output("q", memory.read(c.clock(), c.input("a", Unsigned.type(5)), OLD_DATA));
        });
  }

  @Test
  void noLoopHasMoreThanAThousandTurns() {
    String text = Generate.of(new TwoPorts(3_000_000, false, false)).text();
    Pattern loop =
        Pattern.compile(
            "for \\(\\w+ = (\\w+); \\w+ < (?:\\w+ \\+ )?(\\d+); \\w+ = \\w+ \\+ (\\d+)\\)");
    assertThat(loop.matcher(text).results())
        .hasSize(text.split("for \\(", -1).length - 1)
        .isNotEmpty()
        .allSatisfy(
            found -> {
              int start = found.group(1).startsWith("_") ? 0 : Integer.parseInt(found.group(1));
              assertThat(
                      (Integer.parseInt(found.group(2)) - start) / Integer.parseInt(found.group(3)))
                  .isBetween(1, 1000);
            });
  }
}
