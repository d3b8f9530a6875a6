package espalier.dsl.internal.trace;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The one place that decides whose code a stack frame runs, by the name of its class. */
public final class Frames {
  /** Whose code a class is. */
  public enum Role {
    /** Espalier's helpers and tools, the libraries that they use, and the JDK. */
    PLUMBING,
    /** A class of the public vocabulary. */
    OPERATION,
    /** Where a module's build began: variables beyond it belong to another module. */
    BOUNDARY,
    /** Gives names to signals, but errors are reported at the line that called it. */
    LIBRARY,
    /** The user's own code, and the built-in designs. */
    USER
  }

  private static final Set<String> TOOL_PACKAGES =
      Set.of(
          "espalier.netlist",
          "espalier.sim",
          "espalier.toolkit",
          "espalier.toolkit.drivers",
          "espalier.toolkit.junit",
          "espalier.report",
          "espalier.cli");

  private static final List<String> OTHERS_CODE =
      List.of(
          "java.",
          "jdk.",
          "sun.",
          "com.sun.",
          "picocli.",
          "org.objectweb.",
          "org.stringtemplate.",
          "org.antlr.",
          "org.apache.commons.",
          "org.eclipse.",
          "com.google.gson.");

  private Frames() {}

  public static Role roleOf(String className) {
    String pkg = className.substring(0, Math.max(0, className.lastIndexOf('.')));
    if (className.equals("espalier.dsl.Elaboration")) {
      return Role.BOUNDARY;
    }
    if (pkg.equals("espalier.dsl")) {
      return className.equals("espalier.dsl.Naming") ? Role.PLUMBING : Role.OPERATION;
    }
    if (className.startsWith("espalier.library.")) {
      return Role.LIBRARY;
    }
    if (className.startsWith("espalier.")) {
      boolean ours = className.contains(".internal.") || TOOL_PACKAGES.contains(pkg);
      return ours ? Role.PLUMBING : Role.USER;
    }
    for (String prefix : OTHERS_CODE) {
      if (className.startsWith(prefix)) {
        return Role.PLUMBING;
      }
    }
    return Role.USER;
  }

  /** The innermost of the user's lines in a stack trace, as {@code File.java:12}. */
  public static Optional<String> usersLine(StackTraceElement[] trace) {
    for (StackTraceElement frame : trace) {
      if (roleOf(frame.getClassName()) == Role.USER) {
        return Optional.of(frame.getFileName() + ":" + frame.getLineNumber());
      }
    }
    return Optional.empty();
  }
}
