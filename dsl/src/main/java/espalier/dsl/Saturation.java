package espalier.dsl;

/** What becomes of a result that its type cannot hold. */
public enum Saturation {
  /** It wraps around. */
  WRAP,
  /** It becomes the nearest value that the type holds. */
  BOUND,
  /** It becomes zero. */
  ZERO,
  /** As {@link #BOUND}, but a signed result that is too low becomes minus the largest value. */
  SYMMETRIC
}
