package espalier.toolkit.drivers;

import espalier.dsl.Bit;
import espalier.dsl.Port;
import espalier.toolkit.Bench;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * The producer's end of a ready/valid channel. A beat stays on offer until it is taken. A reset
 * takes an item back to its first beat, and none is offered until the cycle after it.
 */
final class Outlet {
  private final Bench bench;
  private final Stalls stalls;
  private final Port<Bit> valid;
  private final Port<Bit> ready;

  /** The beats of each item. A beat sets the channel's other ports. */
  private final Deque<List<Runnable>> queue = new ArrayDeque<>();

  private int beat;
  private boolean offering;
  private boolean paused;
  private boolean wasInReset;
  private long taken;

  Outlet(Bench bench, Stalls stalls, Port<Bit> valid, Port<Bit> ready) {
    this.bench = bench;
    this.stalls = stalls;
    this.valid = valid;
    this.ready = ready;
    bench.set(valid, false);
    bench.beforeEachEdge(this::sample);
    bench.afterEachEdge(this::drive);
  }

  /** Queues an item, and gives the number of those that move before it. */
  long add(List<Runnable> beats) {
    queue.add(beats);
    return taken + queue.size() - 1;
  }

  /** Drops what is queued, at a reset. */
  void clear() {
    queue.clear();
  }

  /** The number of items that have not moved yet. */
  int queued() {
    return queue.size();
  }

  /** The number of items that have moved. */
  long taken() {
    return taken;
  }

  /** Offers the next beat in this cycle, if it may. */
  void offer() {
    if (!offering && !paused && !queue.isEmpty() && !bench.inReset()) {
      queue.getFirst().get(beat).run();
      offering = true;
      bench.set(valid, true);
    }
  }

  private void sample() {
    wasInReset = bench.inReset();
    if (wasInReset) {
      beat = 0;
      offering = false;
    } else if (offering && bench.isSet(ready)) {
      offering = false;
      if (++beat == queue.getFirst().size()) {
        queue.removeFirst();
        beat = 0;
        taken++;
      }
    }
  }

  private void drive() {
    paused = wasInReset || stalls.draw();
    offer();
    bench.set(valid, offering);
  }
}
