package espalier.sim.internal.compiler;

import espalier.dsl.Stimulus;
import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.internal.engine.Clocks;
import espalier.sim.internal.stimulus.SplitMix;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Lets a design's stimulus adjust the inputs that generated code has drawn. Only those that it
 * reads or sets ever become objects. It draws from the same sequence as that code.
 */
final class ConstrainedInputs implements RandomGenerator {
  private final Flat flat;
  private final Clocks clocks;
  private final StateLayout layout;
  private final List<Port> ports;
  private final @Nullable BV[] changes;
  private final Consumer<RandomGenerator> constraint;

  ConstrainedInputs(Flat flat, Clocks clocks, StateLayout layout, Stimulus stimulus) {
    this.flat = flat;
    this.clocks = clocks;
    this.layout = layout;
    this.ports = flat.top().inputs();
    this.changes = new BV[ports.size()];
    this.constraint = Dsl.get().constraint(stimulus, flat.top(), this::value, changes);
  }

  void adjust() {
    constraint.accept(this);
    for (int input = 0; input < changes.length; input++) {
      BV change = changes[input];
      if (change == null) {
        continue;
      }
      changes[input] = null;
      if (ports.get(input).isClock()) {
        layout.state()[tickSlot(input)] = change.longValue();
      } else {
        layout.set(flat.inputNode(input), change);
      }
    }
  }

  private BV value(int input) {
    BV change = changes[input];
    if (change != null) {
      return change;
    }
    return ports.get(input).isClock()
        ? BV.of(1, layout.state()[tickSlot(input)])
        : layout.get(flat.inputNode(input));
  }

  private int tickSlot(int input) {
    return StateLayout.tickSlot(clocks.at(flat.inputNode(input)));
  }

  @Override
  public long nextLong() {
    layout.state()[StateLayout.RANDOM] += SplitMix.STEP;
    return SplitMix.draw(layout.state()[StateLayout.RANDOM]);
  }
}
