package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Design;
import espalier.examples.Examples;
import espalier.examples.Rv32i;
import espalier.examples.Soc;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The examples' stimulus reaches every arm that their inputs can. Only a program can cause a trap.
 */
class ExampleCoverageTest {
  /** A load of a word from address 1. */
  private static final int MISALIGNED = 0x00102283;

  @TempDir Path folder;

  static List<Examples.Example> withoutAProgram() {
    return Examples.all().stream()
        .filter(example -> !Set.of(Rv32i.class, Soc.class).contains(example.type()))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("withoutAProgram")
  void everyArmIsReached(Examples.Example example) throws ReflectiveOperationException {
    assertThat(unreached(example.type().getConstructor().newInstance())).isEmpty();
  }

  @Test
  void rv32iMissesOnlyAMisalignedAccess() throws IOException {
    assertThat(unreached(new Rv32i()))
        .hasSize(1)
        .doesNotContainAnyElementsOf(unreached(new Rv32i(program(MISALIGNED), 4)));
  }

  @Test
  void socMissesOnlyTrapsAndNeverResumesFromOne() throws IOException {
    List<String> left = new ArrayList<>(unreached(new Soc()));
    for (int trap : List.of(RiscVPrograms.ECALL, RiscVPrograms.EBREAK, MISALIGNED)) {
      left.retainAll(unreached(new Soc(program(trap), 4, 8)));
    }
    assertThat(left).singleElement().asString().matches("Rv32iCore.java:\\d+: when");
  }

  private Path program(int instruction) throws IOException {
    return Files.writeString(folder.resolve("program.hex"), String.format("%08x%n", instruction));
  }

  private List<String> unreached(Design design) {
    Verify.Result result =
        Verify.of(design).with(Simulator.BUILT_IN).coverage(folder.resolve("lcov.info")).run();
    assertThat(result.passed()).as(result.report()).isTrue();
    return result.unreached();
  }
}
