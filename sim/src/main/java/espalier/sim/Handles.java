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
  private static final int RECENT = 1024;

  private final Engine engine;
  private final Turns turns;
  private final NamedInputs inputs;
  private final SignalIndex index;
  private final Dsl dsl = Dsl.get();
  private final Map<String, SimulatedSignal> found = new HashMap<>();

  /** By the hash of the path. A literal is always the same object, so most look-ups end here. */
  private final @Nullable String[] recentPaths = new String[RECENT];

  private final SimulatedSignal[] recent = new SimulatedSignal[RECENT];

  Handles(Engine engine, Turns turns, NamedInputs inputs) {
    this.engine = engine;
    this.turns = turns;
    this.inputs = inputs;
    this.index = new SignalIndex(engine.flat());
  }

  SimulatedSignal signal(String path) {
    return isRecent(path) ? recent[place(path)] : find(path);
  }

  /** Null if there is no input of this name. */
  @Nullable SimulatedSignal input(String name) {
    return isRecent(name) ? recent[place(name)] : inputs.position(name) < 0 ? null : find(name);
  }

  @SuppressWarnings("ReferenceEquality") // An equal string that is another object is found below.
  private boolean isRecent(String path) {
    return recentPaths[place(path)] == path;
  }

  private static int place(String path) {
    return path.hashCode() & (RECENT - 1);
  }

  private SimulatedSignal find(String path) {
    SimulatedSignal signal = found.get(path);
    if (signal == null) {
      signal = new SimulatedSignal(path, index.signal(path), turns, engine, inputs);
      found.put(path, signal);
    }
    // Of two paths with one place, the first keeps it.
    if (recent[place(path)] == null || recent[place(path)].equals(signal)) {
      recentPaths[place(path)] = path;
      recent[place(path)] = signal;
    }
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
