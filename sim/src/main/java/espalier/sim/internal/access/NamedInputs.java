package espalier.sim.internal.access;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.Ports;
import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Port;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.engine.Input;
import espalier.support.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** An engine's inputs, resets and clocks as a user's test names them. */
public final class NamedInputs {
  private final Engine engine;
  private final List<Port> ports;
  private final Map<String, Integer> clocks = new LinkedHashMap<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final Input[] resets;

  /** Checks and converts what a user sets, and leaves it in {@link #given}. */
  private final Ports view;

  private final BV[] given;
  private final IntList givenPositions = new IntList();

  public NamedInputs(Engine engine) {
    this.engine = engine;
    this.ports = engine.flat().top().inputs();
    List<Port> settable = new ArrayList<>();
    List<Input> resetInputs = new ArrayList<>();
    for (int position = 0; position < ports.size(); position++) {
      Port port = ports.get(position);
      if (port.isClock()) {
        clocks.put(port.name(), position);
        continue;
      }
      positions.put(port.name(), position);
      settable.add(port);
      givenPositions.add(position);
      if (port.isReset()) {
        resetInputs.add(engine.input(position));
      }
    }
    this.resets = resetInputs.toArray(new Input[0]);
    this.given = new BV[settable.size()];
    this.view = Dsl.get().view(settable, engine.flat().top().emptyPorts(), given);
  }

  /** The position of the input of this name, unless it is a clock; or else below zero. */
  public int position(String name) {
    return positions.getOrDefault(name, -1);
  }

  /** Sets the inputs under a name as a stimulus would, with its checks: all of them, or none. */
  public void set(String name, Consumer<Ports> setter) {
    if (clocks.containsKey(name)) {
      throw error(name + " is a clock; move it with step() or tick(\"" + name + "\")");
    }
    try {
      setter.accept(view);
      for (int i = 0; i < given.length; i++) {
        if (given[i] != null) {
          engine.input(givenPositions.get(i)).set(given[i]);
        }
      }
    } finally {
      Arrays.fill(given, null);
    }
  }

  public void setResets(boolean active) {
    if (resets.length == 0) {
      throw error("this design has no reset port; start a new Simulation to get its first state");
    }
    for (int position = 0; position < ports.size(); position++) {
      Port port = ports.get(position);
      if (port.isReset()) {
        engine.set(position, active ? port.idleValue().complement() : port.idleValue());
      }
    }
  }

  public boolean inReset() {
    for (Input reset : resets) {
      if (!reset.isIdle()) {
        return true;
      }
    }
    return false;
  }

  /** The input position of a clock. */
  public int clock(String name) {
    Integer position = clocks.get(name);
    if (position == null) {
      throw error("there is no clock " + name + "; " + Suggestions.hint(name, clocks.keySet()));
    }
    return position;
  }

  /** The name of the clock, or the empty name if the design has none. */
  public String onlyClock() {
    if (clocks.size() > 1) {
      throw error(
          "this design has the clocks "
              + String.join(", ", clocks.keySet())
              + "; give the stream's clock after its name");
    }
    return clocks.isEmpty() ? "" : clocks.keySet().iterator().next();
  }

  /** The clocks that end a stream's cycles; none if every cycle is one of them. */
  public BitSet streamClock(String name) {
    BitSet clock = new BitSet();
    if (!clocks.isEmpty() || !name.isEmpty()) {
      clock.set(clock(name));
    }
    return clock;
  }

  public BitSet allClocks() {
    BitSet all = new BitSet();
    for (int position : clocks.values()) {
      all.set(position);
    }
    return all;
  }
}
