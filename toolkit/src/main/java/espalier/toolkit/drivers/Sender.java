package espalier.toolkit.drivers;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.Bit;
import espalier.dsl.Data;
import espalier.dsl.Port;
import espalier.dsl.Type;
import espalier.library.StreamPort;
import espalier.library.bus.AxiStream;
import espalier.toolkit.Bench;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Feeds a design's input stream with items, or its AXI4-Stream with packets.
 *
 * <pre>{@code
 * Sender<byte[]> packets = Sender.on(bench, io.sAxis()).stall(0.2);
 * packets.send(new byte[] {1, 2, 3});
 * }</pre>
 *
 * @param <V> the class of an item, or {@code byte[]} for a packet
 */
public final class Sender<V> {
  private final Bench bench;
  private final Stalls stalls;
  private final Outlet outlet;
  private final Function<V, List<Runnable>> beats;

  private Sender(Bench bench, Port<Bit> valid, Port<Bit> ready, Function<V, List<Runnable>> beats) {
    Ends.requireInput(valid, true, "comes out of the design; use a Receiver");
    this.bench = bench.onClockOf(valid, ready);
    this.stalls = new Stalls(bench);
    this.outlet = new Outlet(this.bench, stalls, valid, ready);
    this.beats = beats;
  }

  /** Sends constants. */
  public static <T extends Data> Sender<T> on(Bench bench, StreamPort<T> stream) {
    Port<T> data = stream.data();
    return new Sender<>(
        bench,
        stream.valid(),
        stream.ready(),
        item -> {
          if (!Type.of(item).equals(data.type())) {
            throw error(
                data + " is " + data.type() + ", but got " + Type.of(item) + "; convert the item");
          }
          return List.of(() -> bench.set(data, item));
        });
  }

  /**
   * Sends packets, in beats that are full but for the last. An empty one is a beat with no byte.
   */
  public static Sender<byte[]> on(Bench bench, AxiStream stream) {
    return new Sender<>(
        bench, stream.tvalid(), stream.tready(), packet -> beatsOf(bench, stream, packet));
  }

  private static List<Runnable> beatsOf(Bench bench, AxiStream stream, byte[] packet) {
    int lanes = stream.tkeep().type().width();
    List<Runnable> beats = new ArrayList<>();
    for (int start = 0; start == 0 || start < packet.length; start += lanes) {
      byte[] highestFirst = new byte[Math.min(lanes, packet.length - start)];
      for (int i = 0; i < highestFirst.length; i++) {
        highestFirst[highestFirst.length - 1 - i] = packet[start + i];
      }
      boolean last = start + lanes >= packet.length;
      BigInteger keep = BigInteger.ONE.shiftLeft(highestFirst.length).subtract(BigInteger.ONE);
      beats.add(
          () -> {
            bench.set(stream.tdata(), new BigInteger(1, highestFirst));
            bench.set(stream.tkeep(), keep);
            bench.set(stream.tlast(), last);
          });
    }
    return beats;
  }

  /** Pauses between beats: in each cycle with this chance, from 0 to 1. Returns this sender. */
  public Sender<V> stall(double chance) {
    stalls.setChance(chance);
    return this;
  }

  /**
   * Waits until the design has taken all of it. Those of several processes go one after the other,
   * and one that a reset cuts short is sent again.
   */
  public void send(V item) {
    long number = outlet.add(beats.apply(item));
    outlet.offer();
    bench.until(() -> outlet.taken() > number);
  }
}
