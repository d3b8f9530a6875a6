package espalier.dsl.internal.trace;

import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Limits;
import espalier.netlist.internal.ir.Site;
import org.jspecify.annotations.Nullable;

/** Errors that begin with the user's file and line. */
public final class Errors {
  public static final String NULL_ADVICE =
      "assign it first, or declare a Wire to use a value before it is known";

  private Errors() {}

  /** An error at the user's line that is running now. The text gives the cause, then the fix. */
  public static EspalierException error(String text) {
    return errorAt(Caller.line(), text);
  }

  public static EspalierException errorAt(Site site, String text) {
    return new EspalierException(site + ": " + text);
  }

  /** Gives an operand back unless it is null, as a variable is before it is assigned. */
  public static <T> T checkGiven(String operation, @Nullable T operand) {
    if (operand == null) {
      throw error(operation + " got null; " + NULL_ADVICE);
    }
    return operand;
  }

  /** Blames the user's line for a null that it passed to an operation; any other stays as it is. */
  public static RuntimeException explain(NullPointerException fault) {
    StackTraceElement[] trace = fault.getStackTrace();
    for (int i = 0;
        i < trace.length && Frames.roleOf(trace[i].getClassName()) != Frames.Role.BOUNDARY;
        i++) {
      if (Frames.roleOf(trace[i].getClassName()) == Frames.Role.USER) {
        if (i == 0 || !trace[i - 1].getClassName().startsWith("espalier.")) {
          break;
        }
        String line = Frames.usersLine(trace).orElseThrow();
        return new EspalierException(
            line + ": " + trace[i - 1].getMethodName() + " got null; " + NULL_ADVICE, fault);
      }
    }
    return fault;
  }

  /** Gives the width back if a signal may have it. */
  public static int checkWidth(long width) {
    return checkSize("width", width, Limits.WIDTH);
  }

  /** Gives the length back if a vector or a memory may have it. */
  public static int checkLength(long length) {
    return checkSize("length", length, Limits.LENGTH);
  }

  private static int checkSize(String what, long size, int limit) {
    if (size < 0) {
      throw error("a " + what + " cannot be negative, but got " + size + "; use 0 or more");
    }
    if (size > limit) {
      throw error(
          "a " + what + " of " + size + " is past the limit of " + limit + "; use a smaller one");
    }
    return (int) size;
  }

  /** Gives the index back if it is at least zero and below the size. */
  public static int checkIndex(String operation, int index, int size, Object within) {
    if (index < 0 || index >= size) {
      throw error(
          operation
              + " got index "
              + index
              + ", which is outside "
              + within
              + (size == 0 ? "; it is empty" : "; use 0 to " + (size - 1)));
    }
    return index;
  }

  /** For an operation over a vector that met elements of these two types. */
  public static EspalierException mixedElements(String operation, Object first, Object second) {
    return error(
        operation
            + " needs elements of one type, but got "
            + first
            + " and "
            + second
            + "; extend or convert one to the type of the other");
  }
}
