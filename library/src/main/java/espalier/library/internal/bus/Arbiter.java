package espalier.library.internal.bus;

import espalier.dsl.Bit;
import espalier.dsl.Clock;
import espalier.dsl.Index;
import espalier.dsl.Maybe;
import espalier.dsl.Reg;
import espalier.dsl.Vec;
import espalier.library.internal.bus.Link.Manner;
import espalier.library.internal.bus.Link.Request;
import java.util.Collections;

/** Merges links, by serving one request of each in turn. */
public final class Arbiter {
  private Arbiter() {}

  public static Link merge(Vec<Link> links) {
    int count = links.length();
    if (count == 1) {
      return links.head();
    }
    Clock clock = links.head().clock;
    Manner manner = Collections.max(links.map(link -> link.manner).toList());
    int addressBits = Collections.max(links.map(link -> link.request().address().width()).toList());
    Vec<Bit> asking = links.map(Link::valid);
    Reg<Index> turn = clock.reg(Index.of(count, 0));
    Reg<Bit> waiting = clock.reg(Bit.ZERO);

    Maybe<Index> fromTurn = asking.imap((i, asks) -> asks.and(turn.get().le(i))).elemIndex(Bit.ONE);
    Index earliest = fromTurn.orElse(asking.elemIndex(Bit.ONE).value());
    // One who gives up keeps the turn for that cycle, so that the subordinate sees a gap.
    boolean mayGiveUp = manner == Manner.ABORTABLE;
    Index winner = mayGiveUp ? waiting.get().mux(turn.get(), earliest) : earliest;
    Bit valid = mayGiveUp ? asking.at(winner) : asking.fold(Bit::or);
    Request request = links.map(link -> link.request().withAddressBits(addressBits)).at(winner);

    Link merged = new Link(clock, manner, valid, request);
    for (int i = 0; i < count; i++) {
      links.at(i).reply(merged.done().and(winner.eq(i)), merged.answer());
    }
    waiting.set(valid.and(merged.done().not()));
    Bit over = mayGiveUp ? merged.done().or(valid.not()) : merged.done();
    clock
        .circuit()
        .when(
            mayGiveUp ? valid.or(waiting.get()) : valid,
            () -> turn.set(over.mux(winner.add(1), winner)));
    return merged;
  }
}
