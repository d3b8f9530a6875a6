package espalier.toolkit.internal.prove.equal;

/** What the solver found. Users see the member of the same name in {@code Prove.Verdict}. */
public enum Verdict {
  PROVED,
  BOUNDED,
  DIFFERENT,
  UNKNOWN
}
