package espalier.examples;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Component;
import espalier.dsl.Port;
import espalier.dsl.Reg;
import espalier.dsl.Sides;
import espalier.library.Stream;
import espalier.library.bus.Apb;
import espalier.library.registers.Register;
import espalier.library.registers.RegisterMap;

/** The two halves of {@link Uart}, behind registers. */
record SerialPort(int divisor) implements Component<SerialPort.Io> {
  record Io(Apb bus, Port<Bit> rx, Port<Bit> tx) {}

  @Override
  public Io ports(Sides s) {
    return new Io(Apb.subordinate(s, 4), s.in(Bit.type()), s.out(Bit.type()));
  }

  @Override
  public void build(Circuit c, Io io) {
    Clock clock = c.clock();
    RegisterMap map = RegisterMap.on(clock, io.bus());
    UartTransmitter.Io transmitter = c.instance(new UartTransmitter(divisor));
    UartReceiver.Io receiver = c.instance(new UartReceiver(divisor));
    c.connect(io.tx(), transmitter.tx());
    c.connect(io.rx(), receiver.rx());

    Register send = map.at(0x0).describedAs("A write sends this byte. Wait until busy is clear.");
    Reg<Bit> busy = clock.reg(Bit.ZERO);
    Stream<BitVector> outgoing =
        Stream.of(c, busy.get(), send.readWrite("send", 0, BitVector.of(8, 0)));
    transmitter.send().set(outgoing);
    busy.set(send.wasWritten().or(busy.get().and(outgoing.ready().not())));
    map.at(0x4).describedAs("Set while a byte waits to be sent.").readOnly("busy", 0, busy.get());

    Bit arrives = receiver.received().get();
    BitVector incoming = clock.register(BitVector.of(8, 0), arrives, receiver.data().get());
    map.at(0x8).describedAs("The latest byte that was received.").readOnly("incoming", 0, incoming);
    Register events = map.at(0xc).describedAs("Set by a good frame, and by one with no stop bit.");
    events.writeOneToClear("received", 0, arrives);
    events.writeOneToClear("framingError", 1, receiver.framingError().get());
  }
}
