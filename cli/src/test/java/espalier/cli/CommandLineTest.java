package espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Saturation;
import espalier.dsl.Unsigned;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  @TempDir Path folder;

  record Constants(List<Integer> values, Saturation onOverflow, boolean negated) implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned total = Unsigned.of(4, 0);
      for (int value : values) {
        total = total.satAdd(value, onOverflow);
      }
      c.output("y", negated ? total.not() : total);
    }
  }

  @Test
  void listShowsNamesAndDefaults() {
    assertThat(Run.of("list").out()).containsPattern("(?m)^fir +.* \\(taps=64\\)$");
  }

  @Test
  void generateWritesEachLanguageWithItsListAndBench() {
    Run run = Run.of("generate", "popcount", "--lang", "vhdl,verilog", "--testbench", "-o", folder);
    List<String> names =
        List.of(
            "popcount.v",
            "popcount.v.f",
            "popcount_tb.v",
            "popcount.vhd",
            "popcount.vhd.f",
            "popcount_tb.vhd");
    assertThat(run.out().lines())
        .containsExactlyElementsOf(
            names.stream().map(name -> folder.resolve(name).toString()).toList());
    assertThat(folder.toFile().list()).containsExactlyInAnyOrderElementsOf(names);
    assertThat(folder.resolve("popcount.v.f")).hasContent("popcount.v");
  }

  @Test
  void simPrintsARowForEachCycle() throws IOException {
    Path vectors = Files.writeString(folder.resolve("in.csv"), "x\n1\n0\n0\n0\n");
    // An impulse shows the weights: 7919 mod 2001 - 1000, then 15838 mod 2001 - 1000.
    assertThat(Run.of("sim", "fir", "-p", "taps=2", "--vectors", vectors))
        .isEqualTo(Run.printed("y", "0", "916", "831", "0"));
  }

  @Test
  void anUnexpectedOutputIsAMismatch() throws IOException {
    Path vectors = Files.writeString(folder.resolve("in.csv"), "x,count\n7,3\n7,4\n");
    Run run = Run.of("sim", "popcount", "--vectors", vectors);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("in.csv", "count");
  }

  @Test
  void aNestedClassTakesListsEnumsAndBooleans() {
    assertThat(
            Run.of(
                "sim",
                "espalier.cli.CommandLineTest.Constants",
                "--random",
                1,
                "-p",
                "values=9,0xa",
                "-p",
                "on-overflow=wrap",
                "-p",
                "negated=true"))
        .isEqualTo(Run.printed("y", "12"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          genrate fir | hdl-gen has no command genrate; did you mean generate?
          generate popcont | there is no design popcont; did you mean popcount?
          generate fir -p tap=3 | Fir has no parameter tap; did you mean taps?
          generate fir -p taps | -p needs name=value, but got "taps"
          generate fir -p taps=many | parameter taps needs a whole number such as 1000 or 0xff, but got "many"
          generate fir taps=3 | generate does not expect taps=3; did you mean -p taps=3?
          generate fir --testbnch | generate has no option --testbnch; did you mean --testbench?
          generate fir --lang vdhl | --lang cannot be "vdhl"; did you mean vhdl?
          generate java.lang.String | java.lang.String is not a design; make it implement espalier.dsl.Design
          generate fir --watch | --watch has no source to watch for fir; give the design's .java file
          sim fir | sim needs one source of inputs; give --vectors FILE or --random CYCLES
          verify fir --with icarrus | --with cannot be "icarrus"; did you mean icarus?
          """)
  void badInputGetsItsCauseAndFix(String command, String message) {
    assertThat(Run.of((Object[]) command.split(" ", -1))).isEqualTo(Run.refused(message));
  }

  @ParameterizedTest
  @CsvSource({
    "popcount, width=2000000000",
    "prefix-sum, length=2000000000",
    "multiplier, width=100000"
  })
  void aDesignPastALimitIsRefusedAndWritesNothing(String design, String setting) {
    Run run = Run.of("generate", design, "-p", setting, "-o", folder.resolve("out"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).matches("\\w+.java:\\d+: a .* is past the limit of .*\n");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void initWritesAStarterAndOverwritesNothing() throws IOException {
    assertThat(Run.of("init", folder).status()).isZero();
    Path design = folder.resolve("src/main/java/chip/Accumulator.java");
    assertThat(Run.of("verify", design, "--with", "built-in").status()).isZero();
    Files.writeString(design, "edited");
    assertThat(Run.of("init", folder))
        .isEqualTo(
            Run.refused(
                folder.resolve("pom.xml")
                    + " exists, and init overwrites nothing; choose a new folder"));
    assertThat(design).hasContent("edited");
  }

  @Test
  void anImportedModuleCanBePlacedAndIsChecked() throws IOException {
    Path verilog =
        Files.writeString(
            folder.resolve("inv.v"), "module inv(input [3:0] a, output [3:0] y); endmodule");
    assertThat(Run.of("import", verilog, "-o", folder))
        .isEqualTo(Run.printed(folder.resolve("Inv.java").toString()));
    Path top =
        Files.writeString(
            folder.resolve("Top.java"),
            """
            import espalier.dsl.*;
            record Top() implements Design {
              public void build(Circuit c) {
                Inv inv = new Inv();
                c.output("y", inv.instance(c, new Inv.Inputs(c.input("a", inv.aType()))).y());
              }
            }
            """);
    assertThat(Run.of("generate", top, "-o", folder).err()).isEmpty();
    Files.writeString(verilog, "module inv(input [4:0] a, output [3:0] y); endmodule");
    assertThat(Run.of("generate", top, "-o", folder).err()).contains("inv.v", "5");
  }

  @Test
  void completionKnowsCommandsAndTheirValues() {
    assertThat(Run.of("completion").out()).contains("complete -F", "--testbench", "systemverilog");
  }

  @Test
  void onlyDebugShowsAStackTrace() {
    assertThat(Run.of("generate", "nothing", "--debug").err()).contains("\tat espalier.cli");
  }

  @Test
  void helpGoesToStandardOutput() {
    assertThat(Run.of("--help").out()).contains("Usage: hdl-gen", "generate");
    assertThat(Run.of("sim", "--help").out()).contains("Usage: hdl-gen sim", "--vectors");
  }
}
