package espalier.dsl.internal.trace;

import espalier.netlist.internal.ir.Site;

/**
 * Runs work that a user's line asked for earlier, such as a library's hook at the end of a module.
 * The frame of {@link #run} counts as that line, since the line itself has left the stack.
 */
public final class StandIn {
  private static final ThreadLocal<Site> LINE = new ThreadLocal<>();

  private StandIn() {}

  public static void run(Site line, Runnable work) {
    Site outer = LINE.get();
    LINE.set(line);
    try {
      work.run();
    } finally {
      LINE.set(outer);
    }
  }

  static Site line() {
    return LINE.get();
  }
}
