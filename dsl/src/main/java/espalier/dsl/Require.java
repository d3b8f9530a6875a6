package espalier.dsl;

import espalier.dsl.internal.trace.Caller;
import espalier.dsl.internal.trace.Errors;
import espalier.netlist.internal.ir.Site;
import java.util.function.BooleanSupplier;

/**
 * Checks for designs and reusable circuits, whose errors begin with a file and line as the DSL's
 * do. A message should give the cause and then the fix. These run while a design is built; {@link
 * Clock#assertThat} checks one that is running.
 */
public final class Require {
  private Require() {}

  /** Throws an {@link espalier.netlist.EspalierException} unless the condition holds. */
  public static void that(boolean condition, String message) {
    if (!condition) {
      throw Errors.error(message);
    }
  }

  /** Tests the condition once the module is complete, and reports a failure at this line. */
  public static void atEnd(Circuit c, String message, BooleanSupplier condition) {
    Site site = Caller.line();
    c.checkAtEnd(
        () -> {
          if (!condition.getAsBoolean()) {
            throw Errors.errorAt(site, message);
          }
        });
  }

  /** Where an error would be reported now, such as {@code Alu.java:14}, for a later message. */
  public static String line() {
    return Caller.line().toString();
  }
}
