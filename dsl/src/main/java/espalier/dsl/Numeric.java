package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.Arithmetic;
import espalier.dsl.internal.build.Net;
import espalier.netlist.BV;
import java.math.BigInteger;
import java.util.Optional;

/**
 * A signal that stands for a number, with comparison and arithmetic that keep its type. Both
 * operands must have one type: nothing is extended or truncated silently.
 *
 * @param <T> the signal's own class
 */
@CheckReturnValue
public abstract sealed class Numeric<T extends Numeric<T>> extends Signal<T>
    permits Word, Index, Fixed {
  Numeric(Net net) {
    super(net);
  }

  /** The bits of a whole number, if this type holds it. */
  Optional<BV> encode(BigInteger number) {
    return isSigned() ? BV.ofSigned(width(), number) : BV.ofUnsigned(width(), number);
  }

  /** Brings an exact result into this type. */
  Net fit(Net exact, boolean exactSigned, Saturation mode) {
    return Arithmetic.saturate(exact, exactSigned, width(), isSigned(), mode);
  }

  /** The exact product of this and an operand of the same type, in this type's unit. */
  Net exactProduct(Net other) {
    return Arithmetic.mulWide(net, other, isSigned());
  }

  Net wrappingSum(Net other) {
    return net.add(other);
  }

  Net wrappingDifference(Net other) {
    return net.sub(other);
  }

  Net wrappingProduct(Net other) {
    return fit(exactProduct(other), isSigned(), Saturation.WRAP);
  }

  final T literal(String operation, long number) {
    return literal(operation, BigInteger.valueOf(number));
  }

  /** A constant of this type. */
  final T literal(String operation, BigInteger number) {
    Optional<BV> bits = encode(number);
    if (bits.isEmpty()) {
      throw error(
          operation
              + " got the literal "
              + number
              + ", which does not fit "
              + typeName()
              + "; "
              + adviceOnMisfit(number));
    }
    return with(Net.of(bits.get()));
  }

  private String adviceOnMisfit(BigInteger number) {
    if (number.signum() >= 0 || isSigned()) {
      return "use a wider type";
    }
    // Java reads 0xdeadbeef as a negative int.
    long unsigned = Integer.toUnsignedLong(number.intValue());
    if (number.bitLength() < Integer.SIZE && encode(BigInteger.valueOf(unsigned)).isPresent()) {
      return "write 0x"
          + Long.toHexString(unsigned)
          + "L, since without the L it is a negative int";
    }
    return number.bitLength() >= Integer.SIZE && width() >= Long.SIZE
        ? "a long with its top bit set is negative, so make the constant from a BV or a BigInteger"
        : "use a signed type";
  }

  @Override
  String format(BV value) {
    return (isSigned() ? value.asSigned() : value.asUnsigned()).toString();
  }

  /** As {@link #eq(Signal)}, with a literal that must fit this type. */
  public final Bit eq(long other) {
    return eq(literal("eq", other));
  }

  /** As {@link #ne(Signal)}, with a literal that must fit this type. */
  public final Bit ne(long other) {
    return ne(literal("ne", other));
  }

  /**
   * Begins a choice by this number. {@code Unsigned.of(3, 5).match().is(0, Bit.ZERO).is("1??",
   * Bit.ONE).otherwise(Bit.ZERO)} gives {@code 1}. Depth: log₂ n muxes, and one for each pattern.
   */
  public final Match.Subject match() {
    return new Match.Subject(this);
  }

  /** Whether this is less than the other. */
  public final Bit lt(T other) {
    return Bit.sealed(net.lt(operand("lt", other), isSigned()));
  }

  /** As {@link #lt(Numeric)}, with a literal that must fit this type. */
  public final Bit lt(long other) {
    return lt(literal("lt", other));
  }

  /** Whether this is at most the other. */
  public final Bit le(T other) {
    return Bit.sealed(operand("le", other).lt(net, isSigned()).not());
  }

  /** As {@link #le(Numeric)}, with a literal that must fit this type. */
  public final Bit le(long other) {
    return le(literal("le", other));
  }

  /** Whether this is greater than the other. */
  public final Bit gt(T other) {
    return Bit.sealed(operand("gt", other).lt(net, isSigned()));
  }

  /** As {@link #gt(Numeric)}, with a literal that must fit this type. */
  public final Bit gt(long other) {
    return gt(literal("gt", other));
  }

  /** Whether this is at least the other. */
  public final Bit ge(T other) {
    return Bit.sealed(net.lt(operand("ge", other), isSigned()).not());
  }

  /** As {@link #ge(Numeric)}, with a literal that must fit this type. */
  public final Bit ge(long other) {
    return ge(literal("ge", other));
  }

  /** The lesser of the two. It shares its comparator with {@code max}. */
  public final T min(T other) {
    return result(net.lt(operand("min", other), isSigned()).mux(net, other.net));
  }

  /** As {@link #min(Numeric)}, with a literal that must fit this type. */
  public final T min(long other) {
    return min(literal("min", other));
  }

  /** The greater of the two. */
  public final T max(T other) {
    return result(net.lt(operand("max", other), isSigned()).mux(other.net, net));
  }

  /** As {@link #max(Numeric)}, with a literal that must fit this type. */
  public final T max(long other) {
    return max(literal("max", other));
  }

  /**
   * The nearest value from low to high; high wins if it is the lower. {@code Signed.of(8,
   * -9).clamp(Signed.of(8, 0), Signed.of(8, 5))} gives {@code 0}. Depth: two comparators and muxes.
   */
  public final T clamp(T low, T high) {
    Net raised = net.lt(operand("clamp", low), isSigned()).mux(low.net, net);
    return result(operand("clamp", high).lt(raised, isSigned()).mux(high.net, raised));
  }

  /** As {@link #clamp(Numeric, Numeric)}, with literals that must fit this type. */
  public final T clamp(long low, long high) {
    if (low > high) {
      throw error("clamp got the bounds " + low + " and " + high + "; give the lower first");
    }
    return clamp(literal("clamp", low), literal("clamp", high));
  }

  /**
   * The next value of this type, unless this is the largest. {@code Index.of(5, 4).succ()} gives
   * {@code Nothing}. Depth: one adder.
   */
  public final Maybe<T> succ() {
    BV largest =
        legalBound() != 0
            ? BV.of(width(), legalBound() - 1)
            : isSigned() ? BV.maxSigned(width()) : BV.maxUnsigned(width());
    Bit exists = new Bit(net.eq(Net.of(largest)).not());
    return Naming.result(new Maybe<>(exists, with(wrappingSum(Net.of(width(), 1)))));
  }

  /**
   * The previous value of this type, unless this is the least. {@code Signed.of(4, 0).pred()} gives
   * {@code Just -1}. Depth: one adder.
   */
  public final Maybe<T> pred() {
    BV least = isSigned() ? BV.minSigned(width()) : BV.zero(width());
    Bit exists = new Bit(net.eq(Net.of(least)).not());
    return Naming.result(new Maybe<>(exists, with(wrappingDifference(Net.of(width(), 1)))));
  }

  /** The sum, wrapping around. */
  public final T add(T other) {
    return result(wrappingSum(operand("add", other)));
  }

  /** As {@link #add(Numeric)}, with a literal that must fit this type. */
  public final T add(long other) {
    return add(literal("add", other));
  }

  /** The difference, wrapping around. */
  public final T sub(T other) {
    return result(wrappingDifference(operand("sub", other)));
  }

  /** As {@link #sub(Numeric)}, with a literal that must fit this type. */
  public final T sub(long other) {
    return sub(literal("sub", other));
  }

  /** The product, wrapping around. */
  public final T mul(T other) {
    return result(wrappingProduct(operand("mul", other)));
  }

  /** As {@link #mul(Numeric)}, with a literal that must fit this type. */
  public final T mul(long other) {
    return mul(literal("mul", other));
  }

  /** The sum, or the nearest value that this type holds. */
  public final T satAdd(T other) {
    return satAdd(other, Saturation.BOUND);
  }

  /** As {@link #satAdd(Numeric)}, with a literal that must fit this type. */
  public final T satAdd(long other) {
    return satAdd(literal("satAdd", other));
  }

  /** The sum; the mode says what becomes of one that this type cannot hold. */
  public final T satAdd(T other, Saturation mode) {
    Net addend = operand("satAdd", other);
    return result(
        mode == Saturation.WRAP
            ? wrappingSum(addend)
            : fit(Arithmetic.addWide(net, addend, isSigned()), isSigned(), mode));
  }

  /** As {@link #satAdd(Numeric, Saturation)}, with a literal that must fit this type. */
  public final T satAdd(long other, Saturation mode) {
    return satAdd(literal("satAdd", other), mode);
  }

  /** The difference, or the nearest value that this type holds. */
  public final T satSub(T other) {
    return satSub(other, Saturation.BOUND);
  }

  /** As {@link #satSub(Numeric)}, with a literal that must fit this type. */
  public final T satSub(long other) {
    return satSub(literal("satSub", other));
  }

  /** The difference; the mode says what becomes of one that this type cannot hold. */
  public final T satSub(T other, Saturation mode) {
    return result(fit(Arithmetic.subWide(net, operand("satSub", other), isSigned()), true, mode));
  }

  /** As {@link #satSub(Numeric, Saturation)}, with a literal that must fit this type. */
  public final T satSub(long other, Saturation mode) {
    return satSub(literal("satSub", other), mode);
  }

  /** The product, or the nearest value that this type holds. */
  public final T satMul(T other) {
    return satMul(other, Saturation.BOUND);
  }

  /** As {@link #satMul(Numeric)}, with a literal that must fit this type. */
  public final T satMul(long other) {
    return satMul(literal("satMul", other));
  }

  /** The product; the mode says what becomes of one that this type cannot hold. */
  public final T satMul(T other, Saturation mode) {
    return result(fit(exactProduct(operand("satMul", other)), isSigned(), mode));
  }

  /** As {@link #satMul(Numeric, Saturation)}, with a literal that must fit this type. */
  public final T satMul(long other, Saturation mode) {
    return satMul(literal("satMul", other), mode);
  }

  /** Zero minus this, wrapping around. */
  public final T negate() {
    return result(with(Net.zero(width())).wrappingDifference(net));
  }

  /** The magnitude. The most negative value has none in its type, and stays as it is. */
  public final T abs() {
    return result(isSigned() ? net.sign().mux(net.negate(), net) : net);
  }
}
