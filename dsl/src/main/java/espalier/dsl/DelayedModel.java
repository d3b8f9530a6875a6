package espalier.dsl;

import espalier.netlist.BV;
import java.util.ArrayDeque;
import java.util.Queue;

/** Shows a model without state the inputs of at least one cycle ago. */
final class DelayedModel implements Model {
  private final int cycles;
  private final Model function;
  private final Queue<BV[]> inFlight = new ArrayDeque<>();

  DelayedModel(int cycles, Model function) {
    this.cycles = cycles;
    this.function = function;
  }

  @Override
  public void evaluate(Ports ports) {
    if (inFlight.size() == cycles) {
      ports.evaluateOn(inFlight.element(), function);
    }
  }

  @Override
  public void tick(Ports ports) {
    inFlight.add(ports.inputs());
    if (inFlight.size() > cycles) {
      inFlight.remove();
    }
  }
}
