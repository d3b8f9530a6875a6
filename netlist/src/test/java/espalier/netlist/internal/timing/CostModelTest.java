package espalier.netlist.internal.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.passes.GraphBuilder;
import org.junit.jupiter.api.Test;

/** The expected figures are those of Yosys 0.23: {@code synth; stat; ltp -noff}. */
class CostModelTest {
  private final GraphBuilder builder = new GraphBuilder(true);
  private final Graph graph = builder.graph();

  private int extended(int from, int to) {
    return builder.pure(Op.ZEXT, to, 0, builder.wire(from));
  }

  @Test
  void anAdderIsNearWhatYosysBuilds() {
    int sum = builder.pure(Op.ADD, 65, 0, extended(64, 65), extended(64, 65));
    assertThat(CostModel.gates(graph, sum)).isCloseTo(488, withinPercentage(10));
    assertThat(CostModel.delay(graph, sum)).isCloseTo(22, withinPercentage(10));
  }

  @Test
  void aMultiplierIsNearWhatYosysBuilds() {
    int product = builder.pure(Op.MUL, 32, 0, extended(16, 32), extended(16, 32));
    assertThat(CostModel.gates(graph, product)).isCloseTo(1579, withinPercentage(10));
    assertThat(CostModel.delay(graph, product)).isCloseTo(34, withinPercentage(10));
  }

  @Test
  void wiringAndMasksAreFree() {
    int masked = builder.pure(Op.AND, 8, 0, builder.wire(8), builder.constant(BV.of(8, 5)));
    for (int node : new int[] {masked, extended(4, 8), builder.pure(Op.SLICE, 2, 1, masked)}) {
      assertThat(CostModel.gates(graph, node)).isZero();
      assertThat(CostModel.delay(graph, node)).isZero();
    }
  }
}
