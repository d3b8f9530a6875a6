package espalier.toolkit.drivers;

import espalier.dsl.Bit;
import espalier.dsl.Port;
import espalier.library.bus.AxiLite;
import espalier.toolkit.Bench;
import espalier.toolkit.drivers.BusManager.Response;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The manager's end of AXI4-Lite, with any number of transfers under way. */
final class AxiLiteCarrier implements Transfer.Carrier {
  private record Result(long response, long data) {}

  private final Bench bench;
  private final AxiLite bus;
  private final Outlet writeAddresses;
  private final Outlet writeData;
  private final Outlet readAddresses;
  private final Deque<Transfer> writes = new ArrayDeque<>();
  private final Deque<Transfer> reads = new ArrayDeque<>();

  AxiLiteCarrier(Bench bench, Stalls stalls, AxiLite bus) {
    this.bench = bench;
    this.bus = bus;
    // Responses go first, so that one is seen to be early if it comes with its request.
    bench.beforeEachEdge(this::watch);
    Inlet.open(
        bench,
        stalls,
        bus.bvalid(),
        bus.bready(),
        () -> bench.getLong(bus.bresp()),
        response -> writes.removeFirst().response = response(bus.bresp(), response));
    Inlet.open(
        bench,
        stalls,
        bus.rvalid(),
        bus.rready(),
        () -> new Result(bench.getLong(bus.rresp()), bench.getLong(bus.rdata())),
        result -> {
          reads.getFirst().data = result.data();
          reads.removeFirst().response = response(bus.rresp(), result.response());
        });
    this.writeAddresses = new Outlet(bench, stalls, bus.awvalid(), bus.awready());
    this.writeData = new Outlet(bench, stalls, bus.wvalid(), bus.wready());
    this.readAddresses = new Outlet(bench, stalls, bus.arvalid(), bus.arready());
  }

  @Override
  public void start(Transfer transfer) {
    (transfer.writes ? writes : reads).add(transfer);
    queue(transfer);
    writeAddresses.offer();
    writeData.offer();
    readAddresses.offer();
  }

  private void queue(Transfer transfer) {
    if (!transfer.writes) {
      readAddresses.add(List.of(() -> bench.set(bus.araddr(), transfer.address)));
      return;
    }
    writeAddresses.add(List.of(() -> bench.set(bus.awaddr(), transfer.address)));
    writeData.add(
        List.of(
            () -> {
              bench.set(bus.wdata(), transfer.data);
              bench.set(bus.wstrb(), transfer.strobes);
            }));
  }

  private void watch() {
    if (bench.inReset()) {
      List.of(writeAddresses, writeData, readAddresses).forEach(Outlet::clear);
      writes.forEach(this::queue);
      reads.forEach(this::queue);
      return;
    }
    requireAsked(
        bus.bvalid(), writes.size() - Math.max(writeAddresses.queued(), writeData.queued()));
    requireAsked(bus.rvalid(), reads.size() - readAddresses.queued());
  }

  private void requireAsked(Port<Bit> valid, int unanswered) {
    if (unanswered == 0 && bench.isSet(valid)) {
      throw new AssertionError(
          "the design set " + valid + " with no request to answer; it must take all of one first");
    }
  }

  private static Response response(Port<?> port, long code) {
    if (code == 1) {
      throw new AssertionError(port + " is EXOKAY, which AXI4-Lite does not have");
    }
    return code == 0 ? Response.OKAY : code == 2 ? Response.SLVERR : Response.DECERR;
  }
}
