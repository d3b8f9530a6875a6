package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.Delayed;
import espalier.dsl.Design;
import espalier.dsl.Pair;
import espalier.dsl.Pipeline;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.sim.Simulation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A pipeline equals its function, delayed. The function's values come from folding constants. */
class PipelineSimulationTest {
  private static final Type<Vec<Unsigned>> ROW = Vec.type(3, Unsigned.type(9));

  /** The same random operations at each call with one seed. */
  private static Vec<Unsigned> randomFunction(long seed, Vec<Unsigned> row) {
    Random random = new Random(seed);
    List<Unsigned> pool = new ArrayList<>(row.toList());
    pool.add(Unsigned.of(9, random.nextInt(512)));
    for (int left = random.nextInt(60); left > 0; left--) {
      Unsigned a = pool.get(pool.size() - 1 - random.nextInt(4));
      Unsigned b = pool.get(random.nextInt(pool.size()));
      Unsigned c = pool.get(random.nextInt(pool.size()));
      pool.add(
          switch (random.nextInt(11)) {
            case 0 -> a.add(b);
            case 1 -> a.sub(b);
            case 2 -> a.xor(b);
            case 3 -> a.and(b).not();
            case 4 -> a.truncate(4).mulWide(b.truncate(5));
            case 5 -> a.lt(b).mux(b, c);
            case 6 -> a.parity().mux(b, c);
            case 7 -> a.slice(8, 3).concat(b.slice(2, 0)).asUnsigned();
            case 8 -> a.shiftRight(b.truncate(2));
            case 9 -> a.truncate(5).asSigned().extend(9).asUnsigned().xor(c);
            default -> a.rem(b);
          });
    }
    return Vec.of(
        pool.get(pool.size() - 1),
        pool.get(pool.size() - 2),
        pool.get(random.nextInt(pool.size())));
  }

  @Test
  void randomFunctionsUnderRandomStallsAndResets() {
    for (long seed = 0; seed < 150; seed++) {
      checkRandomFunction(seed);
    }
  }

  private static void checkRandomFunction(long seed) {
    Random random = new Random(~seed);
    int stages = 1 + random.nextInt(7);
    int[] latency = {0};
    Design design =
        c -> {
          Delayed<Vec<Unsigned>> x =
              Pipeline.on(c.clock())
                  .withStall(c.input("stall", Bit.type()))
                  .input(c.input("x", ROW), c.input("x_valid", Bit.type()));
          Delayed<Vec<Unsigned>> y =
              seed % 3 == 0
                  ? x.delay(1).withinDepth(140, row -> randomFunction(seed, row))
                  : x.inStages(stages, row -> randomFunction(seed, row));
          latency[0] = y.latency();
          c.output("y", y.value());
          c.output("y_valid", y.valid());
        };
    Simulation sim = Simulation.of(design);
    List<Vec<Unsigned>> values =
        new ArrayList<>(Collections.nCopies(latency[0], randomFunction(seed, ROW.zero())));
    if (seed % 3 != 0) {
      assertThat(latency[0]).isEqualTo(stages);
    }
    List<Boolean> valids = new ArrayList<>(Collections.nCopies(latency[0], false));
    for (int cycle = 0; cycle < 40; cycle++) {
      Vec<Unsigned> x = Vec.tabulate(3, i -> Unsigned.of(9, random.nextInt(512)));
      boolean valid = random.nextBoolean();
      boolean stall = random.nextInt(4) == 0;
      boolean reset = random.nextInt(20) == 0;
      sim.set("x", x);
      sim.set("x_valid", valid);
      sim.set("stall", stall);
      sim.set("rst", reset);
      assertThat(sim.get("y", ROW)).as("seed %d, cycle %d", seed, cycle).isEqualTo(values.get(0));
      assertThat(sim.isSet("y_valid"))
          .as("seed %d, cycle %d", seed, cycle)
          .isEqualTo(valids.get(0));
      sim.step();
      if (!stall) {
        values.add(randomFunction(seed, x));
        valids.add(valid);
        values.remove(0);
        valids.remove(0);
      }
      if (reset) {
        Collections.fill(valids, false);
      }
    }
  }

  @Test
  void alignedPathsMeetInTheSameCycle() {
    Simulation sim =
        Simulation.of(
            c -> {
              Pipeline pipeline = Pipeline.on(c.clock());
              Unsigned x = c.input("x", Unsigned.type(16));
              Delayed<Unsigned> cube =
                  pipeline
                      .input(Pair.of(x, x))
                      .inStages(3, p -> p.first().mul(p.second()).mul(p.first()));
              Delayed<Unsigned> offset = pipeline.input(x).inStages(1, v -> v.add(5));
              Delayed<Unsigned> sum =
                  cube.alignedWith(offset).zipWith(offset.alignedWith(cube), Unsigned::add);
              assertThat(sum.latency()).isEqualTo(3);
              c.output("y", sum.value());
              c.output("filled", sum.valid());
            });
    for (int cycle = 0; cycle < 20; cycle++) {
      sim.set("x", cycle);
      assertThat(sim.isSet("filled")).isEqualTo(cycle >= 3);
      if (cycle >= 3) {
        long x = cycle - 3L;
        assertThat(sim.getLong("y")).isEqualTo(x * x * x + x + 5);
      }
      sim.step();
    }
  }
}
