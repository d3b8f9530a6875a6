package espalier.toolkit.drivers;

import espalier.dsl.Data;
import espalier.library.StreamPort;
import espalier.library.bus.AxiStream;
import espalier.netlist.BV;
import espalier.toolkit.Bench;
import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Takes the items of a design's output stream, or the packets of its AXI4-Stream, as they come, and
 * keeps them until they are asked for. The bench fails if the design changes what it offers before
 * that has moved, or on AXI4-Stream withdraws it.
 *
 * <pre>{@code
 * Receiver<byte[]> packets = Receiver.on(bench, io.mAxis()).stall(0.5);
 * assertArrayEquals(new byte[] {1, 2, 3}, packets.receive());
 * }</pre>
 *
 * @param <V> the class of an item, or {@code byte[]} for a packet
 */
public final class Receiver<V> {
  private final Bench bench;
  private final Stalls stalls;
  private final Deque<V> items = new ArrayDeque<>();

  private Receiver(Bench bench) {
    this.bench = bench;
    this.stalls = new Stalls(bench);
  }

  /** Receives constants. */
  public static <T extends Data> Receiver<T> on(Bench bench, StreamPort<T> stream) {
    Ends.requireInput(stream.valid(), false, "goes into the design; use a Sender");
    Receiver<T> receiver = new Receiver<>(bench.onClockOf(stream.valid(), stream.ready()));
    Inlet.open(
            receiver.bench,
            receiver.stalls,
            stream.valid(),
            stream.ready(),
            () -> bench.get(stream.data()),
            receiver.items::add)
        .allowWithdrawal();
    return receiver;
  }

  /** Receives packets of the bytes that are kept. One that a reset cuts short is dropped. */
  public static Receiver<byte[]> on(Bench bench, AxiStream stream) {
    Ends.requireInput(stream.tvalid(), false, "goes into the design; use a Sender");
    Receiver<byte[]> receiver = new Receiver<>(bench.onClockOf(stream.tvalid(), stream.tready()));
    ByteArrayOutputStream packet = new ByteArrayOutputStream();
    Inlet.open(
        receiver.bench,
        receiver.stalls,
        stream.tvalid(),
        stream.tready(),
        () ->
            new AxiStream.Beat(
                bench.get(stream.tdata()), bench.get(stream.tkeep()), bench.get(stream.tlast())),
        beat -> {
          BV keep = beat.keep().value();
          for (int lane = 0; lane < keep.width(); lane++) {
            if (!keep.select(lane, 1).isZero()) {
              packet.write((int) beat.data().value().select(8 * lane, 8).longValue());
            }
          }
          if (!beat.last().value().isZero()) {
            receiver.items.add(packet.toByteArray());
            packet.reset();
          }
        });
    receiver.bench.beforeEachEdge(
        () -> {
          if (receiver.bench.inReset()) {
            packet.reset();
          }
        });
    return receiver;
  }

  /** Applies back-pressure: in each cycle with this chance, from 0 to 1. Returns this receiver. */
  public Receiver<V> stall(double chance) {
    stalls.setChance(chance);
    return this;
  }

  /** Gives the oldest that has come, and waits for one if there is none. */
  public V receive() {
    if (items.isEmpty()) {
      bench.until(() -> !items.isEmpty());
    }
    return items.removeFirst();
  }

  /** How many have come that {@link #receive} has not given yet. */
  public int available() {
    return items.size();
  }
}
