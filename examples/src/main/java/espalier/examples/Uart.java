package espalier.examples;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Stimulus;
import espalier.library.Stream;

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
    UartTransmitter.Io transmitter = c.instance(new UartTransmitter(divisor));
    transmitter.send().set(Stream.input(c, "send", BitVector.type(8)));
    Bit tx = transmitter.tx().get();
    c.output("tx", tx);

    UartReceiver.Io receiver = c.instance(new UartReceiver(divisor));
    receiver.rx().set(c.input("loopback", Bit.type()).mux(tx, c.input("rx", Bit.type())));
    c.output("received", receiver.received().get());
    c.output("received_data", receiver.data().get());
    c.output("framing_error", receiver.framingError().get());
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
