package espalier.sim;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.EnumSignal;
import espalier.dsl.Fixed;
import espalier.dsl.Ports;
import espalier.dsl.Type;
import espalier.dsl.internal.trace.Caller;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Port;
import espalier.sim.internal.access.NamedInputs;
import espalier.sim.internal.access.Turns;
import espalier.sim.internal.engine.ClockSchedule;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.start.Engines;
import espalier.sim.internal.wave.TextWaveform;
import espalier.sim.internal.wave.VcdWriter;
import espalier.support.internal.files.Inputs;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * One running copy of a design, driven cycle by cycle.
 *
 * <pre>{@code
 * Simulation sim = Simulation.of(new Fir());
 * sim.set("x", -3);
 * sim.step();
 * long y = sim.getLong("y");
 * }</pre>
 *
 * <p>An input keeps its value until it is set again. Inputs that are set between two steps change
 * together. What is read is always settled for the present inputs, and reading changes nothing. A
 * signal is a port, or has a path such as {@code fifo.count} made of the names of instances and of
 * the Java variable or {@code named} call. A wrong name, and a value that does not fit, are errors.
 *
 * <p>Simulations share nothing, so any number can run in parallel. Each may pass from thread to
 * thread, but a call is refused while another thread is in one.
 */
public final class Simulation {
  private static final int CYCLES_WATCHED = 32;

  private final Engine engine;
  private final Turns turns = new Turns();
  private final NamedInputs inputs;
  private final Handles handles;
  private final ClockSchedule schedule;
  private final List<Handshake> streams = new ArrayList<>();
  private List<SimulatedSignal> watched = List.of();

  /** Whether there is a stream to drive or a signal to watch in each cycle. */
  private boolean attended;

  private TextWaveform waveform = new TextWaveform(List.of(), 0, 0);
  private boolean recording;

  /** The files that the design read, which no waveform may replace. */
  private final Inputs filesRead = Inputs.ofThisJob();

  Simulation(Engine engine) {
    this.engine = engine;
    this.inputs = new NamedInputs(engine);
    this.handles = new Handles(engine, turns, inputs);
    this.schedule = new ClockSchedule(engine.flat().top().inputs());
    engine.onPrint(line -> System.out.println(line));
  }

  /** Starts a design at power-up, with its inputs zero and its resets inactive. */
  public static Simulation of(Design design) {
    return Inputs.guarding(() -> new Simulation(Engines.compiled(design)));
  }

  /** A port or an inner signal, to set or read many times. */
  public SimulatedSignal signal(String path) {
    SimulatedSignal recent = handles.recent(path);
    return recent != null ? recent : find(path);
  }

  private SimulatedSignal find(String path) {
    Turns.Turn turn = turns.enter();
    try {
      return handles.signal(path);
    } finally {
      turn.leave();
    }
  }

  /** A signal of any type, such as a record or a vector, to set to constants or read as them. */
  public <T extends Data> SimulatedValue<T> signal(String path, Type<T> type) {
    return SimulatedValue.of(turns, path, parts(path, type), type);
  }

  /** A signal that holds an enum, to set to its members or read as them. */
  public <E extends Enum<E>> SimulatedValue<E> signal(String path, Class<E> kind) {
    return SimulatedValue.of(turns, path, parts(path, EnumSignal.type(kind)), kind);
  }

  /** A fixed-point signal, to set or read as a number such as 1.5. */
  public SimulatedNumber number(String path, Type<? extends Fixed<?>> type) {
    List<SimulatedSignal> parts = parts(path, type);
    return new SimulatedNumber(parts.isEmpty() ? signal(path) : parts.get(0), type);
  }

  private List<SimulatedSignal> parts(String path, Type<?> type) {
    Turns.Turn turn = turns.enter();
    try {
      return handles.parts(path, type);
    } finally {
      turn.leave();
    }
  }

  /**
   * Sets an input to a whole number; one of 64 bits takes any long as its bits. For fixed point
   * these are the raw bits, so see {@link #number}.
   */
  public void set(String input, long value) {
    Turns.Turn turn = turns.enter();
    try {
      SimulatedSignal signal = handles.input(input);
      if (signal != null) {
        signal.put(value);
      } else {
        inputs.set(input, ports -> ports.set(input, value));
      }
    } finally {
      turn.leave();
    }
  }

  /** Sets an input to a whole number. */
  public void set(String input, BigInteger value) {
    setChecked(input, ports -> ports.set(input, value));
  }

  /** Sets an input to 1 or 0. */
  public void set(String input, boolean value) {
    set(input, value ? 1 : 0);
  }

  /** Sets an input to bits of its own width. */
  public void set(String input, BV value) {
    if (inputs.position(input) >= 0) {
      signal(input).set(value);
    } else {
      setChecked(input, ports -> ports.set(input, value));
    }
  }

  /** Sets an input of any type, such as a record or a vector, to a constant. */
  public void set(String input, Data constant) {
    setChecked(input, ports -> ports.set(input, constant));
  }

  private void setChecked(String input, Consumer<Ports> setter) {
    Turns.Turn turn = turns.enter();
    try {
      inputs.set(input, setter);
    } finally {
      turn.leave();
    }
  }

  /** The bits of a signal. */
  public BV get(String signal) {
    return signal(signal).get();
  }

  /** A signal of any type, such as a record or a vector, as a constant. */
  public <T extends Data> T get(String signal, Type<T> type) {
    return signal(signal, type).get();
  }

  /**
   * A signal of at most 64 bits, negative only if it is a signed port or has all 64. Inner signals
   * are plain bits, so read a signed one with its type.
   */
  public long getLong(String signal) {
    return signal(signal).getLong();
  }

  /** Whether any bit of a signal is set. */
  public boolean isSet(String signal) {
    return signal(signal).isSet();
  }

  /** The number of this cycle, from zero. */
  public long cycle() {
    Turns.Turn turn = turns.enter();
    try {
      return engine.cycle();
    } finally {
      turn.leave();
    }
  }

  /** Gives a listener each line that the design prints, in place of standard output. */
  public void onPrint(Consumer<String> listener) {
    Turns.Turn turn = turns.enter();
    try {
      engine.onPrint(listener);
    } finally {
      turn.leave();
    }
  }

  /**
   * Ends this cycle with a clock edge. With several clocks, those tick whose periods make them
   * next.
   *
   * @throws SimulationFailure if an assertion of the design fails, as in all that steps
   */
  public void step() {
    Turns.Turn turn = turns.enter();
    try {
      endCycle();
    } finally {
      turn.leave();
    }
  }

  /** Steps this many times. */
  public void step(long cycles) {
    if (cycles < 0) {
      throw error("step cannot go back, but got " + cycles + "; use 0 or more");
    }
    Turns.Turn turn = turns.enter();
    try {
      for (long i = 0; i < cycles; i++) {
        endCycle();
      }
    } finally {
      turn.leave();
    }
  }

  /** Ends this cycle with an edge of just these clock ports, whatever their periods. */
  public void tick(String... clocks) {
    BitSet ticking = new BitSet();
    for (String clock : clocks) {
      ticking.set(inputs.clock(clock));
    }
    Turns.Turn turn = turns.enter();
    try {
      endCycle(ticking);
    } finally {
      turn.leave();
    }
  }

  /** Holds every reset port active until each clock has ticked, and then releases them. */
  public void reset() {
    Turns.Turn turn = turns.enter();
    try {
      inputs.setResets(true);
      BitSet awaited = inputs.allClocks();
      do {
        BitSet ticking = schedule.advance();
        endCycle(ticking);
        awaited.andNot(ticking);
      } while (!awaited.isEmpty());
      inputs.setResets(false);
    } finally {
      turn.leave();
    }
  }

  /**
   * Steps until a condition holds, and returns how many cycles that took: zero if it holds now.
   *
   * @throws SimulationFailure if it does not hold after {@code limit} cycles
   */
  public long runUntil(long limit, BooleanSupplier condition) {
    long steps = 0;
    for (; !condition.getAsBoolean(); steps++) {
      if (steps >= limit) {
        throw failure(
            Caller.line()
                + (": the condition still does not hold after " + steps + " cycles, in cycle ")
                + (cycle() + "; check the design, or raise the limit"),
            cycle());
      }
      step();
    }
    return steps;
  }

  private void endCycle() {
    if (attended) {
      endCycle(schedule.advance());
    } else {
      engine.tick(schedule);
    }
  }

  private void endCycle(BitSet clocks) {
    if (attended) {
      attend(clocks);
    }
    try {
      engine.tick(clocks);
    } catch (SimulationFailure broken) {
      throw failure(String.valueOf(broken.getMessage()), broken.cycle());
    }
  }

  private void attend(BitSet clocks) {
    for (Handshake stream : streams) {
      stream.drive(clocks, inputs.inReset());
    }
    for (Handshake stream : streams) {
      stream.sample(clocks);
    }
    if (!watched.isEmpty()) {
      List<BV> values = new ArrayList<>();
      for (SimulatedSignal signal : watched) {
        values.add(
            signal.port().isClock()
                ? BV.bool(clocks.get(inputs.clock(signal.path)))
                : signal.bits());
      }
      waveform.add(values);
    }
  }

  private SimulationFailure failure(String message, long cycle) {
    String picture = watched.isEmpty() ? "" : "\n" + waveform().stripTrailing();
    return new SimulationFailure(message + picture, cycle);
  }

  /** The words of a memory, by its path. */
  public SimulatedMemory memory(String path) {
    Turns.Turn turn = turns.enter();
    try {
      return new SimulatedMemory(engine, turns, handles.memory(path), path);
    } finally {
      turn.leave();
    }
  }

  /** Drives the input stream on the ports {@code name_valid}, {@code name_data} and so on. */
  public <T extends Data> StreamSource<T> source(String name, Type<T> type) {
    return source(name, inputs.onlyClock(), type);
  }

  /** As {@link #source(String, Type)}, for a design with several clock ports. */
  public <T extends Data> StreamSource<T> source(String name, String clock, Type<T> type) {
    StreamSource<T> source = new StreamSource<>(this, name, inputs.streamClock(clock), type);
    connect(source.handshake);
    return source;
  }

  /** Collects the output stream on the ports {@code name_valid}, {@code name_data} and so on. */
  public <T extends Data> StreamSink<T> sink(String name, Type<T> type) {
    return sink(name, inputs.onlyClock(), type);
  }

  /** As {@link #sink(String, Type)}, for a design with several clock ports. */
  public <T extends Data> StreamSink<T> sink(String name, String clock, Type<T> type) {
    StreamSink<T> sink = new StreamSink<>(this, name, inputs.streamClock(clock), type);
    connect(sink.handshake);
    return sink;
  }

  private void connect(Handshake added) {
    Turns.Turn turn = turns.enter();
    try {
      for (Handshake stream : streams) {
        if (stream.name.equals(added.name)) {
          throw error(
              "the stream " + added.name + " is already connected; keep what that call returned");
        }
      }
      added.offer(true, true);
      streams.add(added);
      attended = true;
    } finally {
      turn.leave();
    }
  }

  Turns turns() {
    return turns;
  }

  /**
   * Keeps the latest cycles of these signals from now on, in place of any watched before. Failures
   * show them too.
   */
  public void watch(String... paths) {
    Turns.Turn turn = turns.enter();
    try {
      List<SimulatedSignal> chosen = new ArrayList<>();
      List<Port> ports = new ArrayList<>();
      for (String path : paths) {
        chosen.add(handles.signal(path));
        ports.add(handles.signal(path).port());
      }
      watched = chosen;
      attended = true;
      waveform = new TextWaveform(ports, engine.cycle(), CYCLES_WATCHED);
    } finally {
      turn.leave();
    }
  }

  /** The latest finished cycles of the {@link #watch watched} signals, drawn as text. */
  public String waveform() {
    if (watched.isEmpty()) {
      throw error("no signal is watched; call watch(\"name\", ...) before stepping");
    }
    Turns.Turn turn = turns.enter();
    try {
      return waveform.toString();
    } finally {
      turn.leave();
    }
  }

  /**
   * Runs the steps and writes all that they do to a VCD file, with the hierarchy and the names of
   * the HDL. The file is written even if they throw, as a failed check does.
   */
  public void recordVcd(Path file, Runnable steps) {
    recordVcd(file, VcdOptions.ALL, steps);
  }

  /** As {@link #recordVcd(Path, Runnable)}, for some scopes or some cycles only. */
  public void recordVcd(Path file, VcdOptions options, Runnable steps) {
    VcdWriter dump = startVcd(file, options);
    try {
      steps.run();
    } finally {
      finishVcd(dump);
    }
  }

  private VcdWriter startVcd(Path file, VcdOptions options) {
    Turns.Turn turn = turns.enter();
    try {
      if (recording) {
        throw error("a VCD file is already being recorded; start the next after it has ended");
      }
      VcdWriter dump = filesRead.during(() -> options.start(engine, file));
      recording = true;
      return dump;
    } finally {
      turn.leave();
    }
  }

  private void finishVcd(VcdWriter dump) {
    Turns.Turn turn = turns.enter();
    try (dump) {
      recording = false;
      dump.commit();
    } finally {
      turn.leave();
    }
  }
}
