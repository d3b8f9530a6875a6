package espalier.dsl.internal.trace;

import espalier.dsl.Slip;
import espalier.dsl.Warning;
import espalier.netlist.internal.ir.Site;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Gathers the warnings of one build, and hands them to whoever listens on this thread. */
public final class Warnings {
  private record Key(Slip slip, Site site) {}

  private static final int LINES_ALLOWED = 5;

  // Inherited, so that they follow a build to a thread that it starts.
  private static final ThreadLocal<Consumer<List<Warning>>> LISTENER =
      new InheritableThreadLocal<>();
  private static final ThreadLocal<Warnings> BUILD = new InheritableThreadLocal<>();

  private final Map<Key, String> found = new HashMap<>();
  private final List<Key> allowances = new ArrayList<>();
  private volatile boolean delivered;

  /**
   * Does some work, and gives the listener the warnings of each design that it builds, in place of
   * printing them. A listener that throws stops the work before the design is used.
   */
  public static <T> T listening(Consumer<List<Warning>> listener, Supplier<T> work) {
    return with(LISTENER, listener, work);
  }

  /** Runs a build, and if it succeeds delivers its warnings. */
  public <T> T gather(Supplier<T> build) {
    try {
      T built = with(BUILD, this, build);
      deliver();
      return built;
    } finally {
      delivered = true;
    }
  }

  private static <V, T> T with(ThreadLocal<V> variable, V value, Supplier<T> work) {
    V outer = variable.get();
    variable.set(value);
    try {
      return work.get();
    } finally {
      variable.set(outer);
    }
  }

  /** The message gives the cause, and then the fix. */
  public synchronized void add(Slip slip, Site site, String message) {
    found.putIfAbsent(new Key(slip, site), message);
  }

  /** For code that has no circuit, and may be running outside any build. */
  public static void warn(Slip slip, Site site, String message) {
    Warnings build = BUILD.get();
    if (build != null && !build.delivered) {
      build.add(slip, site, message);
    } else {
      tell(List.of(new Warning(slip, site.toString(), message)));
    }
  }

  public static void allow(Slip slip, Site site) {
    Warnings build = BUILD.get();
    if (build != null && !build.delivered) {
      build.addAllowance(new Key(slip, site));
    }
  }

  private synchronized void addAllowance(Key allowance) {
    if (!allowances.contains(allowance)) {
      allowances.add(allowance);
    }
  }

  private synchronized void deliver() {
    for (Key allowance : allowances) {
      for (int below = 0; below <= LINES_ALLOWED; below++) {
        Site line = new Site(allowance.site.file(), allowance.site.line() + below);
        if (found.remove(new Key(allowance.slip, line)) != null) {
          break;
        }
      }
    }
    if (found.isEmpty()) {
      return;
    }
    tell(
        found.keySet().stream()
            .sorted(
                Comparator.comparing((Key key) -> key.site.file())
                    .thenComparing(key -> key.site.line())
                    .thenComparing(Key::slip))
            .map(key -> new Warning(key.slip, key.site.toString(), String.valueOf(found.get(key))))
            .toList());
  }

  private static void tell(List<Warning> warnings) {
    Consumer<List<Warning>> listener = LISTENER.get();
    if (listener == null) {
      warnings.forEach(System.err::println);
    } else {
      listener.accept(warnings);
    }
  }
}
