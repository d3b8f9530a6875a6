package espalier.library.bus;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Clock;
import espalier.dsl.Port;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;

/** The protocol checkers. Each rule binds the end that drives the port which it names. */
final class Rules {
  private static final int EXOKAY = 1;
  private static final int COUNT_BITS = 16;

  private final Clock clock;
  private final String protocol;

  private Rules(Clock clock, String protocol) {
    this.clock = clock;
    this.protocol = protocol;
  }

  static void check(Clock clock, AxiLite bus) {
    Rules rules = new Rules(clock, "AXI4-Lite");
    rules.channel(bus.awvalid(), bus.awready(), bus.awaddr(), bus.awprot());
    Bit dataWaited = rules.channel(bus.wvalid(), bus.wready(), bus.wstrb());
    rules.holdsBytes(dataWaited, bus.wdata(), bus.wstrb(), "until " + bus.wready().name());
    rules.channel(bus.bvalid(), bus.bready(), bus.bresp());
    rules.channel(bus.arvalid(), bus.arready(), bus.araddr(), bus.arprot());
    rules.channel(bus.rvalid(), bus.rready(), bus.rdata(), bus.rresp());

    rules.follows(bus.bvalid(), bus.bready(), bus.awvalid(), bus.awready());
    rules.follows(bus.bvalid(), bus.bready(), bus.wvalid(), bus.wready());
    rules.follows(bus.rvalid(), bus.rready(), bus.arvalid(), bus.arready());
    String exclusive = "must not be EXOKAY, which only full AXI4 has";
    rules.never(bus.bresp(), bus.bvalid().get().and(bus.bresp().get().eq(EXOKAY)), exclusive);
    rules.never(bus.rresp(), bus.rvalid().get().and(bus.rresp().get().eq(EXOKAY)), exclusive);
  }

  static void check(Clock clock, AxiStream stream) {
    Rules rules = new Rules(clock, "AXI4-Stream");
    Bit waited = rules.channel(stream.tvalid(), stream.tready(), stream.tkeep(), stream.tlast());
    rules.holdsBytes(waited, stream.tdata(), stream.tkeep(), "until " + stream.tready().name());
  }

  static void check(Clock clock, Apb bus) {
    Rules rules = new Rules(clock, "APB");
    Bit selected = bus.psel().get();
    Bit enabled = bus.penable().get();
    Bit underWay = clock.register(Bit.ZERO, selected.and(enabled.and(bus.pready().get()).not()));
    String until = "until " + bus.pready().name();
    rules.never(bus.psel(), underWay.and(selected.not()), "must stay set " + until);
    // Subordinates may share penable, so it means nothing without psel.
    rules.never(
        bus.penable(),
        selected.and(enabled).and(underWay.not()),
        "must be clear in the setup cycle");
    rules.never(bus.penable(), underWay.and(enabled.not()), "must be set after the setup cycle");
    rules.holds(underWay, until, bus.pwrite(), bus.paddr(), bus.pprot(), bus.pstrb());
    rules.holdsBytes(underWay, bus.pwdata(), bus.pstrb(), until);
    Bit reads = selected.and(bus.pwrite().get().not());
    rules.never(bus.pstrb(), reads.and(bus.pstrb().get().any()), "must be zero in a read");
  }

  static void check(Clock clock, Wishbone bus) {
    Rules rules = new Rules(clock, "Wishbone");
    Bit inCycle = bus.cyc().get();
    Bit asks = inCycle.and(bus.stb().get());
    Bit ack = bus.ack().get();
    Bit err = bus.err().get();
    Bit unanswered = clock.register(Bit.ZERO, asks.and(ack.or(err).not()));
    Bit waiting = unanswered.and(inCycle);
    String until = "until " + bus.ack().name() + " or " + bus.err().name();
    rules.never(bus.stb(), waiting.and(asks.not()), "must stay set " + until);
    rules.holds(waiting, until, bus.we(), bus.adr(), bus.sel());
    rules.holdsBytes(waiting.and(bus.we().get()), bus.datW(), bus.sel(), until);
    // An answer from a register may come just after its request was given up.
    Bit unasked = asks.or(unanswered).not();
    rules.never(bus.ack(), ack.and(unasked), "must not be set with no request");
    rules.never(bus.err(), err.and(unasked), "must not be set with no request");
    rules.never(bus.err(), err.and(ack), "must not be set together with " + bus.ack().name());
  }

  /**
   * An offer stands, unchanged, until it is taken. Gives whether one is left from the last cycle.
   */
  private Bit channel(Port<Bit> valid, Port<Bit> ready, Port<?>... payload) {
    Bit waited = clock.register(Bit.ZERO, valid.get().and(ready.get().not()));
    never(valid, waited.and(valid.get().not()), "must stay set until " + ready.name());
    holds(waited, "until " + ready.name(), payload);
    return waited;
  }

  /** Each response comes in a later cycle than the handshake of its request. */
  private void follows(Port<Bit> valid, Port<Bit> ready, Port<Bit> askValid, Port<Bit> askReady) {
    Bit asked = askValid.get().and(askReady.get());
    Bit answered = valid.get().and(ready.get());
    Unsigned unanswered =
        clock.feedback(
            Unsigned.of(COUNT_BITS, 0), asked.xor(answered), n -> asked.mux(n.add(1), n.sub(1)));
    never(
        valid,
        valid.get().and(unanswered.eq(0)),
        "must wait for the handshake of " + askValid.name() + " that it answers");
    never(
        askValid,
        askValid.get().and(unanswered.all()),
        "must wait while 65,535 requests are unanswered, which is all that the checker counts");
  }

  private void holds(Bit waited, String when, Port<?>... ports) {
    for (Port<?> port : ports) {
      BitVector now = port.get().pack();
      BitVector before = clock.delay(now);
      never(port, waited.and(now.ne(before)), "must not change " + when);
    }
  }

  /** Bytes that are not enabled mean nothing, and so may change. */
  private void holdsBytes(Bit waited, Port<BitVector> data, Port<BitVector> lanes, String when) {
    BitVector before = clock.delay(data.get());
    BitVector mask = lanes.get().toVec().map(lane -> Vec.replicate(8, lane)).pack();
    never(data, waited.and(data.get().xor(before).and(mask).any()), "must not change " + when);
  }

  private void never(Port<?> port, Bit broken, String rule) {
    String message = protocol + ": " + port.name() + " " + rule;
    if (port.isInput() && !port.isSettable()) {
      clock.assume(broken.not(), message);
    } else {
      clock.assertThat(broken.not(), message);
    }
  }
}
