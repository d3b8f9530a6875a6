package espalier.dsl;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Behaviour;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Port;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a user's model for a simulator. */
final class ModelBehaviour implements Behaviour {
  private final Model model;
  private final Ports ports;
  private final int outputCount;

  ModelBehaviour(Model model, Definition module, List<Port> emptyPorts) {
    this.model = model;
    this.ports = Ports.ofModel(module, emptyPorts);
    this.outputCount = module.outputs().size();
  }

  @Override
  public @Nullable BV[] evaluate(BV[] inputs) {
    @Nullable BV[] outputs = new BV[outputCount];
    ports.bind(inputs, outputs);
    model.evaluate(ports);
    return outputs;
  }

  @Override
  public void tick(BV[] inputs) {
    ports.bind(inputs, new BV[outputCount]);
    model.tick(ports);
    ports.endCycle();
  }

  @Override
  public boolean readsReset() {
    return ports.resetWasRead();
  }
}
