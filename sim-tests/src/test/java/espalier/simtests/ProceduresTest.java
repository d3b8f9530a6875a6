package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Instance;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.Wire;
import espalier.examples.Fir;
import espalier.examples.Multiplier;
import espalier.examples.Sorter;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Generate;
import espalier.toolkit.Language;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Logic in always blocks: where Icarus needs it, and that it means what assignments mean. */
class ProceduresTest {
  private static final int LEVELS = 60;

  /** Each of these has 2 to the 60 paths from its input to its output. */
  record Doublings() implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned x = c.input("x", Unsigned.type(64));
      c.output("alone", Vec.iterate(LEVELS, x, n -> n.add(n)).last());
      c.output("all", Vec.iterate(LEVELS, x.not(), n -> n.add(n)));
      c.output("modules", Vec.iterate(LEVELS, x, n -> c.module("twice", n, m -> m.add(m))).last());
      c.output("between", Vec.iterate(LEVELS, x, n -> c.module("same", n.add(n), m -> m)).last());
      c.output("nested", nested(c, 6, x));
      Vec<Unsigned> pair = Vec.of(x, x.rotateLeft(7));
      for (int i = 0; i < LEVELS; i++) {
        pair = Vec.of(pair.at(0).add(pair.at(1)), pair.at(0).sub(pair.at(1)).add(i));
      }
      c.output("crossed", pair);
    }

    private static Unsigned nested(Circuit c, int depth, Unsigned x) {
      Design level =
          inner -> {
            Unsigned a = inner.input("a", Unsigned.type(64));
            inner.output(
                "b", depth == 0 ? a.add(a) : nested(inner, depth - 1, nested(inner, depth - 1, a)));
          };
      return c.instance(level).input("a", x).output("b", Unsigned.type(64));
    }
  }

  @Test
  void noDesignTakesIcarusExponentialTime() {
    Verify.of(new Doublings())
        .with(Simulator.ICARUS)
        .cycles(20)
        .timeLimit(Duration.ofMinutes(2))
        .check();
    Lint.assertClean(new Doublings());
  }

  @Test
  void onlyArithmeticThatGlitchesIsInBlocks() {
    assertThat(Generate.of(new Fir()).text()).containsOnlyOnce("always @*");
    assertThat(Generate.of(new Sorter()).text()).doesNotContain("always @*");
    assertThat(Generate.of(new Multiplier()).text()).doesNotContain("always @*");
  }

  /** The inputs of its blocks never change. */
  record Still() implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned x =
          c.clock()
              .register(
                  Unsigned.of(64, 5),
                  c.input("x", Bit.type()).and(c.clock().inReset()),
                  Unsigned.of(64, 0));
      c.output("sum", Vec.iterate(LEVELS, x, n -> n.add(n).add(1)).last());
      c.output("chosen", Vec.tabulate(8, x::add).at(x.truncate(3)));
    }
  }

  /** As SystemVerilog, a register's initial value is no event. */
  @ParameterizedTest
  @EnumSource(names = {"VERILOG", "SYSTEMVERILOG"})
  void everyBlockRunsAtTimeZero(Language language) {
    try (Workspace folder = Tools.installed().workspace()) {
      String text = Generate.of(new Still()).in(language).text();
      folder.write(
          "still.v",
          out ->
              out.append(text)
                  .append(
                      "module top; wire [63:0] a, b; still it(.clk(1'b0), .rst(1'b0), .x(1'b0), .sum(a), .chosen(b));"
                          + " initial #1 $display(\"%0d %0d\", a, b); endmodule\n"));
      folder.run(Tool.IVERILOG, List.of("-g2012", "-o", "it", "still.v"), Duration.ofMinutes(1));
      assertThat(folder.run(Tool.VVP, List.of("it"), Duration.ofMinutes(1)).output().strip())
          .isEqualTo(((6L << (LEVELS - 1)) - 1) + " 10");
    }
  }

  /** Words feed each other through ports, through a choice and beside arithmetic; no bit does. */
  record FalseLoops() implements Design {
    @Override
    public void build(Circuit c) {
      Design ripple =
          inner -> {
            BitVector in = inner.input("a", BitVector.type(4));
            Unsigned x = inner.input("x", Unsigned.type(64));
            Vec<BitVector> moved = Vec.tabulate(4, i -> in.slice(2, 0).concat(x.bit(i + 2)));
            inner.output("b", moved.at(x.truncate(2)));
            inner.output("sum", Vec.iterate(LEVELS, x, n -> n.add(n)).last());
          };
      Wire<BitVector> word = c.wire(BitVector.type(4));
      Instance it =
          c.instance(ripple).input("a", word.get()).input("x", c.input("x", Unsigned.type(64)));
      word.set(it.output("b", BitVector.type(4)));
      c.output("through_ports", word.get());
      c.output("sum", it.output("sum", Unsigned.type(64)));
      Wire<BitVector> own = c.wire(BitVector.type(2));
      own.set(own.get().bit(0).concat(c.input("d", Bit.type())));
      c.output("inner", own.get().and(own.get().rotateLeft(1)));
    }
  }

  @Test
  void wordsMayFeedEachOther() {
    Lint.assertClean(new FalseLoops());
    Verify.of(new FalseLoops())
        .with(Simulator.ICARUS, Simulator.GHDL)
        .cycles(100)
        .timeLimit(Duration.ofMinutes(2))
        .check();
  }
}
