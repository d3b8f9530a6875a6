package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.BlackBox;
import espalier.dsl.Design;
import espalier.examples.Uart;
import espalier.support.internal.process.Tool;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import espalier.toolkit.Generate;
import espalier.toolkit.Language;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Our Verilog beside other people's, which may set a time scale and forbid implicit nets. */
class NeighboursTest {
  private static final Duration LIMIT = Duration.ofMinutes(2);

  @ParameterizedTest
  @EnumSource(names = {"VERILOG", "SYSTEMVERILOG"})
  void noToolRemarksInEitherOrder(Language language) {
    try (Workspace folder = Tools.installed().workspace()) {
      String ours =
          folder.write("uart.v", out -> out.append(Generate.of(new Uart()).in(language).text()));
      String strict =
          folder.write(
              "other.v",
              out ->
                  out.append(
                      "`timescale 1ps / 1ps\n`default_nettype none\nmodule other; endmodule\n"));
      String plain = folder.write("plain.v", out -> out.append("module other; endmodule\n"));
      for (List<String> files :
          List.of(List.of(ours, strict), List.of(strict, ours), List.of(plain, ours))) {
        List<String> lint =
            List.of(
                "--lint-only",
                "-Wall",
                "-Wno-DECLFILENAME",
                "-Wno-MULTITOP",
                files.get(0),
                files.get(1));
        assertThat(folder.run(Tool.VERILATOR, lint, LIMIT).output())
            .doesNotContain("%Warning", "%Error");
        if (files.contains(strict)) {
          List<String> compile =
              List.of("-Wall", "-g2012", "-t", "null", files.get(0), files.get(1));
          assertThat(folder.run(Tool.IVERILOG, compile, LIMIT).output()).isEmpty();
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "`timescale 1ps/1ps, 100",
    "`timescale 1 us / 1 ns, 1",
    "`include \"scale.vh\", 100",
    "// `timescale 1ps/1ps, 1"
  })
  void aBenchOutlastsTheDelaysOfABlackBox(String heading, int delay, @TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("scale.vh"), "`timescale 10ps/1ps\n");
    String text =
        heading + "\nmodule slow(input a, output b); assign #" + delay + " b = !a; endmodule\n";
    BlackBox slow =
        BlackBox.named("slow")
            .input("a", Bit.type())
            .output("b", Bit.type())
            .source(Files.writeString(folder.resolve("slow.v"), text))
            .model(() -> ports -> ports.set("b", !ports.isSet("a")));
    Design design =
        c ->
            c.output(
                "y", c.instance(slow).input("a", c.input("x", Bit.type())).output("b", Bit.type()));
    Verify.of(design).with(Simulator.ICARUS).cycles(20).check();
  }
}
