package espalier.toolkit.drivers;

import espalier.library.bus.Apb;
import espalier.library.bus.AxiLite;
import espalier.library.bus.Wishbone;
import espalier.toolkit.Bench;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** The words of a {@link BusMemory}, and the subordinate's end of each protocol. */
final class Responder {
  private static final int AXI_SLVERR = 2;

  private record Write(long data, long strobes) {}

  private record Answer(boolean fails, long data) {}

  LongPredicate refused = address -> false;
  private final Bench bench;
  private final Stalls stalls;
  private final int lanes;

  /** By the address of their first byte. */
  private final Map<Long, Long> words = new HashMap<>();

  /** Of APB and Wishbone: what the next cycle says, unless that is to wait. */
  private @Nullable Answer answer;

  Responder(Bench bench, Stalls stalls, int lanes) {
    this.bench = bench;
    this.stalls = stalls;
    this.lanes = lanes;
  }

  /** The word that holds the byte at this address. */
  long read(long address) {
    return words.getOrDefault(address & -lanes, 0L);
  }

  void write(long address, long data, long strobes) {
    long mask = 0;
    for (int lane = 0; lane < lanes; lane++) {
      mask |= (strobes & (1 << lane)) == 0 ? 0 : 0xffL << (8 * lane);
    }
    words.put(address & -lanes, (read(address) & ~mask) | (data & mask));
  }

  private Answer answerFor(long address) {
    boolean fails = refused.test(address);
    return new Answer(fails, fails ? 0 : read(address));
  }

  void answer(AxiLite bus) {
    Outlet responses = new Outlet(bench, stalls, bus.bvalid(), bus.bready());
    Outlet results = new Outlet(bench, stalls, bus.rvalid(), bus.rready());
    Deque<Long> addresses = new ArrayDeque<>();
    Deque<Write> writes = new ArrayDeque<>();
    Inlet.open(
        bench,
        stalls,
        bus.arvalid(),
        bus.arready(),
        () -> bench.getLong(bus.araddr()),
        address -> {
          Answer result = answerFor(address);
          results.add(
              List.of(
                  () -> {
                    bench.set(bus.rresp(), result.fails() ? AXI_SLVERR : 0);
                    bench.set(bus.rdata(), result.data());
                  }));
        });
    Inlet.open(
        bench,
        stalls,
        bus.awvalid(),
        bus.awready(),
        () -> bench.getLong(bus.awaddr()),
        addresses::add);
    Inlet.open(
        bench,
        stalls,
        bus.wvalid(),
        bus.wready(),
        () -> new Write(bench.getLong(bus.wdata()), bench.getLong(bus.wstrb())),
        writes::add);
    bench.beforeEachEdge(
        () -> {
          if (bench.inReset()) {
            addresses.clear();
            writes.clear();
            responses.clear();
            results.clear();
          } else if (!addresses.isEmpty() && !writes.isEmpty()) {
            long address = addresses.removeFirst();
            Write write = writes.removeFirst();
            boolean fails = refused.test(address);
            write(address, write.data(), fails ? 0 : write.strobes());
            responses.add(List.of(() -> bench.set(bus.bresp(), fails ? AXI_SLVERR : 0)));
          }
        });
  }

  void answer(Apb bus) {
    bench.beforeEachEdge(
        () -> {
          boolean asks = bench.isSet(bus.psel());
          if (ends(asks && bench.isSet(bus.penable()), asks, bench.getLong(bus.paddr()))
              && bench.isSet(bus.pwrite())) {
            write(
                bench.getLong(bus.paddr()),
                bench.getLong(bus.pwdata()),
                bench.getLong(bus.pstrb()));
          }
        });
    bench.afterEachEdge(
        () -> {
          bench.set(bus.pready(), answer != null);
          bench.set(bus.pslverr(), answer != null && answer.fails());
          bench.set(bus.prdata(), answer == null ? 0 : answer.data());
        });
  }

  void answer(Wishbone bus) {
    bench.beforeEachEdge(
        () -> {
          long address = bench.getLong(bus.adr()) * lanes;
          if (ends(asks(bus), asks(bus), address) && bench.isSet(bus.we())) {
            write(address, bench.getLong(bus.datW()), bench.getLong(bus.sel()));
          }
        });
    bench.afterEachEdge(
        () -> {
          // The manager may have given up.
          answer = answer != null && asks(bus) ? answer : null;
          bench.set(bus.ack(), answer != null && !answer.fails());
          bench.set(bus.err(), answer != null && answer.fails());
          bench.set(bus.datR(), answer == null ? 0 : answer.data());
        });
  }

  private boolean asks(Wishbone bus) {
    return bench.isSet(bus.cyc()) && bench.isSet(bus.stb());
  }

  /** Settles the next cycle's answer, and tells whether a transfer ends well at this edge. */
  private boolean ends(boolean takesAnswer, boolean asks, long address) {
    Answer given = answer;
    boolean awake = !bench.inReset();
    answer = awake && asks && given == null && !stalls.draw() ? answerFor(address) : null;
    return awake && takesAnswer && given != null && !given.fails();
  }
}
