package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.examples.Rv32i;
import espalier.sim.Simulation;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The core against its emulator on random programs, and against arithmetic on its own. */
class Rv32iTest {
  private static final long ILLEGAL = 3;

  private static Rv32i core(Path folder, List<Integer> program, int words) throws IOException {
    List<String> lines = program.stream().map(Integer::toHexString).toList();
    return new Rv32i(Files.write(folder.resolve("program.hex"), lines), words);
  }

  @Test
  void theBuiltInProgramWritesThePrimesOverAndOver() {
    List<Long> primes =
        LongStream.range(2, 256)
            .filter(n -> BigInteger.valueOf(n).isProbablePrime(50))
            .boxed()
            .toList();
    Simulation sim = Simulation.of(new Rv32i());
    for (int round = 0; round < 3; round++) {
      for (long prime : primes) {
        long before = sim.getLong("gpio_out");
        sim.runUntil(10_000, () -> sim.getLong("gpio_out") != before);
        assertThat(sim.getLong("gpio_out")).isEqualTo(prime);
      }
    }
  }

  @Test
  void theBuiltInProgramRunsAllFortyInstructions() {
    Simulation sim = Simulation.of(new Rv32i());
    Set<Long> kinds = new HashSet<>();
    for (int cycle = 0; cycle < 20_000; cycle++) {
      sim.step();
      if (sim.isSet("trace_valid") || sim.isSet("trap")) {
        kinds.add(kindOf(sim.memory("ram").getLong((int) sim.getLong("trace_pc") / 4)));
      }
    }
    assertThat(kinds).hasSize(40);
  }

  /** An instruction without its operands. */
  private static long kindOf(long word) {
    return switch ((int) word & 0x7F) {
      case 0x17, 0x37, 0x6F -> word & 0x7F;
      case 0x73 -> word;
      case 0x33 -> word & 0x4000707F;
      case 0x13 -> word & ((word >> 12 & 7) == 5 ? 0x4000707F : 0x707F);
      default -> word & 0x707F;
    };
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void legalProgramsRunAsEmulated(long seed, @TempDir Path folder) throws IOException {
    List<Integer> program = RiscVPrograms.legal(seed);
    Rv32i core = core(folder, program, 1024);
    Verify.of(core).with(Simulator.BUILT_IN).cycles(8000).seed(seed).check();

    // Agreement would say little if both had stopped early.
    Simulation sim = Simulation.of(core);
    sim.runUntil(4000, () -> sim.getLong("trace_pc") == 4L * (program.size() - 1));
    assertThat(sim.getLong("trap")).isZero();
  }

  @Test
  void anyWordRunsOrTrapsAsEmulated(@TempDir Path folder) throws IOException {
    int count = 4000;
    int cyclesEach = 18;
    Rv32i core = core(folder, RiscVPrograms.wild(1, count), 8192);
    Part restarted =
        new Part(
            "restarted",
            core,
            core::model,
            (inputs, random) -> inputs.set("rst", inputs.cycle() % cyclesEach == cyclesEach - 1));
    Verify.of(restarted).with(Simulator.BUILT_IN).cycles(1L * count * cyclesEach).check();

    Simulation sim = Simulation.of(core);
    Set<Long> traps = new TreeSet<>();
    for (int i = 0; i < count; i++) {
      for (int cycle = 1; cycle < cyclesEach; cycle++) {
        sim.step();
        traps.add(sim.getLong("trap"));
      }
      sim.reset();
    }
    assertThat(traps).containsExactly(0L, 1L, 2L, 3L, 4L);
    assertThat(sim.memory("registers").getLong(31)).isGreaterThanOrEqualTo(8L * count);
  }

  @Test
  void holdKeepsTheCoreAtABreakpoint(@TempDir Path folder) throws IOException {
    Simulation sim = Simulation.of(core(folder, List.of(RiscVPrograms.EBREAK), 4));
    sim.set("hold", true);
    sim.step(50);
    assertThat(List.of(sim.getLong("trap"), sim.getLong("trace_pc"))).containsExactly(2L, 0L);
    sim.set("hold", false);
    sim.step(50);
    assertThat(List.of(sim.getLong("trap"), sim.getLong("trace_pc"))).containsExactly(ILLEGAL, 4L);
  }

  @Test
  void aRandomProgramRunsAsEmulatedInHdl(@TempDir Path folder) throws IOException {
    Verify.of(core(folder, RiscVPrograms.legal(7), 1024))
        .with(Simulator.ICARUS, Simulator.GHDL)
        .cycles(4000)
        .check();
  }
}
