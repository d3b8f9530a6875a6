package espalier.cli.internal;

import espalier.dsl.internal.trace.Frames;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Keeps a {@code System.exit(0)} in a design or a model from passing for the command's success. */
public final class EarlyExit extends Thread {
  /** For the other hooks, which stop tools and delete temporary files. */
  private static final long CLEAN_UP_MILLIS = 300;

  private final Console console;

  private EarlyExit(Console console) {
    this.console = console;
  }

  /** Runs a command as the whole process, and gives its status. */
  public static int guarding(Console console, String... arguments) {
    if (Cli.runsProgram(List.of(arguments))) {
      return Cli.run(console, arguments);
    }
    Thread hook = new EarlyExit(console);
    Runtime.getRuntime().addShutdownHook(hook);
    int status = Cli.run(console, arguments);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyExiting) {
      // The hook, or the signal, gives the status.
      LockSupport.parkNanos(2 * CLEAN_UP_MILLIS * 1_000_000);
    }
    return status;
  }

  @Override
  public void run() {
    // At a signal no thread is in Runtime.exit, and the signal's status stands.
    for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
      if (Arrays.stream(stack).anyMatch(EarlyExit::isExit)) {
        console.message(
            Frames.usersLine(stack).map(line -> line + ": ").orElse("")
                + "System.exit ended the command before it had finished; throw an exception instead");
        LockSupport.parkNanos(CLEAN_UP_MILLIS * 1_000_000);
        Runtime.getRuntime().halt(Command.BAD_INPUT);
      }
    }
  }

  private static boolean isExit(StackTraceElement frame) {
    return frame.getClassName().equals("java.lang.Runtime") && frame.getMethodName().equals("exit");
  }
}
