package espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import espalier.dsl.HexFile;
import espalier.dsl.Unsigned;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users stored with the release keeps its meaning. */
class ReleasedFilesTest {
  private static final Path FOLDER = Path.of("src/test/resources/released");
  private static final Path TOTAL = FOLDER.resolve("Total.java");

  /** The report's estimates may improve; these are facts about the design. */
  private static final Set<String> FACTS =
      Set.of("format", "top", "name", "design", "copies", "registerBits", "memoryBits", "file");

  private static Run sim(String vectors, boolean saturates) {
    return Run.of(
        "sim", TOTAL, "-p", "saturates=" + saturates, "--vectors", FOLDER.resolve(vectors));
  }

  @Test
  void vectorFiles() {
    assertThat(sim("typed.csv", false))
        .isEqualTo(Run.printed("sum,half", "0,-1", "42,-1", "47,3", "62,63", "61,-64", "0,0"));
    assertThat(sim("spreadsheet.csv", false))
        .isEqualTo(Run.printed("sum,half", "0,-4", "200,3", "44,0"));
    assertThat(sim("spreadsheet.csv", true).status()).as("expected values are checked").isOne();
  }

  @Test
  void aCounterexampleStillTellsTheDesignsApart() {
    assertThat(sim("counterexample.csv", false))
        .isEqualTo(Run.printed("sum,half", "0,0", "32,0", (32 + 237) % 256 + ",0"));
    assertThat(sim("counterexample.csv", true))
        .isEqualTo(Run.printed("sum,half", "0,0", "32,0", "255,0"));
  }

  @Test
  void hexFiles() {
    assertThat(HexFile.read(FOLDER.resolve("words.hex"), Unsigned.type(16)))
        .map(word -> word.value().longValue())
        .containsExactly(0x12L, 0x34L, 0L, 0L, 0xdeadL, 0xbeefL);
  }

  @Test
  void importedWrappers(@TempDir Path output) throws IOException {
    Path design = FOLDER.resolve("Wrapped.java");
    assertThat(Run.of("sim", design, "--random", 1)).isEqualTo(Run.printed("y", "2"));
    assertThat(Run.of("generate", design, "-o", output).status()).isZero();
    assertThat(Files.readString(output.resolve("wrapped.v")))
        .containsPattern("gray_counter #\\(\\s*\\.WIDTH *\\(3\\)")
        .containsPattern("inverter #\\(\\s*\\.WIDTH *\\(3\\),\\s*\\.ACTIVE *\\(1");
  }

  @Test
  void theReportKeepsItsFields() throws IOException {
    assertKeeps(
        "report",
        JsonParser.parseString(Files.readString(FOLDER.resolve("report.json"))),
        JsonParser.parseString(Run.of("report", TOTAL, "--json").out()));
  }

  private static void assertKeeps(String field, JsonElement released, JsonElement today) {
    assertThat(today).as(field).isNotNull();
    if (released.isJsonObject()) {
      released
          .getAsJsonObject()
          .asMap()
          .forEach((name, value) -> assertKeeps(name, value, today.getAsJsonObject().get(name)));
    } else if (released.isJsonArray()) {
      assertKeeps(field, released.getAsJsonArray().get(0), today.getAsJsonArray().get(0));
    } else if (FACTS.contains(field)) {
      assertThat(today).as(field).isEqualTo(released);
    } else if (released.isJsonPrimitive()) {
      assertThat(today.getAsJsonPrimitive().isNumber())
          .as("%s is a number", field)
          .isEqualTo(released.getAsJsonPrimitive().isNumber());
    }
  }
}
