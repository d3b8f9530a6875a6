package espalier.sim.internal.engine;

import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.sim.SimulationFailure;

/** The failures that every way of running a design words alike. */
public final class Failures {
  private Failures() {}

  public static SimulationFailure assertion(Graph graph, int node, long cycle) {
    String message = graph.detail(node, Detail.Assertion.class).message();
    return new SimulationFailure(
        graph.site(node) + ": assertion failed in cycle " + cycle + ": " + message, cycle);
  }
}
