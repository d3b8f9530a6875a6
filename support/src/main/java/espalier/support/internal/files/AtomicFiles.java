package espalier.support.internal.files;

import static espalier.support.internal.faults.Refusals.refusal;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a set of files whole or not at all. Each is streamed to a temporary file beside its place,
 * and {@link #commit} moves them in. A file whose text is unchanged is left alone, so that make and
 * synthesis tools do not run again. If the JVM ends first, as at Ctrl-C, nothing is left behind.
 */
public final class AtomicFiles implements AutoCloseable {
  /** The text of one file. */
  @FunctionalInterface
  public interface Text {
    void writeTo(Writer out) throws IOException;
  }

  private record Staged(Path target, Path temporary, Writer writer) {}

  private final List<Staged> staged = new ArrayList<>();
  private final List<Path> createdFolders = new ArrayList<>();
  private boolean discarded;
  private final Thread onExit =
      new Thread("espalier-discard") {
        @Override
        public void run() {
          discard();
        }
      };

  public AtomicFiles() {
    try {
      Runtime.getRuntime().addShutdownHook(onExit);
    } catch (IllegalStateException alreadyExiting) {
      // The caller is a hook itself, and the JVM waits for it.
    }
  }

  /** Writes one file. */
  public static void write(Path file, Text text) {
    try (AtomicFiles files = new AtomicFiles()) {
      files.add(file, text);
      files.commit();
    }
  }

  /** Stages a file. */
  public void add(Path file, Text text) {
    try (Writer out = open(file)) {
      text.writeTo(out);
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  /** Stages a file that the caller writes bit by bit; {@link #commit} closes the writer. */
  public Writer open(Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new FileSystemException(file.toString(), null, "it is a folder");
      }
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A device or a pipe must be written in place, never replaced.
        return stage(file, file, StandardOpenOption.WRITE);
      }
      return stageBeside(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath());
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  private synchronized Writer stageBeside(Path target) throws IOException {
    checkNotDiscarded();
    createFolder(target.getParent());
    String unique = Long.toHexString(System.nanoTime()) + "-" + staged.size();
    Path temporary = target.resolveSibling(".espalier-" + unique + ".tmp");
    return stage(target, temporary, StandardOpenOption.CREATE_NEW);
  }

  private void checkNotDiscarded() {
    if (discarded) {
      throw refusal("stopped before the files were written");
    }
  }

  private Writer stage(Path target, Path temporary, StandardOpenOption how) throws IOException {
    Writer writer =
        new BufferedWriter(
            new OutputStreamWriter(
                Files.newOutputStream(temporary, how, StandardOpenOption.WRITE),
                StandardCharsets.UTF_8),
            1 << 16);
    synchronized (this) {
      staged.add(new Staged(target, temporary, writer));
    }
    return writer;
  }

  private void createFolder(@Nullable Path folder) throws IOException {
    if (folder != null && !Files.isDirectory(folder)) {
      createFolder(folder.getParent());
      Files.createDirectories(folder);
      createdFolders.add(folder);
    }
  }

  /** Puts all staged files in their places, and gives the number whose text changed. */
  public int commit() {
    int changed = 0;
    Path current = Path.of("");
    try {
      for (Staged file : staged) {
        current = file.target;
        file.writer.close();
      }
      // Ctrl-C waits for the moves, so that old and new files are never mixed.
      synchronized (this) {
        checkNotDiscarded();
        for (Staged file : staged) {
          current = file.target;
          if (!file.temporary.equals(file.target)
              && (!Files.exists(file.target) || Files.mismatch(file.temporary, file.target) >= 0)) {
            Files.move(file.temporary, file.target, StandardCopyOption.ATOMIC_MOVE);
            changed++;
          }
        }
        createdFolders.clear();
      }
    } catch (IOException e) {
      throw cannotWrite(current, e);
    }
    return changed;
  }

  /** Discards whatever was not committed. */
  @Override
  public void close() {
    for (Staged file : staged) {
      try {
        file.writer.close();
      } catch (IOException e) {
        // The text is being discarded, and the fault that led here is the one to report.
      }
    }
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException alreadyExiting) {
      // The hook has nothing left to do.
    }
  }

  private synchronized void discard() {
    discarded = true;
    for (Staged file : staged) {
      if (!file.temporary.equals(file.target)) {
        file.temporary.toFile().delete();
      }
    }
    for (int i = createdFolders.size() - 1; i >= 0; i--) {
      createdFolders.get(i).toFile().delete();
    }
  }

  /** The error for a fault while writing a file. */
  public static RuntimeException cannotWrite(Path file, IOException fault) {
    String cause;
    if (fault instanceof AccessDeniedException) {
      cause = "permission is denied";
    } else if (fault instanceof NoSuchFileException missing) {
      cause = missing.getFile() + " cannot be created";
    } else if (fault instanceof FileAlreadyExistsException blocked) {
      cause = blocked.getFile() + " is a file, not a folder";
    } else if (fault instanceof FileSystemException other && other.getReason() != null) {
      cause = other.getReason();
    } else {
      cause = String.valueOf(fault.getMessage());
    }
    return refusal("cannot write " + file + ": " + cause + "; choose another place", fault);
  }
}
