package espalier.simtests.benches;

import static espalier.toolkit.Simulator.GHDL;
import static espalier.toolkit.Simulator.ICARUS;
import static espalier.toolkit.drivers.BusManager.Response.SLVERR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.BitVector;
import espalier.examples.AxiTimer;
import espalier.examples.Soc;
import espalier.examples.Uart;
import espalier.toolkit.Bench;
import espalier.toolkit.drivers.BusManager;
import espalier.toolkit.junit.DesignTest;
import espalier.toolkit.junit.Verifier;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The examples that have buses and serial lines, tested as their users would. */
class ExampleBenchesTest {
  private static final int BIT = 8;

  /** The far end of a serial line, with eight data bits and one stop bit. */
  private static void transmit(Bench bench, Consumer<Boolean> line, int value, boolean stops) {
    int frame = (stops ? 1 << 9 : 0) | value << 1;
    for (int bit = 0; bit < 10; bit++) {
      line.accept((frame >> bit & 1) == 1);
      bench.step(BIT);
    }
    line.accept(true);
  }

  private static char listen(Bench bench, BooleanSupplier line) {
    bench.untilRises(() -> !line.getAsBoolean());
    bench.step(BIT / 2);
    int value = 0;
    for (int bit = 0; bit < 8; bit++) {
      bench.step(BIT);
      value |= line.getAsBoolean() ? 1 << bit : 0;
    }
    bench.step(BIT);
    assertThat(line.getAsBoolean()).as("the stop bit").isTrue();
    return (char) value;
  }

  private static void useTimer(Bench bench, AxiTimer.Io io) {
    BusManager cpu = BusManager.on(bench, io.sAxi()).stall(0.4);
    bench.reset();
    assertThat(cpu.read(0x4)).isEqualTo(0xffffffffL);
    cpu.write(0x4, 0xdeadbeef, 0b0110);
    assertThat(cpu.read(0x4)).isEqualTo(0xffadbeffL);
    assertThat(cpu.tryRead(0x10)).isEqualTo(SLVERR);
    assertThat(cpu.tryWrite(0xfc, 0)).isEqualTo(SLVERR);

    cpu.write(0x4, 99);
    cpu.write(0x0, 1);
    bench.until(io.irq());
    Bench.Task handler =
        bench.fork(
            () -> {
              cpu.write(0xc, 0);
              assertThat(cpu.read(0xc)).isOne();
              cpu.write(0xc, 1);
              assertThat(cpu.read(0xc)).isZero();
            });
    assertThat(bench.untilRises(io.irq())).isEqualTo(100);
    handler.join();

    cpu.write(0x0, 0);
    long stopped = cpu.read(0x8);
    bench.step(20);
    assertThat(cpu.read(0x8)).isEqualTo(stopped).isPositive();
  }

  @DesignTest(with = {ICARUS, GHDL})
  void timer(Verifier verifier) {
    verifier.bench(new AxiTimer()).run(ExampleBenchesTest::useTimer);
  }

  @Test
  void aFaultInThePrintedTimerFailsItsBench() {
    assertThatThrownBy(
            () ->
                ReplayTest.planted(
                        Bench.of(new AxiTimer()).alsoOn(ICARUS),
                        text -> text.replace("count == limit", "count == limit + 32'd1"))
                    .run(ExampleBenchesTest::useTimer))
        .hasMessageContainingAll("Icarus (Verilog)        FAILED", "irq is 0");
  }

  @DesignTest(with = {ICARUS, GHDL})
  void soc(Verifier verifier) {
    verifier
        .bench(new Soc())
        .run(
            (bench, io) -> {
              StringBuilder screen = new StringBuilder();
              bench.set(io.rx(), true);
              bench.fork(
                  () -> {
                    while (true) {
                      screen.append(listen(bench, () -> bench.isSet(io.tx())));
                    }
                  });
              bench.untilRises(io.irq());
              bench.until(() -> screen.indexOf("\n") >= 0);
              "ok"
                  .chars()
                  .forEach(key -> transmit(bench, level -> bench.set(io.rx(), level), key, true));
              bench.step(30 * BIT);
              assertThat(screen).hasToString("Hello from Espalier\r\nok");
              assertThat(bench.isSet(io.stopped())).isFalse();
            });
  }

  @DesignTest(with = {ICARUS, GHDL})
  void uart(Verifier verifier) {
    verifier
        .bench(new Uart(BIT))
        .run(
            (bench, sim) -> {
              sim.set("rx", true);
              bench.step();
              sim.source("send", BitVector.type(8))
                  .stall(0.9, 3)
                  .sendAll("both ways".chars().mapToObj(each -> BitVector.of(8, each)).toList());
              Bench.Task listener =
                  bench.fork(
                      () -> {
                        for (char each : "both ways".toCharArray()) {
                          assertThat(listen(bench, () -> sim.isSet("tx"))).isEqualTo(each);
                        }
                      });
              for (int i = 0; i < 8; i++) {
                int value = bench.random().nextInt(256);
                boolean stops = i != 3;
                Bench.Task frame =
                    bench.fork(() -> transmit(bench, level -> sim.set("rx", level), value, stops));
                bench.until(11 * BIT, () -> sim.isSet("received") || sim.isSet("framing_error"));
                assertThat(sim.isSet("received")).isEqualTo(stops);
                assertThat(sim.getLong("received_data")).isEqualTo(value);
                frame.join();
                bench.step(BIT);
              }
              listener.join();
            });
  }
}
