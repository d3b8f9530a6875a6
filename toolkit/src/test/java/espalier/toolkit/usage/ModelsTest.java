package espalier.toolkit.usage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Signed;
import espalier.dsl.Vec;
import espalier.netlist.BV;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import org.junit.jupiter.api.Test;

class ModelsTest {
  /** The lesser of two signed numbers, two cycles later. */
  record Least(Model model) implements Design {
    @Override
    public void build(Circuit c) {
      Signed least = c.input("x", Vec.type(2, Signed.type(4))).fold(Signed::min);
      c.output("y", c.clock().delay(c.clock().delay(least)));
    }
  }

  private static Verify.Result verify(Model model) {
    return Verify.of(new Least(model)).with(Simulator.BUILT_IN).cycles(100).run();
  }

  @Test
  void aDelayedModelMatchesOnlyAtTheDesignsLatency() {
    Model least =
        ports ->
            ports.set(
                "y", ports.getVec("x", 2).map(BV::signedLongValue).fold(Math::min).longValue());
    for (int cycles = 0; cycles < 4; cycles++) {
      assertThat(verify(Model.delayed(cycles, least)).passed()).isEqualTo(cycles == 2);
    }
    assertThatThrownBy(() -> Model.delayed(-1, least))
        .hasMessageEndingWith("a model cannot be delayed by -1 cycles; use 0 or more");
  }

  @Test
  void readingAPortAsATypeOfAnotherWidthNamesThePort() {
    assertThatThrownBy(
            () ->
                verify(ports -> ports.set("y", ports.get("x", Vec.type(2, Signed.type(5))).at(0))))
        .hasMessageEndingWith(
            "port x_0 has 4 bits, but is read as Signed(5); give the type that the design gave it");
  }
}
