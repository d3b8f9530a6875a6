package espalier.support.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @TempDir Path folder;

  @Test
  void aFailureLeavesEverythingAsItWas() throws IOException {
    Path kept = Files.writeString(folder.resolve("a.v"), "old");
    assertThatThrownBy(
            () -> {
              try (AtomicFiles files = new AtomicFiles()) {
                files.add(kept, out -> out.write("new"));
                files.add(
                    folder.resolve("new/b.v"),
                    out -> {
                      throw new IOException("No space left on device");
                    });
                files.commit();
              }
            })
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("b.v: No space left on device");
    assertThat(kept).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.v");
  }

  @Test
  void onlyChangedTextIsWritten() throws IOException {
    Path file = Files.writeString(folder.resolve("a.v"), "same");
    FileTime longAgo = FileTime.fromMillis(1_000_000);
    Files.setLastModifiedTime(file, longAgo);
    AtomicFiles.write(file, out -> out.write("same"));
    assertThat(Files.getLastModifiedTime(file)).isEqualTo(longAgo);
    AtomicFiles.write(file, out -> out.write("other"));
    assertThat(file).hasContent("other");
    assertThat(folder.toFile().list()).containsExactly("a.v");
  }

  @Test
  void aFileInTheWayIsNamed() throws IOException {
    Path obstacle = Files.writeString(folder.resolve("out"), "");
    assertThatThrownBy(() -> AtomicFiles.write(obstacle.resolve("a.v"), out -> {}))
        .hasMessageEndingWith(obstacle + " is a file, not a folder; choose another place");
  }
}
