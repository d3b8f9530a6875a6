package espalier.dsl.internal.build;

import espalier.dsl.Rounding;
import espalier.dsl.Saturation;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Op;

/** Arithmetic that expands to several nodes. */
public final class Arithmetic {
  private Arithmetic() {}

  /** The exact sum: one bit wider than the wider operand. */
  public static Net addWide(Net a, Net b, boolean signed) {
    int width = Math.max(a.width(), b.width()) + 1;
    return a.resize(width, signed).add(b.resize(width, signed));
  }

  /** The exact difference, always in two's complement: one bit wider than the wider operand. */
  public static Net subWide(Net a, Net b, boolean signed) {
    int width = Math.max(a.width(), b.width()) + 1;
    return a.resize(width, signed).sub(b.resize(width, signed));
  }

  /** The exact product: as wide as both operands together. */
  public static Net mulWide(Net a, Net b, boolean signed) {
    int width = a.width() + b.width();
    return a.resize(width, signed).mul(b.resize(width, signed));
  }

  /** Signed division that rounds down. */
  public static Net floorQuotient(Net a, Net b) {
    Net roundedUp = isRoundedUp(a, b).and(b.any());
    return a.apply(Op.SQUOT, b).sub(roundedUp.resize(a.width(), false));
  }

  /** The remainder of {@link #floorQuotient}, which has the divisor's sign. */
  public static Net floorRemainder(Net a, Net b) {
    Net remainder = a.apply(Op.SREM, b);
    return isRoundedUp(a, b).mux(remainder.add(b), remainder);
  }

  private static Net isRoundedUp(Net a, Net b) {
    return a.apply(Op.SREM, b).any().and(a.sign().xor(b.sign()));
  }

  /** Brings an exact value into a type of this width and signedness. */
  public static Net saturate(
      Net exact, boolean exactSigned, int width, boolean signed, Saturation mode) {
    Net wrapped = exact.resize(width, exactSigned);
    if (mode == Saturation.WRAP || width == 0) {
      return wrapped;
    }
    Net negative = exactSigned ? exact.sign() : Net.FALSE;
    int magnitude = Math.min(signed ? width - 1 : width, exact.width());
    Net excess = exact.select(magnitude, exact.width() - magnitude);
    Net overflows;
    if (signed && exactSigned) {
      overflows = excess.any().and(excess.all().not());
    } else {
      overflows = exact.width() > magnitude ? excess.any() : negative;
    }
    if (mode == Saturation.ZERO) {
      return overflows.mux(Net.zero(width), wrapped);
    }
    BV most = signed ? BV.maxSigned(width) : BV.maxUnsigned(width);
    BV least =
        !signed ? BV.zero(width) : mode == Saturation.SYMMETRIC ? most.negate() : most.complement();
    return overflows.mux(negative.mux(Net.of(least), Net.of(most)), wrapped);
  }

  /** Divides by 2 to the power of some of the bits; the result is wide enough never to overflow. */
  public static Net dropBits(Net value, boolean signed, int count, Rounding rounding) {
    if (count == 0) {
      return value;
    }
    Net negative = signed ? value.sign() : Net.FALSE;
    Net floor =
        signed && count == value.width() ? negative : value.select(count, value.width() - count);
    Net half = value.bit(count - 1);
    Net up =
        switch (rounding) {
          case FLOOR -> Net.FALSE;
          case CEILING -> value.select(0, count).any();
          case TOWARD_ZERO -> negative.mux(value.select(0, count).any(), Net.FALSE);
          case HALF_CEILING -> half;
          case HALF_AWAY_FROM_ZERO -> half.and(value.select(0, count - 1).any().or(negative.not()));
          case HALF_EVEN -> half.and(value.select(0, count - 1).any().or(floor.resize(1, false)));
        };
    int width = floor.width() + 1;
    return up.isZero() ? floor : floor.resize(width, signed).add(up.resize(width, false));
  }

  /** Whether an unsigned value is below a bound, which may be past what it can hold. */
  public static Net isBelow(Net value, long bound) {
    boolean always = value.width() < Long.SIZE - 1 && bound >= 1L << value.width();
    return always ? Net.TRUE : value.lt(Net.of(value.width(), bound), false);
  }
}
