package espalier.library;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Data;
import espalier.dsl.Index;
import espalier.dsl.Memory;
import espalier.dsl.ReadDuringWrite;
import espalier.dsl.Reg;
import espalier.dsl.Require;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Wire;

/** The circuits that store a stream's items. */
final class StreamBuffers {
  private StreamBuffers() {}

  static <T extends Data> Stream<T> skidBuffer(Clock clock, Stream<T> in) {
    Circuit c = clock.circuit();
    Reg<Bit> headValid = clock.reg(Bit.ZERO);
    Reg<T> head = clock.reg(Type.of(in.data()));
    Reg<Bit> skidEmpty = clock.reg(Bit.ONE);
    T skid = clock.delay(skidEmpty.get(), in.data());

    Stream<T> out = Stream.of(c, headValid.get().and(clock.isEnabled()), head.get());
    in.consume(skidEmpty.get().and(clock.isEnabled()));
    c.when(
            out.ready().or(headValid.get().not()),
            () -> {
              headValid.set(in.transfers().or(skidEmpty.get().not()));
              head.set(skidEmpty.get().mux(in.data(), skid));
              skidEmpty.set(Bit.ONE);
            })
        .elseWhen(in.transfers(), () -> skidEmpty.set(Bit.ZERO));
    return out;
  }

  static <T extends Data> Stream<T> fifo(Clock clock, Stream<T> in, int depth) {
    Require.that(depth >= 1, "fifo needs a depth of at least 1, but got " + depth + "; use more");
    Circuit c = clock.circuit();
    Memory<T> items = c.memory(depth, Type.of(in.data()));
    Index one = Index.of(depth, 1 % depth);
    Reg<Bit> empty = clock.reg(Bit.ONE);
    Reg<Bit> full = clock.reg(Bit.ZERO);

    in.consume(full.get().not().and(clock.isEnabled()));
    Bit push = in.transfers();
    Index tail = clock.feedback(Index.of(depth, 0), push, at -> at.add(one));
    items.write(clock, push, tail, in.data());

    // Reading at the next head hides the memory's latency.
    Wire<Index> nextHead = c.wire(Index.type(depth));
    Index head = clock.register(Index.of(depth, 0), nextHead.get());
    T oldest = items.read(clock, nextHead.get(), ReadDuringWrite.NEW_DATA);
    Stream<T> out = Stream.of(c, empty.get().not().and(clock.isEnabled()), oldest);
    Bit pop = out.transfers();
    nextHead.set(pop.mux(head.add(one), head));

    c.when(
        push.xor(pop),
        () -> {
          empty.set(pop.and(head.add(one).eq(tail)));
          full.set(push.and(tail.add(one).eq(head)));
        });
    return out;
  }

  static <T extends Data> Stream<T> asyncFifo(Clock from, Clock to, Stream<T> in, int depth) {
    Require.that(
        depth >= 2 && Integer.bitCount(depth) == 1,
        "asyncFifo needs a depth that is a power of two from 2, but got "
            + depth
            + "; use "
            + Math.max(2, 2L * Integer.highestOneBit(Math.max(depth, 0))));
    Circuit c = from.circuit();
    Memory<T> items = c.memory(depth, Type.of(in.data()));

    // A pointer has one bit more than an address, which tells full from empty.
    int addressBits = Integer.numberOfTrailingZeros(depth);
    Unsigned start = Unsigned.of(addressBits + 1, 0);
    Reg<Unsigned> tail = from.reg(start);
    Reg<Unsigned> head = to.reg(start);
    Reg<BitVector> tailCode = from.reg(start.pack());
    Reg<BitVector> headCode = to.reg(start.pack());
    BitVector tailSeen = Synchronisers.chain(to, 2, start.pack(), tailCode.get());
    BitVector headSeen = Synchronisers.chain(from, 2, start.pack(), headCode.get());

    BitVector oneLap = Gray.encode(start.add(depth));
    in.consume(tailCode.get().ne(headSeen.xor(oneLap)).and(from.isEnabled()));
    items.write(from, in.transfers(), tail.get().truncate(addressBits), in.data());
    Unsigned nextTail = in.transfers().mux(tail.get().add(1), tail.get());
    tail.set(nextTail);
    tailCode.set(Gray.encode(nextTail));

    Wire<Unsigned> nextHead = c.wire(Type.of(start));
    T oldest = items.read(to, nextHead.get().truncate(addressBits), ReadDuringWrite.OLD_DATA);
    Stream<T> out = Stream.of(c, headCode.get().ne(tailSeen).and(to.isEnabled()), oldest);
    nextHead.set(out.transfers().mux(head.get().add(1), head.get()));
    head.set(nextHead.get());
    headCode.set(Gray.encode(nextHead.get()));
    return out;
  }
}
