package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.checkWidth;
import static espalier.dsl.internal.trace.Errors.error;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.Arithmetic;
import espalier.dsl.internal.build.Net;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Op;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * A fixed-point number, {@link UFixed} or {@link SFixed}: its bits count steps of
 * 2<sup>-fractionBits</sup>. A constant prints as its exact decimal value.
 *
 * <p>Arithmetic that keeps the type wraps around, or saturates in its {@code sat} forms, and its
 * products round down. To round otherwise, compute exactly with the {@code Wide} forms and then
 * {@link #resize}. A {@code long} operand stands for that whole number, not for bits.
 *
 * @param <T> the signal's own class
 */
@CheckReturnValue
public abstract sealed class Fixed<T extends Fixed<T>> extends Numeric<T> permits UFixed, SFixed {
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  private final int fractionBits;

  Fixed(Net net, int fractionBits) {
    super(net);
    this.fractionBits = fractionBits;
  }

  /** A signal of this class over other bits, with its point anywhere. */
  abstract T with(Net bits, int fraction);

  static int widthOf(int integerBits, int fractionBits) {
    return checkWidth((long) checkWidth(integerBits) + checkWidth(fractionBits));
  }

  /** The number of bits before the point, the sign among them. */
  public final int integerBits() {
    return width() - fractionBits;
  }

  /** The number of bits after the point. */
  public final int fractionBits() {
    return fractionBits;
  }

  /**
   * The exact value of a constant. {@code SFixed.of(4, 4, -2.75).toBigDecimal()} gives {@code
   * -2.75}.
   */
  public final BigDecimal toBigDecimal() {
    return decimal(value());
  }

  /**
   * The exact sum, with one more integer bit than either operand. {@code UFixed.of(2, 1,
   * 3.5).addWide(UFixed.of(1, 2, 1.25))} gives {@code 4.75}.
   */
  public final T addWide(T other) {
    int fraction = Math.max(fractionBits, other.fractionBits());
    Net sum = Arithmetic.addWide(padded(fraction), other.padded(fraction), isSigned());
    return with(sum.seal(), fraction);
  }

  /** As {@link #addWide(Fixed)}, with a literal that must fit this type. */
  public final T addWide(long other) {
    return addWide(literal("addWide", other));
  }

  /**
   * The exact difference, which may be negative, with one more integer bit than either operand.
   * {@code UFixed.of(1, 2, 1.25).subWide(UFixed.of(2, 1, 3.5))} gives {@code -2.25}.
   */
  public final SFixed subWide(T other) {
    int fraction = Math.max(fractionBits, other.fractionBits());
    Net difference = Arithmetic.subWide(padded(fraction), other.padded(fraction), isSigned());
    return new SFixed(difference.seal(), fraction);
  }

  /** As {@link #subWide(Fixed)}, with a literal that must fit this type. */
  public final SFixed subWide(long other) {
    return subWide(literal("subWide", other));
  }

  /**
   * The exact product, with the integer bits and the fraction bits of both operands. {@code
   * SFixed.of(3, 1, -1.5).mulWide(SFixed.of(2, 2, 0.25))} gives {@code -0.375}.
   */
  public final T mulWide(T other) {
    Net product = Arithmetic.mulWide(net, other.net, isSigned());
    return with(product.seal(), fractionBits + other.fractionBits());
  }

  /** As {@link #mulWide(Fixed)}, with a literal that must fit this type. */
  public final T mulWide(long other) {
    return mulWide(literal("mulWide", other));
  }

  /**
   * The same number, with no fewer bits on either side of the point. {@code SFixed.of(2, 1,
   * -1.5).extend(4, 4)} gives {@code -1.5}. No logic.
   */
  public final T extend(int integerBits, int fractionBits) {
    if (integerBits < integerBits() || fractionBits < this.fractionBits) {
      throw error(
          "extend("
              + integerBits
              + ", "
              + fractionBits
              + ") would narrow "
              + typeName()
              + "; use resize, and say how to round and what to do on overflow");
    }
    return resize(integerBits, fractionBits, Rounding.FLOOR, Saturation.WRAP);
  }

  /**
   * The number in another format: first rounded, then brought into range. {@code SFixed.of(4, 4,
   * 2.625).resize(4, 2, Rounding.HALF_EVEN, Saturation.BOUND)} gives {@code 2.5}. Depth: an adder
   * and two muxes.
   */
  public final T resize(int integerBits, int fractionBits, Rounding rounding, Saturation overflow) {
    int width = widthOf(integerBits, fractionBits);
    Net exact =
        fractionBits >= this.fractionBits
            ? padded(fractionBits)
            : Arithmetic.dropBits(net, isSigned(), this.fractionBits - fractionBits, rounding);
    Net fitted = Arithmetic.saturate(exact, isSigned(), width, isSigned(), overflow);
    return with(fitted.seal(), fractionBits);
  }

  /**
   * Multiplies by a power of two, wrapping around. {@code UFixed.of(4, 2, 1.25).shiftLeft(1)} gives
   * {@code 2.5}. No logic.
   */
  public final T shiftLeft(int amount) {
    return result(net.shift(Op.SHL, Word.shiftAmount("shiftLeft", amount)));
  }

  /** As {@link #shiftLeft(int)}, by a signal. */
  public final T shiftLeft(Natural amount) {
    return result(net.shift(Op.SHL, Naturals.net(amount)));
  }

  /**
   * Divides by a power of two, rounding down. {@code SFixed.of(4, 2, -1.25).shiftRight(1)} gives
   * {@code -0.75}. No logic.
   */
  public final T shiftRight(int amount) {
    return result(
        net.shift(isSigned() ? Op.ASHR : Op.LSHR, Word.shiftAmount("shiftRight", amount)));
  }

  /** As {@link #shiftRight(int)}, by a signal. */
  public final T shiftRight(Natural amount) {
    return result(net.shift(isSigned() ? Op.ASHR : Op.LSHR, Naturals.net(amount)));
  }

  /** The bits, with zeros below them up to this many fraction bits. */
  final Net padded(int fraction) {
    return net.concat(Net.zero(fraction - fractionBits));
  }

  /** The whole number that this rounds to, at a width that depends on the type alone. */
  final Net rounded(Rounding rounding) {
    int width = Math.max(integerBits(), isSigned() ? 1 : 0) + 1;
    return Arithmetic.dropBits(net, isSigned(), fractionBits, rounding).resize(width, isSigned());
  }

  static BigDecimal exactly(double number) {
    if (!Double.isFinite(number)) {
      throw error("a fixed-point constant cannot be " + number + "; give a finite number");
    }
    return new BigDecimal(number);
  }

  /** A constant of this type, which must hold the number exactly. */
  final T constant(BigDecimal number, Object shown) {
    T nearest = constant(number, shown, Rounding.FLOOR);
    if (nearest.toBigDecimal().compareTo(number) != 0) {
      throw error(
          shown
              + " lies between two values of "
              + typeName()
              + "; add a last argument such as Rounding.HALF_EVEN");
    }
    return nearest;
  }

  final T constant(BigDecimal number, Object shown, Rounding rounding) {
    RoundingMode mode =
        switch (rounding) {
          case FLOOR -> RoundingMode.FLOOR;
          case CEILING -> RoundingMode.CEILING;
          case TOWARD_ZERO -> RoundingMode.DOWN;
          case HALF_CEILING -> number.signum() < 0 ? RoundingMode.HALF_DOWN : RoundingMode.HALF_UP;
          case HALF_AWAY_FROM_ZERO -> RoundingMode.HALF_UP;
          case HALF_EVEN -> RoundingMode.HALF_EVEN;
        };
    BigDecimal steps = number.multiply(TWO.pow(fractionBits));
    // Rounding takes time in the size of the exponent, so extreme ones are settled by that alone.
    long digits = steps.signum() == 0 ? 0 : (long) steps.precision() - steps.scale();
    BigDecimal tame = digits < 0 ? BigDecimal.valueOf(steps.signum(), 1) : steps;
    Optional<BV> bits =
        digits > width() + 1L
            ? Optional.empty()
            : super.encode(tame.setScale(0, mode).toBigInteger());
    if (bits.isEmpty()) {
      throw error(
          shown
              + " does not fit "
              + typeName()
              + (number.signum() < 0 && !isSigned() ? "; use SFixed" : "; use more integer bits"));
    }
    return with(Net.of(bits.get()));
  }

  private BigDecimal decimal(BV bits) {
    BigDecimal steps = new BigDecimal(isSigned() ? bits.asSigned() : bits.asUnsigned());
    return steps.divide(TWO.pow(fractionBits));
  }

  @Override
  final T with(Net bits) {
    return with(bits, fractionBits);
  }

  @Override
  final Optional<BV> encode(BigInteger number) {
    return super.encode(number.shiftLeft(fractionBits));
  }

  @Override
  final Net exactProduct(Net other) {
    return Arithmetic.dropBits(super.exactProduct(other), isSigned(), fractionBits, Rounding.FLOOR);
  }

  @Override
  final String format(BV value) {
    BigDecimal number = decimal(value);
    return number.setScale(Math.max(1, number.scale()), RoundingMode.UNNECESSARY).toPlainString();
  }

  @Override
  final String typeName() {
    return getClass().getSimpleName() + "(" + integerBits() + ", " + fractionBits + ")";
  }

  @Override
  final boolean hasTypeOf(Signal<?> other) {
    return super.hasTypeOf(other)
        && other instanceof Fixed<?> fixed
        && fractionBits == fixed.fractionBits;
  }

  @Override
  final String adviceOnMismatch(String operation, T other) {
    return "bring both to one format with extend("
        + Math.max(integerBits(), other.integerBits())
        + ", "
        + Math.max(fractionBits, other.fractionBits())
        + ")";
  }
}
