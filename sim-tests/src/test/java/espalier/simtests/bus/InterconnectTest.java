package espalier.simtests.bus;

import static espalier.simtests.bus.Protocol.APB;
import static espalier.simtests.bus.Protocol.AXI;
import static espalier.simtests.bus.Protocol.WISHBONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Component;
import espalier.dsl.Reset;
import espalier.dsl.Sides;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.library.bus.AxiLite;
import espalier.library.bus.Bus;
import espalier.library.bus.Interconnect;
import espalier.library.registers.RegisterMap;
import espalier.sim.Simulation;
import espalier.simtests.Lint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every transfer arrives once and in order, and its answer comes back, whatever stalls there are.
 */
class InterconnectTest {
  private static final int RAM = 0x300;
  private static final int RAM_BYTES = 0xC0;
  private static final int ROM = 0x400;
  private static final int REGISTERS = 0x500;
  private static final int PAGES = 7;
  private static final int ABORTED = 0x20;

  record Ends(Vec<Bus> from, Vec<Bus> to) {}

  /** Subordinate i has page i, and in each page manager i uses the bytes from 0x40 i. */
  private record Fabric(List<Protocol> from, List<Protocol> to, boolean registered, Setting setting)
      implements Component<Ends> {
    @Override
    public Ends ports(Sides s) {
      return new Ends(
          Vec.from(from).map(p -> p.subordinate(s, 11)), Vec.from(to).map(p -> p.manager(s, 8)));
    }

    @Override
    public void build(Circuit c, Ends io) {
      Clock clock = setting.place(c, io, this::ports, this::join);
      for (Bus bus : io.from().concat(io.to())) {
        bus.check(bus instanceof AxiLite ? clock : setting.freeClock(c));
      }
    }

    private void join(Clock clock, Ends io) {
      Circuit c = clock.circuit();
      Interconnect bus = Interconnect.from(clock, io.from());
      if (registered) {
        bus.registered();
      }
      for (int i = 0; i < to.size(); i++) {
        bus.at(0x100L * i, io.to().at(i));
      }
      bus.ram(RAM, c.memory(RAM_BYTES / 4, Unsigned.type(32)));
      bus.rom(
          ROM, c.memory(64, Unsigned.type(32), Vec.tabulate(64, i -> Unsigned.of(32, 1000L * i))));
      bus.at(REGISTERS, c.instance(new Words(), clock).bus());
    }
  }

  private record Words() implements Component<Words.Io> {
    record Io(AxiLite bus) {}

    @Override
    public Io ports(Sides s) {
      return new Io(AxiLite.subordinate(s, 8));
    }

    @Override
    public void build(Circuit c, Io io) {
      RegisterMap map = RegisterMap.on(c.clock(), io.bus());
      for (int offset : List.of(0x00, 0x04, 0x40, 0x44, 0x80, 0x84)) {
        map.at(offset).readWrite("word" + offset, 0, BitVector.of(32, 0));
      }
    }
  }

  static List<Setting> settings() {
    return Setting.all();
  }

  @ParameterizedTest
  @MethodSource("settings")
  void allBusesShareOneInterconnect(Setting setting) {
    List<Protocol> to = setting.enabled() ? List.of(AXI) : List.of(AXI, APB, WISHBONE);
    exercise(
        new Fabric(List.of(AXI, APB, WISHBONE), to, setting.reset().ordinal() % 2 == 1, setting));
  }

  @ParameterizedTest
  @EnumSource
  void eachManagerAloneOrInPairsReachesEverySubordinate(Protocol from) {
    for (int kind = 0; kind < 8; kind++) {
      Setting setting =
          new Setting(Reset.values()[kind % Reset.values().length], (kind & 4) != 0, false);
      List<Protocol> to = setting.enabled() ? List.of(AXI, AXI) : List.of(WISHBONE, APB, AXI);
      exercise(new Fabric(Collections.nCopies(1 + (kind & 1), from), to, (kind & 2) != 0, setting));
    }
  }

  @Test
  void itsHdlIsLintCleanWithItsCheckers() {
    List<Protocol> all = List.of(Protocol.values());
    Lint.assertClean(new Fabric(all, all, true, new Setting(Reset.values()[0], false, false)));
  }

  private static void exercise(Fabric fabric) {
    Simulation sim = Simulation.of(fabric);
    Random random = new Random(fabric.toString().hashCode());
    Map<Long, Long> contents = new HashMap<>();
    for (double stalls : List.of(0.5, 0.0)) {
      List<Manager> managers = new ArrayList<>();
      List<Subordinate> subordinates = new ArrayList<>();
      for (Protocol protocol : fabric.from) {
        managers.add(Manager.of(protocol, sim, "from_" + managers.size(), random));
      }
      for (Protocol protocol : fabric.to) {
        subordinates.add(Subordinate.of(protocol, sim, "to_" + subordinates.size(), random));
      }
      List<Agent> agents = new ArrayList<>(managers);
      agents.addAll(subordinates);
      agents.forEach(agent -> agent.stalls = stalls);
      managers.forEach(
          manager -> manager.mayAbort = transfer -> (transfer.address() & ABORTED) != 0);
      for (int burst = 0; burst < 20; burst++) {
        for (int i = 0; i < managers.size(); i++) {
          queueBurst(managers.get(i), i, fabric.from.get(i), random);
        }
        for (int cycle = 0; !managers.stream().allMatch(Manager::isIdle); cycle++) {
          assertThat(cycle).as("cycles in a burst of %s", fabric).isLessThan(2000);
          fabric.setting.driveEnable(sim, random);
          Agent.step(sim, agents);
        }
      }
      // What was given up may still be on its way.
      for (int cycle = 0; cycle < 100; cycle++) {
        fabric.setting.driveEnable(sim, random);
        Agent.step(sim, agents);
      }
      for (int i = 0; i < managers.size(); i++) {
        compareEnds(fabric, i, managers.get(i), subordinates);
        compareWithContents(fabric, fabric.from.get(i), managers.get(i), contents);
      }
    }
  }

  /**
   * AXI orders no read against a write, so a burst reads one word of a page and writes the other.
   */
  private static void queueBurst(Manager manager, int index, Protocol protocol, Random random) {
    int written = random.nextInt(2);
    for (int i = 0; i < 12; i++) {
      boolean write = random.nextBoolean();
      long address =
          0x100L * random.nextInt(PAGES) + 0x40L * index + 4L * (write ? written : 1 - written);
      if (protocol == WISHBONE && random.nextInt(3) == 0) {
        address += ABORTED;
      } else if (address / 0x100 == RAM / 0x100 && random.nextInt(8) == 0) {
        address = RAM + RAM_BYTES;
      }
      int protection = protocol == WISHBONE ? 0 : random.nextInt(8);
      manager.add(
          new Transfer(
              write,
              address,
              random.nextLong() >>> 32,
              write ? random.nextInt(16) : 0xF,
              protection,
              0));
    }
  }

  private static void compareEnds(
      Fabric fabric, int index, Manager manager, List<Subordinate> subordinates) {
    for (int page = 0; page < subordinates.size(); page++) {
      long base = 0x100L * page;
      boolean hasProtection = fabric.to.get(page) != WISHBONE;
      int worst = fabric.from.get(index) == AXI ? Transfer.DECERR : Transfer.SLVERR;
      for (boolean write : List.of(true, false)) {
        List<Transfer> made =
            manager.done.stream()
                .filter(t -> t.write() == write && (t.address() & ~0xFF) == base)
                .map(
                    t ->
                        new Transfer(
                            write,
                            t.address() - base,
                            t.data(),
                            t.lanes(),
                            hasProtection ? t.protection() : 0,
                            t.response()))
                .toList();
        List<Transfer> arrived =
            subordinates.get(page).done.stream()
                .filter(t -> t.write() == write && (t.address() & ~0x1F) == 0x40L * index)
                .map(t -> t.answered(t.data(), Math.min(t.response(), worst)))
                .toList();
        assertThat(arrived)
            .as("%s, from %d to %d", fabric, index, page)
            .isNotEmpty()
            .isEqualTo(made);
      }
      assertThat(subordinates.get(page).done.stream().filter(Transfer::write).map(Transfer::data))
          .doesNotHaveDuplicates();
    }
  }

  private static void compareWithContents(
      Fabric fabric, Protocol protocol, Manager manager, Map<Long, Long> contents) {
    for (Transfer seen : manager.done) {
      long address = seen.address();
      long page = address & ~0xFF;
      if (page < 0x100L * fabric.to.size()) {
        continue;
      }
      boolean isWritable = (page == RAM && address < RAM + RAM_BYTES) || page == REGISTERS;
      long old = page == ROM ? 250 * (address - ROM) : contents.getOrDefault(address, 0L);
      int response = protocol == AXI ? Transfer.DECERR : Transfer.SLVERR;
      if (isWritable || page == ROM) {
        response = page == ROM && seen.write() ? Transfer.SLVERR : Transfer.OKAY;
      }
      assertThat(seen).as("%s", fabric).isEqualTo(seen.answered(old, response));
      if (isWritable && seen.write()) {
        contents.put(address, seen.appliedTo(old));
      }
    }
  }

  private static Component<Ends> bridge(
      Protocol from, Protocol to, boolean registered, Setting setting) {
    Function<Sides, Ends> ports =
        s -> new Ends(Vec.of(from.subordinate(s, 8)), Vec.of(to.manager(s, 8)));
    BiConsumer<Clock, Ends> join =
        (clock, io) -> {
          Interconnect bus = Interconnect.from(clock, io.from().head());
          (registered ? bus.registered() : bus).at(0, io.to().head());
        };
    return Setting.component(
        ports,
        (c, io) -> {
          Clock clock = setting.place(c, io, ports, join);
          io.from().concat(io.to()).forEach(bus -> bus.check(clock));
        });
  }

  @ParameterizedTest
  @MethodSource("settings")
  void anAxiSlicePassesEverythingAndAtFullRate(Setting setting) {
    Simulation sim = Simulation.of(bridge(AXI, AXI, true, setting));
    Random random = new Random(1);
    for (double stalls : List.of(0.5, 0.0)) {
      Manager manager = Manager.of(AXI, sim, "from_0", random);
      Subordinate subordinate = Subordinate.of(AXI, sim, "to_0", random);
      manager.stalls = stalls;
      subordinate.stalls = stalls;
      for (int i = 0; i < 200; i++) {
        manager.add(new Transfer(i % 2 == 0, i, random.nextLong() >>> 32, 0xF, i % 8, 0));
      }
      int limit = stalls == 0 && !setting.enabled() ? 104 : 2000;
      for (int cycle = 0; !manager.isIdle(); cycle++) {
        assertThat(cycle).isLessThan(limit);
        setting.driveEnable(sim, random);
        Agent.step(sim, List.of(manager, subordinate));
      }
      Comparator<Transfer> writesLast = Comparator.comparing(Transfer::write);
      assertThat(subordinate.done.stream().sorted(writesLast).toList())
          .isEqualTo(manager.done.stream().sorted(writesLast).toList());
    }
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void aResetInTheMiddleOfATransferLeavesNothingBehind(Reset reset) {
    Random random = new Random(2);
    for (Protocol from : Protocol.values()) {
      for (Protocol to : Protocol.values()) {
        Simulation sim = Simulation.of(bridge(from, to, false, new Setting(reset, false, false)));
        for (int cycles = 0; cycles < 12; cycles++) {
          Manager manager = Manager.of(from, sim, "from_0", random);
          Subordinate subordinate = Subordinate.of(to, sim, "to_0", random);
          manager.add(Transfer.write(8, cycles, 0xF));
          for (int cycle = 0; cycle < 60; cycle++) {
            Agent.step(sim, List.of(manager, subordinate));
          }
          assertThat(subordinate.done).extracting(Transfer::data).containsExactly((long) cycles);
          assertThat(manager.done).hasSize(1);
          manager.add(Transfer.write(4, 99, 0xF));
          manager.add(Transfer.read(4));
          for (int cycle = 0; cycle < cycles; cycle++) {
            Agent.step(sim, List.of(manager, subordinate));
          }
          sim.reset();
        }
      }
    }
  }

  @Test
  void noManagerWaitsForMoreThanOneTransferOfEachOther() {
    Setting plain = new Setting(Reset.values()[0], false, false);
    Simulation sim =
        Simulation.of(new Fabric(List.of(AXI, APB, WISHBONE), List.of(APB), false, plain));
    Random random = new Random(3);
    List<Agent> agents = new ArrayList<>();
    for (Protocol protocol : List.of(AXI, APB, WISHBONE)) {
      Manager manager = Manager.of(protocol, sim, "from_" + agents.size(), random);
      for (int i = 0; i < 30; i++) {
        manager.add(Transfer.write(4L * agents.size(), i, 0xF));
      }
      manager.stalls = 0;
      agents.add(manager);
    }
    Subordinate subordinate = Subordinate.of(APB, sim, "to_0", random);
    agents.add(subordinate);
    for (int cycle = 0; cycle < 1000; cycle++) {
      Agent.step(sim, agents);
    }
    List<Long> order = subordinate.done.stream().map(Transfer::address).toList();
    assertThat(order).hasSize(90);
    for (int i = 0; i + 3 <= order.size(); i++) {
      assertThat(order.subList(i, i + 3)).doesNotHaveDuplicates();
    }
  }

  @Test
  void noAxiOutputDependsOnAnInputInTheSameCycle() {
    Setting plain = new Setting(Reset.values()[0], false, false);
    for (Protocol other : Protocol.values()) {
      for (boolean registered : List.of(false, true)) {
        Simulation.of(Feedback.of(bridge(AXI, other, registered, plain), Ends::from));
        Simulation.of(Feedback.of(bridge(other, AXI, registered, plain), Ends::to));
      }
    }
    List<Protocol> all = List.of(Protocol.values());
    Simulation.of(
        Feedback.of(
            new Fabric(all, all, false, plain), io -> Vec.of(io.from().head(), io.to().head())));
    assertThatThrownBy(() -> Simulation.of(Feedback.of(bridge(APB, APB, false, plain), Ends::to)))
        .hasMessageContaining("loop");
  }

  @ParameterizedTest
  @EnumSource(names = {"AXI", "APB"})
  void aSliceCutsEveryPath(Protocol from) {
    for (Protocol to : Protocol.values()) {
      Simulation.of(
          Feedback.of(
              bridge(from, to, true, new Setting(Reset.values()[0], false, false)), io -> io));
    }
  }
}
