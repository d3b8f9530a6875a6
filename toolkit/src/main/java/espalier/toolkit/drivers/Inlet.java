package espalier.toolkit.drivers;

import espalier.dsl.Bit;
import espalier.dsl.Port;
import espalier.toolkit.Bench;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The consumer's end of a ready/valid channel. It is ready unless it stalls, and holds the design
 * to the rule that an item stays on offer, unchanged, until it moves.
 *
 * @param <V> what is read from the channel's other ports
 */
final class Inlet<V> {
  private final Bench bench;
  private final Port<Bit> valid;
  private final Port<Bit> ready;
  private final Supplier<V> item;
  private final Consumer<V> taker;
  private @Nullable V refused;

  private boolean mayWithdraw;

  private Inlet(
      Bench bench, Port<Bit> valid, Port<Bit> ready, Supplier<V> item, Consumer<V> taker) {
    this.bench = bench;
    this.valid = valid;
    this.ready = ready;
    this.item = item;
    this.taker = taker;
  }

  /** Gives the taker each item just before the edge at which it moves. */
  static <V> Inlet<V> open(
      Bench bench,
      Stalls stalls,
      Port<Bit> valid,
      Port<Bit> ready,
      Supplier<V> item,
      Consumer<V> taker) {
    // The first cycle comes before the chance of a stall is known.
    bench.set(ready, false);
    Inlet<V> inlet = new Inlet<>(bench, valid, ready, item, taker);
    bench.beforeEachEdge(inlet::sample);
    bench.afterEachEdge(() -> bench.set(ready, !stalls.draw()));
    return inlet;
  }

  /** A part of the library's is not valid while its clock is disabled. */
  void allowWithdrawal() {
    mayWithdraw = true;
  }

  private void sample() {
    if (bench.inReset()) {
      refused = null;
      return;
    }
    V offered = bench.isSet(valid) ? item.get() : null;
    if (refused != null && !refused.equals(offered) && (offered != null || !mayWithdraw)) {
      throw new AssertionError(
          ("the design offered " + refused + " with " + valid + ", and ")
              + (offered == null ? "withdrew it" : "changed it to " + offered)
              + (" before " + ready + " was set; it must hold an item until that moves"));
    }
    refused = offered;
    if (offered != null && bench.isSet(ready)) {
      refused = null;
      taker.accept(offered);
    }
  }
}
