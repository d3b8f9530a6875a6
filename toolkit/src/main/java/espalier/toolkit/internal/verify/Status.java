package espalier.toolkit.internal.verify;

/** How a simulator fared. Users see the member of the same name in {@code Verify.Status}. */
public enum Status {
  PASSED,
  FAILED,
  RAN,
  NOT_RUN
}
