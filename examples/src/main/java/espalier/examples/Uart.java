package espalier.examples;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.EnumReg;
import espalier.dsl.Index;
import espalier.dsl.Instance;
import espalier.dsl.Model;
import espalier.dsl.Reg;
import espalier.dsl.Require;
import espalier.dsl.Stimulus;
import espalier.dsl.Unsigned;
import espalier.library.Stream;
import espalier.library.Synchronisers;

/**
 * A serial port with eight data bits, no parity and one stop bit. The stream {@code send} goes out
 * on {@code tx}. A frame on {@code rx}, or on {@code tx} while {@code loopback} is set, ends in one
 * cycle of {@code received} or of {@code framing_error}.
 *
 * @param divisor the number of cycles in a bit, such as 104 for 115,200 baud at 12 MHz
 */
public record Uart(int divisor) implements Design {
  /** Eight cycles in a bit, which keeps simulations short. */
  public Uart() {
    this(8);
  }

  @Override
  public void build(Circuit c) {
    Require.that(divisor >= 2, "divisor must be at least 2, but got " + divisor + "; use more");
    Instance transmitter = c.instance(new UartTransmitter(divisor));
    Stream.input(c, "send", BitVector.type(8)).to(transmitter, "send");
    Bit tx = transmitter.output("tx", Bit.type());
    c.output("tx", tx);

    Bit line = c.input("loopback", Bit.type()).mux(tx, c.input("rx", Bit.type()));
    Instance receiver = c.instance(new UartReceiver(divisor)).input("rx", line);
    c.output("received", receiver.output("received", Bit.type()));
    c.output("received_data", receiver.output("data", BitVector.type(8)));
    c.output("framing_error", receiver.output("framing_error", Bit.type()));
  }

  /** Shifts out a low start bit, a byte from its low end, and a high stop bit. */
  private record UartTransmitter(int divisor) implements Design {
    @Override
    public void build(Circuit c) {
      Clock clock = c.clock();
      Stream<BitVector> send = Stream.input(c, "send", BitVector.type(8));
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
      c.output("tx", frame.get().bit(0));
    }
  }

  /** Times each frame from its falling edge, and samples each bit in the middle. */
  private record UartReceiver(int divisor) implements Design {
    private enum Phase {
      IDLE,
      START,
      DATA,
      STOP,
      BROKEN
    }

    @Override
    public void build(Circuit c) {
      Clock clock = c.clock();
      Bit line = Synchronisers.bit(clock, 2, Bit.ONE, c.input("rx", Bit.type()));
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

      c.output("received", clock.register(Bit.ZERO, stopBit.and(line)));
      c.output("data", data);
      c.output("framing_error", clock.register(Bit.ZERO, stopBit.and(line.not())));
    }
  }

  @Override
  public Model model() {
    return new UartModel(divisor);
  }

  @Override
  public Stimulus stimulus() {
    return new UartModel.Traffic(divisor);
  }
}
