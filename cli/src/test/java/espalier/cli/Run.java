package espalier.cli;

import espalier.cli.internal.Cli;
import espalier.cli.internal.Console;
import java.io.StringWriter;
import java.util.Arrays;

/** One command, run inside the test's JVM. */
record Run(int status, String out, String err) {
  static Run of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int status = Cli.run(new Console(out, err, false), words);
    return new Run(status, out.toString(), err.toString());
  }

  /** A run that was refused with this message. */
  static Run refused(String message) {
    return new Run(2, "", message + "\n");
  }

  static Run printed(String... lines) {
    return new Run(0, String.join("\n", lines) + "\n", "");
  }
}
