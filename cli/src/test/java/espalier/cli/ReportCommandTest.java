package espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
  @Test
  void isInTheGeneralHelp() {
    assertThat(Run.of("--help").out()).containsPattern("report +Estimates");
  }

  @Test
  void printsTablesOrJson() {
    // Three stages of four 8-bit registers.
    Run tables = Run.of("report", "sorter", "-p", "length=4", "-p", "width=8");
    assertThat(tables.status()).isZero();
    assertThat(tables.out()).contains("96 register bits", "critical path", "Sorter.java:");
    Run json = Run.of("report", "sorter", "-p", "length=4", "-p", "width=8", "--json");
    assertThat(json.out()).startsWith("{").contains("\"registerBits\": 96", "\"synthesis\": null");
  }

  @Test
  void aFileNameStaysText(@TempDir Path folder) throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("<script>\"]]>.java"),
            """
            import espalier.dsl.*;
            record Invert() implements Design {
              public void build(Circuit c) {
                c.output("y", c.input("x", Bit.type()).not());
              }
            }
            """);
    Path page = folder.resolve("page.html");
    Run run = Run.of("report", source, "--json", "--html", page);
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("\"\\u003cscript\\u003e\\\"]]\\u003e.java\", \"line\": 4");
    assertThat(page)
        .content()
        .containsOnlyOnce("<script>")
        .contains("&#60;script&#62;&#34;]]&#62;.java:4");
  }

  @Test
  void writesAPageBesideItsResult(@TempDir Path folder) {
    Path page = folder.resolve("new/page.html");
    assertThat(Run.of("report", "popcount", "--json", "--html", page))
        .isEqualTo(Run.of("report", "popcount", "--json"));
    assertThat(page).content().startsWith("<!DOCTYPE html>").contains("Popcount.java:");
    assertThat(Run.of("report", "popcount", "--html", folder))
        .isEqualTo(
            Run.refused("cannot write " + folder + ": it is a folder; choose another place"));
  }
}
