package espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  @TempDir Path folder;

  private Path program(String body) throws IOException {
    return Files.writeString(
        folder.resolve("Main.java"),
        "public class Main {\n  public static void main(String[] args) throws Exception {\n"
            + body
            + "\n  }\n}\n");
  }

  @Test
  void passesEveryArgumentAndUsesTheSourcesBeside() throws IOException {
    Files.copy(Path.of("src/test/resources/released/Total.java"), folder.resolve("Total.java"));
    Path main =
        program(
            """
            System.out.println(String.join("|", args));
            System.out.println(espalier.toolkit.Generate.of(new Total()).text().contains("module total"));
            """);
    assertThat(
            Run.of(
                "run", "--strict", main, "--help", "-p", "a b", "--debug", "--", "@x", "--strict"))
        .isEqualTo(Run.printed("--help|-p|a b|--debug|--|@x|--strict", "true"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          assert args.length > 0 : "none";                             | 1 | Main.java:3: none
          new Thread(() -> { assert false; }).start();                 | 1 | Main.java:3: an assertion failed
          throw new java.io.IOException("full");                       | 2 | Main.java:3: java.io.IOException: full
          espalier.dsl.Unsigned.of(4, 16);                             | 2 | 16
          int x = "";                                                  | 2 | Main.java:3: incompatible types
          """)
  void aFailureGivesItsLineAndStatus(String body, int status, String message) throws IOException {
    Run run = Run.of("run", program(body));
    assertThat(run.err()).contains(message);
    assertThat(run.status()).isEqualTo(status);
  }

  @Test
  void aDesignHasNoMain() {
    assertThat(Run.of("run", "src/test/resources/released/Total.java").err())
        .contains("has no main method");
  }

  @Test
  void onlyAProgramMayChooseTheStatus() throws Exception {
    assertThat(statusOf("run", program("System.exit(7);").toString())).isEqualTo(7);
    Path design =
        Files.writeString(
            folder.resolve("Quits.java"),
            "public record Quits() implements espalier.dsl.Design { public void build(espalier.dsl.Circuit c) { System.exit(0); } }");
    assertThat(statusOf("verify", design.toString())).isEqualTo(2);
  }

  private static int statusOf(String... arguments) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(
            List.of(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                HdlGen.class.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).start().waitFor();
  }
}
