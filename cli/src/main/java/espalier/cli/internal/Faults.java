package espalier.cli.internal;

import espalier.dsl.internal.trace.Frames;
import espalier.netlist.EspalierException;
import espalier.sim.SimulationFailure;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.Optional;

/** Says what went wrong in a line or two, in place of a stack trace. */
final class Faults {
  private Faults() {}

  /** Carries whatever a user's program threw, checked or not. */
  static final class Thrown extends RuntimeException {
    private static final long serialVersionUID = 1;

    Thrown(Throwable cause) {
      super(cause);
    }
  }

  static Throwable unwrapped(Throwable thrown) {
    return (thrown instanceof ExceptionInInitializerError || thrown instanceof Thrown)
            && thrown.getCause() != null
        ? unwrapped(thrown.getCause())
        : thrown;
  }

  /** The status of a program that threw this. */
  static int status(Throwable thrown) {
    Throwable fault = unwrapped(thrown);
    return fault instanceof SimulationFailure || fault instanceof AssertionError
        ? Command.MISMATCH
        : Command.BAD_INPUT;
  }

  static String describe(Throwable thrown) {
    Throwable fault = unwrapped(thrown);
    if (fault instanceof EspalierException) {
      return String.valueOf(fault.getMessage());
    }
    if (fault instanceof OutOfMemoryError) {
      return "the design does not fit in "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB of memory; make it smaller, or give Java more, as in HDL_GEN_OPTS=-Xmx8g";
    }
    if (fault instanceof InvalidPathException path) {
      return "cannot use the path "
          + path.getInput()
          + ": "
          + path.getReason()
          + "; rename it, or use a UTF-8 locale";
    }
    if (fault instanceof NoClassDefFoundError) {
      return "the design needs the class " + fault.getMessage() + "; add it to --classpath";
    }
    if (fault instanceof UnsupportedClassVersionError) {
      return "the design was compiled for a newer Java; set JAVA_HOME to it, or compile with --release "
          + Runtime.version().feature();
    }
    Optional<String> line = Frames.usersLine(fault.getStackTrace());
    if (line.isPresent()) {
      return line.get() + ": " + cause(fault);
    }
    if (fault instanceof UncheckedIOException && fault.getCause() != null) {
      return "cannot read or write: " + fault.getCause().getMessage();
    }
    return "Espalier itself failed with "
        + fault
        + "; run again with --debug, and report the stack trace";
  }

  private static String cause(Throwable fault) {
    if (fault instanceof StackOverflowError) {
      return "this calls itself without end, or too deeply; give the recursion a case that stops";
    }
    if (fault instanceof AssertionError && fault.getMessage() == null) {
      return "an assertion failed";
    }
    boolean explained =
        (fault.getClass() == IllegalArgumentException.class || fault instanceof AssertionError)
            && fault.getMessage() != null;
    return explained
        ? String.valueOf(fault.getMessage())
        : fault + "; run with --debug for the stack trace";
  }
}
