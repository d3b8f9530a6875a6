package espalier.sim.internal.stimulus;

import espalier.dsl.Stimulus;
import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Port;
import espalier.sim.internal.engine.ClockSchedule;
import espalier.sim.internal.engine.Engine;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Gives an engine uniformly random inputs, with resets inactive and clocks on their schedule. A
 * design's stimulus may then adjust them; only those that it reads or sets ever become objects.
 */
public final class RandomInputs {

  private final Engine engine;
  private final List<Port> ports;
  private final PackedPorts random;
  private final ClockSchedule schedule;
  private final @Nullable Consumer<RandomGenerator> constraint;
  private final @Nullable BV[] changes;

  /** The resets and enables that the stimulus set in the last cycle. */
  private final IntList disturbed = new IntList();

  private BitSet ticking = new BitSet();

  public RandomInputs(Engine engine, PackedPorts random, Stimulus stimulus) {
    this.engine = engine;
    this.ports = engine.flat().top().inputs();
    this.random = random;
    this.schedule = new ClockSchedule(ports);
    this.changes = new BV[ports.size()];
    this.constraint =
        stimulus.equals(Stimulus.RANDOM)
            ? null
            : Dsl.get().constraint(stimulus, engine.flat().top(), this::value, changes);
  }

  /** Sets the inputs of the next cycle, and gives the clocks that tick in it. */
  public BitSet next() {
    random.drawInputs();
    BitSet scheduled = schedule.advance();
    return constraint == null ? scheduled : adjust(constraint, scheduled);
  }

  private BitSet adjust(Consumer<RandomGenerator> stimulus, BitSet scheduled) {
    ticking = scheduled;
    while (!disturbed.isEmpty()) {
      int input = disturbed.removeLast();
      engine.set(input, ports.get(input).idleValue());
    }
    stimulus.accept(random);
    for (int input = 0; input < changes.length; input++) {
      BV change = changes[input];
      if (change != null) {
        changes[input] = null;
        apply(input, change);
      }
    }
    return ticking;
  }

  private void apply(int input, BV change) {
    Port port = ports.get(input);
    if (port.isClock()) {
      ticking = (BitSet) ticking.clone();
      ticking.set(input, !change.isZero());
      return;
    }
    engine.input(input).set(change);
    if (port.role() != Port.Role.DATA) {
      disturbed.add(input);
    }
  }

  private BV value(int input) {
    BV change = changes[input];
    if (change != null) {
      return change;
    }
    return ports.get(input).isClock() ? BV.bool(ticking.get(input)) : engine.input(input).get();
  }
}
