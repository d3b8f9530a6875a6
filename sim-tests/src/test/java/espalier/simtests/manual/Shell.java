package espalier.simtests.manual;

import espalier.cli.internal.Cli;
import espalier.cli.internal.Console;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;

/** Runs a page's {@code hdl-gen} commands, inside this JVM. */
final class Shell {
  private static final String SHOW_STATUS = "echo $?";

  /** The output has results and messages together, as a terminal shows them. */
  record Outcome(int status, String output) {}

  private Shell() {}

  /** Each command follows a {@code $} and is followed by its output. */
  static void checkSession(String session) {
    if (!session.startsWith("$ ")) {
      throw new AssertionError("a console block starts with a command, after \"$ \"");
    }
    int unshownStatus = 0;
    for (String step : session.substring(2).split("(?m)^\\$ ", -1)) {
      String[] commandAndOutput = step.split("\n", 2);
      String command = commandAndOutput[0];
      if (command.equals(SHOW_STATUS)) {
        Listing.compare(commandAndOutput[1], Integer.toString(unshownStatus));
        unshownStatus = 0;
      } else {
        requireSuccess(unshownStatus);
        Outcome outcome = run(command);
        Listing.compare(commandAndOutput[1], outcome.output());
        unshownStatus = outcome.status();
      }
    }
    requireSuccess(unshownStatus);
  }

  /** Other programs install, build or place and route, which takes too long to repeat here. */
  static void checkScript(String script) {
    for (String line : script.lines().filter(Shell::isOurs).toList()) {
      Outcome outcome = run(line);
      if (outcome.status() != 0) {
        throw new AssertionError(line + " fails:\n" + outcome.output());
      }
    }
  }

  static Outcome run(String command) {
    if (!isOurs(command)) {
      throw new AssertionError("only hdl-gen can be run, not " + command);
    }
    List<String> words = Arrays.asList(command.replaceFirst(" +#.*", "").split(" +", -1));
    StringWriter output = new StringWriter();
    String[] arguments = words.subList(1, words.size()).toArray(String[]::new);
    int status = Cli.run(new Console(output, output, false), arguments);
    return new Outcome(status, output.toString());
  }

  private static boolean isOurs(String command) {
    return command.matches("(\\./)?hdl-gen .*");
  }

  private static void requireSuccess(int status) {
    if (status != 0) {
      throw new AssertionError("a command exits with " + status + "; show it by " + SHOW_STATUS);
    }
  }
}
