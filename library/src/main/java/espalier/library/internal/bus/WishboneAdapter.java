package espalier.library.internal.bus;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Clock;
import espalier.dsl.Data;
import espalier.dsl.Reg;
import espalier.dsl.Vec;
import espalier.library.bus.Wishbone;
import espalier.library.internal.bus.Link.Answer;
import espalier.library.internal.bus.Link.Manner;
import espalier.library.internal.bus.Link.Request;

/** Wishbone, whose standard cycle is a link's request. */
final class WishboneAdapter extends Adapter {
  /** Wishbone has no privileges: unprivileged, secure, and for data. */
  private static final BitVector PROTECTION = BitVector.of(3, 0);

  private final Wishbone bus;

  WishboneAdapter(Wishbone bus) {
    super(bus.cyc());
    this.bus = bus;
  }

  @Override
  public Link listen(Clock clock) {
    Request request =
        new Request(bus.we().get(), bus.adr().get(), bus.datW().get(), bus.sel().get(), PROTECTION);
    Bit asks = bus.cyc().get().and(bus.stb().get()).and(clock.isEnabled());
    Reg<Bit> waiting = clock.reg(Bit.ZERO);
    Bit replaced =
        clock.isEnabled().isConstant() ? Bit.ZERO : waiting.get().and(changed(clock, request));
    Link link = new Link(clock, Manner.ABORTABLE, asks.and(replaced.not()), request);
    waiting.set(link.valid().and(link.done().not()));
    bus.ack().set(link.done().and(link.answer().failed().not()));
    bus.err().set(link.done().and(link.answer().failed()));
    bus.datR().set(link.answer().data());
    return link;
  }

  /** A request can be given up, and another made, between two edges at which a clock is enabled. */
  private static Bit changed(Clock clock, Request request) {
    BitVector written =
        request.lanes().toVec().map(lane -> Vec.replicate(8, lane.and(request.write()))).pack();
    BitVector now =
        Vec.<Data>of(
                request.write(), request.address(), request.lanes(), request.data().and(written))
            .pack();
    BitVector before = clock.delay(now);
    return now.ne(before);
  }

  @Override
  public Manner needs() {
    return Manner.ABORTABLE;
  }

  @Override
  public void send(Link link) {
    Request request = link.request();
    bus.cyc().set(link.valid());
    bus.stb().set(link.valid());
    bus.we().set(request.write());
    bus.adr().set(request.address().extend(bus.adr().type().width()));
    bus.sel().set(request.lanes());
    bus.datW().set(request.data());
    Bit done = link.valid().and(bus.ack().get().or(bus.err().get()));
    link.reply(done, Answer.of(bus.err().get(), bus.datR().get()));
  }

  @Override
  public String protocol() {
    return "Wishbone";
  }
}
