package espalier.simtests.benches;

import static espalier.toolkit.Simulator.BUILT_IN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Memory;
import espalier.dsl.Reg;
import espalier.dsl.Unsigned;
import espalier.dsl.Warning;
import espalier.dsl.Wire;
import espalier.dsl.internal.trace.Warnings;
import espalier.sim.Simulation;
import espalier.toolkit.Bench;
import espalier.toolkit.BenchSetup;
import espalier.toolkit.Verify;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Remarks in the designs mark the lines whose counts are checked. */
class CoverageTest {
  private static final Path SOURCE =
      Path.of("src/test/java/espalier/simtests/benches/CoverageTest.java").toAbsolutePath();

  @TempDir Path folder;

  record Stepper() implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned x = c.input("x", Unsigned.type(4));
      Reg<Unsigned> n = c.clock().reg(Unsigned.of(8, 0));
      Wire<Bit> idle = c.wire(Bit.ZERO);
      c.when(x.eq(1), () -> n.set(1)) // one
          .elseWhen(x.lt(3), () -> n.set(2)) // few
          .elseWhen(x.eq(2), () -> n.set(3)) // hidden
          .otherwise(() -> n.set(4)); // many
      c.switchOn(x)
          .is(9, () -> n.set(5)) // nine
          .is("11??", () -> n.set(6)); // high
      c.when(x.gt(6), () -> c.when(x.eq(8), () -> n.set(7))); // nested
      c.when(c.clock().inReset(), () -> idle.set(Bit.ONE)); // resetting
      c.clock().cover(n.get().eq(5), "five"); // cover
      c.output("n", n.get());
      c.output("idle", idle.get());
    }
  }

  private static int line(String remark) throws IOException {
    List<String> lines = Files.readAllLines(SOURCE);
    return 1
        + IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).endsWith("// " + remark))
            .findFirst()
            .orElseThrow();
  }

  private static String at(String remark, String label) throws IOException {
    return "CoverageTest.java:" + line(remark) + ": " + label;
  }

  private static String count(String remark, int count) throws IOException {
    return "DA:" + line(remark) + "," + count;
  }

  private Path lcov() {
    return folder.resolve("counts.info");
  }

  @Test
  void countsTheEdgesAtWhichEachApplies() throws IOException, InterruptedException {
    Verify.Result result =
        Bench.of(new Stepper())
            .coverage(lcov())
            .run(
                (bench, sim) -> {
                  sim.set("x", 12);
                  bench.reset();
                  for (int x : new int[] {1, 1, 0, 2, 2, 9, 5, 9}) {
                    sim.set("x", x);
                    sim.getLong("n");
                    bench.step();
                  }
                });
    assertThat(result.unreached())
        .containsExactly(at("hidden", "elseWhen"), at("high", "case 11??"), at("nested", "when"));
    assertThat(result.report())
        .contains("Coverage: 7 of 10 arms and covers reached.", "\n  " + at("high", "case 11??"));
    assertThat(Files.readAllLines(lcov()))
        .contains("SF:" + SOURCE, "LF:9", "LH:6", "BRF:10", "BRH:7")
        .filteredOn(record -> record.startsWith("DA:"))
        .containsExactly(
            count("one", 2),
            count("few", 3),
            count("hidden", 0),
            count("many", 3),
            count("nine", 2),
            count("high", 0),
            count("nested", 0),
            count("resetting", 1),
            count("cover", 1));

    Process genhtml =
        new ProcessBuilder("genhtml", "--branch-coverage", "-o", "html", "counts.info")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(genhtml.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("(6 of 9 lines)", "(7 of 10 branches)");
    assertThat(genhtml.waitFor()).isZero();
  }

  @Test
  void verifyCountsTooAndAddsUpInstances() throws IOException {
    Design pair =
        c -> {
          Unsigned x = c.input("x", Unsigned.type(4));
          for (int i = 0; i < 2; i++) {
            c.output(
                "n" + i,
                c.instance(new Stepper()).input("x", x.add(i)).output("n", Unsigned.type(8)));
          }
        };
    Path vectors = Files.writeString(folder.resolve("in.csv"), "x,n0\n0,0\n1,2\n8,1\n");
    Verify verify = Verify.of(pair).with(BUILT_IN).vectors(vectors);
    assertThat(verify.coverage(lcov()).run().unreached())
        .contains(at("hidden", "elseWhen"), at("cover", "cover \"five\""))
        .hasSize(4);
    assertThat(Files.readAllLines(lcov())).contains(count("one", 2), count("nine", 1));
    assertThat(verify.run().report()).doesNotContain("Coverage");
    assertThatThrownBy(verify.run()::unreached).hasMessageContaining("was not counted");
    assertThatThrownBy(verify.coverage(vectors)::run).hasMessageContaining("cannot write");
  }

  @Test
  void followsLooksAndLoadsWithNoClock() throws IOException {
    Design lookUp =
        c -> {
          Memory<Unsigned> words = c.memory(4, Unsigned.type(4)).named("words");
          Wire<Bit> found = c.wire(Bit.ZERO);
          Unsigned word = words.read(c.input("at", Unsigned.type(2)));
          c.when(word.eq(7), () -> found.set(Bit.ONE)); // seven
          words.write(
              c.clock(), c.input("clear", Bit.type()), Unsigned.of(2, 0), Unsigned.of(4, 0));
          c.output("found", found.get());
        };
    BenchSetup<Simulation> counted = Bench.of(lookUp).coverage(lcov());
    counted.run(
        (bench, sim) -> {
          bench.step(2);
          sim.memory("words").set(0, 7);
          bench.step(3);
        });
    assertThat(Files.readAllLines(lcov())).contains(count("seven", 3));

    Design plain =
        c -> {
          Wire<Bit> big = c.wire(Bit.ZERO);
          c.when(c.input("x", Unsigned.type(4)).gt(9), () -> big.set(Bit.ONE)); // big
          c.output("big", big.get());
        };
    Bench.of(plain)
        .coverage(lcov())
        .run(
            (bench, sim) -> {
              for (int x = 0; x < 16; x++) {
                sim.set("x", x);
                assertThat(sim.isSet("big")).isEqualTo(x > 9);
              }
            });
    assertThat(Files.readAllLines(lcov())).contains(count("big", 6));
  }

  @Test
  void repeatsNoWarning() {
    Design careless =
        c -> {
          c.input("unread", Bit.type());
          c.output("y", c.input("a", Bit.type()));
        };
    List<Warning> warnings = new ArrayList<>();
    Warnings.listening(
        warnings::addAll,
        () -> Bench.of(careless).coverage(lcov()).run((bench, sim) -> bench.step()));
    assertThat(warnings).hasSize(1);
  }

  @Test
  void anArmOfDeadLogicChangesNothing() throws IOException {
    Design design =
        c -> {
          Bit a = c.input("a", Bit.type());
          Reg<Bit> unread = c.clock().reg(Bit.ZERO);
          unread.set(a);
          c.when(unread.get(), () -> unread.set(Bit.ZERO)); // dead
          c.output("y", a.not());
        };
    Path vectors = folder.resolve("run.csv");
    Bench.of(design)
        .coverage(lcov())
        .saveVectors(vectors)
        .run(
            (bench, sim) -> {
              sim.set("a", 1);
              bench.step(2);
            });
    assertThat(vectors).hasContent("a,y\n1,0\n1,0\n");
    assertThat(Files.readAllLines(lcov())).contains(count("dead", 1));
  }
}
