package espalier.sim.internal.access;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.netlist.EspalierException;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread at a time into a simulation, and refuses a second that comes while the first is
 * inside. Any thread may come once the last has left.
 *
 * <p>A lock would cost as much as a small design's whole cycle. So the thread that starts it, and
 * later one that has had many turns in a row, is favoured: it only notes that it is inside, with no
 * fence. Whoever ends that favour first makes the thread's notes visible, by having the JVM stop it
 * for a look at its stack.
 */
public final class Turns {
  private static final int TURNS_BEFORE_FAVOUR = 1 << 14;

  /**
   * A thread's stay inside, which it must leave. As a number, it is 1 while a favourite is inside.
   */
  @SuppressWarnings("serial") // It extends the number only to spare a step on every call.
  public static final class Turn extends AtomicInteger {
    private final transient @Nullable Thread favourite;

    /** Null unless the thread holds this lock. */
    private final @Nullable ReentrantLock lock;

    private Turn(@Nullable Thread favourite, @Nullable ReentrantLock lock) {
      this.favourite = favourite;
      this.lock = lock;
    }

    public void leave() {
      if (lock == null) {
        lazySet(0);
      } else {
        lock.unlock();
      }
    }
  }

  private final ReentrantLock lock = new ReentrantLock();
  private final Turn locked = new Turn(null, lock);

  /** For a call from within a favourite's own stay, which needs no note. */
  private final Turn nested = new Turn(null, null);

  private volatile Turn favoured = new Turn(Thread.currentThread(), null);

  /** The favour that was last ended, whose thread may not have left yet. */
  private volatile Turn ended = locked;

  private @Nullable Thread latest;
  private int inARow;

  public Turn enter() {
    Turn turn = favoured;
    if (turn.favourite == Thread.currentThread()) {
      if (turn.get() != 0) {
        return nested;
      }
      turn.lazySet(1);
      if (favoured == turn) {
        return turn;
      }
      turn.lazySet(0);
    }
    return enterWithLock();
  }

  /**
   * Whether no other thread has come in since the caller last left, so that what it has just read,
   * without a turn, was whole.
   */
  public boolean wasAlone() {
    VarHandle.acquireFence();
    return favoured.favourite == Thread.currentThread();
  }

  private Turn enterWithLock() {
    Thread me = Thread.currentThread();
    if (ended.favourite == me && ended.get() != 0) {
      return nested;
    }
    if (!lock.tryLock()) {
      throw refusal();
    }
    Thread favourite = favoured.favourite;
    if (favourite != null) {
      ended = favoured;
      favoured = locked;
      if (favourite.getState() == Thread.State.RUNNABLE) {
        var unused = favourite.getStackTrace();
      }
    }
    if (ended.get() != 0) {
      lock.unlock();
      throw refusal();
    }
    inARow = latest == me ? inARow + 1 : 0;
    latest = me;
    if (inARow < TURNS_BEFORE_FAVOUR || lock.getHoldCount() > 1) {
      return locked;
    }
    Turn turn = new Turn(me, null);
    turn.set(1);
    inARow = 0;
    favoured = turn;
    lock.unlock();
    return turn;
  }

  /**
   * For threads that pass a simulation to each other: the caller, which is outside, is favoured
   * from its next turn, or gives up its favour so that the next thread need not stop it.
   */
  public void favour(boolean wanted) {
    if (lock.tryLock()) {
      latest = Thread.currentThread();
      inARow = wanted ? TURNS_BEFORE_FAVOUR : 0;
      if (favoured.favourite == latest && favoured.get() == 0) {
        favoured = locked;
      }
      lock.unlock();
    }
  }

  private static EspalierException refusal() {
    return error(
        "two threads are using this Simulation at once; let one finish before the other starts,"
            + " or give each its own Simulation");
  }
}
