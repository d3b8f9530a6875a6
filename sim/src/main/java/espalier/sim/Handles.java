package espalier.sim;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.Type;
import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.internal.ir.Port;
import espalier.sim.internal.access.NamedInputs;
import espalier.sim.internal.access.SignalIndex;
import espalier.sim.internal.access.Turns;
import espalier.sim.internal.engine.Engine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the signals of one simulation by name, and keeps them. Its caller must have the turn. */
final class Handles {
  private static final int FEWEST_PLACES = 256;
  private static final int MOST_PLACES = 1 << 16;

  private final Engine engine;
  private final Turns turns;
  private final NamedInputs inputs;
  private final SignalIndex index;
  private final Dsl dsl = Dsl.get();
  private final Map<String, SimulatedSignal> found = new HashMap<>();

  /**
   * By the identity of a path that has come twice, as a literal does. Most look-ups end here, in a
   * few instructions that the JIT can put into the test's own loop.
   */
  private @Nullable SimulatedSignal[] recent = new SimulatedSignal[FEWEST_PLACES];

  Handles(Engine engine, Turns turns, NamedInputs inputs) {
    this.engine = engine;
    this.turns = turns;
    this.inputs = inputs;
    this.index = new SignalIndex(engine.flat());
  }

  SimulatedSignal signal(String path) {
    SimulatedSignal signal = recent(path);
    return signal != null ? signal : find(path);
  }

  /** Null if there is no input of this name. */
  @Nullable SimulatedSignal input(String name) {
    SimulatedSignal signal = recent(name);
    return signal != null ? signal : inputs.position(name) < 0 ? null : find(name);
  }

  /** Null unless the path is known at a glance. This alone needs no turn. */
  @SuppressWarnings("ReferenceEquality") // An equal string that is another object is found below.
  @Nullable SimulatedSignal recent(String path) {
    @Nullable SimulatedSignal[] places = recent;
    SimulatedSignal signal = places[place(path, places)];
    return signal != null && signal.lastPath == path ? signal : null;
  }

  private static int place(String path, @Nullable SimulatedSignal[] places) {
    return System.identityHashCode(path) & (places.length - 1);
  }

  @SuppressWarnings("ReferenceEquality") // A path that is built anew for each call gets no place.
  private SimulatedSignal find(String path) {
    SimulatedSignal signal = found.get(path);
    if (signal == null) {
      signal = new SimulatedSignal(path, index.signal(path), turns, engine, inputs);
      found.put(path, signal);
    }
    if (signal.lastPath == path) {
      if (recent[place(path, recent)] != null && recent.length < MOST_PLACES) {
        recent = new SimulatedSignal[2 * recent.length];
      }
      recent[place(path, recent)] = signal;
    }
    signal.lastPath = path;
    return signal;
  }

  /** The signals to which a value of this type and path flattens, the most significant first. */
  List<SimulatedSignal> parts(String path, Type<?> type) {
    List<SimulatedSignal> parts = new ArrayList<>();
    for (Port leaf : dsl.ports(path, type)) {
      SimulatedSignal part = signal(leaf.name());
      if (part.width() != leaf.width()) {
        throw error(
            (leaf.name() + " has " + part.width() + " bits, but " + type)
                + (" gives it " + leaf.width() + "; use the type that the design has"));
      }
      parts.add(part);
    }
    return parts;
  }

  int memory(String path) {
    return index.memory(path);
  }
}
