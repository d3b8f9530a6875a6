package espalier.cli.internal;

import espalier.support.internal.files.Inputs;

/**
 * Runs a job again whenever a file that it read changes. It polls, since that works on every file
 * system and with editors that save by renaming.
 */
final class Watch {
  private static final long POLL_MILLIS = 15;

  /** Idle compilations, after which the JIT has made the compiler several times faster. */
  private static final int WARM_UPS = 8;

  private final SourceStamps files;
  private final Console console;

  Watch(SourceStamps files, Console console) {
    this.files = files;
    this.console = console;
  }

  /** Returns only when the thread is interrupted. */
  void run(Runnable job, Runnable warmUp) {
    int warmUpsLeft = WARM_UPS;
    try {
      while (true) {
        boolean succeeded = attempt(job);
        while (!files.refresh()) {
          if (succeeded && warmUpsLeft > 0) {
            warmUpsLeft--;
            quietly(warmUp);
          }
          Thread.sleep(POLL_MILLIS);
        }
        // An editor may still be writing.
        do {
          Thread.sleep(POLL_MILLIS);
        } while (files.refresh());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean attempt(Runnable job) {
    long start = System.nanoTime();
    try {
      // What an earlier version of the design read may be an output of this one.
      Inputs.apart(() -> Inputs.guarding(() -> done(job)));
      console.message(
          "Generated in " + (System.nanoTime() - start) / 1_000_000 + " ms; watching for changes");
      return true;
    } catch (RuntimeException | LinkageError | AssertionError | VirtualMachineError fault) {
      console.message(Faults.describe(fault));
      console.message("Nothing was written; watching for changes");
      return false;
    }
  }

  private static boolean done(Runnable job) {
    job.run();
    return true;
  }

  private static void quietly(Runnable warmUp) {
    try {
      warmUp.run();
    } catch (RuntimeException | LinkageError fault) {
      // A source has changed meanwhile, and the run that follows reports what is wrong with it.
    }
  }
}
