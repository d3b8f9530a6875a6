package espalier.library.bus;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Index;
import espalier.dsl.Reg;
import espalier.dsl.Vec;
import espalier.library.PrefixNetwork;
import espalier.library.PriorityEncoder;
import espalier.library.Stream;
import espalier.library.bus.AxiStream.Beat;
import java.math.BigInteger;

/** Changes the width of a stream's beats. */
final class Resizer {
  private Resizer() {}

  static Stream<Beat> resize(Clock clock, Stream<Beat> in, int bytes) {
    int given = in.data().keep().width();
    if (given == bytes) {
      return in.skidBuffer(clock);
    }
    // Going by way of a common multiple keeps the rate, which a common divisor would not.
    int common =
        given / BigInteger.valueOf(given).gcd(BigInteger.valueOf(bytes)).intValue() * bytes;
    Stream<Beat> wide = common == given ? in : gather(clock, in.skidBuffer(clock), common / given);
    return common == bytes ? wide : split(clock, wide, common / bytes).skidBuffer(clock);
  }

  /** Fills a wide beat from its low end, until it is full or the packet ends. */
  private static Stream<Beat> gather(Clock clock, Stream<Beat> in, int count) {
    Beat narrow = in.data();
    Reg<Bit> full = clock.reg(Bit.ZERO);
    Bit taken = in.transfers();
    Index slot =
        clock.feedback(
            Index.of(count, 0), taken, at -> narrow.last().mux(Index.of(count, 0), at.add(1)));
    Vec<BitVector> data =
        Vec.tabulate(count, i -> clock.delay(taken.and(slot.eq(i)), narrow.data()));
    BitVector none = BitVector.of(narrow.keep().width(), 0);
    Vec<BitVector> keep =
        Vec.tabulate(
            count,
            i ->
                clock.delay(
                    taken.and(slot.eq(i).or(slot.eq(0))), slot.eq(i).mux(narrow.keep(), none)));
    Bit last = clock.delay(taken, narrow.last());

    Beat wide = new Beat(data.reverse().pack(), keep.reverse().pack(), last);
    Stream<Beat> out = Stream.of(clock.circuit(), full.get().and(clock.isEnabled()), wide);
    in.consume(full.get().not().or(out.ready()).and(clock.isEnabled()));
    Bit fills = taken.and(narrow.last().or(slot.eq(count - 1)));
    full.set(fills.or(full.get().and(out.ready().not())));
    return out;
  }

  /** Sends those parts of a wide beat that keep a byte, or one empty part to end a packet. */
  private static Stream<Beat> split(Clock clock, Stream<Beat> in, int count) {
    Circuit c = clock.circuit();
    Beat wide = clock.delay(in.transfers(), in.data());
    Reg<Vec<Bit>> unsent = clock.reg(Vec.replicate(count, Bit.ZERO));
    PriorityEncoder next = PriorityEncoder.of(unsent.get(), PrefixNetwork.SKLANSKY);
    Vec<Bit> later = unsent.get().zipWith(next.grants(), Bit::xor);
    Bit isFinal = later.fold(Bit::or).not();

    Beat narrow =
        new Beat(
            parts(wide.data(), count).at(next.index()),
            parts(wide.keep(), count).at(next.index()),
            wide.last().and(isFinal));
    Stream<Beat> out = Stream.of(c, next.found().and(clock.isEnabled()), narrow);
    in.consume(next.found().not().or(isFinal.and(out.ready())).and(clock.isEnabled()));

    Vec<Bit> kept = parts(in.data().keep(), count).map(BitVector::any);
    Bit onlyEnds = in.data().last().and(in.data().keep().eq(0));
    c.when(in.transfers(), () -> unsent.set(kept.replace(0, kept.at(0).or(onlyEnds))))
        .elseWhen(out.transfers(), () -> unsent.set(later));
    return out;
  }

  /** The least significant first. */
  private static Vec<BitVector> parts(BitVector whole, int count) {
    int width = whole.width() / count;
    return Vec.tabulate(count, i -> whole.slice(width * i + width - 1, width * i));
  }
}
