package espalier.simtests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.rows.Row;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.start.Engines;
import espalier.toolkit.Language;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A random circuit that is printed, and read back by Yosys or GHDL, behaves as it did. */
class ReadBackTest {
  @ParameterizedTest
  @CsvSource({"VERILOG, 24", "VHDL, 6"})
  void behavesTheSame(Language language, int circuits) {
    Batch batch = Fuzz.batch(1, 0, circuits);
    Engine engine = Engines.interpreted(Flat.of(ReadBack.of(batch.optimised(), language), true));
    for (Row row : batch.expected()) {
      assertThat(engine.run(row)).isEqualTo(row.outputs());
    }
  }
}
