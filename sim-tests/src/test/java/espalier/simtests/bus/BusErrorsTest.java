package espalier.simtests.bus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Unsigned;
import espalier.library.Stream;
import espalier.library.bus.Apb;
import espalier.library.bus.AxiLite;
import espalier.library.bus.AxiStream;
import espalier.library.bus.AxiStream.Beat;
import espalier.library.bus.Interconnect;
import espalier.library.bus.Wishbone;
import espalier.library.registers.Register;
import espalier.library.registers.RegisterMap;
import espalier.netlist.EspalierException;
import espalier.sim.Simulation;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** Misuse is refused at the user's line, with the cause and the fix. */
class BusErrorsTest {
  record Io(AxiLite cpu, AxiLite axi, Apb apb, Wishbone narrow, AxiStream out) {}

  private static void assertRefused(String message, BiConsumer<Circuit, Io> body) {
    int line = new Throwable().getStackTrace()[1].getLineNumber();
    Design design =
        Setting.component(
            s ->
                new Io(
                    AxiLite.subordinate(s, 12),
                    AxiLite.manager(s, 8),
                    Apb.manager(s, 8),
                    Wishbone.manager(s, 8, 16),
                    AxiStream.out(s, 32)),
            body);
    assertThatThrownBy(() -> Simulation.of(design))
        .isInstanceOf(EspalierException.class)
        .hasMessageContaining(message)
        .satisfies(
            refusal -> {
              String[] place = refusal.getMessage().split(":", 3);
              assertThat(place[0]).isEqualTo("BusErrorsTest.java");
              assertThat(Integer.parseInt(place[1]))
                  .as(refusal.getMessage())
                  .isBetween(line, line + 10);
            });
  }

  @Test
  void windowsMustBeApartAlignedAndInRange() {
    assertRefused(
        "the addresses 0x180 to 0x18f overlap 0x100 to 0x1ff, given at BusErrorsTest.java:",
        (c, io) ->
            Interconnect.from(c.clock(), io.cpu()).at(0x100, io.axi()).at(0x180, 16, io.apb()));
    assertRefused(
        "0x80 to 0x17f are not aligned; move the base to a multiple of 0x100",
        (c, io) -> Interconnect.from(c.clock(), io.cpu()).at(0x80, io.axi()));
    assertRefused(
        "0x1000 to 0x10ff are beyond the managers' 12 bits",
        (c, io) -> Interconnect.from(c.clock(), io.cpu()).at(0x1000, io.axi()));
    assertRefused(
        "with the suffix L",
        (c, io) -> Interconnect.from(c.clock(), io.cpu()).at(0x80000000, io.axi()));
    assertRefused(
        "cannot have 6 bytes",
        (c, io) -> Interconnect.from(c.clock(), io.cpu()).at(0, 6, io.axi()));
    assertRefused(
        "the APB bus apb has only 8 bits of address",
        (c, io) -> Interconnect.from(c.clock(), io.cpu()).at(0, 512, io.apb()));
  }

  @Test
  void anInterconnectNeedsTheRightEndsOfOneWidth() {
    assertRefused(
        "no requests come from the AXI4-Lite bus axi",
        (c, io) -> Interconnect.from(c.clock(), io.axi()));
    assertRefused(
        "no requests can go to the AXI4-Lite bus cpu",
        (c, io) -> Interconnect.from(c.clock(), io.cpu()).at(0, io.cpu()));
    assertRefused(
        "has 16 bits of data, but the first manager has 32",
        (c, io) -> Interconnect.from(c.clock(), io.cpu()).at(0, io.narrow()));
    assertRefused(
        "this memory has words of 8 bits, but the bus has 32",
        (c, io) -> Interconnect.from(c.clock(), io.cpu()).ram(0, c.memory(4, Unsigned.type(8))));
    assertRefused(
        "no subordinate to name", (c, io) -> Interconnect.from(c.clock(), io.cpu()).named("x"));
    assertRefused("got no manager", (c, io) -> Interconnect.from(c.clock()));
    assertRefused("has no subordinate", (c, io) -> Interconnect.from(c.clock(), io.cpu()));
  }

  @Test
  void aBusHasOneUser() {
    assertRefused(
        "axi.awvalid",
        (c, io) -> Interconnect.from(c.clock(), io.cpu()).at(0, io.axi()).at(0x100, io.axi()));
    assertRefused(
        "cpu.awready",
        (c, io) -> List.of(io.cpu(), io.cpu()).forEach(bus -> RegisterMap.on(c.clock(), bus)));
  }

  @Test
  void whatCannotKeepItsContractIsRefused() {
    assertRefused(
        "a bus cannot be put in place inside a when",
        (c, io) -> c.when(io.out().tready().get(), () -> Interconnect.from(c.clock(), io.cpu())));
    assertRefused(
        "inside a when",
        (c, io) -> {
          Interconnect bus = Interconnect.from(c.clock(), io.cpu());
          c.when(io.out().tready().get(), () -> bus.at(0, io.apb()));
        });
    assertRefused(
        "inside a when", (c, io) -> c.when(Bit.ZERO, () -> RegisterMap.on(c.clock(), io.cpu())));
    assertRefused(
        "inside a when",
        (c, io) -> {
          Register word = RegisterMap.on(c.clock(), io.cpu()).at(0);
          c.when(io.out().tready().get(), () -> word.readWrite("x", 0, Bit.ZERO));
        });
    assertRefused(
        "a manager of the APB bus apb cannot be on a clock with an enable",
        (c, io) ->
            Interconnect.from(c.clock().withEnable(io.out().tready().get()), io.cpu())
                .at(0, io.apb()));
  }

  @Test
  void fieldsMustBeApartNamedAndInRange() {
    assertRefused(
        "at 0x4, the field flag (bit 7) overlaps low (bits 7 to 0), from BusErrorsTest.java:",
        (c, io) -> {
          RegisterMap map = RegisterMap.on(c.clock(), io.cpu());
          map.at(4).readWrite("low", 0, Unsigned.of(8, 0));
          map.at(4).strobe("flag", 7);
        });
    assertRefused(
        "the name IRQ_ENABLE is already in this map",
        (c, io) -> {
          RegisterMap map = RegisterMap.on(c.clock(), io.cpu());
          map.at(0).strobe("irqEnable", 0);
          map.at(4, "irq").strobe("enable", 0);
        });
    assertRefused(
        "there is already a register at 0x8",
        (c, io) -> {
          RegisterMap map = RegisterMap.on(c.clock(), io.cpu());
          map.at(8, "first");
          map.at(8, "second");
        });
    assertRefused(
        "the field x (bits 32 to 25) does not fit a word of 32 bits",
        (c, io) -> RegisterMap.on(c.clock(), io.cpu()).at(0).readOnly("x", 25, Unsigned.of(8, 0)));
    assertRefused(
        "has no bits",
        (c, io) -> RegisterMap.on(c.clock(), io.cpu()).at(0).readOnly("x", 0, Unsigned.of(0, 0)));
    assertRefused(
        "cannot be a name", (c, io) -> RegisterMap.on(c.clock(), io.cpu()).at(0).strobe("a b", 0));
    assertRefused(
        "cannot be a name",
        (c, io) -> RegisterMap.on(c.clock(), io.cpu()).at(0).readWrite("", 0, Bit.ZERO));
    assertRefused("use a multiple of 4", (c, io) -> RegisterMap.on(c.clock(), io.cpu()).at(1));
    assertRefused(
        "0x1000 is beyond the 12 bits", (c, io) -> RegisterMap.on(c.clock(), io.cpu()).at(0x1000));
    assertRefused("has no register", (c, io) -> RegisterMap.on(c.clock(), io.cpu()));
    assertRefused(
        "a reset value must be a constant",
        (c, io) ->
            RegisterMap.on(c.clock(), io.cpu()).at(0).readWrite("x", 0, io.out().tready().get()));
  }

  @Test
  void aStreamCarriesWholeBytesAtItsPortsWidth() {
    assertRefused("use a multiple of 8", (c, io) -> Beat.of(Unsigned.of(12, 0), Bit.ONE));
    assertRefused(
        "one bit of keep for each byte",
        (c, io) -> new Beat(BitVector.of(16, 0), BitVector.of(1, 0), Bit.ONE));
    assertRefused(
        "out.tdata has 32 bits, but the stream has 8; use AxiStream.resize",
        (c, io) -> io.out().set(Stream.of(c, Bit.ONE, Beat.type(8).zero())));
  }

  @Test
  void widthsAreThoseOfTheStandard() {
    assertThatThrownBy(
            () -> Simulation.of(Setting.component(s -> AxiLite.manager(s, 8, 16), (c, io) -> {})))
        .hasMessageContaining("AXI4-Lite cannot have 16 bits of data; use one of [32, 64]");
    assertThatThrownBy(
            () -> Simulation.of(Setting.component(s -> Apb.manager(s, 1), (c, io) -> {})))
        .hasMessageContaining("APB cannot have 1 bits of address; use from 2 to 64");
  }
}
