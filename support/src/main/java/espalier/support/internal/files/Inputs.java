package espalier.support.internal.files;

import static espalier.support.internal.faults.Refusals.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The files that a job has read, none of which it may write. {@link TextFiles} notes each and
 * {@link AtomicFiles} refuses each, so a job only has to run inside {@link #guarding}.
 */
public final class Inputs {
  private static final ThreadLocal<@Nullable Inputs> CURRENT = new ThreadLocal<>();

  private final Set<Path> files = ConcurrentHashMap.newKeySet();

  private Inputs() {}

  /** Those of the job that is running on this thread, or else none yet. */
  public static Inputs ofThisJob() {
    Inputs running = CURRENT.get();
    return running == null ? new Inputs() : running;
  }

  /** Runs a job. Inside another, it is a part of that one. */
  public static <T> T guarding(Supplier<T> job) {
    return ofThisJob().during(job);
  }

  /** Runs something that is no part of the job around it. */
  public static <T> T apart(Supplier<T> work) {
    return with(null, work);
  }

  /** Runs a part of the job whose inputs these are, such as one that writes its result later. */
  public <T> T during(Supplier<T> part) {
    return with(this, part);
  }

  private static <T> T with(@Nullable Inputs inputs, Supplier<T> work) {
    Inputs outer = CURRENT.get();
    CURRENT.set(inputs);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Counts a file as an input, as one must that only an outside tool reads. */
  public static void note(Path file) {
    Inputs running = CURRENT.get();
    if (running != null) {
      identity(file).ifPresent(running.files::add);
    }
  }

  /** Whether the running job has read this file, by any name. */
  public static boolean includes(Path file) {
    Inputs running = CURRENT.get();
    return running != null && identity(file).filter(running.files::contains).isPresent();
  }

  /** Throws if the file is an input. A long job calls this before it starts. */
  public static void refuseAsOutput(Path file) {
    if (includes(file)) {
      throw refusal(
          "cannot write " + file + ": it is one of this command's inputs; choose another place");
    }
  }

  /** Only a regular file has something to lose: a terminal may be both read and written. */
  private static Optional<Path> identity(Path file) {
    try {
      return Files.isRegularFile(file) ? Optional.of(file.toRealPath()) : Optional.empty();
    } catch (IOException gone) {
      return Optional.empty();
    }
  }
}
