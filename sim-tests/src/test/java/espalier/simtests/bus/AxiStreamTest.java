package espalier.simtests.bus;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.Clock;
import espalier.dsl.Component;
import espalier.dsl.Design;
import espalier.dsl.Reset;
import espalier.dsl.Sides;
import espalier.dsl.Wire;
import espalier.library.Stream;
import espalier.library.bus.AxiStream;
import espalier.library.bus.AxiStream.Beat;
import espalier.netlist.BV;
import espalier.sim.Simulation;
import espalier.simtests.Lint;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every packet arrives once, whole and in order, at any two widths. */
class AxiStreamTest {
  private static final int END = -1;
  private static final Setting PLAIN = new Setting(Reset.values()[0], false, false);

  record Io(AxiStream sAxis, AxiStream mAxis) {}

  private static Component<Io> converter(int from, int to, Setting setting) {
    Function<Sides, Io> ports = s -> new Io(AxiStream.in(s, 8 * from), AxiStream.out(s, 8 * to));
    return Setting.component(
        ports,
        (c, io) -> {
          Clock clock =
              setting.place(
                  c,
                  io,
                  ports,
                  (k, own) -> own.mAxis().set(AxiStream.resize(k, own.sAxis().get(), 8 * to)));
          io.sAxis().check(clock);
          io.mAxis().check(clock);
        });
  }

  static List<Setting> settings() {
    return Setting.all();
  }

  @ParameterizedTest
  @MethodSource("settings")
  void packetsSurviveEverySetting(Setting setting) {
    exercise(converter(2, 3, setting), 2, setting, 0.4);
  }

  @ParameterizedTest
  @CsvSource({"1,1", "1,4", "4,1", "2,6", "6,2", "3,2", "4,6", "7,1", "1,5"})
  void packetsSurviveAnyWidthsAndMoveAtTheRateOfTheNarrower(int from, int to) {
    exercise(converter(from, to, PLAIN), from, PLAIN, 0.4);
    long cycles = exercise(converter(from, to, PLAIN), from, PLAIN, 0);
    assertThat(cycles).isLessThan(300L * from / Math.min(from, to) + 20);
    Simulation.of(Feedback.of(converter(from, to, PLAIN), io -> io));
  }

  @Test
  void insideAWhenItMovesBeatsOnlyWhileThatHolds() {
    Component<Io> design =
        Setting.component(
            converter(2, 3, PLAIN)::ports,
            (c, io) -> {
              Stream<Beat> in = io.sAxis().get();
              Wire<Beat> beat = c.wire(Beat.type(24).zero());
              Wire<Bit> valid = c.wire(Bit.ZERO);
              Stream<Beat> out = Stream.of(c, valid.get(), beat.get());
              c.when(
                  c.input("enable", Bit.type()),
                  () -> {
                    Stream<Beat> resized = AxiStream.resize(c.clock(), in, 24);
                    valid.set(resized.valid());
                    beat.set(resized.data());
                    resized.consume(out.ready());
                  });
              io.mAxis().set(out);
            });
    exercise(design, 2, new Setting(PLAIN.reset(), true, false), 0.4);
  }

  @Test
  void itsHdlIsLintClean() {
    Lint.assertClean(converter(2, 3, PLAIN));
  }

  /** With stalls, beats keep any bytes and packets are short; without, there is one full packet. */
  private static long exercise(Design design, int bytes, Setting setting, double stalls) {
    Simulation sim = Simulation.of(design);
    Random random = new Random(bytes);
    List<Integer> sent = new ArrayList<>();
    List<Integer> received = new ArrayList<>();
    int beats = 0;
    boolean offered = false;
    long finishedAt = 0;
    while (beats < 300 || sim.cycle() < finishedAt + 60) {
      assertThat(sim.cycle()).isLessThan(20_000);
      if (!offered) {
        offered = beats < 300 && random.nextDouble() >= stalls;
        int all = (1 << bytes) - 1;
        sim.set("s_axis_tvalid", offered);
        sim.set("s_axis_tdata", random.nextLong() >>> (64 - 8 * bytes));
        sim.set(
            "s_axis_tkeep", stalls == 0 || random.nextBoolean() ? all : random.nextInt(all + 1));
        sim.set("s_axis_tlast", beats == 299 || (stalls > 0 && random.nextInt(4) == 0));
      }
      sim.set("m_axis_tready", random.nextDouble() >= stalls);
      setting.driveEnable(sim, random);
      if (collect(sim, "s_axis_t", sent)) {
        beats++;
        offered = false;
        finishedAt = sim.cycle();
      }
      if (collect(sim, "m_axis_t", received)) {
        finishedAt = sim.cycle();
      }
      sim.step();
    }
    assertThat(received).isEqualTo(sent);
    return finishedAt;
  }

  private static boolean collect(Simulation sim, String prefix, List<Integer> bytes) {
    if (!sim.isSet(prefix + "valid") || !sim.isSet(prefix + "ready")) {
      return false;
    }
    BV keep = sim.get(prefix + "keep");
    for (int i = 0; i < keep.width(); i++) {
      if (keep.testBit(i)) {
        bytes.add((int) (sim.getLong(prefix + "data") >> (8 * i) & 0xFF));
      }
    }
    if (sim.isSet(prefix + "last")) {
      bytes.add(END);
    }
    return true;
  }
}
