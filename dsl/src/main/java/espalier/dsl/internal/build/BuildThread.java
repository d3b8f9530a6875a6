package espalier.dsl.internal.build;

import espalier.dsl.internal.trace.Errors;
import espalier.dsl.internal.trace.Frames;
import espalier.netlist.EspalierException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The one thread that may build a design just now. Another takes over once that one stands still in
 * the user's code, as when it waits for the other. If both go on, the build is refused for good.
 */
public final class BuildThread {
  /** A thread that runs this long without building is taken to be waiting, in a loop or on I/O. */
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(1);

  private static final long POLL = TimeUnit.MICROSECONDS.toNanos(100);

  /** The ways of waiting for another thread's work to end. */
  private static final Set<String> JOINS =
      Set.of(
          "java.lang.Thread.join",
          "java.util.concurrent.FutureTask.get",
          "java.util.concurrent.CompletableFuture.waitingGet",
          "java.util.concurrent.CompletableFuture.timedGet",
          "java.util.concurrent.ForkJoinTask.awaitDone");

  /** Null while it is in dispute, which makes the holder stop at its next operation. */
  private volatile @Nullable Thread builder = Thread.currentThread();

  private Thread holder = Thread.currentThread();
  private boolean disputed;
  private @Nullable EspalierException refusal;

  /** Who opened each of the whens that the build is inside, the innermost first. */
  private final Deque<Thread> openers = new ArrayDeque<>();

  /** Comes before every change to the design. */
  public void enter() {
    if (builder != Thread.currentThread()) {
      takeOver();
    }
  }

  public void openBlock() {
    openers.push(Thread.currentThread());
  }

  /** Safe after a refusal, when several threads may be unwinding. */
  public synchronized void closeBlock() {
    openers.poll();
  }

  private void takeOver() {
    Thread previous = dispute();
    long deadline = System.nanoTime() + PATIENCE;
    while (!hasPaused(previous, System.nanoTime() - deadline > 0)) {
      checkNotRefused();
      LockSupport.parkNanos(POLL);
    }
    settle();
  }

  private synchronized Thread dispute() {
    if (disputed) {
      refuse();
    }
    checkNotRefused();
    disputed = true;
    builder = null;
    return holder;
  }

  private synchronized void settle() {
    // What is built now falls under the open when, which is right only if its opener delegated it.
    Thread opener = openers.peek();
    if (opener != null && opener != Thread.currentThread() && !isJoining(opener)) {
      refuse();
    }
    checkNotRefused();
    disputed = false;
    holder = Thread.currentThread();
    builder = holder;
  }

  private static boolean hasPaused(Thread thread, boolean outOfPatience) {
    if (thread.getState() == Thread.State.RUNNABLE && !outOfPatience) {
      return false;
    }
    for (StackTraceElement frame : thread.getStackTrace()) {
      String owner = frame.getClassName();
      if (owner.startsWith("espalier.") || Frames.roleOf(owner) == Frames.Role.USER) {
        return outOfPatience || Frames.roleOf(owner) == Frames.Role.USER;
      }
    }
    return true;
  }

  private static boolean isJoining(Thread thread) {
    for (StackTraceElement frame : thread.getStackTrace()) {
      if (JOINS.contains(frame.getClassName() + "." + frame.getMethodName())) {
        return true;
      }
      if (Frames.roleOf(frame.getClassName()) == Frames.Role.USER) {
        break;
      }
    }
    return false;
  }

  private void refuse() {
    if (refusal == null) {
      refusal =
          Errors.error(
              "two threads are building this design at once, which could give wrong hardware; build"
                  + " logic on one thread at a time, with a plain loop in place of a parallel stream");
    }
  }

  private synchronized void checkNotRefused() {
    if (refusal != null) {
      throw new EspalierException(String.valueOf(refusal.getMessage()));
    }
  }
}
