package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.Arithmetic;
import espalier.dsl.internal.build.Net;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Widths;
import java.math.BigInteger;
import java.util.Optional;

/**
 * A whole number from 0 to one less than a bound, in just enough bits. Arithmetic wraps at the
 * bound, so {@code add(1)} makes a counter of any period. Whoever drives an input port of this type
 * must keep it below the bound.
 */
@CheckReturnValue
public final class Index extends Numeric<Index> implements Natural {
  private final long bound;

  Index(Net net, long bound) {
    super(net);
    this.bound = bound;
  }

  /** The type that holds 0 to {@code bound - 1}. */
  public static Type<Index> type(long bound) {
    return new SignalType<>(zero(bound));
  }

  /** A constant, which must be below the bound. */
  public static Index of(long bound, long value) {
    return zero(bound).literal("of", value);
  }

  private static Index zero(long bound) {
    if (bound < 1) {
      throw error("an Index needs a bound of at least 1, but got " + bound + "; use a larger one");
    }
    return new Index(Net.zero(Widths.below(bound)), bound);
  }

  /** One more than the largest value. */
  public long bound() {
    return bound;
  }

  /** The exact sum, with a bound that just holds it. */
  public Index addWide(Index other) {
    long total = boundAbove("addWide", largest().add(other.largest()));
    int width = Widths.below(total);
    return new Index(net.resize(width, false).add(other.net.resize(width, false)).seal(), total);
  }

  /** As {@link #addWide(Index)}, with a literal that must fit this type. */
  public Index addWide(long other) {
    return addWide(literal("addWide", other));
  }

  /** The exact difference, which may be negative; one bit wider than the wider operand. */
  public Signed subWide(Index other) {
    return new Signed(Arithmetic.subWide(net, other.net, false).seal());
  }

  /** As {@link #subWide(Index)}, with a literal that must fit this type. */
  public Signed subWide(long other) {
    return subWide(literal("subWide", other));
  }

  /** The exact product, with a bound that just holds it. */
  public Index mulWide(Index other) {
    long total = boundAbove("mulWide", largest().multiply(other.largest()));
    int width = Widths.below(total);
    return new Index(net.resize(width, false).mul(other.net.resize(width, false)).seal(), total);
  }

  /** As {@link #mulWide(Index)}, with a literal that must fit this type. */
  public Index mulWide(long other) {
    return mulWide(literal("mulWide", other));
  }

  /** The same number under a bound that is no smaller. */
  public Index extend(long newBound) {
    if (newBound < bound) {
      throw error("extend(" + newBound + ") would narrow " + typeName() + "; use resize");
    }
    return resize(newBound, Saturation.WRAP);
  }

  /** The same number under any bound; the mode says what becomes of one that does not fit. */
  public Index resize(long newBound, Saturation mode) {
    Index target = zero(newBound);
    return target.result(
        newBound >= bound ? net.resize(target.width(), false) : target.fit(net, false, mode));
  }

  private BigInteger largest() {
    return BigInteger.valueOf(bound - 1);
  }

  private static long boundAbove(String operation, BigInteger largest) {
    BigInteger bound = largest.add(BigInteger.ONE);
    if (bound.bitLength() >= Long.SIZE) {
      throw error(operation + " would give an Index of bound " + bound + "; use asUnsigned first");
    }
    return bound.longValue();
  }

  private boolean isFull() {
    return Long.bitCount(bound) == 1;
  }

  /** Only a difference is signed, and it is never more than one bound below zero. */
  @Override
  Net fit(Net exact, boolean exactSigned, Saturation mode) {
    if (isFull()) {
      return super.fit(exact, exactSigned, mode);
    }
    Net low = exact.resize(width(), false);
    if (exactSigned) {
      Net wrapped = low.add(Net.of(width(), bound));
      return exact.sign().mux(mode == Saturation.WRAP ? wrapped : Net.zero(width()), low);
    }
    if (mode == Saturation.WRAP) {
      return exact.apply(Op.UREM, Net.of(exact.width(), bound)).resize(width(), false);
    }
    Net limit = Net.of(width(), mode == Saturation.ZERO ? 0 : bound - 1);
    return Arithmetic.isBelow(exact, bound).mux(low, limit);
  }

  @Override
  Net wrappingSum(Net other) {
    if (isFull()) {
      return net.add(other);
    }
    if (other.equals(Net.of(width(), 1))) {
      return net.eq(Net.of(width(), bound - 1)).mux(Net.zero(width()), net.add(other));
    }
    Net exact = Arithmetic.addWide(net, other, false);
    Net low = exact.select(0, width());
    return Arithmetic.isBelow(exact, bound).mux(low, low.sub(Net.of(width(), bound)));
  }

  @Override
  Net wrappingDifference(Net other) {
    return isFull()
        ? net.sub(other)
        : fit(Arithmetic.subWide(net, other, false), true, Saturation.WRAP);
  }

  @Override
  Optional<BV> encode(BigInteger number) {
    return number.compareTo(largest()) > 0 ? Optional.empty() : super.encode(number);
  }

  @Override
  Index with(Net bits) {
    return new Index(bits, bound);
  }

  @Override
  String typeName() {
    return "Index(" + bound + ")";
  }

  @Override
  String adviceOnMismatch(String operation, Index other) {
    return "use extend("
        + Math.max(bound, other.bound)
        + ") on the "
        + (bound < other.bound ? "first" : "second");
  }

  @Override
  boolean hasTypeOf(Signal<?> other) {
    return other instanceof Index index && bound == index.bound;
  }

  @Override
  long legalBound() {
    return isFull() ? 0 : bound;
  }
}
