package espalier.dsl;

import espalier.dsl.internal.Arithmetic;
import espalier.dsl.internal.Net;

/** Reads a {@link Natural} as a position among some number of things. */
final class Naturals {
  private Naturals() {}

  static Net net(Natural position) {
    return ((Signal<?>) position).net;
  }

  /** Whether the position is below the count; a constant wherever its type says so. */
  static Net isBelow(Natural position, long count) {
    return position instanceof Index index && index.bound() <= count
        ? Net.TRUE
        : Arithmetic.isBelow(net(position), count);
  }
}
