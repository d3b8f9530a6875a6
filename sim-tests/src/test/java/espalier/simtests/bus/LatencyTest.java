package espalier.simtests.bus;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Component;
import espalier.dsl.Design;
import espalier.library.bus.Bus;
import espalier.library.bus.Interconnect;
import espalier.library.registers.RegisterMap;
import espalier.sim.Simulation;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cycles that the manual gives for a transfer. */
class LatencyTest {
  record Io(Bus bus) {}

  @ParameterizedTest
  @CsvSource({"WISHBONE,1,2,1,4,5", "APB,2,3,2,3,6", "AXI,3,4,3,4,5"})
  void eachTransferTakesItsTime(
      Protocol from, int direct, int ramRead, int wishbone, int apb, int axi) {
    assertThat(cycles(peripheral(from), from, Transfer.read(0))).isEqualTo(direct);
    assertThat(cycles(system(from, false), from, Transfer.write(0x30, 1, 1))).isEqualTo(direct);
    List<Integer> reads = List.of(axi, apb, wishbone, ramRead);
    for (int i = 0; i < reads.size(); i++) {
      Transfer read = Transfer.read(0x10L * i);
      boolean hasStage = (i == 0 && from != Protocol.AXI) || (i == 1 && from == Protocol.WISHBONE);
      assertThat(cycles(system(from, false), from, read)).isEqualTo(reads.get(i));
      assertThat(cycles(system(from, true), from, read))
          .isEqualTo(reads.get(i) + (hasStage ? 0 : 2));
    }
  }

  private static Component<Io> peripheral(Protocol protocol) {
    return Setting.component(
        s -> new Io(protocol.subordinate(s, 4)),
        (c, io) -> RegisterMap.on(c.clock(), io.bus()).at(0).readWrite("flag", 0, Bit.ONE));
  }

  private static Design system(Protocol from, boolean registered) {
    return Setting.component(
        s -> new Io(from.subordinate(s, 6)),
        (c, io) -> {
          Interconnect bus =
              Interconnect.from(c.clock(), io.bus()).ram(0x30, c.memory(4, BitVector.type(32)));
          for (Protocol to : Protocol.values()) {
            bus.at(0x10L * to.ordinal(), c.instance(peripheral(to)).bus());
          }
          if (registered) {
            bus.registered();
          }
        });
  }

  private static int cycles(Design design, Protocol from, Transfer transfer) {
    Simulation sim = Simulation.of(design);
    Manager manager = Manager.of(from, sim, "bus", new Random(1));
    manager.stalls = 0;
    assertThat(manager.perform(transfer).response()).isEqualTo(Transfer.OKAY);
    return (int) sim.cycle();
  }
}
