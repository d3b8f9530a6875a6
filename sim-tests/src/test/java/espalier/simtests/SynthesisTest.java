package espalier.simtests;

import static espalier.dsl.ReadDuringWrite.NEW_DATA;
import static espalier.dsl.ReadDuringWrite.OLD_DATA;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Memory;
import espalier.dsl.ReadDuringWrite;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.library.Stream;
import espalier.library.Synchronisers;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Generate;
import espalier.toolkit.Language;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What Yosys makes of memories and attributes. */
class SynthesisTest {
  /** An iCE40 block holds 4,096 bits. */
  record Case(String name, int blocks, Design design) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static <T extends Data> Design ram(
      int depth, Type<T> word, int lanes, ReadDuringWrite mode) {
    return c -> {
      Type<Unsigned> address = Unsigned.type(10);
      Memory<T> memory = c.memory(depth, word);
      BitVector enables = c.input("lanes", BitVector.type(lanes));
      memory.write(c.clock(), enables, c.input("waddr", address), c.input("data", word));
      Bit enable = c.input("read", Bit.type());
      c.output("q", memory.read(c.clock(), enable, c.input("raddr", address), mode));
    };
  }

  static List<Case> memories() {
    Type<BitVector> half = BitVector.type(16);
    Domain other = Domain.named("other");
    Vec<BitVector> squares = Vec.tabulate(256, n -> BitVector.of(16, 1L * n * n ^ n / 3));
    return List.of(
        new Case("records", 16, ram(1024, MemoryParts.Sample.type(), 1, OLD_DATA)),
        new Case("byte enables", 2, ram(256, BitVector.type(32), 4, OLD_DATA)),
        new Case("write first", 1, ram(256, half, 1, NEW_DATA)),
        new Case("write first with byte enables", 2, ram(256, BitVector.type(32), 4, NEW_DATA)),
        new Case("a depth of 200", 1, ram(200, half, 1, OLD_DATA)),
        new Case(
            "ROM",
            1,
            c -> {
              Unsigned address = c.input("address", Unsigned.type(8));
              c.output("q", c.memory(256, half, squares).read(c.clock(), address, OLD_DATA));
            }),
        new Case("FIFO", 1, c -> Stream.input(c, "a", half).fifo(c.clock(), 256).output("b")),
        new Case(
            "asynchronous FIFO",
            1,
            c -> Stream.input(c, "a", half).asyncFifo(c.clock(), c.clock(other), 256).output("b")));
  }

  /** Memories are mapped by the time that gates are, and the rest of the flow is slow. */
  @ParameterizedTest
  @MethodSource("memories")
  void synchronousMemoriesBecomeBlockRam(Case memory) {
    assertYosys(
        memory.design(),
        "synth_ice40 -run :map_ffram; select -assert-none t:$mem* t:$dlatch*",
        "select -assert-count " + memory.blocks() + " t:SB_RAM40_4K");
  }

  /** Its registers are the bypassed word, a flag, and one that hides the block's power-up value. */
  @Test
  void aWriteFirstRamNeedsOnlyOneBypass() {
    assertYosys(
        ram(1024, BitVector.type(4), 1, NEW_DATA), "synth_ice40", "select -assert-max 6 t:SB_DFF*");
  }

  /** An iCE40 has no blocks with two write ports, but an ECP5 has. */
  @Test
  void trueDualPortMemoriesBecomeBlockRam() {
    Design design =
        c -> {
          Clock other = c.clock(Domain.named("other"));
          trueDualPort(c, "shared", List.of(c.clock(), c.clock()), NEW_DATA);
          trueDualPort(c, "split", List.of(c.clock(), other), OLD_DATA);
        };
    assertYosys(design, "synth_ecp5 -run :map_ffram", "select -assert-count 2 t:DP16KD");
  }

  private static void trueDualPort(
      Circuit c, String name, List<Clock> clocks, ReadDuringWrite mode) {
    Type<BitVector> word = BitVector.type(16);
    Memory<BitVector> memory = c.memory(1024, word);
    for (int i = 0; i < clocks.size(); i++) {
      Unsigned address = c.input(name + "_address" + i, Unsigned.type(10));
      Bit enable = c.input(name + "_write" + i, Bit.type());
      memory.write(clocks.get(i), enable, address, c.input(name + "_data" + i, word));
      c.output(name + "_q" + i, memory.read(clocks.get(i), address, mode));
    }
  }

  @Test
  void attributesReachSynthesis() {
    assertYosys(
        StructureParts.attributes(),
        "select -assert-any A:on_module",
        "select -assert-count 1 w:* a:on_logic %i",
        "select -assert-count 1 w:* a:on_register=3 %i",
        "select -assert-count 1 m:* a:on_memory=logic %i",
        "select -assert-count 1 c:* a:on_instance=yes %i");
    assertThat(Generate.of(StructureParts.attributes()).in(Language.VHDL).text())
        .containsPattern("attribute on_module of attributes *: (entity|architecture) is")
        .containsPattern("attribute on_logic of \\w+ *: signal is true")
        .containsPattern("attribute on_register of \\w+ *: signal is 3")
        .containsPattern("attribute on_memory of last *: signal is \"logic\"")
        .containsPattern("attribute on_instance of \\w+ *: label is \"yes\"");
  }

  @Test
  void everyStageOfASynchroniserIsMarked() {
    assertYosys(
        c -> c.output("y", Synchronisers.bit(c.clock(), 3, Bit.ZERO, c.input("x", Bit.type()))),
        "select -assert-count 3 w:* a:ASYNC_REG=TRUE %i");
  }

  private static void assertYosys(Design design, String... commands) {
    String verilog = Generate.of(design).text();
    try (Workspace folder = Tools.installed().workspace()) {
      String file = folder.write("design.v", out -> out.append(verilog));
      String script = "read_verilog " + file + "; " + String.join("; ", commands);
      ToolRun run = folder.run(Tool.YOSYS, List.of("-q", "-p", script), Duration.ofMinutes(3));
      assertThat(run.succeeded()).as(run::output).isTrue();
    }
  }
}
