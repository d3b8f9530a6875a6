package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.backend.internal.lower.PrintOptions;
import espalier.dsl.Attribute;
import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Memory;
import espalier.dsl.Reset;
import espalier.dsl.Unsigned;
import espalier.dsl.internal.bridge.Dsl;
import espalier.library.Synchronisers;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.toolkit.Generate;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LintTest {

  static List<Design> designs() {
    return List.of(
        new EveryOperator(List.of(1, 2, 8, 33, 65)),
        new AwkwardDesigns.Registers(),
        new AwkwardDesigns.Memories(),
        new AwkwardDesigns.Names(AwkwardDesigns.HOSTILE.repeat(4)),
        new AwkwardDesigns.Foreign(),
        new PrintedControlTest.Selectors(),
        new PrintedMonitorsTest.Logger());
  }

  @ParameterizedTest
  @MethodSource("designs")
  void noToolHasAnythingToSay(Design design) {
    Lint.assertClean(design);
  }

  @Test
  void norWithoutInitialValuesAndWithSourceLines() {
    Lint.assertClean(
        Dsl.get().elaborate(new AwkwardDesigns.Memories()),
        PrintOptions.DEFAULT.withInitialValues(false).withSourceLines(true));
  }

  /** An asynchronous reset is read as data in each way, at the top and below it. */
  record SampledResets() implements Design {
    @Override
    public void build(Circuit c) {
      Bit x = c.input("x", Bit.type());
      Clock direct = asynchronous(c, "direct");
      c.output("direct_q", direct.register(Bit.ZERO, x).xor(direct.delay(direct.inReset().and(x))));
      Clock checked = asynchronous(c, "checked");
      checked.assertThat(checked.register(Bit.ZERO, x).or(x.not()), "x rose");
      Clock mixed = asynchronous(c, "mixed");
      Clock otherStyle = mixed.withReset(Reset.SYNCHRONOUS_HIGH, mixed.inReset());
      c.output("mixed_q", flop(mixed, x).xor(flop(otherStyle, x)));
      Clock released = Synchronisers.reset(c.clock(), c.input("request", Bit.type()));
      Memory<Bit> memory = c.memory(2, Bit.type());
      memory.write(released, released.inReset(), x.asUnsigned(), flop(released, x));
      c.output("released_q", memory.read(x.asUnsigned()));
      Design both =
          inner ->
              inner.output(
                  "q",
                  inner.clock().register(Bit.ZERO, inner.clock().delay(inner.clock().inReset())));
      c.output("below_q", c.instance(both, asynchronous(c, "below")).output("q", Bit.type()));
      Clock plain = asynchronous(c, "plain");
      c.output("plain_q", plain.register(Bit.ZERO, flop(plain, x)));
    }

    private static Clock asynchronous(Circuit c, String name) {
      return c.clock().withReset(Reset.ASYNCHRONOUS_HIGH, c.input(name + "_rst", Bit.type()));
    }

    private static Bit flop(Clock clock, Bit x) {
      Design flop = c -> c.output("q", c.clock().register(Bit.ZERO, c.input("d", Bit.type())));
      return clock.circuit().instance(flop, clock).input("d", x).output("q", Bit.type());
    }
  }

  @Test
  void aResetHasAWaiverOnlyIfItIsAlsoSampled() {
    Lint.assertClean(new SampledResets());
    assertThat(Generate.of(new SampledResets()).text())
        .containsPattern("lint_off SYNCASYNCNET\\s+input +wire direct_rst")
        .doesNotContainPattern("lint_off SYNCASYNCNET\\s+input +wire (plain|checked)_rst");
  }

  /** Verilator folds the operands, which the netlist does not. */
  @Test
  void aComparisonMayBeConstant() {
    Lint.assertClean(
        c -> {
          Unsigned x = c.input("x", Unsigned.type(8));
          Unsigned z = c.input("z", Unsigned.type(8));
          Unsigned zero = z.xor(c.clock().acceptCrossing(z));
          Unsigned ones = z.sub(c.clock().acceptCrossing(z)).not();
          c.output("below", x.lt(zero));
          c.output("above", x.gt(ones));
        });
  }

  record Sum() implements Design {
    @Override
    public void build(Circuit c) {
      c.annotate(Attribute.of("keep_hierarchy", "yes"));
      c.output("sum", c.input("a", Unsigned.type(2)).addWide(c.input("b", Unsigned.type(2))));
    }
  }

  @Test
  void aPortAndItsModuleMayShareAName() {
    assertThat(Generate.of(new Sum()).text()).contains("module sum (", "] sum\n", "--l2-name v");
    Lint.assertClean(new Sum());
    Verify.of(new Sum()).with(Simulator.ICARUS, Simulator.VERILATOR, Simulator.GHDL).check();
  }

  @Test
  void theDesignsHoldEveryOperator() {
    Set<Op> missing = EnumSet.allOf(Op.class);
    for (Design design : designs()) {
      for (Definition definition : Dsl.get().elaborate(design).definitions()) {
        if (definition instanceof Netlist module) {
          for (int node = 0; node < module.graph().size(); node++) {
            missing.remove(module.graph().op(node));
          }
        }
      }
    }
    assertThat(missing).containsExactly(Op.WIRE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "assign y = a + 1;",
        "assign y = 'h1;",
        "assign y = (a + b)[3:0];",
        "assign y = {a, b}[3];",
        "assign y = 8'd3[0];",
        "assign y = \\input ;"
      })
  void theTextChecksRefuse(String statement) {
    assertThatThrownBy(() -> Lint.assertTidy("a.v", statement)).isInstanceOf(AssertionError.class);
  }
}
