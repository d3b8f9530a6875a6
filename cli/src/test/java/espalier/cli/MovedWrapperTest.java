package espalier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MovedWrapperTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;

  /** Each folder is given from the project's, and paths are typed from the working folder. */
  @ParameterizedTest
  @CsvSource({
    // working folder, HDL, wrapper, classes
    ".,             rtl,          .,             out",
    "..,            rtl,          java,          out",
    "rtl,           rtl,          java,          out",
    ".,             ip/rtl,       ip,            out",
    "src/main/java, src/main/rtl, src/main/java, target/classes"
  })
  void aMovedProjectFindsItsSourcesFromAnywhere(
      String working, String hdl, String java, String classes) throws Exception {
    Path project = folder.toRealPath().resolve("first");
    Path rtl = Files.createDirectories(project.resolve(hdl));
    Files.writeString(Files.createDirectory(rtl.resolve("inc")).resolve("w.vh"), "`define TOP 3");
    Files.writeString(
        rtl.resolve("inv.v"),
        "`include \"w.vh\"\nmodule inv(input [`TOP:0] a, output [`TOP:0] y); assign y = ~a; endmodule");
    Path from = Files.createDirectories(project.resolve(working).normalize());
    importFrom(
        from,
        from.relativize(rtl.resolve("inv.v")).toString(),
        "-I",
        from.relativize(rtl.resolve("inc")).toString(),
        "-o",
        "." + File.separator + from.relativize(project.resolve(java)));

    Path moved = Files.move(project, Files.createDirectory(folder.resolve("b")).resolve("second"));
    Path wrapper = moved.resolve(java).resolve("Inv.java");
    assertThat(wrapper).content().doesNotContain(String.valueOf(folder.getFileName()));
    Path vectors = Files.writeString(folder.resolve("v.csv"), "a\n5\n");
    assertThat(Run.of("sim", wrapper, "--vectors", vectors)).isEqualTo(Run.printed("y", "10"));

    String out = moved.resolve(classes).toString();
    String[] javac = {"-proc:none", "-g", "-cp", CLASS_PATH, "-d", out, wrapper.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, javac)).isZero();
    assertThat(Run.of("sim", "Inv", "-cp", out, "--vectors", vectors))
        .isEqualTo(Run.printed("y", "10"));
  }

  /** Only another process can have another working folder. */
  private static void importFrom(Path working, String... arguments) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1", "-cp", CLASS_PATH));
    command.addAll(List.of(HdlGen.class.getName(), "import"));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).directory(working.toFile()).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
  }
}
