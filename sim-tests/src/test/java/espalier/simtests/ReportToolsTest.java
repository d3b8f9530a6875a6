package espalier.simtests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import espalier.cli.HdlGen;
import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.BlackBox;
import espalier.dsl.Design;
import espalier.examples.Uart;
import espalier.report.Report;
import espalier.support.internal.process.ToolRun;
import espalier.support.internal.process.Tools;
import espalier.support.internal.process.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The parts of the report that need another process. */
class ReportToolsTest {
  private static JsonObject synthesis(Design design) {
    String json = Report.of(design).withSynthesis().run().json();
    return JsonParser.parseString(json).getAsJsonObject().getAsJsonObject("synthesis");
  }

  @Test
  void yosysCountsGatesAndFlipFlopsThroughModulesAndAroundBlackBoxes() {
    JsonObject counts =
        synthesis(
            c -> {
              BitVector x = c.input("x", BitVector.type(8));
              BlackBox box =
                  BlackBox.named("vendor")
                      .input("d", BitVector.type(8))
                      .output("q", BitVector.type(8));
              BitVector mixed = c.instance(box).input("d", x).output("q", BitVector.type(8)).and(x);
              c.output("y", c.module("odd", c.clock().delay(mixed), BitVector::parity));
            });
    assertThat(counts.get("tool").getAsString()).startsWith("Yosys ");
    assertThat(counts.get("gates").getAsInt()).isEqualTo(8 + 7);
    assertThat(counts.get("depth").getAsInt()).isEqualTo(3);
    assertThat(counts.get("flipFlops").getAsInt()).isEqualTo(8);
    assertThat(counts.getAsJsonObject("cells").get("vendor").getAsInt()).isEqualTo(1);
  }

  @Test
  void aDesignOfWiresHasNoCells() {
    JsonObject counts = synthesis(c -> c.output("y", c.input("x", Bit.type())));
    assertThat(counts.get("gates").getAsInt()).isZero();
    assertThat(counts.get("depth").getAsInt()).isZero();
  }

  @Test
  void onlyThePageLoadsTheLayoutLibraryAndItIsTheSameInAnotherJvm(@TempDir Path folder)
      throws Exception {
    assertThat(classesLoaded("--json")).contains("JsonReport").doesNotContain("org.eclipse.");
    assertThat(classesLoaded("--html", folder.resolve("there.html").toString()))
        .contains("org.eclipse.elk.");
    Report.of(new Uart()).run().writeHtml(folder.resolve("here.html"));
    assertThat(folder.resolve("there.html")).hasSameBinaryContentAs(folder.resolve("here.html"));
  }

  private static String classesLoaded(String... options) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-XX:TieredStopAtLevel=1",
                "-Xlog:class+load:file=classes.log:none",
                "-cp",
                System.getProperty("java.class.path"),
                HdlGen.class.getName(),
                "report",
                "uart"));
    arguments.addAll(List.of(options));
    try (Workspace workspace = Tools.installed().workspace()) {
      Path java = Path.of(System.getProperty("java.home"), "bin", "java");
      ToolRun run = workspace.run(java, arguments, Duration.ofMinutes(2), () -> {});
      assertThat(run.succeeded()).as(run.output()).isTrue();
      return Files.readString(workspace.resolve("classes.log")).replaceAll(" source: .*", "");
    }
  }
}
