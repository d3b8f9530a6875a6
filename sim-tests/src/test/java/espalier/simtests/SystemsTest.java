package espalier.simtests;

import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Hierarchy, state, clocks, memories, streams and existing HDL mean the same everywhere. */
class SystemsTest {
  private static List<Part> onOneClock() {
    return Stream.of(
            StructureParts.all(),
            MemoryParts.onOneClock(),
            StreamParts.all(),
            HdlParts.all(),
            EverydayParts.all())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Part> onSeveralClocks() {
    return Stream.concat(ClockParts.all().stream(), MemoryParts.onSeveralClocks().stream())
        .toList();
  }

  static Stream<Part> parts() {
    return Stream.concat(onOneClock().stream(), onSeveralClocks().stream());
  }

  static List<Part> packs() {
    return List.of(
        Part.pack("one_clock", onOneClock()), Part.pack("several_clocks", onSeveralClocks()));
  }

  @ParameterizedTest
  @MethodSource("parts")
  void eachPartMatchesItsModel(Part part) {
    Verify.of(part).with(Simulator.BUILT_IN).cycles(2000).seed(2).check();
  }

  @ParameterizedTest
  @MethodSource("packs")
  void allPartsMatchTheirModelsInEverySimulator(Part pack) {
    Verify.of(pack)
        .with(Simulator.ICARUS, Simulator.VERILATOR, Simulator.GHDL)
        .cycles(3000)
        .check();
  }
}
