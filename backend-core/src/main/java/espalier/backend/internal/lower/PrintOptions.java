package espalier.backend.internal.lower;

/**
 * The choices that change printed HDL.
 *
 * @param initialValues whether registers and memories state their power-up values
 * @param sourceLines whether comments give the Java line of each statement
 */
public record PrintOptions(boolean initialValues, boolean sourceLines) {
  /** Initial values, and no source lines. */
  public static final PrintOptions DEFAULT = new PrintOptions(true, false);

  public PrintOptions withInitialValues(boolean wanted) {
    return new PrintOptions(wanted, sourceLines);
  }

  public PrintOptions withSourceLines(boolean wanted) {
    return new PrintOptions(initialValues, wanted);
  }
}
