package espalier.sim.internal.bench;

import espalier.dsl.internal.trace.Frames;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One process of a bench. It has a thread for its stack, and runs only while it has the turn. */
public final class Strand {
  /** What a process does. */
  @FunctionalInterface
  public interface Body {
    void run() throws Exception;
  }

  /** Unwinds a process that is to go no further. No {@code catch (Exception e)} holds it up. */
  static final class Stop extends Error {
    private static final long serialVersionUID = 1L;

    Stop() {
      super("this process of the bench was stopped");
    }
  }

  static final BooleanSupplier AT_ONCE = () -> true;

  private static final int LINES_SHOWN = 3;

  final Body body;

  /** Holds the stack of the call that forked it; null for the script. */
  private final @Nullable Throwable fork;

  /** Null until its first turn. */
  @Nullable Thread thread;

  BooleanSupplier awaited = AT_ONCE;
  @Nullable Strand joining;

  /** How many nanoseconds it was last without the turn. */
  long lastSleep;

  /** Its next wait, or the one that it is in, throws {@link Stop}. */
  volatile boolean stopping;

  /** The run is over, so it need not wait for a turn. */
  volatile boolean dismissed;

  volatile boolean done;

  /** What it was last known to do, such as {@code waits at Test.java:12, in until}. */
  private volatile @Nullable String whereabouts;

  Strand(Body body, @Nullable Throwable fork) {
    this.body = body;
    this.fork = fork;
  }

  public boolean isDone() {
    return done;
  }

  String name() {
    return fork == null
        ? "the script"
        : "the process forked at " + Frames.usersLine(fork.getStackTrace()).orElse("no known line");
  }

  /** The first note stands. */
  void note(String verb, StackTraceElement[] stack) {
    if (whereabouts == null) {
      whereabouts = verb + " " + place(stack);
    }
  }

  String describe() {
    return name() + " " + (whereabouts == null ? "has not started" : whereabouts);
  }

  /** The user's innermost lines, and the method of ours or the JDK's that they called. */
  private static String place(StackTraceElement[] stack) {
    List<String> lines = new ArrayList<>();
    String called = "";
    for (int i = 0; i < stack.length && lines.size() < LINES_SHOWN; i++) {
      if (Frames.roleOf(stack[i].getClassName()) == Frames.Role.USER) {
        if (lines.isEmpty() && i > 0) {
          called = "in " + stack[i - 1].getMethodName() + " ";
        }
        String line = stack[i].getFileName() + ":" + stack[i].getLineNumber();
        if (!lines.contains(line)) {
          lines.add(line);
        }
      }
    }
    return lines.isEmpty() ? "outside your code" : called + "at " + String.join(", from ", lines);
  }
}
