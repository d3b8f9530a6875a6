package espalier.simtests.proofs;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Design;
import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.support.internal.process.Tools;
import espalier.toolkit.internal.prove.claims.Checking;
import espalier.toolkit.internal.prove.claims.Findings;
import espalier.toolkit.internal.prove.claims.Outcome;
import java.time.Duration;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Plants faults in the library's own logic, to show that the proofs of it can fail. */
final class Faults {
  private Faults() {}

  /** Checks that a fault in the signal of a name breaks an assertion whose message has a text. */
  static void assertFound(Design design, String signal, String text) {
    Netlist top = Dsl.get().elaborateForCoverage(design);
    plant(top.graph(), signal);
    keepOnly(top.graph(), text);
    Findings findings = Checking.run(top, 1, Duration.ofMinutes(2), Tools.installed());
    assertThat(findings.verdict()).as(findings.report()).isEqualTo(Outcome.Verdict.BROKEN);
  }

  /** The first register of the name never changes, or else the first gate is left out. */
  private static void plant(Graph graph, String signal) {
    int faulty =
        IntStream.range(0, graph.size())
            .filter(node -> signal.equals(graph.labels().name(node)))
            .boxed()
            .min(Comparator.comparing(node -> graph.op(node) != Op.REGISTER))
            .orElseThrow(() -> new AssertionError("the part has no signal " + signal));
    if (graph.op(faulty) == Op.REGISTER) {
      graph.setOperand(faulty, Op.NEXT, faulty);
      return;
    }
    for (int node = 0; node < graph.size(); node++) {
      for (int position = 0; position < graph.operandCount(node); position++) {
        if (graph.operand(node, position) == faulty) {
          graph.setOperand(node, position, graph.operand(faulty, 0));
        }
      }
    }
  }

  /** Settling the other assertions again would take most of the time. */
  private static void keepOnly(Graph graph, String text) {
    Detail one = new Detail.Constant(BV.bool(true), null);
    int holds = graph.append(Op.CONSTANT, 1, 0, one, graph.site(0), new int[0]);
    for (int node = 0; node < graph.size(); node++) {
      if (graph.detail(node) instanceof Detail.Assertion claim
          && claim.kind() == Detail.Assertion.Kind.ASSERT
          && !claim.message().contains(text)) {
        graph.setOperand(node, Op.HOLDS, holds);
      }
    }
  }
}
