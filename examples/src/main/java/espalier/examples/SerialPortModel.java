package espalier.examples;

import espalier.examples.Rv32iEmulator.Access;
import org.jspecify.annotations.Nullable;

/** The registers of {@link Soc}'s serial port, without its bus. */
final class SerialPortModel {
  private final UartModel uart;
  private int outgoing;
  private boolean justWritten;
  private boolean busy;
  private int incoming;
  private int events;

  SerialPortModel(int divisor) {
    uart = new UartModel(divisor);
  }

  boolean tx() {
    return uart.tx();
  }

  int read(int offset) {
    return switch (offset & 0xC) {
      case 0x0 -> outgoing;
      case 0x4 -> busy ? 1 : 0;
      case 0x8 -> incoming;
      default -> events;
    };
  }

  /** One cycle, in which there may be a store. */
  void tick(boolean rx, @Nullable Access store) {
    boolean writesSend = store != null && (store.address() & 0xC) == 0x0;
    if (store != null && (store.address() & 0xC) == 0xC) {
      events &= ~RamModel.merge(0, store.data(), store.lanes());
    }
    events |= (uart.received() ? 1 : 0) | (uart.framingError() ? 2 : 0);
    incoming = uart.received() ? uart.data() : incoming;
    boolean stillBusy = busy && !uart.isReady();
    uart.tick(rx, busy, outgoing);
    busy = justWritten || stillBusy;
    justWritten = writesSend;
    if (store != null && writesSend) {
      outgoing = RamModel.merge(outgoing, store.data(), store.lanes()) & 0xFF;
    }
  }
}
