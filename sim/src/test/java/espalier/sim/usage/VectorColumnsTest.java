package espalier.sim.usage;

import static espalier.sim.usage.Designs.BYTE;
import static espalier.sim.usage.Designs.errorOf;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Design;
import espalier.dsl.HexFile;
import espalier.sim.Simulate;
import espalier.sim.Simulation;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VectorColumnsTest {
  private static final Design NEXT = c -> c.output("total", c.input("a", BYTE).add(1));

  @TempDir Path folder;

  private Simulate on(Design design, String text) throws IOException {
    return Simulate.of(design).vectors(Files.writeString(folder.resolve("v.csv"), text));
  }

  private String printed(Design design, String text) throws IOException {
    StringBuilder out = new StringBuilder();
    on(design, text).printTo(out);
    return out.toString();
  }

  @Test
  void remarksAreLeftOutAndTheRestIsStillChecked() throws IOException {
    assertThat(printed(NEXT, "cycle,a,why,total\n0,1,the first,2\n1,255,\"wraps, see #3\",0\n"))
        .isEqualTo("total\n2\n0\n");
    assertThat(printed(NEXT, "remark,a\nlow,1\n,2\n")).isEqualTo("total\n2\n3\n");
    assertThat(errorOf(on(NEXT, "a,why,total\n1,wrong,3\n")::checksum)).contains("expects 3");
  }

  @Test
  void aUsualHeadingIsNoNearMissUnlessItHoldsNumbers() throws IOException {
    assertThat(printed(NEXT, "a,total,Notes\n1,2,fine\n")).isEqualTo("total\n2\n");
    assertThat(printed(NEXT, "a,notes\n1,fine\n")).isEqualTo("total\n2\n");
    assertThat(errorOf(on(NEXT, "a,notes\n1,3\n")::checksum)).contains("did you mean total?");
  }

  @Test
  void aRemarkMayHaveSeveralLinesButSwallowsNoRow() throws IOException {
    for (String text :
        List.of(
            "why,a,total\n\"one,\r\n\r\n#two\",1,2\n,4,5\n",
            "a,why,total\n1,\"one\n2nd\",2\n4,,5\n",
            "a;total;why\n1;2;\"one\n\"\"two\"\"\"\n4;5\n")) {
      assertThat(printed(NEXT, text)).as(text).isEqualTo("total\n2\n5\n");
    }
    assertThat(errorOf(on(NEXT, "a,why,total\n1,\"one\ntwo\",3\n")::checksum))
        .contains("expects 3");
    for (String stray :
        List.of("1,2,\"wide\n4,9,a disk of 5\"\n", "1,2,\"wide\n4,9\n\"\n", "1,2,\"wide\n")) {
      assertThat(errorOf(on(NEXT, "a,total,why\n" + stray)::checksum))
          .contains("row 2: a quote is not closed");
    }
  }

  @Test
  void whatWasMeantToBeCheckedNeverPassesForRemarks() throws IOException {
    assertThat(errorOf(on(NEXT, "a,totl\n1,oops\n")::checksum)).contains("did you mean total?");
    assertThat(errorOf(on(NEXT, "a,result\n1,\n1,7\n")::checksum)).contains("is not a port");
    assertThat(errorOf(on(NEXT, "a,why,total\n1,see #3,9\n")::checksum)).contains("in quotes");
    Design silent = c -> c.input("a", BYTE);
    assertThat(errorOf(Simulate.of(silent).random(3)::checksum)).contains("a run shows nothing");
  }

  @Test
  void theChecksRunToTheEndWhenTheReaderHasGone() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    Simulate run = on(NEXT, "a,total\n" + "100,101\n".repeat(5000) + "1,1\n");
    assertThat(errorOf(() -> run.printTo(closed))).contains("in cycle 5000");
  }

  @Test
  void aWaveformNeverReplacesAFileThatTheRunReads() throws IOException {
    Path vectors = folder.resolve("v.csv");
    assertThat(errorOf(on(NEXT, "a\n1\n").vcd(vectors)::checksum)).contains("inputs");
    Path image = Files.writeString(folder.resolve("rom.hex"), "2a\n");
    Simulation sim = Simulation.of(c -> c.output("y", HexFile.read(image, BYTE).at(0)));
    assertThat(errorOf(() -> sim.recordVcd(image, sim::step))).contains("inputs");
    assertThat(vectors).hasContent("a\n1");
    assertThat(image).hasContent("2a");
  }

  @Test
  void aNameIsNeverAFormulaAndStillReadsBack() throws IOException {
    for (String name : List.of("=SUM(1,2)", "+a", "-1", "@x", "'y", "#z")) {
      Design design = c -> c.output(name, c.input("a", BYTE));
      String header = printed(design, "a\n1\n").lines().findFirst().orElseThrow();
      assertThat(header.replace("\"", "")).isEqualTo("'" + name);
      assertThat(errorOf(on(design, "a," + header + "\n1,2\n")::checksum)).contains("expects 2");
    }
  }
}
