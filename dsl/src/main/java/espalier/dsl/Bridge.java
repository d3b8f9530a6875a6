package espalier.dsl;

import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Behaviour;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Offers this package's insides to the other modules; see {@link Dsl#get}. */
final class Bridge implements Dsl {
  @Override
  public Netlist elaborate(Design design, boolean optimise) {
    return new Elaboration(optimise).top(design);
  }

  @Override
  public Netlist elaborateForCoverage(Design design) {
    return new Elaboration(true, true).top(design);
  }

  @Override
  public <I extends Record> I portsOf(Component<I> component) {
    return Bundle.of(component).record();
  }

  @Override
  public List<Port> ports(String name, Type<?> type) {
    return new PortGroup(name, type, Port.Direction.IN).ports();
  }

  @Override
  public Behaviour behaviour(Model model, Definition definition) {
    return new ModelBehaviour(model, definition, definition.emptyPorts());
  }

  @Override
  public Ports view(List<Port> ports, List<Port> emptyPorts, BV[] values) {
    Ports view = Ports.ofInputs(ports, emptyPorts);
    view.bind(values, values);
    return view;
  }

  @Override
  public Consumer<RandomGenerator> constraint(
      Stimulus stimulus, Definition definition, IntFunction<BV> inputs, @Nullable BV[] changes) {
    Ports ports = Ports.ofInputs(definition.inputs(), definition.emptyPorts());
    ports.bind(inputs, changes);
    return random -> {
      stimulus.constrain(ports, random);
      ports.endCycle();
    };
  }

  @Override
  public Constraint constraint(Stimulus stimulus, Definition definition) {
    Ports ports = Ports.ofInputs(definition.inputs(), definition.emptyPorts());
    return (values, random) -> {
      ports.bind(values, values);
      stimulus.constrain(ports, random);
      ports.endCycle();
    };
  }
}
