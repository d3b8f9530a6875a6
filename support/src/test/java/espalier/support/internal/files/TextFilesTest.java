package espalier.support.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void everyWayOfSavingGivesTheSameText(String charset) throws IOException {
    boolean unicode = charset.startsWith("UTF");
    String line = "a,b // größe € " + (unicode ? "一😀" : "") + "\n\n";
    for (String clean : new String[] {"", "a", line, "plain\n".repeat(3000) + line.repeat(999)}) {
      for (String mark : unicode ? new String[] {"", "\uFEFF"} : new String[] {""}) {
        for (String newline : new String[] {"\n", "\r\n", "\r"}) {
          for (String end : new String[] {"", "\u001A"}) {
            byte[] bytes = (mark + clean.replace("\n", newline) + end).getBytes(charset);
            Path file = Files.write(directory.resolve("saved"), bytes);
            assertThat(TextFiles.read(file)).isEqualTo(clean);
            assertThat(streamed(file)).isEqualTo(clean);
          }
        }
      }
    }
  }

  @Test
  void onlyATrailingCtrlZIsDropped() {
    assertThat(TextFiles.decode("input", "a\u001Ab\u001A\u001A".getBytes(UTF_8)))
        .isEqualTo("a\u001Ab");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void readsAPipe() throws Exception {
    Path source = Files.writeString(directory.resolve("source"), "1,2\r\n".repeat(50_000));
    Path pipe = directory.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    ProcessBuilder writer = new ProcessBuilder("cp", source.toString(), pipe.toString());
    Process first = writer.start();
    assertThat(streamed(pipe)).isEqualTo("1,2\n".repeat(50_000));
    assertThat(first.waitFor()).isZero();
    writer.start();
    assertThat(TextFiles.read(pipe)).isEqualTo("1,2\n".repeat(50_000));
  }

  @Test
  void refusalsNameTheFileTheCauseAndTheFix() throws IOException {
    assertRefused(
        directory.resolve("none.v"),
        "there is no such file; check its name and the current directory");
    assertRefused(directory, "this is a directory; name a file in it");
    Path zip = Files.write(directory.resolve("a.xlsx"), new byte[] {'P', 'K', 3, 4, 20, 0, 0, 0});
    assertRefused(
        zip, "the file is binary or damaged, not text; save it as plain text, such as UTF-8");
    Path large = directory.resolve("large.hex");
    try (RandomAccessFile sparse = new RandomAccessFile(large.toFile(), "rw")) {
      sparse.setLength(TextFiles.FILE_BYTES + 1);
    }
    assertThatThrownBy(() -> TextFiles.read(large)).hasMessageContaining("the limit of 64 MB");
  }

  private static void assertRefused(Path file, String problem) {
    assertThatThrownBy(() -> TextFiles.read(file))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage(file + ": " + problem);
    assertThatThrownBy(() -> streamed(file)).hasMessage(file + ": " + problem);
  }

  private static String streamed(Path file) throws IOException {
    try (Reader reader = TextFiles.open(file)) {
      StringWriter text = new StringWriter();
      reader.transferTo(text);
      return text.toString();
    }
  }
}
