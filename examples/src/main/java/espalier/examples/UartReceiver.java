package espalier.examples;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Component;
import espalier.dsl.EnumReg;
import espalier.dsl.Index;
import espalier.dsl.Port;
import espalier.dsl.Reg;
import espalier.dsl.Sides;
import espalier.library.Synchronisers;

/** Times each frame from its falling edge, and samples each bit in the middle. */
record UartReceiver(int divisor) implements Component<UartReceiver.Io> {
  record Io(Port<Bit> rx, Port<Bit> received, Port<BitVector> data, Port<Bit> framingError) {}

  private enum Phase {
    IDLE,
    START,
    DATA,
    STOP,
    BROKEN
  }

  @Override
  public Io ports(Sides s) {
    return new Io(s.in(Bit.type()), s.out(Bit.type()), s.out(BitVector.type(8)), s.out(Bit.type()));
  }

  @Override
  public void build(Circuit c, Io io) {
    Clock clock = c.clock();
    Bit line = Synchronisers.bit(clock, 2, Bit.ONE, io.rx().get());
    EnumReg<Phase> phase = clock.reg(Phase.IDLE);
    Reg<Index> timer = clock.reg(Index.of(divisor, 0));

    timer.set(phase.is(Phase.IDLE).mux(Index.of(divisor, 0), timer.get().add(1)));
    Bit middle = timer.get().eq(divisor / 2 - 1);
    Bit dataBit = middle.and(phase.is(Phase.DATA));
    Bit stopBit = middle.and(phase.is(Phase.STOP));
    Index count = clock.feedback(Index.of(8, 0), dataBit, n -> n.add(1));
    BitVector data = clock.feedback(BitVector.of(8, 0), dataBit, d -> line.concat(d.slice(7, 1)));

    c.switchOn(
        phase.get(),
        now -> {
          switch (now) {
            case IDLE -> c.when(line.not(), () -> phase.set(Phase.START));
            case START ->
                c.when(middle.and(line), () -> phase.set(Phase.IDLE))
                    .elseWhen(middle, () -> phase.set(Phase.DATA));
            case DATA -> c.when(middle.and(count.eq(7)), () -> phase.set(Phase.STOP));
            case STOP ->
                c.when(middle.and(line), () -> phase.set(Phase.IDLE))
                    .elseWhen(middle, () -> phase.set(Phase.BROKEN));
            case BROKEN -> c.when(line, () -> phase.set(Phase.IDLE));
          }
        });

    io.received().set(clock.register(Bit.ZERO, stopBit.and(line)));
    io.data().set(data);
    io.framingError().set(clock.register(Bit.ZERO, stopBit.and(line.not())));
  }
}
