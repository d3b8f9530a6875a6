package espalier.library;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Data;
import espalier.dsl.Index;
import espalier.dsl.Pair;
import espalier.dsl.Reg;
import espalier.dsl.Require;
import espalier.dsl.Type;
import espalier.dsl.Vec;
import java.util.ArrayList;
import java.util.List;

/** The circuits that split and merge streams. */
final class StreamRouting {
  private StreamRouting() {}

  static <T extends Data> Vec<Stream<T>> fork(Clock clock, Stream<T> in, int count) {
    Require.that(
        count >= 1,
        "fork needs at least 1 copy, but got " + count + "; to drop items, use consume(Bit.ONE)");
    List<Stream<T>> copies = new ArrayList<>();
    List<Bit> served = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Reg<Bit> taken = clock.reg(Bit.ZERO);
      Stream<T> copy =
          Stream.of(
              clock.circuit(), in.valid().and(taken.get().not()).and(clock.isEnabled()), in.data());
      taken.set(taken.get().or(copy.transfers()).and(in.transfers().not()));
      served.add(taken.get().or(copy.ready()));
      copies.add(copy);
    }
    in.consume(Vec.from(served).fold(Bit::and).and(clock.isEnabled()));
    return Vec.from(copies);
  }

  static <T extends Data> Stream<T> roundRobin(Clock clock, Vec<Stream<T>> streams) {
    int count = streams.length();
    Require.that(count >= 1, "roundRobin got no streams; give it at least one");
    Type<T> type = Type.of(streams.at(0).data());
    for (Stream<T> stream : streams) {
      Type<T> other = Type.of(stream.data());
      Require.that(
          type.equals(other),
          "roundRobin needs items of one type, but got "
              + type
              + " and "
              + other
              + "; use map to convert one");
    }
    Circuit c = clock.circuit();
    Reg<Index> turn = clock.reg(Index.of(count, 0));

    // Going round twice finds the first valid stream at or after the one whose turn it is.
    Vec<Pair<Bit, Index>> requests =
        Vec.tabulate(
            2 * count,
            i -> {
              Bit valid = streams.at(i % count).valid();
              return Pair.of(
                  i < count ? valid.and(turn.get().le(i)) : valid, Index.of(count, i % count));
            });
    Index winner = first(requests);
    T data = first(Vec.tabulate(count, i -> Pair.of(winner.eq(i), streams.at(i).data())));
    Stream<T> out =
        Stream.of(c, streams.map(Stream::valid).fold(Bit::or).and(clock.isEnabled()), data);
    for (int i = 0; i < count; i++) {
      streams.at(i).consume(out.transfers().and(winner.eq(i)));
    }

    // A stalled winner keeps the turn, so the item on offer does not change.
    Index following = winner.add(Index.of(count, 1 % count));
    c.when(out.valid(), () -> turn.set(out.ready().mux(following, winner)));
    return out;
  }

  /** The value of the first pair whose bit is set, or else of the last. */
  private static <T extends Data> T first(Vec<Pair<Bit, T>> candidates) {
    return candidates
        .fold((a, b) -> Pair.of(a.first().or(b.first()), a.first().mux(a.second(), b.second())))
        .second();
  }
}
