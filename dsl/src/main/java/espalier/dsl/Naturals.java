package espalier.dsl;

import espalier.dsl.internal.build.Arithmetic;
import espalier.dsl.internal.build.Net;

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

  /** How many of this many positions the type can select. */
  static int reach(Natural position, int count) {
    long bound =
        position instanceof Index index
            ? index.bound()
            : 1L << Math.min(net(position).width(), Integer.SIZE);
    return (int) Math.min(bound, count);
  }

  /** Whether the position is this one; a constant if its type cannot reach it. */
  static Net is(Natural position, int wanted) {
    Net bits = net(position);
    return reach(position, wanted + 1) > wanted ? bits.eq(Net.of(bits.width(), wanted)) : Net.FALSE;
  }
}
