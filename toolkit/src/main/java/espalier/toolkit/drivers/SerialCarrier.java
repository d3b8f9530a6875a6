package espalier.toolkit.drivers;

import espalier.dsl.BitVector;
import espalier.dsl.Port;
import espalier.library.bus.Apb;
import espalier.library.bus.Wishbone;
import espalier.toolkit.Bench;
import espalier.toolkit.drivers.BusManager.Response;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The manager's end of a bus that holds one request until it is answered: APB or Wishbone. */
final class SerialCarrier implements Transfer.Carrier {
  /** What the two buses do differently. */
  private interface Wires {
    /** Null leaves the bus idle. */
    void drive(@Nullable Transfer transfer, boolean firstCycle);

    /** Null unless the transfer ends at the coming edge. */
    @Nullable Response response();
  }

  private final Bench bench;
  private final Stalls stalls;
  private final Wires wires;
  private final Port<BitVector> readData;
  private final Deque<Transfer> queue = new ArrayDeque<>();
  private @Nullable Transfer current;
  private boolean paused;
  private boolean wasInReset;

  private SerialCarrier(Bench bench, Stalls stalls, Port<BitVector> readData, Wires wires) {
    this.bench = bench;
    this.stalls = stalls;
    this.wires = wires;
    this.readData = readData;
    wires.drive(null, false);
    bench.beforeEachEdge(this::sample);
    bench.afterEachEdge(this::drive);
  }

  static SerialCarrier of(Bench bench, Stalls stalls, Apb bus) {
    return new SerialCarrier(
        bench,
        stalls,
        bus.prdata(),
        new Wires() {
          @Override
          public void drive(@Nullable Transfer transfer, boolean firstCycle) {
            bench.set(bus.psel(), transfer != null);
            bench.set(bus.penable(), transfer != null && !firstCycle);
            if (transfer != null) {
              bench.set(bus.pwrite(), transfer.writes);
              bench.set(bus.paddr(), transfer.address);
              bench.set(bus.pwdata(), transfer.data);
              bench.set(bus.pstrb(), transfer.strobes);
            }
          }

          @Override
          public @Nullable Response response() {
            if (!bench.isSet(bus.penable()) || !bench.isSet(bus.pready())) {
              return null;
            }
            return bench.isSet(bus.pslverr()) ? Response.SLVERR : Response.OKAY;
          }
        });
  }

  static SerialCarrier of(Bench bench, Stalls stalls, Wishbone bus) {
    return new SerialCarrier(
        bench,
        stalls,
        bus.datR(),
        new Wires() {
          @Override
          public void drive(@Nullable Transfer transfer, boolean firstCycle) {
            bench.set(bus.cyc(), transfer != null);
            bench.set(bus.stb(), transfer != null);
            if (transfer != null) {
              bench.set(bus.we(), transfer.writes);
              bench.set(bus.adr(), Long.divideUnsigned(transfer.address, bus.dataBits() / 8));
              bench.set(bus.datW(), transfer.data);
              bench.set(bus.sel(), transfer.writes ? transfer.strobes : Ends.allStrobes(bus));
            }
          }

          @Override
          public @Nullable Response response() {
            boolean fails = bench.isSet(bus.err());
            if (fails && bench.isSet(bus.ack())) {
              throw new AssertionError(
                  "the design set both "
                      + bus.ack()
                      + " and "
                      + bus.err()
                      + "; it must choose one");
            }
            return fails ? Response.SLVERR : bench.isSet(bus.ack()) ? Response.OKAY : null;
          }
        });
  }

  @Override
  public void start(Transfer transfer) {
    queue.add(transfer);
    begin();
  }

  private void begin() {
    if (current == null && !paused && !queue.isEmpty() && !bench.inReset()) {
      current = queue.getFirst();
      wires.drive(current, true);
    }
  }

  private void sample() {
    wasInReset = bench.inReset();
    Response response = current == null || wasInReset ? null : wires.response();
    if (response != null) {
      Transfer ended = queue.removeFirst();
      ended.data = ended.writes ? ended.data : bench.getLong(readData);
      ended.response = response;
    }
    if (response != null || wasInReset) {
      current = null;
    }
  }

  private void drive() {
    paused = wasInReset || stalls.draw();
    wires.drive(current, false);
    begin();
  }
}
