package espalier.sim.internal.bench;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Port;
import espalier.sim.Simulation;
import espalier.sim.internal.access.NamedInputs;
import espalier.sim.internal.access.SignalIndex;
import espalier.sim.internal.access.Turns;
import espalier.sim.internal.engine.Engine;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A bench's simulation, whose cycles only the {@link Scheduler} may end. */
public final class Time implements Engine.Listener {
  private static final int TRIES_FOR_A_TURN = 1000;

  private final Engine engine;
  private final Simulation simulation;
  private final Turns turns;
  private final NamedInputs inputs;
  private final History history;
  private final Engine.@Nullable Listener follower;

  /** One for each clock port, or one alone if there is none. */
  private final Pace[] paces;

  private final Pace first;
  private boolean advancing;
  private long versionAfterEdge = -1;

  /** The follower hears of each cycle and each load, as the engine's listener would. */
  public Time(Engine engine, Engine.@Nullable Listener follower) {
    this.engine = engine;
    this.follower = follower;
    try {
      // Reflection keeps the engine out of the public class.
      Constructor<Simulation> constructor = Simulation.class.getDeclaredConstructor(Engine.class);
      Method turnsOf = Simulation.class.getDeclaredMethod("turns");
      constructor.setAccessible(true);
      turnsOf.setAccessible(true);
      this.simulation = constructor.newInstance(engine);
      this.turns = (Turns) turnsOf.invoke(simulation);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the sim module is incomplete", e);
    }
    this.inputs = new NamedInputs(engine);
    this.history = new History(engine);
    BitSet clocks = inputs.allClocks();
    this.paces =
        clocks.cardinality() < 2
            ? new Pace[] {new Pace(engine, Pace.EVERY_CYCLE)}
            : clocks.stream().mapToObj(clock -> new Pace(engine, clock)).toArray(Pace[]::new);
    this.first = paces[0];
    engine.listen(this);
  }

  public Simulation simulation() {
    return simulation;
  }

  public long cycle() {
    return engine.cycle();
  }

  /** Grows whenever an input is set or a cycle ends. */
  public long version() {
    return engine.version();
  }

  /** A condition that holds once each clock has ticked. */
  public BooleanSupplier allTick() {
    long[] before = Arrays.stream(paces).mapToLong(Pace::edges).toArray();
    return () -> IntStream.range(0, paces.length).allMatch(i -> paces[i].edges > before[i]);
  }

  /** The clock of this port. */
  public Pace pace(String clock) {
    int position = inputs.clock(clock);
    return paces.length == 1
        ? paces[0]
        : Arrays.stream(paces).filter(pace -> pace.position == position).findFirst().orElseThrow();
  }

  /** The clocks whose registers these ports feed or are fed by; of a lone clock, always that. */
  public List<Pace> pacesOf(List<String> ports) {
    if (paces.length == 1) {
      return List.of(first);
    }
    SignalIndex names = new SignalIndex(engine.flat());
    BitSet nodes = new BitSet();
    ports.stream()
        .mapToInt(port -> names.signal(port).node())
        .filter(node -> node >= 0)
        .forEach(nodes::set);
    BitSet clocks = PortClocks.of(engine, nodes);
    return Arrays.stream(paces).filter(pace -> clocks.get(pace.position)).toList();
  }

  /** The only clock, or of several the default one; null if none is that. */
  public @Nullable Pace usualPace() {
    return paces.length == 1 ? paces[0] : clockNames().contains("clk") ? pace("clk") : null;
  }

  public List<String> clockNames() {
    return engine.flat().top().clocks().stream().map(Port::name).toList();
  }

  public void setResets(boolean active) {
    if (engine.flat().top().inputs().stream().noneMatch(Port::isReset)) {
      throw error("this design has no reset port, and starts from its first state; remove reset");
    }
    inputs.setResets(active);
  }

  void advance() {
    advancing = true;
    simulation.step();
    versionAfterEdge = engine.version();
    if (isPlain()) {
      first.edges++;
      return;
    }
    for (Pace pace : paces) {
      pace.edges += pace.ticks ? 1 : 0;
    }
    for (Pace pace : paces) {
      if (pace.ticks) {
        for (Runnable action : pace.after) {
          action.run();
        }
      }
    }
  }

  /** Whether there is just one clock, with nothing to do at its edges. */
  private boolean isPlain() {
    return first.position == Pace.EVERY_CYCLE && !first.hasActions;
  }

  @Override
  public void beforeTick(BitSet ticking) {
    if (!advancing) {
      throw error(
          "a bench ends its cycles itself; use its step, until or reset in place of the Simulation's");
    }
    advancing = false;
    history.add(ticking, engine.version() != versionAfterEdge);
    for (int i = 0; !isPlain() && i < paces.length; i++) {
      Pace pace = paces[i];
      pace.ticks = pace.position == Pace.EVERY_CYCLE || ticking.get(pace.position);
      if (pace.ticks && pace.before.length > 0) {
        look(pace.before);
      }
    }
    if (follower != null) {
      follower.beforeTick(ticking);
    }
  }

  private void look(Runnable[] actions) {
    long version = engine.version();
    for (Runnable action : actions) {
      action.run();
    }
    if (engine.version() != version) {
      throw new EspalierException(
          "an action of beforeEachEdge set an input, which others may have read for this edge;"
              + " set it in afterEachEdge");
    }
  }

  @Override
  public void afterLoad(String path, int memory, int address, BV word) {
    if (follower != null) {
      follower.afterLoad(path, memory, address, word);
    }
  }

  /** Says whether the calling thread is the one that will use the simulation next. */
  void favour(boolean wanted) {
    turns.favour(wanted);
  }

  /** Keeps the simulation busy, which ends a loop that only reads it with an exception. */
  void whileRefusingOthers(Runnable work) {
    Turns.Turn turn = null;
    for (int i = 0; turn == null && i < TRIES_FOR_A_TURN; i++) {
      try {
        turn = turns.enter();
      } catch (EspalierException busy) {
        Thread.onSpinWait();
      }
    }
    try {
      work.run();
    } finally {
      if (turn != null) {
        turn.leave();
      }
    }
  }

  /** A picture of the signals that the script watches, if it watches any. */
  String watched() {
    try {
      return simulation.waveform();
    } catch (EspalierException noneIsWatched) {
      return "";
    }
  }

  /** A picture of the ports, up to the present cycle. */
  String lastCycles() {
    try {
      return "The last cycles:\n" + history.draw().indent(2);
    } catch (RuntimeException modelFails) {
      // A black box's model may be what failed, and would fail again.
      return "";
    }
  }
}
