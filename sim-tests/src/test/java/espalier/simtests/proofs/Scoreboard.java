package espalier.simtests.proofs;

import static espalier.library.Temporal.past;
import static espalier.library.Temporal.stable;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Data;
import espalier.dsl.Reg;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.library.Stream;

/**
 * Asserts that items come out as they went in: none lost, repeated or out of order. It follows one
 * item, which the solver picks, so a proof holds for each.
 */
final class Scoreboard {
  private Scoreboard() {}

  /** Whether the item that was on offer and not taken is on offer still. */
  static <T extends Data> Bit holds(Clock clock, Stream<T> stream) {
    Bit stalled = past(clock, stream.valid().and(stream.ready().not()));
    return stalled.not().or(stream.valid().and(stable(clock, stream.data())));
  }

  /**
   * Gives the count of items inside.
   *
   * @param push whether the item {@code in} enters
   * @param pop whether the item {@code out} leaves, which may be in the same cycle
   */
  static <T extends Data> Unsigned follow(
      Clock clock, Bit pick, int capacity, Bit push, T in, Bit pop, T out) {
    Circuit c = clock.circuit();
    Unsigned none = Unsigned.of(Integer.SIZE - Integer.numberOfLeadingZeros(capacity + 1), 0);
    Unsigned inside = clock.feedback(none, push.xor(pop), n -> push.mux(n.add(1), n.sub(1)));
    clock.assertThat(inside.le(capacity), "holds no more than it can");
    c.when(pop, () -> clock.assertThat(inside.ne(0).or(push), "repeats nothing"));

    Reg<Bit> following = clock.reg(Bit.ZERO);
    Reg<Unsigned> ahead = clock.reg(none);
    Reg<T> item = clock.reg(Type.of(in).zero());
    Bit active = following.get().or(pick.and(push));
    Unsigned place = following.get().mux(ahead.get(), inside);
    T expected = following.get().mux(item.get(), in);
    Bit due = active.and(pop).and(place.eq(0));
    c.when(due, () -> clock.assertThat(Data.eq(out, expected), "keeps the order"));
    following.set(active.and(due.not()));
    c.when(
        active.and(due.not()),
        () -> {
          ahead.set(pop.mux(place.sub(1), place));
          item.set(expected);
        });
    return inside;
  }
}
