package espalier.sim;

import espalier.dsl.Data;
import espalier.dsl.Type;
import espalier.sim.internal.access.Turns;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.RandomAccess;

/**
 * Collects a design's output stream while its {@link Simulation} steps. It is ready unless it
 * stalls or a reset is active.
 *
 * @param <T> the class of an item
 */
public final class StreamSink<T extends Data> {
  final Handshake handshake;
  private final SimulatedValue<T> data;
  private final List<T> items = new ArrayList<>();

  StreamSink(Simulation simulation, String name, BitSet clock, Type<T> type) {
    this.handshake =
        new Handshake(simulation, name, clock) {
          @Override
          void offer(boolean stalls, boolean inReset) {
            ready.set(!stalls && !inReset);
          }

          @Override
          void transfer() {
            items.add(data.get());
          }
        };
    this.data = simulation.signal(name + "_data", type);
  }

  /** Applies back-pressure: in each cycle with this chance, from 0 to 1. Returns this sink. */
  public StreamSink<T> stall(double chance, long seed) {
    handshake.stall(chance, seed);
    return this;
  }

  /** The items so far, in order: a view that grows as the simulation goes on. */
  public List<T> received() {
    return new Received();
  }

  private final class Received extends AbstractList<T> implements RandomAccess {
    @Override
    public T get(int index) {
      Turns.Turn turn = handshake.turns.enter();
      try {
        return items.get(index);
      } finally {
        turn.leave();
      }
    }

    @Override
    public int size() {
      Turns.Turn turn = handshake.turns.enter();
      try {
        return items.size();
      } finally {
        turn.leave();
      }
    }
  }
}
