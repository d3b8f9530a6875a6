package espalier.cli;

import espalier.cli.internal.Console;
import espalier.cli.internal.EarlyExit;

/** The entry point of {@code hdl-gen}. */
public final class HdlGen {
  private HdlGen() {}

  /** Runs one command, and exits with 0 on success, 1 on a mismatch and 2 on bad input. */
  public static void main(String[] arguments) {
    Console console = Console.ofProcess();
    // What a design prints while it is built must not mix with the results.
    System.setOut(System.err);
    System.exit(EarlyExit.guarding(console, arguments));
  }
}
