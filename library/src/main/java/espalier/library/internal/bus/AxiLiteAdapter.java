package espalier.library.internal.bus;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Clock;
import espalier.dsl.Data;
import espalier.dsl.Port;
import espalier.dsl.Reg;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.library.Stream;
import espalier.library.bus.AxiLite;
import espalier.library.internal.bus.Link.Answer;
import espalier.library.internal.bus.Link.Manner;
import espalier.library.internal.bus.Link.Request;
import java.util.function.Function;

/**
 * AXI4-Lite. Every output comes from state alone, and every channel acts on its handshake alone.
 */
public final class AxiLiteAdapter extends Adapter {
  private final AxiLite bus;

  AxiLiteAdapter(AxiLite bus) {
    super(bus.awvalid());
    this.bus = bus;
  }

  @Override
  public Link listen(Clock clock) {
    Reg<Bit> awHeld = clock.reg(Bit.ZERO);
    Reg<Bit> wHeld = clock.reg(Bit.ZERO);
    Reg<Bit> arHeld = clock.reg(Bit.ZERO);
    Reg<Bit> bPending = clock.reg(Bit.ZERO);
    Reg<Bit> rPending = clock.reg(Bit.ZERO);
    Unsigned writeAddress = clock.delay(awHeld.get().not(), wordAddress(bus.awaddr().get(), bus));
    BitVector writeProtection = clock.delay(awHeld.get().not(), bus.awprot().get());
    BitVector writeData = clock.delay(wHeld.get().not(), bus.wdata().get());
    BitVector writeLanes = clock.delay(wHeld.get().not(), bus.wstrb().get());
    Unsigned readAddress = clock.delay(arHeld.get().not(), wordAddress(bus.araddr().get(), bus));
    BitVector readProtection = clock.delay(arHeld.get().not(), bus.arprot().get());

    Bit enabled = clock.isEnabled();
    Bit canWrite = awHeld.get().and(wHeld.get()).and(bPending.get().not()).and(enabled);
    Bit canRead = arHeld.get().and(rPending.get().not()).and(enabled);
    BitVector allLanes = BitVector.of(writeLanes.width(), 0).not();
    Request write = new Request(Bit.ONE, writeAddress, writeData, writeLanes, writeProtection);
    Request read = new Request(Bit.ZERO, readAddress, writeData, allLanes, readProtection);
    Link writes = new Link(clock, Manner.REGISTERED, canWrite, write);
    Link reads = new Link(clock, Manner.REGISTERED, canRead, read);

    awHeld.set(awHeld.get().mux(writes.done().not(), bus.awvalid().get()));
    wHeld.set(wHeld.get().mux(writes.done().not(), bus.wvalid().get()));
    arHeld.set(arHeld.get().mux(reads.done().not(), bus.arvalid().get()));
    bPending.set(bPending.get().mux(bus.bready().get().not(), writes.done()));
    rPending.set(rPending.get().mux(bus.rready().get().not(), reads.done()));
    BitVector writeResponse = clock.delay(canWrite, response(writes.answer()));
    BitVector readResponse = clock.delay(canRead, response(reads.answer()));
    BitVector readData = clock.delay(canRead, reads.answer().data());

    bus.awready().set(awHeld.get().not().and(enabled));
    bus.wready().set(wHeld.get().not().and(enabled));
    bus.arready().set(arHeld.get().not().and(enabled));
    bus.bvalid().set(bPending.get().and(enabled));
    bus.bresp().set(writeResponse);
    bus.rvalid().set(rPending.get().and(enabled));
    bus.rresp().set(readResponse);
    bus.rdata().set(readData);
    return Arbiter.merge(Vec.of(writes, reads));
  }

  private static BitVector response(Answer answer) {
    return answer.failed().concat(answer.unmapped());
  }

  @Override
  public Manner needs() {
    return Manner.REGISTERED;
  }

  @Override
  public void send(Link link) {
    Request request = link.request();
    offer(link, link.writes(), bus.awvalid(), bus.awready());
    offer(link, link.writes(), bus.wvalid(), bus.wready());
    offer(link, link.reads(), bus.arvalid(), bus.arready());
    Unsigned address = byteAddress(link, bus);
    bus.awaddr().set(address);
    bus.awprot().set(request.protection());
    bus.wdata().set(request.data());
    bus.wstrb().set(request.lanes());
    bus.araddr().set(address);
    bus.arprot().set(request.protection());

    Bit bready = link.writes();
    Bit rready = link.reads();
    bus.bready().set(bready);
    bus.rready().set(rready);
    Bit done = bready.and(bus.bvalid().get()).or(rready.and(bus.rvalid().get()));
    BitVector response = request.write().mux(bus.bresp().get(), bus.rresp().get());
    link.reply(done, new Answer(response.bit(1), response.all(), bus.rdata().get()));
  }

  /** Makes one handshake for each request. */
  private static void offer(Link link, Bit wanted, Port<Bit> valid, Port<Bit> ready) {
    Bit sent =
        link.clock.feedback(
            Bit.ZERO, before -> before.or(wanted.and(ready.get())).and(link.done().not()));
    valid.set(wanted.and(sent.not()));
  }

  /** Joins two buses of the same widths by a skid buffer on each channel. */
  public static void slice(Clock clock, AxiLite from, AxiLite to) {
    pass(
        clock,
        from,
        to,
        AxiLite::awvalid,
        AxiLite::awready,
        bus -> Vec.of(bus.awaddr(), bus.awprot()));
    pass(
        clock, from, to, AxiLite::wvalid, AxiLite::wready, bus -> Vec.of(bus.wdata(), bus.wstrb()));
    pass(clock, to, from, AxiLite::bvalid, AxiLite::bready, bus -> Vec.of(bus.bresp()));
    pass(
        clock,
        from,
        to,
        AxiLite::arvalid,
        AxiLite::arready,
        bus -> Vec.of(bus.araddr(), bus.arprot()));
    pass(
        clock, to, from, AxiLite::rvalid, AxiLite::rready, bus -> Vec.of(bus.rdata(), bus.rresp()));
  }

  private static void pass(
      Clock clock,
      AxiLite from,
      AxiLite to,
      Function<AxiLite, Port<Bit>> valid,
      Function<AxiLite, Port<Bit>> ready,
      Function<AxiLite, Vec<Port<?>>> payload) {
    Vec<BitVector> item = payload.apply(from).map(port -> port.get().pack());
    Stream<BitVector> in = Stream.of(clock.circuit(), valid.apply(from).get(), item.pack());
    ready.apply(from).set(in.ready());
    Stream<BitVector> out = in.skidBuffer(clock);
    valid.apply(to).set(out.valid());
    out.consume(ready.apply(to).get());
    int low = out.data().width();
    for (Port<?> port : payload.apply(to)) {
      low -= port.type().width();
      drive(port, out.data().shiftRight(low).truncate(port.type().width()));
    }
  }

  private static <T extends Data> void drive(Port<T> port, BitVector bits) {
    port.set(port.type().unpack(bits));
  }

  @Override
  public String protocol() {
    return "AXI4-Lite";
  }
}
