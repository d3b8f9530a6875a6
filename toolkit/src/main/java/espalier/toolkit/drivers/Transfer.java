package espalier.toolkit.drivers;

import org.jspecify.annotations.Nullable;

/** One read or write of a {@link BusManager}. */
final class Transfer {
  /** The manager's end of one protocol. */
  interface Carrier {
    /** Begins in this cycle if it can, and gives the transfer its response in the end. */
    void start(Transfer transfer);
  }

  final boolean writes;
  final long address;
  final int strobes;

  /** What is written, or in the end what was read. */
  long data;

  BusManager.@Nullable Response response;

  Transfer(boolean writes, long address, long data, int strobes) {
    this.writes = writes;
    this.address = address;
    this.data = data;
    this.strobes = strobes;
  }
}
