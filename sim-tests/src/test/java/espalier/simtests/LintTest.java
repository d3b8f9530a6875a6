package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.backend.internal.PrintOptions;
import espalier.dsl.Design;
import espalier.dsl.internal.Dsl;
import espalier.netlist.internal.Definition;
import espalier.netlist.internal.Netlist;
import espalier.netlist.internal.Op;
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
        new AwkwardDesigns.Foreign());
  }

  @ParameterizedTest
  @MethodSource("designs")
  void noToolHasAnythingToSay(Design design) {
    Lint.assertClean(design);
  }

  @Test
  void norWithoutInitialValuesAndWithSourceLines() {
    Lint.assertClean(
        Dsl.get().elaborate(new AwkwardDesigns.Memories()), new PrintOptions(false, true));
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
