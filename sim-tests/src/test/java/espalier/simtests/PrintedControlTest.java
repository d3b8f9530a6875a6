package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.EnumSignal;
import espalier.dsl.Reg;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.When;
import espalier.simtests.RandomControl.State;
import espalier.toolkit.Generate;
import espalier.toolkit.Language;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Case statements, ifs and tables mean what the muxes and choices that they stand for mean. */
class PrintedControlTest {

  @Test
  void randomMachinesAgreeAndPassLint() {
    Design design =
        new RandomControl(
            Long.getLong("espalier.seed", 1), Integer.getInteger("espalier.machines", 18));
    Verify.of(design).with(Simulator.ICARUS, Simulator.GHDL).cycles(600).check();
    Lint.assertClean(design);
  }

  /** Selectors and values of each width and source that a language treats apart. */
  record Selectors() implements Design {
    enum Side {
      LEFT,
      RIGHT
    }

    @Override
    public void build(Circuit c) {
      Unsigned x = c.input("x", Unsigned.type(8));
      EnumSignal<Side> side = c.input("side", EnumSignal.type(Side.class));
      EnumSignal<State> state = c.input("state", EnumSignal.type(State.class));
      c.output("by_side", side.match(s -> s == Side.LEFT ? x : x.not()));
      for (int copy = 0; copy < 2; copy++) {
        EnumSignal<Side> near = c.input("side" + copy, EnumSignal.type(Side.class));
        EnumSignal<State> now = c.input("state" + copy, EnumSignal.type(State.class));
        c.output("side_table" + copy, near.match(s -> Unsigned.of(70, 5 + s.ordinal())));
        c.output("bit_table" + copy, now.match(s -> s.ordinal() % 3 == 1 ? Bit.ONE : Bit.ZERO));
        c.output(
            "wide_table" + copy, now.match(s -> BitVector.of(301, 9L * s.ordinal()).not()).not());
      }
      c.output("by_state", state.match(s -> x.add(s.ordinal() / 2)));
      c.output("lone_table", state.match(s -> Unsigned.of(5, 3L * s.ordinal())));
      c.output("held", c.clock().delay(state.match(s -> x.sub(s.ordinal()))));
      for (int width : new int[] {3, 25, 64, 65, 130}) {
        Unsigned selector = x.truncate(3).extend(width).rotateLeft(1);
        c.output("by" + width, selector.match().is(2, x).is(4, x.not()).otherwise(x.add(1)));
        Reg<Unsigned> last = c.clock().reg(Unsigned.of(8, 0));
        c.switchOn(selector).is(2, () -> last.set(x)).is(6, () -> last.set(9));
        c.output("last" + width, last.get());
      }
    }
  }

  @Test
  void everyKindOfSelectorAgrees() {
    Verify.of(new Selectors()).with(Simulator.ICARUS, Simulator.VERILATOR, Simulator.GHDL).check();
  }

  record RegisterFile(int count) implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned address = c.input("address", Unsigned.type(16));
      Unsigned data = c.input("data", Unsigned.type(8));
      Reg<Unsigned> last = c.clock().reg(Unsigned.of(8, 0));
      When chain = c.when(address.eq(count), () -> last.set(data));
      for (int i = 0; i < count; i++) {
        Reg<Unsigned> one = c.clock().reg(Unsigned.of(8, 0));
        chain =
            chain.elseWhen(
                address.eq(i),
                () -> {
                  one.set(data);
                  last.set(one.get());
                });
      }
      c.output("last", last.get());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aChainCostsTextInProportionToItsArms(Language language) {
    int few = Generate.of(new RegisterFile(100)).in(language).text().length();
    assertThat(Generate.of(new RegisterFile(1000)).in(language).text()).hasSizeLessThan(12 * few);
  }

  @ParameterizedTest
  @EnumSource
  void aTableIsPrintedOnce(Language language) {
    Design design =
        c -> {
          Vec<Unsigned> table = Vec.tabulate(256, i -> Unsigned.of(16, i == 200 ? 0xbeef : 3 * i));
          c.output("y", c.input("x", Vec.type(16, Unsigned.type(8))).map(table::at));
        };
    assertThat(Generate.of(design).in(language).text()).containsOnlyOnce("beef");
  }
}
