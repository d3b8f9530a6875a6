package espalier.backend.internal.lower;

/**
 * The choices that change printed HDL.
 *
 * @param initialValues whether registers and memories state their power-up values
 * @param sourceLines whether comments give the Java line of each statement
 * @param memoryFiles whether the contents of deep memories are in files of their own
 * @param prefix what the name of every printed module starts with, before an underscore; or empty
 */
public record PrintOptions(
    boolean initialValues, boolean sourceLines, boolean memoryFiles, String prefix) {
  /** Initial values, and nothing else. */
  public static final PrintOptions DEFAULT = new PrintOptions(true, false, false, "");

  public PrintOptions withInitialValues(boolean wanted) {
    return new PrintOptions(wanted, sourceLines, memoryFiles, prefix);
  }

  public PrintOptions withSourceLines(boolean wanted) {
    return new PrintOptions(initialValues, wanted, memoryFiles, prefix);
  }

  public PrintOptions withMemoryFiles(boolean wanted) {
    return new PrintOptions(initialValues, sourceLines, wanted, prefix);
  }

  public PrintOptions withPrefix(String wanted) {
    return new PrintOptions(initialValues, sourceLines, memoryFiles, wanted);
  }
}
