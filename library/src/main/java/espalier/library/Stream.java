package espalier.library;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Data;
import espalier.dsl.Instance;
import espalier.dsl.Require;
import espalier.dsl.Type;
import espalier.dsl.Vec;
import espalier.dsl.Wire;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Items under a ready/valid handshake. One moves at each clock edge at which the producer is valid
 * and the consumer is ready. A producer does not wait for ready before it is valid, and keeps an
 * item on offer, unchanged, until it moves. A part on an enabled clock is neither valid nor ready
 * while that is disabled, and one that is built inside a {@code when} moves items only while that
 * holds.
 *
 * <pre>{@code
 * Stream.input(c, "in", Unsigned.type(8)).map(x -> x.add(1)).fifo(c.clock(), 16).output("out");
 * }</pre>
 *
 * <p>Every stream must be consumed exactly once. All methods consume it but {@link #valid}, {@link
 * #ready}, {@link #data} and {@link #transfers}, which only look.
 *
 * @param <T> the class of an item
 */
@CheckReturnValue
public final class Stream<T extends Data> {
  private final Circuit circuit;
  private final Bit valid;
  private final T data;
  private final Wire<Bit> ready;

  /** That of the whens around it, which its wire, being declared inside them, does not obey. */
  private final Bit condition;

  private @Nullable String consumedAt;

  private Stream(Circuit circuit, Bit valid, T data) {
    this.circuit = circuit;
    this.valid = valid;
    this.data = data;
    this.ready = circuit.wire(Bit.ZERO);
    this.condition = circuit.condition();
    Require.atEnd(
        circuit,
        "this stream is never consumed; pass it on, or drop its items with consume(Bit.ONE)",
        () -> consumedAt != null);
  }

  /** A stream that offers the data while valid is set; {@link #transfers} says when it is taken. */
  public static <T extends Data> Stream<T> of(Circuit c, Bit valid, T data) {
    return new Stream<>(c, valid, data);
  }

  /** The stream on the inputs {@code name_valid} and {@code name_data}, with {@code name_ready}. */
  public static <T extends Data> Stream<T> input(Circuit c, String name, Type<T> type) {
    Stream<T> stream = of(c, c.input(name + "_valid", Bit.type()), c.input(name + "_data", type));
    c.output(name + "_ready", stream.ready());
    return stream;
  }

  /** The stream that an instance gives by {@link #output}. */
  public static <T extends Data> Stream<T> from(
      Circuit c, Instance instance, String name, Type<T> type) {
    Bit valid = instance.output(name + "_valid", Bit.type());
    Stream<T> stream = of(c, valid, instance.output(name + "_data", type));
    instance.input(name + "_ready", stream.ready());
    return stream;
  }

  /** Sends it to the outputs {@code name_valid} and {@code name_data}, with {@code name_ready}. */
  public void output(String name) {
    claim();
    circuit.output(name + "_valid", valid);
    circuit.output(name + "_data", data);
    ready.set(circuit.input(name + "_ready", Bit.type()));
  }

  /** Sends it to the stream that an instance takes by {@link #input}. */
  public void to(Instance instance, String name) {
    consume(instance.output(name + "_ready", Bit.type()));
    instance.input(name + "_valid", valid).input(name + "_data", data);
  }

  /** Takes an item in each cycle in which {@code ready} and any enclosing {@code when} hold. */
  public void consume(Bit ready) {
    claim();
    this.ready.set(condition.and(ready));
  }

  private void claim() {
    Bit here = circuit.condition();
    Require.that(
        condition.isConstant() || !here.isConstant(),
        "this stream was made inside a when, and is consumed outside it; make it before that when");
    Require.that(
        consumedAt == null,
        "this stream is already consumed at " + consumedAt + "; use fork to feed two consumers");
    consumedAt = Require.line();
  }

  /** Whether an item is on offer. */
  public Bit valid() {
    return valid;
  }

  /** Whether the consumer would take an item. */
  public Bit ready() {
    return ready.get();
  }

  /** The item on offer, which means nothing unless the stream is valid. */
  public T data() {
    return data;
  }

  /** Whether an item moves at the end of this cycle. */
  public Bit transfers() {
    return valid.and(ready());
  }

  /** The function of each item, in the same cycle. */
  public <R extends Data> Stream<R> map(Function<? super T, ? extends R> function) {
    Stream<R> mapped = of(circuit, valid, function.apply(data));
    consume(mapped.ready());
    return mapped;
  }

  /** The function of one item from each of two streams, which move together. */
  public <U extends Data, R extends Data> Stream<R> join(
      Stream<U> other, BiFunction<? super T, ? super U, ? extends R> function) {
    Stream<R> joined = of(circuit, valid.and(other.valid), function.apply(data, other.data));
    consume(joined.transfers());
    other.consume(joined.transfers());
    return joined;
  }

  /**
   * Copies that each get every item. Each takes it when it is ready, and the next item comes once
   * all have; so copies can be joined again without a loop.
   */
  public Vec<Stream<T>> fork(Clock clock, int copies) {
    return StreamRouting.fork(clock, this, copies);
  }

  /**
   * Merges streams of one type, taking an item from each valid one in turn, from the first. None
   * waits for more than one item of each other. To tell them apart, {@link #map} a tag onto each.
   */
  public static <T extends Data> Stream<T> roundRobin(Clock clock, Vec<Stream<T>> streams) {
    return StreamRouting.roundRobin(clock, streams);
  }

  /**
   * Cuts every combinational path, that of ready too, at full throughput. It holds two items, and
   * delays each by at least a cycle.
   */
  public Stream<T> skidBuffer(Clock clock) {
    return StreamBuffers.skidBuffer(clock, this);
  }

  /**
   * A queue of exactly this many items, in a memory that can be block RAM. An item can leave in the
   * cycle after it enters, and from a depth of 2 one can pass in every cycle.
   */
  public Stream<T> fifo(Clock clock, int depth) {
    return StreamBuffers.fifo(clock, this, depth);
  }

  /**
   * A queue from one clock to another, with Gray-coded pointers; its depth is a power of two from
   * 2. An item can leave two edges of {@code to} after it enters. To empty it, hold both resets
   * together until both clocks have ticked: resetting one side alone corrupts it.
   */
  public Stream<T> asyncFifo(Clock from, Clock to, int depth) {
    return StreamBuffers.asyncFifo(from, to, this, depth);
  }
}
