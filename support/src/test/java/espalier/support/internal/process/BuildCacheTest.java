package espalier.support.internal.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildCacheTest {
  @TempDir Path folder;

  private String store(BuildCache cache, String text, long time) throws IOException {
    Path built = Files.writeString(folder.resolve("built-" + text), text);
    Files.setLastModifiedTime(built, FileTime.fromMillis(time));
    String key = BuildCache.key(List.of(), List.of(built));
    cache.store(key, built);
    return key;
  }

  @Test
  void dropsWhatWasUsedLongestAgoAndNothingOfAnyoneElse() throws IOException {
    Path root = Files.createDirectory(folder.resolve("cache"));
    Path foreign = Files.writeString(root.resolve("build-notes.txt"), "far more than ten bytes");
    Files.setLastModifiedTime(foreign, FileTime.fromMillis(0));
    BuildCache cache = new BuildCache(root, 10);
    String first = store(cache, "aaaa", 1000);
    String second = store(cache, "bbbb", 2000);
    assertThat(cache.fetch(first, folder.resolve("used"))).isTrue();
    store(cache, "cccc", 3000);

    assertThat(cache.fetch(second, folder.resolve("gone"))).isFalse();
    assertThat(cache.fetch(first, folder.resolve("kept"))).isTrue();
    assertThat(folder.resolve("kept")).hasContent("aaaa");
    assertThat(foreign).exists();
  }

  @Test
  void isEmptyWhereItCannotBeWritten() throws IOException {
    BuildCache cache = new BuildCache(Files.createFile(folder.resolve("file")).resolve("cache"));
    assertThat(cache.fetch(store(cache, "aaaa", 1000), folder.resolve("fetched"))).isFalse();
    assertThat(cache.isWritable()).isFalse();
  }

  @Test
  void livesWhereTheEnvironmentSays() {
    assertThat(new Tools(Map.of("HOME", "/h"), folder).cacheFolder())
        .hasToString("/h/.cache/espalier");
    assertThat(new Tools(Map.of("XDG_CACHE_HOME", "/x"), folder).cacheFolder())
        .hasToString("/x/espalier");
    assertThat(
            new Tools(Map.of("XDG_CACHE_HOME", "/x", "ESPALIER_CACHE", "/e"), folder).cacheFolder())
        .hasToString("/e");
  }
}
