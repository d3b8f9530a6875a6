package espalier.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the sources that were read looked like on disk, to tell when one has changed. */
final class SourceStamps {
  private final Map<Path, Object> stamps = new HashMap<>();

  /** Call this before reading, so that a save during the read is not missed. */
  void add(Path source) {
    Path file = source.toAbsolutePath();
    stamps.putIfAbsent(file, stamp(file));
    // A new file in the folder may be the one that a compile error was about.
    Path folder = file.getParent();
    if (folder != null && !stamps.containsKey(folder)) {
      stamps.put(folder, stamp(folder));
    }
  }

  /** Looks again, and says whether anything has changed since the last look. */
  boolean refresh() {
    boolean changed = false;
    for (Map.Entry<Path, Object> entry : stamps.entrySet()) {
      Object now = stamp(entry.getKey());
      changed |= !now.equals(entry.setValue(now));
    }
    return changed;
  }

  private static Object stamp(Path path) {
    String[] sources = path.toFile().list((folder, name) -> DesignLoader.isSource(name));
    if (sources != null) {
      return Set.of(sources);
    }
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      return List.of(file.lastModifiedTime(), file.size(), String.valueOf(file.fileKey()));
    } catch (IOException e) {
      return "missing";
    }
  }
}
