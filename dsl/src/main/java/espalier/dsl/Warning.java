package espalier.dsl;

import espalier.dsl.internal.trace.Warnings;
import java.util.ArrayList;
import java.util.List;

/**
 * A {@link Slip} in a design. Whatever builds a design prints its warnings on standard error, once
 * for each line.
 *
 * @param slip its kind
 * @param line the designer's file and line, such as {@code Alu.java:14}
 * @param message the cause, and then the fix
 */
public record Warning(Slip slip, String line, String message) {
  /** Builds a design, and gives its warnings instead of printing them. */
  public static List<Warning> in(Design design) {
    List<Warning> found = new ArrayList<>();
    Warnings.listening(found::addAll, () -> new Elaboration(true).top(design));
    return List.copyOf(found);
  }

  /** As it is printed. */
  @Override
  public String toString() {
    return line + ": warning: " + message + " [" + slip + "]";
  }
}
