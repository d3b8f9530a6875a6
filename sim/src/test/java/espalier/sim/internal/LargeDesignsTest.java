package espalier.sim.internal;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.passes.GraphBuilder;
import espalier.sim.internal.compiler.Tuning;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.start.Engines;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Sizes at which recursion, one method or one constant pool would give out. */
class LargeDesignsTest {
  private final GraphBuilder builder = new GraphBuilder(false);

  private int input(String name, int width) {
    return builder.add(Op.INPUT, width, 0, Port.data(name, Port.Direction.IN, width, false, 0));
  }

  private Engine compile(int result) {
    RandomGraphs.output(builder, result);
    Flat flat = RandomGraphs.finish(builder);
    Engine engine = Engines.eager(flat);
    // Past its rehearsals, so that what follows is bytecode.
    for (int run = 0; run < Tuning.EAGER.rehearsals(); run++) {
      engine.set(0, BV.of(flat.top().inputs().get(0).width(), 1000L * run));
      engine.output(0);
    }
    return engine;
  }

  @Test
  void aChainOfAMillionNodes() {
    Random random = new Random(1);
    int x = input("x", 64);
    int chain = x;
    long expected = 12345;
    while (builder.graph().size() < 1_000_000) {
      long constant = random.nextLong();
      chain = builder.pure(Op.XOR, 64, 0, chain, builder.constant(BV.of(64, constant)));
      chain = builder.pure(Op.ADD, 64, 0, chain, x);
      expected = (expected ^ constant) + 12345;
    }
    Engine engine = compile(chain);
    engine.set(0, BV.of(64, 12345));
    assertThat(engine.output(0).longValue()).isEqualTo(expected);
  }

  @Test
  void aLongChainOfChoices() {
    int key = input("key", 16);
    int chosen = builder.constant(BV.zero(16));
    for (int i = 0; i < 16_384; i++) {
      int matches = builder.pure(Op.EQ, 1, 0, key, builder.constant(BV.of(16, i)));
      chosen = builder.pure(Op.MUX, 16, 0, matches, builder.constant(BV.of(16, 3L * i)), chosen);
    }
    Engine engine = compile(chosen);
    for (int i : new int[] {0, 1, 9000, 16_370, 16_383, 16_384}) {
      engine.set(0, BV.of(16, i));
      assertThat(engine.output(0).longValue()).isEqualTo(i < 16_384 ? 3L * i : 0);
    }
  }

  @Test
  void arithmeticOnSeventyThousandBits() {
    int width = 70_000;
    int a = input("a", width);
    int b = input("b", width);
    int product = builder.pure(Op.MUL, width, 0, a, b);
    Engine engine = compile(builder.pure(Op.SUB, width, 0, product, a));
    BigInteger x = new BigInteger(width, new Random(2));
    BigInteger y = new BigInteger(width, new Random(3));
    engine.set(0, BV.of(width, x));
    engine.set(1, BV.of(width, y));
    assertThat(engine.output(0).asUnsigned())
        .isEqualTo(x.multiply(y).subtract(x).mod(BigInteger.ONE.shiftLeft(width)));
  }
}
