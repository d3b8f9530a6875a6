package espalier.examples;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Component;
import espalier.dsl.Index;
import espalier.dsl.Port;
import espalier.dsl.Reg;
import espalier.dsl.Require;
import espalier.dsl.Sides;
import espalier.dsl.Unsigned;
import espalier.library.Stream;
import espalier.library.StreamPort;

/** Shifts out a low start bit, a byte from its low end, and a high stop bit. */
record UartTransmitter(int divisor) implements Component<UartTransmitter.Io> {
  record Io(StreamPort<BitVector> send, Port<Bit> tx) {}

  @Override
  public Io ports(Sides s) {
    return new Io(StreamPort.in(s, BitVector.type(8)), s.out(Bit.type()));
  }

  @Override
  public void build(Circuit c, Io io) {
    Require.that(divisor >= 2, "divisor must be at least 2, but got " + divisor + "; use more");
    Clock clock = c.clock();
    Stream<BitVector> send = io.send().get();
    Reg<BitVector> frame = clock.reg(BitVector.of(9, 0).not());
    Reg<Unsigned> bitsLeft = clock.reg(Unsigned.of(4, 0));

    Bit busy = bitsLeft.get().ne(0);
    Index timer = clock.feedback(Index.of(divisor, 0), busy, t -> t.add(1));
    Bit bitEnds = timer.eq(divisor - 1);
    send.consume(busy.not());
    c.when(
            send.transfers(),
            () -> {
              frame.set(send.data().concat(Bit.ZERO));
              bitsLeft.set(Unsigned.of(4, 10));
            })
        .elseWhen(
            bitEnds,
            () -> {
              frame.set(Bit.ONE.concat(frame.get().slice(8, 1)));
              bitsLeft.set(bitsLeft.get().sub(1));
            });
    io.tx().set(frame.get().bit(0));
  }
}
