package espalier.toolkit.internal.prove.claims;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.rows.Row;
import espalier.sim.SimulationFailure;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.start.Engines;
import espalier.sim.internal.vectors.VectorWriter;
import java.util.List;

/** Runs what the solver found in the built-in simulator, which shares no code with it. */
final class Replay {
  private Replay() {}

  /**
   * Checks that the inputs break or reach the claim in their last cycle, and that nothing else
   * fails first but for the claims to ignore. Gives them as a vector file.
   */
  static String confirm(Flat flat, List<List<BV>> inputs, Claim claim, List<Claim> ignored) {
    Graph graph = flat.graph();
    int[] conditions = ignored.stream().mapToInt(c -> graph.operand(c.node(), Op.HOLDS)).toArray();
    for (Claim other : ignored) {
      Detail one = new Detail.Constant(BV.bool(true), null);
      graph.setOperand(
          other.node(), Op.HOLDS, graph.append(Op.CONSTANT, 1, 0, one, other.site(), new int[0]));
    }
    try {
      return run(flat, inputs, claim);
    } finally {
      for (int i = 0; i < conditions.length; i++) {
        graph.setOperand(ignored.get(i).node(), Op.HOLDS, conditions[i]);
      }
    }
  }

  private static String run(Flat flat, List<List<BV>> inputs, Claim claim) {
    Engine engine = Engines.interpreted(flat);
    engine.countCovers();
    StringBuilder vectors = new StringBuilder();
    VectorWriter writer = VectorWriter.ofInputs(vectors, flat.top());
    String outcome = "nothing happened";
    boolean confirmed;
    try {
      for (List<BV> row : inputs) {
        // A claim has a clock, so there are inputs and the file has no column for an output.
        writer.write(new Row(row, List.of()));
        engine.tick(engine.apply(row));
      }
      confirmed = engine.coverCounts().getOrDefault(claim.node(), 0L) > 0;
    } catch (SimulationFailure failure) {
      outcome = String.valueOf(failure.getMessage());
      confirmed =
          !claim.isCover()
              && failure.cycle() == inputs.size() - 1
              && outcome.startsWith(claim.site() + ":")
              && outcome.endsWith(claim.detail().message());
    }
    if (!confirmed) {
      throw new IllegalStateException(
          "the simulator does not confirm the solver's trace for " + claim + ", as " + outcome);
    }
    return vectors.toString();
  }
}
