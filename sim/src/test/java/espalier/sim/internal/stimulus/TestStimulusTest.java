package espalier.sim.internal.stimulus;

import static espalier.sim.internal.vectors.Interfaces.CLK;
import static espalier.sim.internal.vectors.Interfaces.RST;
import static espalier.sim.internal.vectors.Interfaces.in;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.rows.Row;
import espalier.sim.internal.vectors.Interfaces;
import java.util.List;
import org.junit.jupiter.api.Test;

class TestStimulusTest {
  private static final Port INDEX = Port.data("i", Port.Direction.IN, 3, false, 5);
  private static final BV HIGH = BV.bool(true);
  private static final BV LOW = BV.bool(false);

  private static List<List<BV>> run(Netlist design, long seed) {
    TestStimulus stimulus = new TestStimulus(design, 1000, 1000, seed, (row, random) -> {});
    return Interfaces.drain(stimulus).stream().map(Row::inputs).toList();
  }

  @Test
  void triesEveryLegalCombinationOfFewInputs() {
    assertThat(run(Interfaces.of(in("a", 4), INDEX), 1))
        .hasSize(16 * 5)
        .doesNotHaveDuplicates()
        .allMatch(row -> row.get(1).longValue() < 5);
    assertThat(run(Interfaces.of(), 1)).hasSize(1);
  }

  @Test
  void mixesEdgeValuesWithSeededRandomOnes() {
    Netlist design = Interfaces.of(in("a", 64), in("b", 64));
    List<List<BV>> rows = run(design, 1);
    assertThat(rows).hasSize(1000).isEqualTo(run(design, 1)).isNotEqualTo(run(design, 2));
    assertThat(rows).contains(List.of(BV.minSigned(64), BV.of(64, -1)));
    assertThat(rows.stream().distinct().count()).isGreaterThan(800);
    assertThat(rows).anyMatch(row -> row.get(0).equals(row.get(1)) && row.get(0).popCount() == 30);
  }

  @Test
  void pulsesResetsOnlyInTheLastQuarterAndKeepsEnablesMostlyOn() {
    Port enable = Port.control("en", Port.Role.CLOCK_ENABLE);
    List<List<BV>> rows = run(Interfaces.of(CLK, RST, enable, INDEX), 1);
    assertThat(rows).allMatch(row -> row.get(0).equals(HIGH) && row.get(3).longValue() < 5);
    assertThat(rows.subList(0, 750)).allMatch(row -> row.get(1).equals(LOW));
    assertThat(rows.stream().filter(row -> row.get(1).equals(HIGH)).count()).isBetween(2L, 25L);
    assertThat(rows.stream().filter(row -> row.get(2).equals(HIGH)).count()).isBetween(800L, 950L);
  }

  @Test
  void pulsesAnAsynchronousResetBetweenEdges() {
    assertThat(run(Interfaces.withAsynchronousReset(CLK, RST), 1))
        .contains(List.of(LOW, HIGH), List.of(HIGH, HIGH))
        .doesNotContain(List.of(LOW, LOW));
  }

  @Test
  void letsTheConstraintChangeEachRow() {
    TestStimulus stimulus =
        new TestStimulus(
            Interfaces.of(in("a", 32)), 3, 3, 1, (row, random) -> row[0] = BV.of(32, 7));
    assertThat(Interfaces.drain(stimulus))
        .extracting(row -> row.inputs().get(0).longValue())
        .containsExactly(7L, 7L, 7L);
  }
}
