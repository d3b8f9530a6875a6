package espalier.library.internal.bus;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Clock;
import espalier.dsl.Unsigned;
import espalier.library.bus.Apb;
import espalier.library.internal.bus.Link.Answer;
import espalier.library.internal.bus.Link.Manner;
import espalier.library.internal.bus.Link.Request;

/** APB, whose access phase is a link's request. */
final class ApbAdapter extends Adapter {
  private final Apb bus;

  ApbAdapter(Apb bus) {
    super(bus.psel());
    this.bus = bus;
  }

  @Override
  public Link listen(Clock clock) {
    Bit accessing = bus.psel().get().and(bus.penable().get()).and(clock.isEnabled());
    Bit write = bus.pwrite().get();
    BitVector lanes = write.mux(bus.pstrb().get(), BitVector.of(bus.dataBits() / 8, 0).not());
    Unsigned address = wordAddress(bus.paddr().get(), bus);
    Request request = new Request(write, address, bus.pwdata().get(), lanes, bus.pprot().get());
    Link link = new Link(clock, Manner.HELD, accessing, request);
    bus.pready().set(link.done());
    bus.prdata().set(link.answer().data());
    bus.pslverr().set(link.done().and(link.answer().failed()));
    return link;
  }

  @Override
  public Manner needs() {
    return Manner.HELD;
  }

  @Override
  public void send(Link link) {
    Request request = link.request();
    Bit accessing = link.clock.register(Bit.ZERO, link.valid().and(link.done().not()));
    bus.psel().set(link.valid());
    bus.penable().set(accessing);
    bus.pwrite().set(request.write());
    bus.paddr().set(byteAddress(link, bus));
    bus.pprot().set(request.protection());
    bus.pwdata().set(request.data());
    bus.pstrb().set(request.write().mux(request.lanes(), bus.pstrb().type().zero()));
    Bit done = link.valid().and(accessing).and(bus.pready().get());
    link.reply(done, Answer.of(bus.pslverr().get(), bus.prdata().get()));
  }

  @Override
  public String protocol() {
    return "APB";
  }
}
