package espalier.dsl;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds Espalier to answers computed by bv-sized, Clash and flat-tree. {@code -Dtables=DIR} reads
 * the tables from another folder.
 */
class ReferenceTablesTest {
  private static final String BV_HEADER = "op\twidth\ta\tb\tresult\n";

  @TempDir Path folder;

  @Test
  void bv() {
    ReferenceTable.named("bv.tsv").checkRows(BvRows::check);
  }

  @Test
  void flatTree() {
    ReferenceTable.named("flat-tree.tsv").checkRows(FlatTreeRows::check);
  }

  @Test
  void numbers() {
    ReferenceTable.named("numbers.tsv").checkRows(NumberRows::check);
  }

  @Test
  void vec() {
    ReferenceTable.named("vec.jsonl").checkLines(VecRows::check);
  }

  @Test
  void aWrongAnswerFailsWithItsLine() throws IOException {
    ReferenceTable table = table(BV_HEADER + "add\t8\t1\t2\t3\nadd\t8\t1\t2\t4\n");
    assertThatThrownBy(() -> table.checkRows(BvRows::check))
        .hasMessageStartingWith("1 of 2 rows fail:\ntable.tsv:3: add");
  }

  @Test
  void anUnknownOpFails() throws IOException {
    ReferenceTable bv = table(BV_HEADER + "gcd\t8\t4\t6\t2\n");
    assertThatThrownBy(() -> bv.checkRows(BvRows::check)).hasMessageContaining("unknown op gcd");
    ReferenceTable tree = table("index\tdepth\toffset\tcousin\n0\t0\t0\t4\n");
    assertThatThrownBy(() -> tree.checkRows(FlatTreeRows::check))
        .hasMessageContaining("unknown op cousin");
    ReferenceTable numbers =
        table("op\tmode\ttypeA\ta\ttypeB\tb\tresult\npow\t-\tIndex 3\t1\tIndex 3\t1\t1\n");
    assertThatThrownBy(() -> numbers.checkRows(NumberRows::check))
        .hasMessageContaining("unknown op pow");
    ReferenceTable vec = table("{\"op\":\"sort\",\"args\":[[]],\"result\":[]}\n");
    assertThatThrownBy(() -> vec.checkLines(VecRows::check))
        .hasMessageContaining("unknown op sort");
  }

  @Test
  void anEmptyOrMissingTableFails() throws IOException {
    for (String text : new String[] {"", BV_HEADER, BV_HEADER + "\n"}) {
      ReferenceTable table = table(text);
      assertThatThrownBy(() -> table.checkRows(row -> {})).hasMessageEndingWith("has no rows");
    }
    ReferenceTable blank = table("\n");
    assertThatThrownBy(() -> blank.checkLines(line -> {})).hasMessageEndingWith("has no rows");
    ReferenceTable missing = new ReferenceTable(folder.resolve("absent.tsv"));
    assertThatThrownBy(() -> missing.checkRows(row -> {})).hasMessageContaining("absent.tsv");
  }

  private ReferenceTable table(String text) throws IOException {
    return new ReferenceTable(Files.writeString(folder.resolve("table.tsv"), text));
  }
}
