package espalier.usage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs each example in the Javadoc that reads: code, "gives", what it prints. */
class JavadocExamplesTest {
  private static final Path SOURCES = Path.of("src/main/java/espalier/dsl");
  private static final Pattern EXAMPLE =
      Pattern.compile("\\{@code ([^{}]+)} gives \\{@code ([^{}]+)}");

  @Test
  void everyExamplePrintsWhatItSays(@TempDir Path folder) throws Exception {
    List<MatchResult> examples = examples();
    assertThat(examples).hasSizeGreaterThan(150);
    StringBuilder source =
        new StringBuilder(
            "import espalier.dsl.*; import espalier.netlist.*; import java.util.*;\n");
    source.append("public class Examples { public static Object run(int n) { switch (n) {\n");
    for (int i = 0; i < examples.size(); i++) {
      source.append("case " + i + ": return " + examples.get(i).group(1) + ";\n");
    }
    Path file = Files.writeString(folder.resolve("Examples.java"), source + "} return null; }}");
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    String classPath = System.getProperty("java.class.path");
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, "-proc:none", "-cp", classPath, file.toString());
    assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();

    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      for (int i = 0; i < examples.size(); i++) {
        Object value = loader.loadClass("Examples").getMethod("run", int.class).invoke(null, i);
        assertThat(value.toString())
            .as(examples.get(i).group(1))
            .isEqualTo(examples.get(i).group(2));
      }
    }
  }

  private static List<MatchResult> examples() throws IOException {
    List<MatchResult> examples = new ArrayList<>();
    try (Stream<Path> files = Files.list(SOURCES)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String unwrapped = Files.readString(file).replaceAll("\\R *\\* ", " ");
        examples.addAll(EXAMPLE.matcher(unwrapped).results().toList());
      }
    }
    return examples;
  }
}
