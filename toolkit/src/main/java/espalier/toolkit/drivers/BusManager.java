package espalier.toolkit.drivers;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.library.bus.Apb;
import espalier.library.bus.AxiLite;
import espalier.library.bus.Bus;
import espalier.library.bus.Wishbone;
import espalier.toolkit.Bench;
import java.util.Objects;

/**
 * Reads and writes a design's AXI4-Lite, APB or Wishbone subordinate, as a processor would.
 *
 * <pre>{@code
 * BusManager cpu = BusManager.on(bench, io.bus()).stall(0.3);
 * cpu.write(0x4, 50);
 * long count = cpu.read(0x8);
 * }</pre>
 *
 * <p>Each call waits for its response. Those of several processes overlap on AXI4-Lite, and take
 * turns on the others. One that a reset cuts short is made again after it.
 */
public final class BusManager {
  /** How a subordinate answers. An error of APB or Wishbone is {@link #SLVERR}. */
  public enum Response {
    /** It was done. */
    OKAY,
    /** The subordinate refused. */
    SLVERR,
    /** No subordinate has the address. */
    DECERR
  }

  private final Bench bench;
  private final Bus bus;
  private final Stalls stalls;
  private final Transfer.Carrier carrier;

  private BusManager(Bench bench, Bus bus) {
    Ends.requireInput(Ends.request(bus), true, "is the design's own manager; use a BusMemory");
    this.bench = bench;
    this.bus = bus;
    this.stalls = new Stalls(bench);
    this.carrier =
        bus instanceof AxiLite axi
            ? new AxiLiteCarrier(bench, stalls, axi)
            : bus instanceof Apb apb
                ? SerialCarrier.of(bench, stalls, apb)
                : SerialCarrier.of(bench, stalls, (Wishbone) bus);
  }

  /** Takes over the manager's end of a bus. */
  public static BusManager on(Bench bench, Bus bus) {
    return new BusManager(Ends.onClockOf(bench, bus), bus);
  }

  /**
   * Delays requests, and on AXI4-Lite each channel apart from the others: in each cycle with this
   * chance, from 0 to 1. Returns this manager.
   */
  public BusManager stall(double chance) {
    stalls.setChance(chance);
    return this;
  }

  /** Writes a word, and fails the bench if the response is an error. */
  public void write(long address, long data) {
    write(address, data, Ends.allStrobes(bus));
  }

  /** As {@link #write(long, long)}, for the bytes whose bits are set in the strobes. */
  public void write(long address, long data, int strobes) {
    okay(transfer(true, address, data, strobes));
  }

  /** Reads a word, which is unsigned, and fails the bench if the response is an error. */
  public long read(long address) {
    return okay(transfer(false, address, 0, 0)).data;
  }

  /** Writes a word, and gives the response. */
  public Response tryWrite(long address, long data) {
    return Objects.requireNonNull(transfer(true, address, data, Ends.allStrobes(bus)).response);
  }

  /** Reads a word, and gives the response alone. */
  public Response tryRead(long address) {
    return Objects.requireNonNull(transfer(false, address, 0, 0).response);
  }

  private Transfer transfer(boolean writes, long address, long data, int strobes) {
    if ((strobes & ~Ends.allStrobes(bus)) != 0) {
      throw error(
          ("the strobes " + Ends.hex(strobes) + " name a byte that the bus lacks; use at most ")
              + Ends.hex(Ends.allStrobes(bus)));
    }
    // Wishbone has no wires for the address of a byte.
    long checked =
        bus instanceof Wishbone ? Ends.aligned(bus, address) : Ends.address(bus, address);
    Transfer transfer = new Transfer(writes, checked, Ends.word(bus, data), strobes);
    carrier.start(transfer);
    bench.until(() -> transfer.response != null);
    return transfer;
  }

  private static Transfer okay(Transfer transfer) {
    if (transfer.response != Response.OKAY) {
      throw new AssertionError(
          (transfer.writes ? "the write to " : "the read of ")
              + (Ends.hex(transfer.address) + " got " + transfer.response + "; if it should, use ")
              + (transfer.writes ? "tryWrite" : "tryRead"));
    }
    return transfer;
  }
}
