package espalier.support.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;

/**
 * Built files, each under a hash of all that went into it. An entry appears whole or not at all,
 * and users get their own link or copy, so runs need no lock. When the cache is over its size, the
 * entries used longest ago go. A cache that cannot be read or written is merely always empty.
 */
public final class BuildCache {
  private static final long DEFAULT_BYTES = 512L << 20;
  private static final String PREFIX = "build-";

  private record Entry(Path file, FileTime used, long size) {}

  private final Path folder;
  private final long maximumBytes;

  public BuildCache(Path folder) {
    this(folder, DEFAULT_BYTES);
  }

  BuildCache(Path folder, long maximumBytes) {
    this.folder = folder;
    this.maximumBytes = maximumBytes;
  }

  /** The key for what is built from these settings and the content of these files. */
  public static String key(List<String> settings, List<Path> files) throws IOException {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
    for (String setting : settings) {
      digest.update((setting.length() + ":" + setting).getBytes(UTF_8));
    }
    for (Path file : files) {
      digest.update((file.getFileName() + "/" + Files.size(file) + ":").getBytes(UTF_8));
      try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** Puts the entry at {@code target}, which must not exist, and says whether there was one. */
  public boolean fetch(String key, Path target) {
    Path entry = folder.resolve(PREFIX + key);
    try {
      linkOrCopy(entry, target);
    } catch (IOException absent) {
      target.toFile().delete();
      return false;
    }
    entry.toFile().setLastModified(Instant.now().toEpochMilli());
    return true;
  }

  /** Keeps a file, which must not change afterwards. */
  public void store(String key, Path built) {
    try {
      Files.createDirectories(folder);
      Path partial = Files.createTempFile(folder, PREFIX, ".partial");
      try {
        Files.delete(partial);
        linkOrCopy(built, partial);
        Files.move(partial, folder.resolve(PREFIX + key), StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
      trim();
    } catch (IOException unwritable) {
      // The next run builds it again.
    }
  }

  /** Whether what is stored now is likely to be there for the next run. */
  public boolean isWritable() {
    return Files.isDirectory(folder) && Files.isWritable(folder);
  }

  private static void linkOrCopy(Path source, Path target) throws IOException {
    try {
      Files.createLink(target, source);
    } catch (IOException | UnsupportedOperationException otherFileSystem) {
      Files.copy(source, target, StandardCopyOption.COPY_ATTRIBUTES);
    }
  }

  /** Touches only the cache's own files, whatever else the folder holds. */
  private void trim() throws IOException {
    List<Entry> entries = new ArrayList<>();
    String names = PREFIX + "{" + "[0-9a-f]".repeat(64) + ",*.partial}";
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, names)) {
      for (Path file : files) {
        try {
          BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
          entries.add(new Entry(file, about.lastModifiedTime(), about.size()));
        } catch (NoSuchFileException trimmedByAnotherRun) {
          // It no longer takes any room.
        }
      }
    }
    entries.sort(Comparator.comparing(Entry::used).reversed());
    long total = 0;
    for (Entry entry : entries) {
      total += entry.size;
      if (total > maximumBytes) {
        Files.deleteIfExists(entry.file);
      }
    }
  }
}
