package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.print.HdlFile;
import espalier.backend.verilog.internal.VerilogBackend;
import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.internal.bridge.Dsl;
import espalier.examples.Multiplier;
import espalier.examples.Rv32i;
import espalier.toolkit.Generate;
import espalier.toolkit.Language;
import espalier.toolkit.Simulator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The names of ports, modules and signals, and the radix of literals. */
class PrintedNamesTest {
  /** Words that StringTemplate, or our templates, have a use for. */
  private static final List<String> OF_TEMPLATES =
      List.of(
          "key",
          "keys",
          "values",
          "name",
          "i",
          "i0",
          "first",
          "last",
          "bench",
          "dut",
          "row",
          "words",
          "cycle",
          "word",
          "aux_index",
          "aux_line");

  record Ports(List<String> names) implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned sum = Unsigned.of(4, 0);
      for (String name : OF_TEMPLATES) {
        sum = sum.add(c.input(name, Unsigned.type(4)));
      }
      for (String name : names) {
        sum =
            sum.match()
                .is(1, Unsigned.of(4, 9))
                .is(2, Unsigned.of(4, 7))
                .otherwise(Unsigned.of(4, 0))
                .xor(sum);
        c.output(name, sum);
      }
    }

    @Override
    public String moduleName() {
      return "key";
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ICARUS, VERILOG, in out signal logic bit switch a A x_ a__b _y a$b unsigned_ std_logic",
    "VERILATOR, VERILOG, in out logic bit switch a A x_ a__b _y a$b",
    "ICARUS, SYSTEMVERILOG, in out signal a A",
    "GHDL, VHDL, input output reg wire logic switch view text line"
  })
  void aPortNeedsToBeLegalInItsLanguageOnly(Simulator simulator, Language language, String names) {
    TestBenchTest.passes(
        simulator, language, new Ports(List.of(names.split(" ", -1))), PrintOptions.DEFAULT);
  }

  record Offset(int k) implements Design {
    @Override
    public void build(Circuit c) {
      c.output("y", c.input("x", Unsigned.type(8)).add(k & 0xff));
    }
  }

  private static Map<String, String> innerFiles(PrintOptions options, List<Design> parts) {
    Design top =
        c -> {
          Unsigned x = c.input("x", Unsigned.type(8));
          for (Design part : parts) {
            x = c.instance(part).input("x", x).output("y", Unsigned.type(8));
          }
          c.output("y", x);
        };
    Map<String, String> files = new HashMap<>();
    for (HdlFile file : VerilogBackend.verilog().print(Dsl.get().elaborate(top), options)) {
      files.put(file.name(), file.text());
    }
    files.remove("top.v");
    return files;
  }

  @Test
  void modulesOfOneNameAreNamedByTheirParameters() {
    assertThat(innerFiles(PrintOptions.DEFAULT, List.of(new Offset(7))))
        .containsOnlyKeys("offset.v");
    assertThat(innerFiles(PrintOptions.DEFAULT, List.of(new Offset(-1), new Offset(7))))
        .containsOnlyKeys("offset_k_minus1.v", "offset_k7.v");
    assertThat(
            innerFiles(
                PrintOptions.DEFAULT.withPrefix("tx_"), List.of(new Offset(1), new Offset(7))))
        .containsOnlyKeys("tx_top.v", "tx_offset_k1.v", "tx_offset_k7.v");
  }

  @Test
  void modulesWithoutParametersKeepTheirNamesInAnyOrder() {
    Design one = c -> new Offset(1).build(c);
    Design two = c -> new Offset(2).build(c);
    Design three = c -> new Offset(3).build(c);
    assertThat(innerFiles(PrintOptions.DEFAULT, List.of(three, two, one)))
        .hasSize(3)
        .containsAllEntriesOf(innerFiles(PrintOptions.DEFAULT, List.of(one, two)));
  }

  @Test
  void aReviewerFindsCodesRepetitionsAndNamesAsExpected() {
    assertThat(Generate.of(new Rv32i()).text())
        .contains(
            "== 7'h23;", "== 32'h00000073", "4'b0011", "{4{b[7:0]}}", "pc + 32'd4", "case (phase)")
        .doesNotContain("phase <= phase", "pc <= pc;", "_or_1");
    assertThat(Generate.of(new Multiplier(8, 2)).text())
        .containsPattern("(sum_\\d+)_stage1 <= \\1;")
        .doesNotContain("_reg_");
    Design mask =
        c ->
            c.output(
                "y", c.input("x", Vec.type(2, Bit.type())).map(b -> Vec.replicate(8, b)).pack());
    assertThat(Generate.of(mask).text()).containsPattern("y = \\{\\{8\\{x_\\d}}, \\{8\\{x_\\d}}};");
  }
}
