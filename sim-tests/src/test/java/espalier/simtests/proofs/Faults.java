package espalier.simtests.proofs;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Design;
import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.support.internal.process.Tools;
import espalier.toolkit.internal.prove.claims.Checking;
import espalier.toolkit.internal.prove.claims.Outcome;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** Plants faults in the library's own logic, to show that the proofs of it can fail. */
final class Faults {
  private Faults() {}

  /** The messages of the assertions that break if the first register of a name never changes. */
  static List<String> withStuck(String register, Design design) {
    Netlist top = Dsl.get().elaborateForCoverage(design);
    Graph graph = top.graph();
    int[] registers =
        IntStream.range(0, graph.size()).filter(node -> graph.op(node) == Op.REGISTER).toArray();
    List<String> names = IntStream.of(registers).mapToObj(graph.labels()::name).toList();
    assertThat(names).contains(register);
    int stuck = registers[names.indexOf(register)];
    graph.setOperand(stuck, Op.NEXT, stuck);
    return Checking.run(top, 20, Duration.ofMinutes(2), Tools.installed()).outcomes().stream()
        .filter(outcome -> outcome.verdict() == Outcome.Verdict.BROKEN)
        .map(outcome -> outcome.claim().detail().message())
        .toList();
  }
}
