package espalier.simtests.fuzz;

import espalier.dsl.Attribute;
import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Memory;
import espalier.dsl.Reset;
import espalier.dsl.Signed;
import espalier.dsl.Unsigned;
import espalier.netlist.BV;
import espalier.simtests.Lint;
import espalier.toolkit.Verify;
import org.junit.jupiter.api.Test;

/** Faults that random circuits have shown, as designs that do not depend on the generator. */
class FindingsTest {
  record Findings() implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned x = c.input("x", Unsigned.type(8));
      c.output("past_the_end", writesPastTheEnd(c.clock(), x));
      c.output("long_dividend", Signed.of(BV.maxSigned(130)).quot(x.asSigned().extend(130)));
      c.output(
          "constant_top", hasConstantTopBit(c.clock().delay(c.input("word", Unsigned.type(64)))));
      c.output("odd_constant", c.module("inverter", Signed.of(33, -5), value -> value.not()));
      c.output("inverted_mux", invertsMuxWithinXor(c.input("a", Bit.type())));
      Clock asynchronous = c.clock(Domain.DEFAULT.withReset(Reset.ASYNCHRONOUS_LOW));
      c.output("never_set", asynchronous.feedback(Unsigned.of(2, 2), x.bit(0), same -> same));
      c.output("long_factor", x.mulWide(Unsigned.of(40, 0x92_7344_0dc1L)));
      c.output("negative_factor", x.asSigned().mulWide(Signed.of(41, -0x92_7344_0dc1L)));
      Signed oneBit = x.bit(1).asSigned();
      c.output("least_of_nothing", Signed.of(1, 0).mod(oneBit).asUnsigned().extend(8).min(x));
      Bit odd = x.bit(2).xor(x.bit(3)).asUnsigned().extend(128).not().parity();
      c.output("wide_parity", c.clock().delay(odd, x));
      c.output("marked", x.annotate(Attribute.of("keep", true)).named("rtl"));
      c.output("one_word", writtenAtBothEdges(c, 1, x));
      c.output("two_words", writtenAtBothEdges(c, 2, x));
    }

    /** Verilator's optimiser drops the inversion, unless told not to touch trees of gates. */
    private static Bit invertsMuxWithinXor(Bit a) {
      Bit n = a.not();
      Bit m = a.mux(n, a);
      return n.xor(n.xor(m).not());
    }

    /** The first write has a constant address, and a lane that is always enabled. */
    private static Unsigned writtenAtBothEdges(Circuit c, int depth, Unsigned x) {
      Memory<Unsigned> memory = c.memory(depth, Unsigned.type(8));
      memory.write(c.clock(), Bit.ONE.concat(x.bit(0)), Unsigned.of(1, 0), x);
      memory.write(c.clock(Domain.DEFAULT.withFallingEdge()), x.bit(1), x.truncate(1), x.not());
      return memory.read(x.truncate(1));
    }

    /** The harness prints bit 256 by itself, and Verilator finds late that it is constant. */
    private static BitVector hasConstantTopBit(Unsigned x) {
      BitVector upper = Bit.ZERO.concat(x).concat(x.not());
      BitVector whole = upper.concat(x.add(2)).concat(x.negate());
      return whole;
    }

    /** The address is out of range whatever its top bit is, and its other bits are constant. */
    private static Unsigned writesPastTheEnd(Clock clock, Unsigned x) {
      Memory<Unsigned> memory = clock.circuit().memory(3, Unsigned.type(8));
      memory.write(clock, Bit.ONE, x.bit(0).concat(Unsigned.of(2, 3)).asUnsigned(), x);
      memory.write(clock, Bit.ONE, Unsigned.of(2, 3), x);
      return memory.read(x.truncate(2));
    }
  }

  @Test
  void areClean() {
    Lint.assertClean(new Findings());
  }

  @Test
  void runAlikeEverywhere() {
    Verify.of(new Findings()).cycles(50).check();
  }
}
