package espalier.simtests.bus;

import static espalier.simtests.bus.Transfer.OKAY;
import static espalier.simtests.bus.Transfer.SLVERR;
import static espalier.simtests.bus.Transfer.read;
import static espalier.simtests.bus.Transfer.write;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Component;
import espalier.dsl.Data;
import espalier.dsl.EnumSignal;
import espalier.dsl.Index;
import espalier.dsl.Port;
import espalier.dsl.Reg;
import espalier.dsl.Reset;
import espalier.dsl.Sides;
import espalier.dsl.Signed;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.library.bus.Apb;
import espalier.library.bus.AxiLite;
import espalier.library.bus.Bus;
import espalier.library.bus.Wishbone;
import espalier.library.registers.Register;
import espalier.library.registers.RegisterMap;
import espalier.sim.Simulation;
import espalier.simtests.Lint;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of field, on each bus and in each setting, against arithmetic on longs. */
class RegisterMapTest {
  private static final Setting PLAIN = new Setting(Reset.SYNCHRONOUS_HIGH, false, false);

  enum Mode {
    OFF,
    SLOW,
    FAST
  }

  record Pulses(Bit go, Bit written, Bit read) implements Data {}

  record Io(
      Bus bus,
      Port<Unsigned> level,
      Port<BitVector> events,
      Port<Signed> wide,
      Port<Pulses> pulses) {}

  private record Fields(Protocol protocol, Setting setting) implements Component<Io> {
    @Override
    public Io ports(Sides s) {
      return new Io(
          protocol.subordinate(s, 6),
          s.in(Unsigned.type(7)),
          s.in(BitVector.type(12)),
          s.out(Signed.type(19)),
          s.out(Type.of(new Pulses(Bit.ZERO, Bit.ZERO, Bit.ZERO))));
    }

    @Override
    public void build(Circuit c, Io io) {
      Clock clock = setting.place(c, io, this::ports, Fields::fields);
      io.bus().check(protocol == Protocol.AXI ? clock : setting.freeClock(c));
    }

    private static void fields(Clock clock, Io io) {
      RegisterMap map = RegisterMap.on(clock, io.bus());
      io.wide().set(map.at(0x0, "mixed").readWrite("wide", 5, Signed.of(19, -2)));
      map.at(0x0).readOnly("level", 25, io.level().get());
      map.at(0x0).readWrite("mode", 0, EnumSignal.of(Mode.FAST));
      map.at(0x8).writeOneToClear("flags", 2, io.events().get());
      Register command = map.at(0x3c);
      io.pulses().set(new Pulses(command.strobe("go", 17), command.wasWritten(), command.isRead()));
    }
  }

  static List<Setting> settings() {
    return Setting.all();
  }

  @ParameterizedTest
  @MethodSource("settings")
  void everyFieldKeepsItsRuleOnEveryBus(Setting setting) {
    for (Protocol protocol : Protocol.values()) {
      Simulation sim = Simulation.of(new Fields(protocol, setting));
      exercise(sim, protocol, setting);
      if (setting.reset() != Reset.NONE) {
        sim.reset();
        exercise(sim, protocol, setting);
      }
    }
  }

  private static void exercise(Simulation sim, Protocol protocol, Setting setting) {
    Random random = new Random(sim.cycle());
    Manager manager = Manager.of(protocol, sim, "bus", random);
    long mixed = 0x7FFFEL << 5 | 2;
    long flags = 0;
    long[] pulses = new long[3];
    long[] pulsesSeen = new long[3];
    for (int i = 0; i < 150; i++) {
      long address = i == 0 ? 0 : List.of(0x0, 0x4, 0x8, 0x1c, 0x3c).get(random.nextInt(5));
      Transfer asked =
          i == 0 || random.nextBoolean()
              ? read(address)
              : write(address, random.nextLong() >>> 32, random.nextInt(16));
      long level = random.nextInt(128);
      long events = 1L << random.nextInt(13) & 0xFFF;
      sim.set("level", level);
      sim.set("events", events);
      if (setting.enabled()) {
        sim.set("enable", true);
      }
      Agent.step(sim, List.of(manager));
      sim.set("events", 0);
      flags |= events << 2;

      manager.add(asked);
      for (int cycle = 0, idle = 0; idle < 3; cycle++) {
        assertThat(cycle).isLessThan(200);
        setting.driveEnable(sim, random);
        idle += manager.isIdle() && (!setting.enabled() || sim.isSet("enable")) ? 1 : 0;
        manager.drive();
        manager.sample();
        pulsesSeen[0] += sim.getLong("pulses_go");
        pulsesSeen[1] += sim.getLong("pulses_written");
        pulsesSeen[2] += sim.getLong("pulses_read");
        sim.step();
      }

      long word = address == 0x0 ? level << 25 | mixed : address == 0x8 ? flags : 0;
      assertThat(manager.done.get(i))
          .isEqualTo(asked.answered(word, address == 0x4 || address == 0x1c ? SLVERR : OKAY));
      if (asked.write() && address == 0x0) {
        mixed = asked.appliedTo(mixed) & (0x7FFFFL << 5 | 3);
        mixed &= (mixed & 3) == 3 ? ~3L : ~0L;
      } else if (asked.write() && address == 0x8) {
        flags &= ~asked.appliedTo(0);
      } else if (address == 0x3c) {
        pulses[0] += asked.write() ? asked.appliedTo(0) >> 17 & 1 : 0;
        pulses[1] += asked.write() && asked.lanes() != 0 ? 1 : 0;
        pulses[2] += asked.write() ? 0 : 1;
      }
      assertThat(sim.get("wide").asUnsigned()).isEqualTo(mixed >> 5);
      assertThat(pulsesSeen).isEqualTo(pulses);
    }
    assertThat(pulses).doesNotContain(0);
  }

  @ParameterizedTest
  @EnumSource
  void anEventInTheCycleOfItsClearingIsKept(Protocol protocol) {
    Component<Io> design =
        Setting.component(
            new Fields(protocol, PLAIN)::ports,
            (c, io) -> {
              Register flags = RegisterMap.on(c.clock(), io.bus()).at(0);
              Bit flag = flags.writeOneToClear("flag", 0, io.events().get().any());
              c.clock().assertThat(flag.or(flags.wasWritten().not()), "the event was lost");
              io.pulses().set(new Pulses(flag, flags.wasWritten(), io.level().get().any()));
              io.wide().set(0);
            });
    Simulation sim = Simulation.of(design);
    Manager manager = Manager.of(protocol, sim, "bus", new Random(1));
    sim.set("events", 1);
    manager.perform(write(0, 1, 1));
    sim.step(2);
    sim.set("events", 0);
    assertThat(manager.perform(read(0)).data()).isEqualTo(1);
  }

  @Test
  void aWriteWinsOverTheDesignsOwnSets() {
    Component<Io> design =
        Setting.component(
            new Fields(Protocol.APB, PLAIN)::ports,
            (c, io) -> {
              Reg<Signed> count =
                  RegisterMap.on(c.clock(), io.bus())
                      .at(4)
                      .readWriteReg("count", 0, Signed.of(19, 0));
              count.set(count.get().add(1));
              c.when(io.level().get().any().or(io.events().get().any()), () -> count.set(7));
              io.wide().set(count.get());
              io.pulses().set(0);
            });
    Simulation sim = Simulation.of(design);
    Manager manager = Manager.of(Protocol.APB, sim, "bus", new Random(1));
    manager.perform(write(4, 1000, 0xF));
    sim.step(5);
    assertThat(sim.getLong("wide")).isEqualTo(1005);
    sim.set("level", 1);
    manager.perform(write(4, 0x1FF00, 0x2));
    assertThat(sim.getLong("wide")).isEqualTo(0xFF07);
    sim.step();
    assertThat(sim.getLong("wide")).isEqualTo(7);
  }

  record Only(Bus bus) {}

  @Test
  void anIndexAcrossTwoBytesStaysInRange() {
    Simulation sim =
        Simulation.of(
            Setting.component(
                s -> new Only(Apb.subordinate(s, 4)),
                (c, io) ->
                    RegisterMap.on(c.clock(), io.bus())
                        .at(0)
                        .readWrite("line", 0, Index.of(0x180, 0x17F))));
    Manager manager = Manager.of(Protocol.APB, sim, "bus", new Random(1));
    manager.perform(write(0, 0x020, 0x1));
    assertThat(manager.perform(read(0)).data()).isEqualTo(0x120);
    manager.perform(write(0, 0x090, 0x1));
    assertThat(manager.perform(read(0)).data()).isZero();
  }

  @Test
  void otherWidthsOfDataHaveTheirOwnOffsetsAndLanes() {
    Simulation narrow = Simulation.of(twoWords(s -> Wishbone.subordinate(s, 1, 8)));
    narrow.set("bus_cyc", true);
    narrow.set("bus_stb", true);
    narrow.set("bus_adr", 1);
    assertThat(narrow.getLong("bus_dat_r")).isEqualTo(0xFF);

    Simulation wide = Simulation.of(twoWords(s -> AxiLite.subordinate(s, 4, 64)));
    Manager manager = Manager.of(Protocol.AXI, wide, "bus", new Random(1));
    manager.perform(write(0xc, 0x1122334455667788L, 0xA0));
    assertThat(manager.perform(read(0x8)).data()).isEqualTo(0x11FF33FFFFFFFFFFL);
    assertThat(manager.perform(read(0x4)).data()).isZero();
  }

  @ParameterizedTest
  @EnumSource
  void aMapOfOneWordNeedsNoAddress(Protocol protocol) {
    Simulation sim =
        Simulation.of(
            Setting.component(
                s -> new Only(protocol.subordinate(s, 2)),
                (c, io) ->
                    RegisterMap.on(c.clock(), io.bus()).at(0).readWrite("only", 1, Bit.ONE)));
    assertThat(Manager.of(protocol, sim, "bus", new Random(1)).perform(read(0)).data())
        .isEqualTo(2);
  }

  private static Component<Only> twoWords(Function<Sides, Bus> bus) {
    return Setting.component(
        s -> new Only(bus.apply(s)),
        (c, io) -> {
          RegisterMap map = RegisterMap.on(c.clock(), io.bus());
          BitVector zero = BitVector.of(io.bus().dataBits(), 0);
          map.at(0).readWrite("first", 0, zero);
          map.at(zero.width() / 8).readWrite("second", 0, zero.not());
        });
  }

  @Test
  void noAxiOutputDependsOnAnInputInTheSameCycle() {
    Simulation.of(Feedback.of(new Fields(Protocol.AXI, PLAIN), io -> io));
  }

  @Test
  void itsHdlIsLintClean() {
    Lint.assertClean(
        new Fields(Protocol.WISHBONE, new Setting(Reset.ASYNCHRONOUS_LOW, true, true)));
  }
}
