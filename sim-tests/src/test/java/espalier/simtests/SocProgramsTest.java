package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.examples.Rv32i;
import espalier.examples.Soc;
import espalier.sim.Simulation;
import espalier.toolkit.Generate;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The example system against its model on random programs, and both cores on firmware's files. */
class SocProgramsTest {
  private static final String LINE = "Hello from Espalier\r\n";

  /** From llvm-mc: lui s0, 0x80000; addi t0, zero, 90; sb t0, 0(s0); ebreak. */
  private static final int[] NINETY = {0x80000437, 0x05a00293, 0x00540023, 0x00100073};

  private static Soc soc(Path folder, List<Integer> program, int words) throws IOException {
    List<String> lines = program.stream().map(Integer::toHexString).toList();
    return new Soc(Files.write(folder.resolve("program.hex"), lines), words, 2);
  }

  @Test
  void theBuiltInProgramPrintsALineAfterTheTimerExpires() {
    Simulation sim = Simulation.of(new Soc());
    sim.set("rx", true);
    sim.runUntil(200, () -> sim.isSet("irq"));
    StringBuilder text = new StringBuilder();
    while (text.length() < LINE.length()) {
      sim.runUntil(200, () -> !sim.isSet("tx"));
      sim.step(4);
      int frame = 0;
      for (int bit = 0; bit < 9; bit++) {
        sim.step(8);
        frame |= (int) sim.getLong("tx") << bit;
      }
      text.append((char) (frame ^ 0x100));
    }
    assertThat(text).hasToString(LINE);
    assertThat(List.of(sim.isSet("irq"), sim.isSet("stopped"))).containsOnly(false);
  }

  @Test
  void theBuiltInProgramRunsAsModelledThroughItsEcho() {
    Verify.of(new Soc()).with(Simulator.BUILT_IN).cycles(20_000).check();
  }

  /** It makes random transfers to the peripherals, and sends on a byte of what it reads. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void randomTransfersRunAsModelled(int seed, @TempDir Path folder) throws IOException {
    Random random = new Random(seed);
    List<Integer> program = new ArrayList<>(List.of(0x10000437, 0x200004b7));
    while (program.size() < 900) {
      int base = 8 + random.nextInt(2);
      int size = random.nextInt(3);
      int offset = random.nextInt(16) & -(1 << size);
      if (random.nextBoolean()) {
        program.add(offset << 20 | base << 15 | size << 12 | 5 << 7 | 0x03);
        program.add(0x00540023);
      } else {
        program.add(random.nextInt(64) << 20 | 6 << 7 | 0x13);
        program.add(6 << 20 | base << 15 | size << 12 | offset << 7 | 0x23);
      }
    }
    // A load from the timer's first gap, from past the serial port, or that is misaligned.
    program.add(List.of(0x0104a283, 0x01042283, 0x00142283).get(seed - 1));
    program.add(0x00000067);
    Soc soc = soc(folder, program, 1000);
    Verify.of(soc).with(Simulator.BUILT_IN).cycles(12_000).seed(seed).check();

    Simulation sim = Simulation.of(soc);
    assertThat(sim.runUntil(9000, () -> sim.isSet("stopped"))).isGreaterThan(4 * 900);
  }

  @Test
  void bothCoresTakeAProgramInEachFormat(@TempDir Path folder) throws IOException {
    ByteBuffer code = ByteBuffer.allocate(4 * NINETY.length).order(ByteOrder.LITTLE_ENDIAN);
    code.asIntBuffer().put(NINETY);
    List<Path> files =
        List.of(
            Files.write(folder.resolve("raw.bin"), code.array()),
            Files.write(folder.resolve("program.elf"), elf(code.array())),
            Files.writeString(folder.resolve("words.hex"), "80000437 05a00293 00540023 00100073\n"),
            Files.writeString(
                folder.resolve("bytes.hex"),
                "@00000000\n37 04 00 80 93 02 A0 05 23 00 54 00 73 00 10 00\n"),
            Files.writeString(
                folder.resolve("intel.hex"),
                ":10000000370400809302A005230054007300100001\n:00000001FF\n"));
    for (Path file : files) {
      Simulation core = Simulation.of(new Rv32i(file, 4));
      core.step(10);
      assertThat(core.getLong("gpio_out")).as("%s", file).isEqualTo(90);
      Simulation soc = Simulation.of(new Soc(file, 4, 8));
      for (int i = 0; i < NINETY.length; i++) {
        assertThat((int) soc.memory("ram").getLong(i)).as("%s", file).isEqualTo(NINETY[i]);
      }
    }
  }

  /** HDL that connects them by position relies on it. */
  @Test
  void rv32iKeepsTheOrderOfItsPorts() {
    assertThat(Generate.of(new Rv32i()).text())
        .containsSubsequence(
            "module rv32i (",
            " clk,",
            " rst,",
            " gpio_in,",
            " hold,",
            " gpio_out,",
            " trap,",
            " trace_valid,",
            ");");
  }

  /** A 32-bit RISC-V executable with one segment, at address 0. */
  private static byte[] elf(byte[] code) {
    ByteBuffer file = ByteBuffer.allocate(84 + code.length).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.of(0x464c457f, 0x010101, 0, 0, 0xf30002, 1, 0, 52, 0, 0, 0x200034, 0x280001, 0)
        .forEach(file::putInt);
    IntStream.of(1, 84, 0, 0, code.length, code.length, 5, 4).forEach(file::putInt);
    return file.put(code).array();
  }
}
