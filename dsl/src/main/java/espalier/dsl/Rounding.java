package espalier.dsl;

/** What becomes of a number that lies between two that a fixed-point type holds. */
public enum Rounding {
  /** It becomes the lower one. This drops bits, and costs no logic. */
  FLOOR,
  /** It becomes the higher one. */
  CEILING,
  /** It becomes the one nearer to zero. */
  TOWARD_ZERO,
  /** It becomes the nearer one, and a tie the higher: the cheapest way to round to nearest. */
  HALF_CEILING,
  /** It becomes the nearer one, and a tie the one further from zero. */
  HALF_AWAY_FROM_ZERO,
  /** It becomes the nearer one, and a tie the one whose last bit is 0, which has no bias. */
  HALF_EVEN
}
