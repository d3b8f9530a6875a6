package espalier.support.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterruptedWriteTest {
  private static final int INTERRUPTED = 130;

  /** Ends the JVM as Ctrl-C does, while files are staged. */
  static final class Writer {
    private Writer() {}

    public static void main(String[] arguments) {
      try (AtomicFiles files = new AtomicFiles()) {
        files.add(Path.of(arguments[0], "old.v"), out -> out.write("new"));
        files.add(Path.of(arguments[0], "hdl", "new.v"), out -> System.exit(INTERRUPTED));
      }
    }
  }

  @Test
  void leavesTheFolderAsItWas(@TempDir Path folder) throws IOException, InterruptedException {
    Path old = Files.writeString(folder.resolve("old.v"), "old");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Writer.class.getName(),
                folder.toString())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).isEqualTo(INTERRUPTED);
    assertThat(folder.toFile().list()).containsExactly("old.v");
    assertThat(old).hasContent("old");
  }
}
