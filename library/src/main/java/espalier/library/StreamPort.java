package espalier.library;

import espalier.dsl.Bit;
import espalier.dsl.Data;
import espalier.dsl.Port;
import espalier.dsl.Require;
import espalier.dsl.Sides;
import espalier.dsl.Type;

/**
 * A {@link Stream} among the ports of a component: {@code io.out().set(io.in().get().fifo(clock,
 * 4))}.
 *
 * @param <T> the class of an item
 * @param valid whether the producer offers an item
 * @param data the item
 * @param ready whether the consumer would take one
 */
public record StreamPort<T extends Data>(Port<Bit> valid, Port<T> data, Port<Bit> ready) {
  /** A stream into the component. */
  public static <T extends Data> StreamPort<T> in(Sides s, Type<T> item) {
    return new StreamPort<>(s.in(Bit.type()), s.in(item), s.out(Bit.type()));
  }

  /** A stream out of the component. */
  public static <T extends Data> StreamPort<T> out(Sides s, Type<T> item) {
    return in(s.flipped(), item);
  }

  /** The stream that the other side sends. Call it once, and consume the result. */
  public Stream<T> get() {
    Stream<T> stream = Stream.of(valid.circuit(), valid.get(), data.get());
    ready.set(stream.ready());
    return stream;
  }

  /** Sends a stream to the other side, which consumes it. */
  public void set(Stream<T> stream) {
    // A later set would hide an item that is consumed all the same.
    Require.that(
        valid.circuit().condition().isConstant(),
        "a stream cannot be sent to a port inside a when; merge the streams outside it, and send the result");
    valid.set(stream.valid());
    data.set(stream.data());
    stream.consume(ready.get());
  }
}
