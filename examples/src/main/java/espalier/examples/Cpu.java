package espalier.examples;

import static espalier.examples.Rv32iCore.wordIndex;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Component;
import espalier.dsl.Port;
import espalier.dsl.Sides;
import espalier.dsl.Unsigned;
import espalier.examples.Rv32i.Trap;
import espalier.library.bus.Wishbone;

/**
 * The core of {@link Soc}, as a Wishbone manager: its clock is disabled while it waits for the bus.
 */
record Cpu() implements Component<Cpu.Io> {
  record Io(Wishbone bus, Port<Bit> stopped) {}

  @Override
  public Io ports(Sides s) {
    return new Io(Wishbone.manager(s, 32), s.out(Bit.type()));
  }

  @Override
  public void build(Circuit c, Io io) {
    Clock clock = c.clock();
    Wishbone bus = io.bus();
    Bit failed = clock.register(Bit.ZERO, bus.err().get(), Bit.ONE);
    Unsigned word = clock.delay(bus.ack().get(), bus.datR().get().asUnsigned());
    Bit advances = bus.stb().get().not().or(bus.ack().get()).and(failed.not());
    Rv32iCore core =
        Rv32iCore.build(
            clock.withEnable(advances),
            Bit.ONE,
            access -> {
              Bit asks =
                  access.fetches().or(access.loads().and(access.proceeds())).or(access.stores());
              bus.cyc().set(asks.and(failed.not()).and(clock.inReset().not()));
              bus.stb().set(bus.cyc().get());
              bus.we().set(access.stores());
              bus.adr().set(wordIndex(access.fetches().mux(access.pc(), access.address())));
              bus.sel().set(access.stores().mux(access.lanes(), BitVector.of(4, 0xF)));
              bus.datW().set(access.data().pack());
              return new Rv32iCore.Words(word, word);
            });
    io.stopped().set(failed.or(core.trap().is(Trap.NONE).not()));
  }
}
