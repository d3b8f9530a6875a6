package espalier.sim;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.BitVector;
import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.Type;
import espalier.dsl.internal.bridge.Dsl;
import espalier.dsl.internal.trace.Caller;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.engine.Inputs;
import espalier.sim.internal.engine.SignalIndex;
import espalier.sim.internal.start.Engines;
import espalier.sim.internal.wave.TextWaveform;
import espalier.sim.internal.wave.VcdWriter;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;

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
 * <p>An input keeps its value until it is set again. What is read is always settled for the present
 * inputs. A signal is a port, or has a path such as {@code fifo.count} made of the names of
 * instances and of the Java variable or {@code named} call. A wrong name, and a value that does not
 * fit, are errors.
 *
 * <p>Simulations share nothing, so any number can run in parallel, each in one thread at a time.
 */
public final class Simulation {
  private static final int CYCLES_WATCHED = 32;

  private final Engine engine;
  private final Inputs inputs;
  private final SignalIndex signals;
  private final Dsl dsl;
  private final List<Handshake> streams = new ArrayList<>();
  private List<SignalIndex.Signal> watched = List.of();
  private TextWaveform waveform = new TextWaveform(List.of(), 0, 0);
  private boolean recording;

  private Simulation(Design design) {
    this.dsl = Dsl.get();
    this.engine = Engines.compiled(Flat.of(dsl.elaborate(design), true));
    this.inputs = new Inputs(engine);
    this.signals = new SignalIndex(engine.flat());
  }

  /** Starts a design at power-up, with its inputs zero and its resets inactive. */
  public static Simulation of(Design design) {
    return new Simulation(design);
  }

  /** Sets an input to a number; one of 64 bits takes any long as its bits. */
  public void set(String input, long value) {
    inputs.toSet(input).set(input, value);
  }

  /** Sets an input to a number. */
  public void set(String input, BigInteger value) {
    inputs.toSet(input).set(input, value);
  }

  /** Sets an input to 1 or 0. */
  public void set(String input, boolean value) {
    inputs.toSet(input).set(input, value);
  }

  /** Sets an input to bits of its own width. */
  public void set(String input, BV value) {
    inputs.toSet(input).set(input, value);
  }

  /** Sets an input of any type, such as a record or a vector, to a constant. */
  public void set(String input, Data constant) {
    inputs.toSet(input).set(input, constant);
  }

  /** The bits of a signal. */
  public BV get(String signal) {
    return value(signals.signal(signal));
  }

  /** A signal of any type, such as a record or a vector, as a constant. */
  public <T extends Data> T get(String signal, Type<T> type) {
    List<BV> parts = new ArrayList<>();
    for (Port leaf : dsl.ports(signal, type)) {
      BV bits = get(leaf.name());
      if (bits.width() != leaf.width()) {
        throw error(
            (leaf.name() + " has " + bits.width() + " bits, but " + type)
                + (" gives it " + leaf.width() + "; use the type that the design has"));
      }
      parts.add(bits);
    }
    return type.unpack(BitVector.of(BV.concat(parts)));
  }

  /**
   * A signal of at most 64 bits, negative only if it is a signed port or has all 64. Inner signals
   * are plain bits, so read a signed one with its type.
   */
  public long getLong(String signal) {
    SignalIndex.Signal found = signals.signal(signal);
    BV bits = value(found);
    if (bits.width() > Long.SIZE) {
      throw error(signal + " has " + bits.width() + " bits, too many for a long; use get");
    }
    return found.port().signed() ? bits.signedLongValue() : bits.longValue();
  }

  /** Whether any bit of a signal is set. */
  public boolean isSet(String signal) {
    return !get(signal).isZero();
  }

  private BV value(SignalIndex.Signal signal) {
    inputs.apply();
    return signal.port().width() == 0 ? BV.zero(0) : engine.value(signal.node());
  }

  /** The number of this cycle, from zero. */
  public long cycle() {
    return engine.cycle();
  }

  /**
   * Ends this cycle with a clock edge. With several clocks, those tick whose periods make them
   * next.
   *
   * @throws SimulationFailure if an assertion of the design fails, as in all that steps
   */
  public void step() {
    endCycle(inputs.nextClocks());
  }

  /** Steps this many times. */
  public void step(long cycles) {
    if (cycles < 0) {
      throw error("step cannot go back, but got " + cycles + "; use 0 or more");
    }
    for (long i = 0; i < cycles; i++) {
      step();
    }
  }

  /** Ends this cycle with an edge of just these clock ports, whatever their periods. */
  public void tick(String... clocks) {
    BitSet ticking = new BitSet();
    for (String clock : clocks) {
      ticking.set(inputs.clock(clock));
    }
    endCycle(ticking);
  }

  /** Holds every reset port active until each clock has ticked, and then releases them. */
  public void reset() {
    inputs.setResets(true);
    BitSet awaited = inputs.allClocks();
    do {
      BitSet ticking = inputs.nextClocks();
      endCycle(ticking);
      awaited.andNot(ticking);
    } while (!awaited.isEmpty());
    inputs.setResets(false);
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

  private void endCycle(BitSet clocks) {
    for (Handshake stream : streams) {
      stream.drive(clocks, inputs.inReset());
    }
    inputs.apply();
    for (Handshake stream : streams) {
      stream.sample(clocks);
    }
    if (!watched.isEmpty()) {
      waveform.add(watchedValues(clocks));
    }
    try {
      engine.tick(clocks);
    } catch (SimulationFailure broken) {
      throw failure(String.valueOf(broken.getMessage()), broken.cycle());
    }
  }

  private List<BV> watchedValues(BitSet clocks) {
    List<BV> values = new ArrayList<>();
    for (SignalIndex.Signal signal : watched) {
      Port port = signal.port();
      values.add(port.isClock() ? BV.bool(clocks.get(inputs.clock(port.name()))) : value(signal));
    }
    return values;
  }

  private SimulationFailure failure(String message, long cycle) {
    String picture = watched.isEmpty() ? "" : "\n" + waveform().stripTrailing();
    return new SimulationFailure(message + picture, cycle);
  }

  /** The words of a memory, by its path. */
  public SimulatedMemory memory(String path) {
    return new SimulatedMemory(engine, signals.memory(path), path);
  }

  /** Drives the input stream on the ports {@code name_valid}, {@code name_data} and so on. */
  public <T extends Data> StreamSource<T> source(String name, Type<T> type) {
    return source(name, inputs.onlyClock(), type);
  }

  /** As {@link #source(String, Type)}, for a design with several clock ports. */
  public <T extends Data> StreamSource<T> source(String name, String clock, Type<T> type) {
    checkStream(name, "_valid", type);
    StreamSource<T> source = new StreamSource<>(this, name, inputs.streamClock(clock), type);
    streams.add(source.handshake);
    return source;
  }

  /** Collects the output stream on the ports {@code name_valid}, {@code name_data} and so on. */
  public <T extends Data> StreamSink<T> sink(String name, Type<T> type) {
    return sink(name, inputs.onlyClock(), type);
  }

  /** As {@link #sink(String, Type)}, for a design with several clock ports. */
  public <T extends Data> StreamSink<T> sink(String name, String clock, Type<T> type) {
    checkStream(name, "_ready", type);
    StreamSink<T> sink = new StreamSink<>(this, name, inputs.streamClock(clock), type);
    streams.add(sink.handshake);
    return sink;
  }

  /** Finds wrong names and types now, at the line that gave them. */
  private void checkStream(String name, String driven, Type<?> type) {
    for (Handshake stream : streams) {
      if (stream.name.equals(name)) {
        throw error("the stream " + name + " is already connected; keep what that call returned");
      }
    }
    get(name + "_valid");
    get(name + "_ready");
    get(name + "_data", type);
    set(name + driven, false);
  }

  /**
   * Keeps the latest cycles of these signals from now on, in place of any watched before. Failures
   * show them too.
   */
  public void watch(String... paths) {
    List<SignalIndex.Signal> chosen = new ArrayList<>();
    List<Port> ports = new ArrayList<>();
    for (String path : paths) {
      chosen.add(signals.signal(path));
      ports.add(signals.signal(path).port());
    }
    watched = chosen;
    waveform = new TextWaveform(ports, cycle(), CYCLES_WATCHED);
  }

  /** The latest finished cycles of the {@link #watch watched} signals, drawn as text. */
  public String waveform() {
    if (watched.isEmpty()) {
      throw error("no signal is watched; call watch(\"name\", ...) before stepping");
    }
    return waveform.toString();
  }

  /**
   * Runs the steps and writes all that they do to a VCD file, with the hierarchy and the names of
   * the HDL. The file is written even if they throw, as a failed check does.
   */
  public void recordVcd(Path file, Runnable steps) {
    if (recording) {
      throw error("a VCD file is already being recorded; start the next after it has ended");
    }
    try (VcdWriter dump = new VcdWriter(engine, file)) {
      recording = true;
      try {
        steps.run();
      } finally {
        recording = false;
        inputs.apply();
        dump.commit();
      }
    }
  }
}
