package espalier.toolkit;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.Bit;
import espalier.dsl.ClockPort;
import espalier.dsl.Component;
import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.EnumSignal;
import espalier.dsl.Fixed;
import espalier.dsl.Pin;
import espalier.dsl.Port;
import espalier.dsl.Signal;
import espalier.dsl.internal.bridge.Dsl;
import espalier.dsl.internal.trace.Caller;
import espalier.sim.SimulatedSignal;
import espalier.sim.Simulation;
import espalier.sim.SimulationFailure;
import espalier.sim.internal.bench.Pace;
import espalier.sim.internal.bench.Scheduler;
import espalier.sim.internal.bench.Stage;
import espalier.sim.internal.bench.Strand;
import espalier.sim.internal.bench.TypedPorts;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Tests a design with processes of plain sequential Java, and replays what they did on the HDL.
 *
 * <pre>{@code
 * Bench.of(new Soc()).alsoOn(ICARUS).run((bench, io) -> {
 *   bench.fork(() -> spiDevice(bench, io));
 *   BusManager cpu = BusManager.on(bench, io.bus());
 *   cpu.write(0x104, 50);
 *   bench.until(io.irq());
 * });
 * }</pre>
 *
 * <p>One process runs at a time, until it waits; then the oldest whose wait is over goes on. What a
 * process sets takes effect at once, so all that is read afterwards follows from it. The cycle ends
 * only when no process can go on.
 */
public final class Bench {
  /** A process, from {@link #fork}. */
  public static final class Task {
    private final Scheduler scheduler;
    private final Strand strand;

    private Task(Scheduler scheduler, Strand strand) {
      this.scheduler = scheduler;
      this.strand = strand;
    }

    /** Waits until it has ended. */
    public void join() {
      scheduler.join(strand);
    }

    /** Ends it where it waits, in this cycle. Its {@code finally} blocks run. */
    public void cancel() {
      scheduler.cancel(strand);
    }

    /** Whether it has ended. */
    public boolean isDone() {
      return strand.isDone();
    }
  }

  private final Stage stage;
  private final Scheduler scheduler;
  private final TypedPorts ports;

  /** Null if the design has several clocks, and none has been chosen. */
  private final @Nullable Pace pace;

  Bench(Stage stage, @Nullable Pace pace) {
    this.stage = stage;
    this.scheduler = stage.scheduler();
    this.ports = stage.ports();
    this.pace = pace;
  }

  /** A bench whose script gets the component's record of ports. */
  public static <I extends Record> BenchSetup<I> of(Component<I> component) {
    Objects.requireNonNull(component, "component");
    return new BenchSetup<>(component, simulation -> Dsl.get().portsOf(component));
  }

  /** A bench whose script gets the {@link #simulation}, in which it finds ports by name. */
  public static BenchSetup<Simulation> of(Design design) {
    return new BenchSetup<>(Objects.requireNonNull(design, "design"), simulation -> simulation);
  }

  /**
   * Starts a process, which first runs in this cycle when those before it wait. If it throws, the
   * bench fails; if it is still waiting when the script ends, it is cancelled.
   */
  public Task fork(Runnable process) {
    return new Task(scheduler, scheduler.fork(process::run));
  }

  /** Waits for the next edge of the clock, and goes on just after it. */
  public void step() {
    step(1);
  }

  /** Waits for this many edges of the clock. */
  public void step(long cycles) {
    if (cycles < 0) {
      throw error("step cannot go back, but got " + cycles + "; use 0 or more");
    }
    Pace clock = pace();
    long start = clock.edges();
    scheduler.await(() -> clock.edges() - start >= cycles);
  }

  /** Waits until a bit is set, and gives the cycles that took: zero if it is set now. */
  public long until(Port<Bit> bit) {
    SimulatedSignal signal = ports.bits(bit);
    return until(signal::isSet);
  }

  /** As {@link #until(Port)}, for the level of an inout. */
  public long until(Pin<Bit> inout) {
    return until(ports.bits(inout)::isSet);
  }

  /**
   * Waits until a condition holds, and gives the cycles that took: zero if it holds now. It is
   * tested after each edge and each turn of another process, and may neither set nor wait.
   */
  public long until(BooleanSupplier condition) {
    long start = cycle();
    scheduler.await(condition);
    return cycle() - start;
  }

  /**
   * As {@link #until(BooleanSupplier)}, for at most this many cycles.
   *
   * @throws SimulationFailure if the condition does not hold by then
   */
  public long until(long limit, BooleanSupplier condition) {
    long start = cycle();
    boolean[] held = {false};
    scheduler.await(
        () -> {
          held[0] = condition.getAsBoolean();
          return held[0] || cycle() - start > limit;
        });
    if (!held[0] || cycle() - start > limit) {
      throw new SimulationFailure(
          (Caller.line() + ": the condition did not hold within " + limit + " cycles")
              + "; check the design, or raise the limit",
          stage.time().cycle());
    }
    return cycle() - start;
  }

  /** Waits until a bit goes from clear to set, and gives the cycles that took. */
  public long untilRises(Port<Bit> bit) {
    SimulatedSignal signal = ports.bits(bit);
    return untilRises(signal::isSet);
  }

  /** Waits until a bit goes from set to clear, and gives the cycles that took. */
  public long untilFalls(Port<Bit> bit) {
    SimulatedSignal signal = ports.bits(bit);
    return untilRises(() -> !signal.isSet());
  }

  /** As {@link #untilRises(Port)}, for the level of an inout. */
  public long untilRises(Pin<Bit> inout) {
    return untilRises(ports.bits(inout)::isSet);
  }

  /** As {@link #untilFalls(Port)}, for the level of an inout. */
  public long untilFalls(Pin<Bit> inout) {
    SimulatedSignal signal = ports.bits(inout);
    return untilRises(() -> !signal.isSet());
  }

  /** Waits until a condition goes from false to true, and gives the cycles that took. */
  public long untilRises(BooleanSupplier condition) {
    boolean[] wasFalse = {false};
    return until(
        () -> {
          boolean holds = condition.getAsBoolean();
          wasFalse[0] |= !holds;
          return holds && wasFalse[0];
        });
  }

  /** Holds every reset port active until each clock has ticked, and then releases them. */
  public void reset() {
    stage.time().setResets(true);
    scheduler.await(stage.time().allTick());
    stage.time().setResets(false);
  }

  /** Whether a reset port of the clock is active. */
  public boolean inReset() {
    return pace().inReset();
  }

  /**
   * Runs an action just before each edge of the clock, where it reads what the design's registers
   * will take, whichever process set it. It may neither set nor wait.
   */
  public void beforeEachEdge(Runnable action) {
    pace().beforeEachEdge(Objects.requireNonNull(action, "action"));
  }

  /** Runs an action just after each edge of the clock, before any process. It may not wait. */
  public void afterEachEdge(Runnable action) {
    pace().afterEachEdge(Objects.requireNonNull(action, "action"));
  }

  /** The number of edges of the clock so far. */
  public long cycle() {
    return pace == null ? stage.time().cycle() : pace.edges();
  }

  /** The same bench, with another clock for its steps and its edges. */
  public Bench on(ClockPort clock) {
    return on(clock.name());
  }

  /** As {@link #on(ClockPort)}, by the name of the clock's port. */
  public Bench on(String clock) {
    return new Bench(stage, stage.time().pace(clock));
  }

  /**
   * The same bench, with the clock of the registers that these ports feed or are fed by, as a
   * driver needs. If they have no clock, or this bench's among several, it keeps its own.
   */
  public Bench onClockOf(Port<?>... handshake) {
    List<Pace> found = stage.time().pacesOf(Arrays.stream(handshake).map(Port::name).toList());
    if (found.isEmpty() || (pace != null && found.contains(pace))) {
      return this;
    } else if (found.size() > 1) {
      throw error(
          Arrays.toString(handshake) + " meet several clocks; choose one, with bench.on(clock)");
    }
    return new Bench(stage, found.get(0));
  }

  private Pace pace() {
    if (pace == null) {
      throw error(
          ("this design has the clocks " + String.join(", ", stage.time().clockNames()))
              + "; choose one, as in bench.on(clock).step()");
    }
    return pace;
  }

  /** Sets an input of any type, such as a record or a vector, to a constant. */
  public <T extends Data> void set(Port<T> input, T constant) {
    ports.set(input, constant);
  }

  /** Sets a bit. */
  public void set(Port<Bit> input, boolean level) {
    ports.set(input, level ? 1 : 0);
  }

  /**
   * Sets an input to a whole number, so that 1 is 1.0 in fixed point. An input of 64 bits that is
   * not fixed point takes any long as its bits.
   */
  public void set(Port<? extends Signal<?>> input, long number) {
    ports.set(input, number);
  }

  /** Sets an input to a whole number of any size. */
  public void set(Port<? extends Signal<?>> input, BigInteger number) {
    ports.set(input, number);
  }

  /** Sets a fixed-point input to a number that its type holds exactly. */
  public void set(Port<? extends Signal<?>> input, double number) {
    ports.number(ports.input(input)).set(number);
  }

  /** Sets an input to a member of its enum. */
  public <E extends Enum<E>> void set(Port<EnumSignal<E>> input, E member) {
    ports.set(input, EnumSignal.of(member));
  }

  /** Sets the level that an inout has while the design does not drive it. */
  public void set(Pin<?> inout, long level) {
    ports.bits(inout).set(level);
  }

  /** As {@link #set(Pin, long)}. It starts clear, so set an open-drain line to pull it up. */
  public void set(Pin<Bit> inout, boolean level) {
    ports.bits(inout).set(level);
  }

  /** A port of any type, as a constant. That of an enum has its {@link EnumSignal#member}. */
  public <T extends Data> T get(Port<T> port) {
    return ports.get(port);
  }

  /** Whether a bit is set. */
  public boolean isSet(Port<Bit> port) {
    return ports.getLong(port) != 0;
  }

  /** Whether an inout is high, whoever drives it. */
  public boolean isSet(Pin<Bit> inout) {
    return ports.bits(inout).isSet();
  }

  /** A whole number of at most 64 bits, negative only if it is signed or has all 64. */
  public long getLong(Port<? extends Signal<?>> port) {
    return ports.getLong(port);
  }

  /** The level of an inout, whoever drives it. */
  public long getLong(Pin<?> inout) {
    return ports.bits(inout).getLong();
  }

  /** A fixed-point number, which is exact up to 53 bits. */
  public double getDouble(Port<? extends Fixed<?>> port) {
    return ports.number(port).getDouble();
  }

  /** The running design, for its inner signals and memories. Only the bench may step it. */
  public Simulation simulation() {
    return stage.time().simulation();
  }

  /** The run's random numbers, which follow from its {@link BenchSetup#seed seed}. */
  public RandomGenerator random() {
    return stage.random();
  }
}
