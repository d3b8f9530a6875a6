package espalier.sim;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.Data;
import espalier.dsl.Type;
import espalier.sim.internal.access.Turns;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * Feeds a design's input stream while its {@link Simulation} steps. An item stays on offer until it
 * is taken, but none is offered during a reset.
 *
 * @param <T> the class of an item
 */
public final class StreamSource<T extends Data> {
  final Handshake handshake;
  private final Type<T> type;
  private final SimulatedValue<T> data;
  private final Deque<T> queue = new ArrayDeque<>();

  StreamSource(Simulation simulation, String name, BitSet clock, Type<T> type) {
    this.type = type;
    this.handshake = new Producer(simulation, name, clock);
    this.data = simulation.signal(name + "_data", type);
  }

  /** Pauses between items: in each cycle with this chance, from 0 to 1. Returns this source. */
  public StreamSource<T> stall(double chance, long seed) {
    handshake.stall(chance, seed);
    return this;
  }

  /** Queues a constant. */
  public void send(T item) {
    sendAll(List.of(item));
  }

  /** Queues constants, in order. */
  public void sendAll(Iterable<? extends T> items) {
    List<T> checked = new ArrayList<>();
    for (T item : items) {
      if (!Type.of(item).equals(type)) {
        throw error(
            ("the stream " + handshake.name + " carries " + type + ", but got " + Type.of(item))
                + "; convert the item to that type");
      }
      checked.add(item);
    }
    Turns.Turn turn = handshake.turns.enter();
    try {
      queue.addAll(checked);
    } finally {
      turn.leave();
    }
  }

  /** The number of queued items that the design has not taken yet. */
  public int pending() {
    Turns.Turn turn = handshake.turns.enter();
    try {
      return queue.size();
    } finally {
      turn.leave();
    }
  }

  private final class Producer extends Handshake {
    private boolean offering;

    Producer(Simulation simulation, String name, BitSet clock) {
      super(simulation, name, clock);
    }

    @Override
    void offer(boolean stalls, boolean inReset) {
      offering = !inReset && !queue.isEmpty() && (offering || !stalls);
      valid.set(offering);
      if (offering) {
        data.set(queue.getFirst());
      }
    }

    @Override
    void transfer() {
      queue.removeFirst();
      offering = false;
    }
  }
}
