package espalier.support.internal.files;

import static espalier.support.internal.faults.Refusals.refusal;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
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
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes a set of files whole or not at all. Each is streamed to a temporary file beside its place,
 * and {@link #commit} moves them in. A file whose text is unchanged is left alone, so that make and
 * synthesis tools do not run again. If the JVM ends first, as at Ctrl-C, nothing is left behind.
 * None of the running job's {@link Inputs} is ever replaced.
 */
public final class AtomicFiles implements AutoCloseable {
  /** The text of one file. */
  @FunctionalInterface
  public interface Text {
    void writeTo(Writer out) throws IOException;
  }

  /** Decides whether a file may be replaced by different content. */
  @FunctionalInterface
  public interface Guard {
    /** Lets any file be replaced. */
    Guard NONE = (existing, replacement) -> {};

    /** Throws to refuse. The existing file is named as it was staged, and is not empty. */
    void check(Path existing, Path replacement) throws IOException;
  }

  /** The target is the named file with its links resolved. */
  private record Staged(Path named, Path target, Path temporary, Closeable stream) {}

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
    return open(
        file,
        bytes ->
            new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8), 1 << 16));
  }

  /** As {@link #open}, for bytes, which are not buffered. */
  public OutputStream openBytes(Path file) {
    return open(file, bytes -> bytes);
  }

  private <S extends Closeable> S open(Path file, Function<OutputStream, S> wrap) {
    Inputs.refuseAsOutput(file);
    try {
      if (Files.isDirectory(file)) {
        throw new FileSystemException(file.toString(), null, "it is a folder");
      }
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A device or a pipe must be written in place, never replaced.
        S stream = wrap.apply(Files.newOutputStream(file, StandardOpenOption.WRITE));
        synchronized (this) {
          staged.add(new Staged(file, file, file, stream));
        }
        return stream;
      }
      return stageBeside(file, wrap);
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  private synchronized <S extends Closeable> S stageBeside(
      Path file, Function<OutputStream, S> wrap) throws IOException {
    checkNotDiscarded();
    Path target = file.toAbsolutePath();
    createFolder(target.getParent());
    // Only now can a path such as new/../file be followed.
    target = Files.exists(target) ? target.toRealPath() : target;
    String unique = Long.toHexString(System.nanoTime()) + "-" + staged.size();
    Path temporary = target.resolveSibling(".espalier-" + unique + ".tmp");
    S stream = wrap.apply(Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW));
    staged.add(new Staged(file, target, temporary, stream));
    return stream;
  }

  private void checkNotDiscarded() {
    if (discarded) {
      throw refusal("stopped before the files were written");
    }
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
    return commit(Guard.NONE);
  }

  /** As {@link #commit()}, but writes nothing unless the guard allows every replacement. */
  public int commit(Guard guard) {
    List<Staged> changed = new ArrayList<>();
    Path current = Path.of("");
    try {
      for (Staged file : staged) {
        current = file.named;
        file.stream.close();
        if (!file.temporary.equals(file.target) && differs(file)) {
          changed.add(file);
        }
      }
      // Inputs come first, as theirs is the refusal that nothing overrides.
      for (Staged file : staged) {
        Inputs.refuseAsOutput(file.named);
      }
      for (Staged file : changed) {
        current = file.named;
        if (Files.exists(file.target) && Files.size(file.target) > 0) {
          guard.check(file.named, file.temporary);
        }
      }
      // Ctrl-C waits for the moves, so that old and new files are never mixed.
      synchronized (this) {
        checkNotDiscarded();
        for (Staged file : changed) {
          current = file.named;
          Files.move(file.temporary, file.target, StandardCopyOption.ATOMIC_MOVE);
        }
        createdFolders.clear();
      }
    } catch (IOException e) {
      throw cannotWrite(current, e);
    }
    return changed.size();
  }

  private static boolean differs(Staged file) throws IOException {
    return !Files.exists(file.target) || Files.mismatch(file.temporary, file.target) >= 0;
  }

  /** Discards whatever was not committed. */
  @Override
  public void close() {
    for (Staged file : staged) {
      try {
        file.stream.close();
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
