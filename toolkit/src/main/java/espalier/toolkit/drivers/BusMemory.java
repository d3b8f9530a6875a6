package espalier.toolkit.drivers;

import espalier.library.bus.Apb;
import espalier.library.bus.AxiLite;
import espalier.library.bus.Bus;
import espalier.library.bus.Wishbone;
import espalier.toolkit.Bench;
import java.util.Objects;
import java.util.function.LongPredicate;

/**
 * A memory that answers a design's AXI4-Lite, APB or Wishbone manager, in the cycle after a request
 * at the soonest. It has every address, starts as zeros, and keeps its words through a reset.
 *
 * <pre>{@code
 * BusMemory memory = BusMemory.on(bench, io.bus()).stall(0.3);
 * memory.load(0, Files.readAllBytes(program));
 * bench.until(() -> memory.get(0x100) != 0);
 * }</pre>
 */
public final class BusMemory {
  private final Bus bus;
  private final Stalls stalls;
  private final Responder responder;

  private BusMemory(Bench bench, Bus bus) {
    Ends.requireInput(
        Ends.request(bus), false, "is the design's own subordinate; use a BusManager");
    this.bus = bus;
    this.stalls = new Stalls(bench);
    this.responder = new Responder(bench, stalls, bus.dataBits() / 8);
    if (bus instanceof AxiLite axi) {
      responder.answer(axi);
    } else if (bus instanceof Apb apb) {
      responder.answer(apb);
    } else {
      responder.answer((Wishbone) bus);
    }
  }

  /** Takes over the subordinate's end of a bus. */
  public static BusMemory on(Bench bench, Bus bus) {
    return new BusMemory(Ends.onClockOf(bench, bus), bus);
  }

  /**
   * Delays answers, and on AXI4-Lite each channel apart from the others: in each cycle with this
   * chance, from 0 to 1. Returns this memory.
   */
  public BusMemory stall(double chance) {
    stalls.setChance(chance);
    return this;
  }

  /**
   * Answers with an error, which on AXI4-Lite is SLVERR, at these addresses. Returns this memory.
   */
  public BusMemory refuse(LongPredicate addresses) {
    responder.refused = Objects.requireNonNull(addresses, "addresses");
    return this;
  }

  /** The word at the address of a byte; it is unsigned. */
  public long get(long address) {
    return responder.read(Ends.aligned(bus, address));
  }

  /** Sets the word at the address of a byte. */
  public void set(long address, long word) {
    responder.write(Ends.aligned(bus, address), Ends.word(bus, word), Ends.allStrobes(bus));
  }

  /** Sets bytes from any address on. */
  public void load(long address, byte[] bytes) {
    long first = Ends.address(bus, address);
    Ends.address(bus, first + Math.max(0, bytes.length - 1));
    int lanes = bus.dataBits() / 8;
    for (int i = 0; i < bytes.length; i++) {
      int lane = (int) (first + i) & (lanes - 1);
      responder.write(first + i, (long) bytes[i] << (8 * lane), 1 << lane);
    }
  }
}
