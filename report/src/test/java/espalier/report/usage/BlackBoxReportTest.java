package espalier.report.usage;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.BlackBox;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlackBoxReportTest {
  @TempDir Path folder;

  private Report.Result reportOn(String body) throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("hold.v"),
            "module hold(input clk, input [7:0] d, output reg [7:0] q);\n"
                + body
                + "\nendmodule\n");
    Type<Unsigned> word = Unsigned.type(8);
    BlackBox box =
        BlackBox.named("hold").clock("clk").input("d", word).output("q", word).source(source);
    return Report.of(
            c -> c.output("q", c.instance(box).input("d", c.input("d", word)).output("q", word)))
        .run();
  }

  @Test
  void aBoxWithSourcesIsCounted() throws IOException {
    Report.Result report = reportOn("always @(posedge clk) q <= q ^ d;");
    assertThat(report.registerBits()).isEqualTo(8);
    assertThat(report.gates()).isEqualTo(8);
    assertThat(report.json()).contains("\"blackBoxes\": {\"hold\": 1}");
    assertThat(report.text()).doesNotContain("not counted");
  }

  @Test
  void oneThatCannotBeReadIsLeftOutWithTheReason() throws IOException {
    Report.Result report = reportOn("always @* if (d[0]) q = d;");
    assertThat(report.registerBits()).isZero();
    assertThat(report.text()).contains("hold (not counted)", "hold.v:2", "latch");
  }
}
