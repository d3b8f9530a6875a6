package espalier.simtests.proofs;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.cli.internal.Cli;
import espalier.cli.internal.Console;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the manual's listings do not show: the statuses of errors, and files that must survive. */
class ProveCommandTest {
  private static final String SOURCE =
      """
      import espalier.dsl.*;
      public record Rom(String words, int wanted) implements Design {
        public Rom() { this("", 1); }
        public void build(Circuit c) {
          Unsigned word =
              c.memory(2, Unsigned.type(4), HexFile.read(java.nio.file.Path.of(words), Unsigned.type(4)))
                  .read(c.input("at", Index.type(2)));
          c.output("word", word);
          c.clock().cover(word.eq(wanted), "wanted");
        }
      }
      """;

  @TempDir Path folder;
  private Path design;
  private Path words;

  @BeforeEach
  void writeDesign() throws IOException {
    design = Files.writeString(folder.resolve("Rom.java"), SOURCE);
    words = Files.writeString(folder.resolve("words.vcd"), "1\n2\n");
  }

  /** The status, and then all that it said. */
  private static String run(Object... arguments) {
    StringWriter said = new StringWriter();
    String[] line = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    return Cli.run(new Console(said, said, false), line) + " " + said;
  }

  @Test
  void anUnreachableCoverFailsAndNoAssertionIsAnError() {
    assertThat(run("prove", design, "-p", "words=" + words, "-p", "wanted=3"))
        .startsWith("1 unreachable: Rom.java:9: wanted");
    assertThat(run("prove", "adder")).startsWith("2 ").contains("has no assertion");
    assertThat(run("prove", "adder", "-q", "width=4")).startsWith("2 ").contains("none is named");
  }

  @Test
  void writesOverNoInput() throws IOException {
    Path other = Files.writeString(folder.resolve("other.v"), "module other; endmodule");
    String refusal = "it is one of this command's inputs";
    assertThat(run("prove", "adder", other, "-o", other)).startsWith("2 ").contains(refusal);
    for (Path output : new Path[] {design, words, folder.resolve("words.csv")}) {
      assertThat(run("prove", design, "-p", "words=" + words, "-o", output))
          .startsWith("2 ")
          .contains(refusal);
    }
    assertThat(other).hasContent("module other; endmodule");
    assertThat(design).hasContent(SOURCE);
    assertThat(words).hasContent("1\n2\n");
  }
}
