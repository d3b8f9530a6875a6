package espalier.netlist.internal.timing;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.passes.GraphBuilder;
import espalier.netlist.internal.passes.Liveness;
import java.util.Comparator;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Compares the cuts of small random graphs with the best of all ways to cut them. */
class PipelineCutsTest {
  private static final int INPUTS = 2;

  private record Cost(int depth, int bits) {}

  private final Random random = new Random(5);

  /** Only delays and widths matter to the cuts, so the widths need not agree. */
  private Graph randomGraph(int size) {
    GraphBuilder builder = new GraphBuilder(false);
    for (int node = 0; node < size; node++) {
      int width = 1 + random.nextInt(9);
      if (node < INPUTS) {
        builder.add(Op.INPUT, width, 0, null);
      } else {
        Op op = random.nextInt(4) == 0 ? Op.CONCAT : Op.XOR;
        builder.add(op, width, 0, null, random.nextInt(node), random.nextInt(node));
      }
    }
    return builder.graph();
  }

  private static Optional<Cost> cost(Graph graph, int[] outputs, int[] slices, int cuts) {
    int[] arrivals = new int[graph.size()];
    int[] lastUse = slices.clone();
    int depth = 0;
    for (int node : Liveness.from(graph, outputs).stream().toArray()) {
      for (int operand : graph.operands(node)) {
        if (slices[operand] > slices[node]) {
          return Optional.empty();
        }
        lastUse[operand] = Math.max(lastUse[operand], slices[node]);
        if (slices[operand] == slices[node]) {
          arrivals[node] = Math.max(arrivals[node], arrivals[operand]);
        }
      }
      arrivals[node] += CostModel.delay(graph, node);
      depth = Math.max(depth, arrivals[node]);
    }
    for (int output : outputs) {
      lastUse[output] = cuts;
    }
    int bits =
        IntStream.range(0, graph.size()).map(n -> (lastUse[n] - slices[n]) * graph.width(n)).sum();
    return Optional.of(new Cost(depth, bits));
  }

  private static Cost best(Graph graph, int[] outputs, int cuts) {
    int ways = (int) Math.pow(cuts + 1, graph.size() - INPUTS);
    return IntStream.range(0, ways)
        .mapToObj(
            way -> {
              int[] slices = new int[graph.size()];
              for (int node = INPUTS, rest = way; node < slices.length; node++, rest /= cuts + 1) {
                slices[node] = rest % (cuts + 1);
              }
              return cost(graph, outputs, slices, cuts);
            })
        .flatMap(Optional::stream)
        .min(Comparator.comparingInt(Cost::depth).thenComparingInt(Cost::bits))
        .orElseThrow();
  }

  private static Cost found(Graph graph, int[] outputs, int cuts) {
    return cost(graph, outputs, new PipelineCuts(graph, outputs).slices(cuts), cuts).orElseThrow();
  }

  @Test
  void oneCutIsTheBestPossible() {
    for (int run = 0; run < 200; run++) {
      Graph graph = randomGraph(11);
      int[] outputs = {10, 9, 8};
      assertThat(found(graph, outputs, 1)).as("run %d", run).isEqualTo(best(graph, outputs, 1));
    }
  }

  @Test
  void severalCutsAreAsFastAsPossibleAndNearlyAsSmall() {
    int foundBits = 0;
    int bestBits = 0;
    for (int run = 0; run < 40; run++) {
      Graph graph = randomGraph(9);
      int[] outputs = {8, 7};
      Cost found = found(graph, outputs, 2 + run % 2);
      Cost best = best(graph, outputs, 2 + run % 2);
      assertThat(found.depth).isEqualTo(best.depth);
      foundBits += found.bits;
      bestBits += best.bits;
    }
    assertThat(foundBits).isBetween(bestBits, bestBits + bestBits / 50);
  }
}
