package espalier.sim.internal.bench;

import espalier.dsl.internal.trace.Frames;
import espalier.netlist.EspalierException;
import espalier.sim.SimulationFailure;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** What the thread that runs a bench does: it watches the processes, and at last stops them all. */
public final class Supervisor {
  private static final Duration LOOK = Duration.ofMillis(50);

  /** How long a process that is told to stop may take. */
  private static final long GRACE_MILLIS = 2000;

  private final Scheduler scheduler;
  private final Time time;
  private boolean interrupted;

  private Supervisor(Scheduler scheduler, Time time) {
    this.scheduler = scheduler;
    this.time = time;
  }

  /**
   * Runs a script to its end, on the thread that made the scheduler.
   *
   * @param patience how long one cycle may take
   * @param stimulus with the design's name, how a failure names the run
   * @throws AssertionError if the run failed
   */
  public static void run(
      Scheduler scheduler,
      Time time,
      Strand.Body script,
      Duration patience,
      String design,
      String stimulus) {
    Supervisor supervisor = new Supervisor(scheduler, time);
    scheduler.start(script);
    supervisor.watch(patience);
    boolean allStopped = supervisor.stopAll();
    if (supervisor.interrupted) {
      Thread.currentThread().interrupt();
    }
    Scheduler.Fault fault = scheduler.fault();
    if (fault != null) {
      throw new AssertionError(
          design
              + ": FAILED in cycle "
              + time.cycle()
              + " ("
              + stimulus
              + ")\n"
              + supervisor.report(fault, allStopped),
          fault.cause());
    }
  }

  private void watch(Duration patience) {
    long cycle = time.cycle();
    // Looks are counted, and not the time, so that a pause in a debugger is not held against it.
    Duration still = Duration.ZERO;
    while (scheduler.running() != null) {
      if (Thread.interrupted()) {
        interrupted = true;
        abort("the thread that runs the bench was interrupted");
        return;
      } else if (still.compareTo(patience) >= 0) {
        String seconds =
            BigDecimal.valueOf(patience.toMillis(), 3).stripTrailingZeros().toPlainString();
        abort(
            ("no cycle has passed for " + seconds + " s. One process runs at a time, so it must")
                + " wait for others through the bench alone; if it is only slow, raise timeLimit");
        return;
      }
      LockSupport.parkNanos(this, LOOK.toNanos());
      still = cycle == time.cycle() ? still.plus(LOOK) : Duration.ZERO;
      cycle = time.cycle();
    }
  }

  private void abort(String why) {
    scheduler.fail(why, null);
    // A process that is only busy gives the turn back at its next wait.
    LockSupport.parkNanos(this, LOOK.toNanos());
    Strand stuck = scheduler.running();
    if (stuck != null && stuck.thread != null) {
      stuck.note("is stuck", stuck.thread.getStackTrace());
    }
  }

  /** One at a time, since their finally blocks may touch the design. False if a thread is left. */
  private boolean stopAll() {
    Strand stuck = scheduler.running();
    if (stuck != null) {
      dismiss(stuck, true);
    }
    for (Strand strand : scheduler.live()) {
      dismiss(strand, false);
    }
    boolean allStopped = true;
    for (Thread thread : scheduler.threads()) {
      allStopped &= ends(thread);
    }
    if (!allStopped) {
      scheduler.fail("a process went on when it was stopped; do not catch Error in it", null);
    }
    return allStopped;
  }

  private void dismiss(Strand strand, boolean stuck) {
    Thread thread = strand.thread;
    if (strand.dismissed || thread == null) {
      return;
    }
    strand.stopping = true;
    strand.dismissed = true;
    LockSupport.unpark(thread);
    if (stuck || !ends(thread)) {
      thread.interrupt();
      time.whileRefusingOthers(() -> ends(thread));
    }
  }

  private boolean ends(Thread thread) {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(GRACE_MILLIS);
    while (thread.isAlive() && System.nanoTime() - deadline < 0) {
      try {
        thread.join(LOOK.toMillis());
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    return !thread.isAlive();
  }

  private String report(Scheduler.Fault fault, boolean allStopped) {
    StringBuilder text = new StringBuilder();
    Throwable cause = fault.cause();
    text.append(cause == null || !fault.text().isEmpty() ? fault.text() : describe(cause))
        .append('\n');
    for (Strand strand : scheduler.live()) {
      text.append("  ").append(strand.describe()).append('\n');
    }
    if (!allStopped) {
      return text.append("Java cannot stop one of them, so its daemon thread is left.").toString();
    }
    boolean misuseAtStart =
        time.cycle() == 0
            && cause instanceof EspalierException
            && !(cause instanceof SimulationFailure);
    text.append(misuseAtStart ? "" : time.lastCycles());
    // The message of a broken assertion has this picture already.
    String watched = time.watched().stripTrailing();
    if (text.indexOf(watched) < 0) {
      text.append("The watched signals:\n").append(watched.indent(2));
    }
    return text.toString().stripTrailing();
  }

  /** Our own messages have their line already. */
  private static String describe(Throwable thrown) {
    if (thrown instanceof EspalierException) {
      return String.valueOf(thrown.getMessage());
    }
    boolean speaks = thrown instanceof AssertionError && thrown.getMessage() != null;
    return Frames.usersLine(thrown.getStackTrace()).map(line -> line + ": ").orElse("")
        + (speaks ? String.valueOf(thrown.getMessage()).strip() : thrown);
  }
}
