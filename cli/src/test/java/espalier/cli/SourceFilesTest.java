package espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.cli.internal.Cli;
import espalier.cli.internal.Console;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceFilesTest {
  private static final Path DESIGNS = Path.of("src/test/resources/designs");

  @TempDir Path folder;

  private static String design(String body) {
    return """
    import espalier.dsl.*;
    public record Top() implements Design {
      public void build(Circuit c) {
        BODY
      }
    }
    """
        .replace("BODY", body);
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Tally.java | depth=3 | x 255 21 | count 8 3
          RunningTotals.java | length=3 | x_0,x_1,x_2 65535,2,3 0,0,0 | y_0,y_1,y_2 0,0,0 65535,1,4
          DotProduct.java | lanes=1 | valid,a_0,b_0 1,-128,127 0,5,5 1,2,3 0,0,0 | total 0 -16256 -16256 -16250
          """)
  void theSampleDesignsCompute(String file, String setting, String inputs, String outputs)
      throws IOException {
    Path vectors = write("in.csv", inputs.replace(' ', '\n'));
    assertThat(Run.of("sim", DESIGNS.resolve(file), "-p", setting, "--vectors", vectors))
        .isEqualTo(Run.printed(outputs.split(" ", -1)));
  }

  @Test
  void recordsFlattenToPorts() throws IOException {
    Path vectors = write("in.csv", "pixel_red,pixel_green,pixel_blue,gain\n0,200,250,10\n");
    assertThat(Run.of("sim", DESIGNS.resolve("Brighten.java"), "--vectors", vectors))
        .isEqualTo(Run.printed("bright_red,bright_green,bright_blue", "10,210,255"));
  }

  @Test
  void signalsTakeTheNamesOfLocals() {
    Run.of("generate", DESIGNS.resolve("DotProduct.java"), "-o", folder);
    assertThat(folder.resolve("dot_product.v"))
        .content()
        .containsPattern("\\bdot\\b")
        .containsPattern("\\btotal\\b");
  }

  @Test
  void sourcesInThisAndOtherPackagesAreFound() throws IOException {
    write(
        "chip/util/Sizes.java",
        "package chip.util; public class Sizes { public static int width = 6; }");
    write("chip/core/Answer.java", "package chip.core; class Answer { static int value = 42; }");
    String body = "c.output(\"y\", Unsigned.of(chip.util.Sizes.width, Answer.value));";
    Path top =
        write("chip/core/Top.java", "/* package not.this; */ package chip.core;\n" + design(body));
    assertThat(Run.of("sim", top, "--random", 1)).isEqualTo(Run.printed("y", "42"));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, false", "windows-1252, false"})
  void anyCommonEncodingGivesTheSameDesign(String encoding, boolean marked) throws IOException {
    String text =
        design("int größe = 'é'; c.output(\"y\", Unsigned.of(8, größe));").replace("\n", "\r\n");
    Path top =
        Files.write(
            folder.resolve("Top.java"),
            ((marked ? "\uFEFF" : "") + text).getBytes(Charset.forName(encoding)));
    assertThat(Run.of("sim", top, "--random", 1)).isEqualTo(Run.printed("y", "233"));
  }

  @Test
  void aCompileErrorShowsItsLine() throws IOException {
    Path top = write("Top.java", design("c.output(\"y\", 5);"));
    assertThat(Run.of("generate", top).err())
        .startsWith(top + ":4: incompatible types")
        .contains("c.output(\"y\", 5);\n", "^");
  }

  @Test
  void anExceptionInADesignShowsItsLine() throws IOException {
    Path top =
        write("Top.java", design("throw new IllegalArgumentException(\"lanes must be even\");"));
    assertThat(Run.of("generate", top)).isEqualTo(Run.refused("Top.java:4: lanes must be even"));
  }

  @Test
  void endlessRecursionShowsItsLine() throws IOException {
    Path top = write("Top.java", design("build(c);"));
    assertThat(Run.of("generate", top).err())
        .startsWith("Top.java:4: this calls itself without end");
  }

  @Test
  @Timeout(120)
  void watchSurvivesACompileError() throws Exception {
    Path top = write("Top.java", design("c.output(\"first\", Bit.ONE);"));
    StringWriter messages = new StringWriter();
    Console console = new Console(Writer.nullWriter(), messages, false);
    Thread watcher =
        new Thread(
            () -> Cli.run(console, "generate", top.toString(), "--watch", "-o", folder.toString()));
    watcher.start();
    try {
      await(messages, "Generated");
      write("Top.java", design("broken"));
      await(messages, "Nothing was written");
      assertThat(folder.resolve("top.v")).content().contains("first");
      write("Top.java", design("c.output(\"second\", Bit.ONE);"));
      await(messages, "Generated");
      assertThat(folder.resolve("top.v")).content().contains("second");
    } finally {
      watcher.interrupt();
      watcher.join();
    }
  }

  private static void await(StringWriter messages, String text) throws InterruptedException {
    while (!messages.toString().contains(text)) {
      Thread.sleep(10);
    }
    messages.getBuffer().setLength(0);
  }
}
