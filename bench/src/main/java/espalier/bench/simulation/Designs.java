package espalier.bench.simulation;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.examples.Rv32i;

/** Designs that only the benchmark has. They keep to the released API, so any version runs them. */
final class Designs {
  private static final Type<Unsigned> BYTE = Unsigned.type(8);

  private Designs() {}

  /** Many rv32i cores, of which the first few have their clock enabled. */
  record Cluster(int cores, int running) implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned seed = c.input("seed", BYTE);
      Unsigned awake = c.clock().register(Unsigned.of(16, 0), Unsigned.of(16, running));
      Vec<Unsigned> outputs =
          Vec.tabulate(
              cores,
              i ->
                  c.instance(new Rv32i(), c.clock().withEnable(awake.gt(i)))
                      .input("gpio_in", seed.add(i % 256))
                      .input("hold", Bit.ZERO)
                      .output("gpio_out", BYTE));
      c.output("y", c.clock().delay(outputs.fold(Unsigned::add)));
    }
  }

  /** Sixteen look-ups in a table of 256 bytes, and a file of 64 registers, all by signals. */
  record Boxes() implements Design {
    @Override
    public void build(Circuit c) {
      Vec<Unsigned> table =
          Vec.tabulate(256, i -> Unsigned.of(8, (i * i * i * 31 + i * 167 + (i >> 3) * 59) & 255));
      Unsigned seed = c.input("seed", BYTE);
      Vec<Unsigned> state =
          c.clock()
              .feedback(
                  Vec.tabulate(16, i -> Unsigned.of(8, i)),
                  s -> s.zipWith(s.rotateLeft(5), (a, b) -> table.at(a.xor(seed)).add(b)));
      Vec<Unsigned> file =
          c.clock()
              .feedback(
                  Vec.replicate(64, Unsigned.of(8, 0)),
                  f -> f.replace(state.at(0).truncate(6), state.at(1)));
      Unsigned read = file.at(state.at(2).truncate(6));
      c.output("y", c.clock().delay(read.xor(state.fold(Unsigned::xor))));
    }
  }

  /** One flat module with a thousand nodes for each lane, all of them busy in every cycle. */
  record Lanes(int lanes) implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned seed = c.input("seed", BYTE).extend(16);
      Vec<Unsigned> states =
          Vec.tabulate(lanes, i -> c.clock().feedback(Unsigned.of(16, i), s -> stir(s, seed)));
      c.output("y", c.clock().delay(states.fold(Unsigned::xor)));
    }

    private static Unsigned stir(Unsigned state, Unsigned seed) {
      Unsigned value = state;
      for (int round = 0; round < 200; round++) {
        value = value.bit(round % 16).mux(value.add(seed), value.xor(state).sub(round));
      }
      return value;
    }
  }
}
