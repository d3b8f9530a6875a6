package espalier.sim.internal.bench;

import static espalier.dsl.internal.trace.Errors.error;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives the turn to the oldest process whose wait is over, and ends the cycle when there is none.
 *
 * <p>It has no thread of its own. A process that begins to wait tests everyone's conditions and
 * steps the design itself, so threads change only when another process has something to do.
 */
public final class Scheduler {
  /** Why a run failed; the cause is null unless something was thrown. */
  record Fault(String text, @Nullable Throwable cause) {}

  private static final int WAITS_IN_A_CYCLE = 100_000;

  /** In nanoseconds. Waking a parked thread takes about a tenth of this, or hundreds of cycles. */
  private static final long SHORT_SLEEP = 100_000;

  private final Time time;
  private final long cycleLimit;
  private final Thread caller = Thread.currentThread();
  private final List<Thread> threads = new CopyOnWriteArrayList<>();

  /** Oldest first. Each change makes a new array. */
  private volatile Strand[] live = {};

  /** Who has the turn; null once it has gone back to the caller. */
  private volatile @Nullable Strand running;

  private volatile @Nullable Fault fault;
  private @Nullable Strand script;

  /** Whether a condition or an action of an edge is running, neither of which may wait. */
  private boolean choosing;

  private long countedCycle;
  private int waits;

  public Scheduler(Time time, long cycleLimit) {
    this.time = time;
    this.cycleLimit = cycleLimit;
  }

  void start(Strand.Body body) {
    script = add(new Strand(body, null));
    pass(script);
  }

  /** The process gets its first turn in this cycle, or in the next if an edge's action forks it. */
  public Strand fork(Strand.Body body) {
    holder();
    return add(new Strand(body, new Throwable()));
  }

  private Strand add(Strand strand) {
    Strand[] more = Arrays.copyOf(live, live.length + 1);
    more[live.length] = strand;
    live = more;
    return strand;
  }

  /** Returns, with the turn, once the condition holds: at once if it does already. */
  public void await(BooleanSupplier condition) {
    Strand me = waiter();
    countWait();
    choosing = true;
    try {
      if (condition.getAsBoolean()) {
        return;
      }
    } finally {
      choosing = false;
    }
    me.awaited = condition;
    Strand next = choose();
    if (next != me) {
      pass(next);
      sleep(me);
    }
    if (me.stopping) {
      throw stop(me);
    }
  }

  public void join(Strand other) {
    Strand me = waiter();
    for (Strand link = other; link != null; link = link.joining) {
      if (link == me) {
        throw error(
            "deadlock: "
                + (other == me
                    ? "a process joins itself"
                    : other.name() + " is waiting for this one")
                + "; remove a join");
      }
    }
    me.joining = other;
    try {
      await(other::isDone);
    } finally {
      me.joining = null;
    }
  }

  /** Returns when the process has unwound, which is in this cycle. */
  public void cancel(Strand other) {
    Strand me = waiter();
    other.stopping = true;
    other.awaited = Strand.AT_ONCE;
    if (other == me) {
      throw stop(me);
    }
    await(other::isDone);
  }

  /** The process that is calling. */
  private Strand holder() {
    Strand strand = running;
    if (strand != null && strand.thread == Thread.currentThread()) {
      return strand;
    }
    for (Strand other : live) {
      if (other.thread == Thread.currentThread()) {
        throw stop(other);
      }
    }
    throw error(
        strand == null
            ? "this bench has ended; use it only inside run"
            : "only the bench's own processes can wait or fork; start this thread's work with fork");
  }

  private Strand waiter() {
    Strand me = holder();
    if (choosing) {
      throw error(
          "a condition, or an action of an edge, cannot wait; do this in a process, from fork");
    }
    if (me.stopping) {
      throw stop(me);
    }
    return me;
  }

  private static Strand.Stop stop(Strand strand) {
    Strand.Stop stop = new Strand.Stop();
    strand.note("waits", stop.getStackTrace());
    return stop;
  }

  private void countWait() {
    waits = countedCycle == time.cycle() ? waits + 1 : 0;
    countedCycle = time.cycle();
    if (waits > WAITS_IN_A_CYCLE) {
      throw error(
          "no cycle can pass, since a loop waits for what holds already; add a step to it, or wait"
              + " for an edge with untilRises");
    }
  }

  /** Lets cycles pass until a process can run. Null if the run is over. */
  private @Nullable Strand choose() {
    choosing = true;
    try {
      while (fault == null) {
        for (Strand strand : live) {
          if (strand.awaited.getAsBoolean()) {
            return strand;
          }
        }
        if (script == null || script.done) {
          break;
        } else if (time.cycle() >= cycleLimit) {
          fail(
              "the script has not ended after "
                  + cycleLimit
                  + " cycles; see what it waits for, or"
                  + " raise cycleLimit",
              null);
        } else {
          time.advance();
        }
      }
    } catch (Throwable thrown) {
      fail("", thrown);
    } finally {
      choosing = false;
    }
    return null;
  }

  private void pass(@Nullable Strand next) {
    time.favour(false);
    if (next == null || next.thread != null) {
      running = next;
      LockSupport.unpark(next == null ? caller : next.thread);
      return;
    }
    Thread thread = new Thread(() -> runToEnd(next), "espalier-bench");
    thread.setDaemon(true);
    threads.removeIf(earlier -> !earlier.isAlive());
    threads.add(thread);
    next.thread = thread;
    running = next;
    try {
      thread.start();
    } catch (OutOfMemoryError noThread) {
      next.thread = null;
      fail("there is no thread for one more process; join some before forking more", noThread);
      pass(null);
    }
  }

  private void sleep(Strand me) {
    boolean interrupted = false;
    long start = System.nanoTime();
    while (running != me && !me.dismissed) {
      if (me.lastSleep < SHORT_SLEEP && System.nanoTime() - start < SHORT_SLEEP) {
        stayAwake();
      } else {
        LockSupport.park(this);
        interrupted |= Thread.interrupted();
      }
    }
    me.lastSleep = System.nanoTime() - start;
    time.favour(true);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on it: the turn may need this core.
  private static void stayAwake() {
    Thread.yield();
  }

  private void runToEnd(Strand me) {
    time.favour(true);
    try {
      if (!me.stopping) {
        me.body.run();
      }
    } catch (Strand.Stop stopped) {
      // It was cancelled, or the run is over.
    } catch (Throwable thrown) {
      me.note("failed", thrown.getStackTrace());
      fail("", thrown);
    }
    me.done = true;
    if (!me.dismissed) {
      if (fault == null) {
        live = Arrays.stream(live).filter(other -> other != me).toArray(Strand[]::new);
      }
      pass(choose());
    }
  }

  /** The first fault stands. */
  synchronized void fail(String text, @Nullable Throwable cause) {
    if (fault == null) {
      fault = new Fault(text, cause);
    }
  }

  @Nullable Fault fault() {
    return fault;
  }

  @Nullable Strand running() {
    return running;
  }

  /** The processes that have not ended, and any whose failure ended the run. */
  List<Strand> live() {
    return List.of(live);
  }

  List<Thread> threads() {
    return new ArrayList<>(threads);
  }
}
