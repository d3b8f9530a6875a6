package espalier.sim.internal.engine;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.Ports;
import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Port;
import espalier.support.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An engine's inputs, resets and clocks as a user's test names them. */
public final class Inputs {
  private final Engine engine;
  private final ClockSchedule schedule;
  private final Map<String, Integer> clocks = new LinkedHashMap<>();

  /** The inputs but the clocks, with their positions, their values and what the engine has. */
  private final List<Port> ports = new ArrayList<>();

  private final IntList positions = new IntList();
  private final BV[] values;
  private final BV[] applied;
  private final Ports view;
  private boolean changed;

  public Inputs(Engine engine) {
    this.engine = engine;
    List<Port> all = engine.flat().top().inputs();
    this.schedule = new ClockSchedule(all);
    for (int position = 0; position < all.size(); position++) {
      if (all.get(position).isClock()) {
        clocks.put(all.get(position).name(), position);
      } else {
        ports.add(all.get(position));
        positions.add(position);
      }
    }
    this.values = new BV[ports.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = ports.get(i).idleValue();
    }
    this.applied = values.clone();
    this.view = Dsl.get().view(ports, engine.flat().top().emptyPorts(), values);
  }

  /** Where the input of this name is to be set. */
  public Ports toSet(String name) {
    if (clocks.containsKey(name)) {
      throw error(name + " is a clock; move it with step() or tick(\"" + name + "\")");
    }
    changed = true;
    return view;
  }

  /** Hands the engine whatever has been set since the last call. */
  public void apply() {
    for (int i = 0; changed && i < values.length; i++) {
      if (!values[i].equals(applied[i])) {
        applied[i] = values[i];
        engine.set(positions.get(i), values[i]);
      }
    }
    changed = false;
  }

  public void setResets(boolean active) {
    boolean any = false;
    for (Port port : ports) {
      if (port.isReset()) {
        any = true;
        toSet(port.name()).set(port.name(), active == (port.role() == Port.Role.RESET_HIGH));
      }
    }
    if (!any) {
      throw error("this design has no reset port; start a new Simulation to get its first state");
    }
  }

  public boolean inReset() {
    return view.inReset();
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

  /** Moves on to the next cycle of the schedule, and gives the clocks that tick in it. */
  public BitSet nextClocks() {
    schedule.advance();
    BitSet ticking = new BitSet();
    for (int position : clocks.values()) {
      ticking.set(position, schedule.ticks(position));
    }
    return ticking;
  }
}
