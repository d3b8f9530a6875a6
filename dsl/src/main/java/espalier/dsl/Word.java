package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.checkIndex;
import static espalier.dsl.internal.trace.Errors.checkWidth;
import static espalier.dsl.internal.trace.Errors.error;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.Arithmetic;
import espalier.dsl.internal.build.BitLogic;
import espalier.dsl.internal.build.Net;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Widths;
import java.util.List;

/**
 * A whole number of any width in which every pattern of bits is a value: a {@link BitVector}, an
 * {@link Unsigned} or a {@link Signed}.
 *
 * <p>Dividing by a signal that is zero gives a quotient of all ones and leaves the dividend as the
 * remainder. The most negative value divided by -1 gives itself, with remainder 0.
 *
 * @param <T> the signal's own class
 */
@CheckReturnValue
public abstract sealed class Word<T extends Word<T>> extends Numeric<T>
    permits BitVector, Unsigned, Signed {
  Word(Net net) {
    super(net);
  }

  @Override
  final String typeName() {
    return getClass().getSimpleName() + "(" + width() + ")";
  }

  @Override
  final String adviceOnMismatch(String operation, T other) {
    String advice =
        "use extend("
            + Math.max(width(), other.width())
            + ") on the "
            + (width() < other.width() ? "first" : "second");
    boolean widens = operation.equals("add") || operation.equals("sub") || operation.equals("mul");
    return widens ? advice + ", or " + operation + "Wide" : advice;
  }

  @Override
  final Net wrappingProduct(Net other) {
    return net.mul(other);
  }

  /** The and of each pair of bits. */
  public final T and(T other) {
    return result(net.and(operand("and", other)));
  }

  /** As {@link #and(Word)}, with a literal that must fit this type. */
  public final T and(long other) {
    return and(literal("and", other));
  }

  /** The or of each pair of bits. */
  public final T or(T other) {
    return result(net.or(operand("or", other)));
  }

  /** As {@link #or(Word)}, with a literal that must fit this type. */
  public final T or(long other) {
    return or(literal("or", other));
  }

  /** The exclusive or of each pair of bits. */
  public final T xor(T other) {
    return result(net.xor(operand("xor", other)));
  }

  /** As {@link #xor(Word)}, with a literal that must fit this type. */
  public final T xor(long other) {
    return xor(literal("xor", other));
  }

  /** Every bit inverted. */
  public final T not() {
    return result(net.not());
  }

  /** This word with one bit set. {@code BitVector.of(4, 5).setBit(1)} gives {@code 0111}. */
  public final T setBit(int index) {
    return result(net.or(mask("setBit", index)));
  }

  /**
   * As {@link #setBit(int)}, by a signal; out of range nothing changes. Depth: a decoder and a
   * gate.
   */
  public final T setBit(Natural index) {
    return result(net.or(mask(index)));
  }

  /** This word with one bit cleared. {@code BitVector.of(4, 5).clearBit(2)} gives {@code 0001}. */
  public final T clearBit(int index) {
    return result(net.and(mask("clearBit", index).not()));
  }

  /**
   * As {@link #clearBit(int)}, by a signal; out of range nothing changes. Depth: a decoder and a
   * gate.
   */
  public final T clearBit(Natural index) {
    return result(net.and(mask(index).not()));
  }

  /**
   * This word with one bit inverted. {@code BitVector.of(4, 5).complementBit(3)} gives {@code
   * 1101}.
   */
  public final T complementBit(int index) {
    return result(net.xor(mask("complementBit", index)));
  }

  /**
   * As {@link #complementBit(int)}, by a signal; out of range nothing changes. Depth: a decoder and
   * a gate.
   */
  public final T complementBit(Natural index) {
    return result(net.xor(mask(index)));
  }

  /**
   * This word with one bit changed. {@code BitVector.of(4, 5).replaceBit(0, Bit.ZERO)} gives {@code
   * 0100}. No logic.
   */
  public final T replaceBit(int index, Bit bit) {
    int above = checkIndex("replaceBit", index, width(), typeName()) + 1;
    return result(
        Net.concat(List.of(net.select(above, width() - above), bit.net, net.select(0, index))));
  }

  /**
   * As {@link #replaceBit(int, Bit)}, by a signal; out of range nothing changes. Depth: a decoder,
   * a gate and a mux.
   */
  public final T replaceBit(Natural index, Bit bit) {
    Net mask = mask(index);
    return result(bit.net.mux(net.or(mask), net.and(mask.not())));
  }

  private Net mask(String operation, int index) {
    return Net.of(BV.bit(width(), checkIndex(operation, index, width(), typeName())));
  }

  private Net mask(Natural index) {
    return Net.of(width(), 1).shift(Op.SHL, Naturals.net(index));
  }

  /**
   * Keeps this many low bits and clears the rest, at the same width. {@code BitVector.of(4,
   * 15).truncBits(3)} gives {@code 0111}. No logic.
   */
  public final T truncBits(int count) {
    return result(net.select(0, Math.min(checkWidth(count), width())).resize(width(), false));
  }

  /** As {@link #truncBits(int)}, by a signal. Depth: a shifter and a gate. */
  public final T truncBits(Natural count) {
    return result(net.and(Net.ones(width()).shift(Op.SHL, Naturals.net(count)).not()));
  }

  /**
   * The most significant bit; 0 at zero width. {@code Signed.of(4, -3).signBit()} gives {@code 1}.
   * No logic.
   */
  public final Bit signBit() {
    return Bit.sealed(net.sign());
  }

  /**
   * -1, 0 or 1, as this number is below, at or above zero. {@code Signed.of(4, -3).signum()} gives
   * {@code -1}. Depth: an or of all bits, and a mux.
   */
  public final T signum() {
    Net nonZero = net.any().resize(width(), false);
    return result(isSigned() ? net.sign().mux(Net.ones(width()), nonZero) : nonZero);
  }

  /** The exact sum, one bit wider than the wider operand. */
  public final T addWide(T other) {
    return result(Arithmetic.addWide(net, other.net, isSigned()));
  }

  /** As {@link #addWide(Word)}, with a literal that must fit this type. */
  public final T addWide(long other) {
    return addWide(literal("addWide", other));
  }

  /** The exact difference, which may be negative; one bit wider than the wider operand. */
  public final Signed subWide(T other) {
    return new Signed(Arithmetic.subWide(net, other.net, isSigned()).seal());
  }

  /** As {@link #subWide(Word)}, with a literal that must fit this type. */
  public final Signed subWide(long other) {
    return subWide(literal("subWide", other));
  }

  /** The exact product, as wide as both operands together. */
  public final T mulWide(T other) {
    return result(Arithmetic.mulWide(net, other.net, isSigned()));
  }

  /** As {@link #mulWide(Word)}, with a literal that must fit this type. */
  public final T mulWide(long other) {
    return mulWide(literal("mulWide", other));
  }

  /** The quotient, rounded toward zero. */
  public final T quot(T other) {
    return result(net.apply(isSigned() ? Op.SQUOT : Op.UQUOT, operand("quot", other)));
  }

  /** As {@link #quot(Word)}, with a literal that must fit this type and not be 0. */
  public final T quot(long other) {
    return quot(divisor("quot", other));
  }

  /** The remainder of {@code quot}, which has the sign of the dividend. */
  public final T rem(T other) {
    return result(net.apply(isSigned() ? Op.SREM : Op.UREM, operand("rem", other)));
  }

  /** As {@link #rem(Word)}, with a literal that must fit this type and not be 0. */
  public final T rem(long other) {
    return rem(divisor("rem", other));
  }

  /** The quotient, rounded down. */
  public final T div(T other) {
    Net divisor = operand("div", other);
    return result(
        isSigned() ? Arithmetic.floorQuotient(net, divisor) : net.apply(Op.UQUOT, divisor));
  }

  /** As {@link #div(Word)}, with a literal that must fit this type and not be 0. */
  public final T div(long other) {
    return div(divisor("div", other));
  }

  /** The remainder of {@code div}, which has the sign of the divisor. */
  public final T mod(T other) {
    Net divisor = operand("mod", other);
    return result(
        isSigned() ? Arithmetic.floorRemainder(net, divisor) : net.apply(Op.UREM, divisor));
  }

  /** As {@link #mod(Word)}, with a literal that must fit this type and not be 0. */
  public final T mod(long other) {
    return mod(divisor("mod", other));
  }

  private T divisor(String operation, long literal) {
    if (literal == 0) {
      throw error(operation + " got the literal 0 as its divisor; divide by something else");
    }
    return literal(operation, literal);
  }

  /** Shifts toward the most significant end, filling with zeros. */
  public final T shiftLeft(int amount) {
    return result(net.shift(Op.SHL, shiftAmount("shiftLeft", amount)));
  }

  /** Shifts toward the most significant end by a signal, filling with zeros. */
  public final T shiftLeft(Natural amount) {
    return result(net.shift(Op.SHL, Naturals.net(amount)));
  }

  /** Shifts toward bit 0, filling with the sign of a {@link Signed} and otherwise with zeros. */
  public final T shiftRight(int amount) {
    return result(net.shift(isSigned() ? Op.ASHR : Op.LSHR, shiftAmount("shiftRight", amount)));
  }

  /** As {@link #shiftRight(int)}, by a signal. */
  public final T shiftRight(Natural amount) {
    return result(net.shift(isSigned() ? Op.ASHR : Op.LSHR, Naturals.net(amount)));
  }

  /**
   * Shifts left by a positive amount, and right by a negative one. {@code Signed.of(8,
   * -12).shift(Signed.of(3, -2))} gives {@code -3}. Depth: an adder, a shifter and a mux.
   */
  public final T shift(Signed amount) {
    Net right = net.shift(isSigned() ? Op.ASHR : Op.LSHR, amount.net.negate());
    return result(amount.net.sign().mux(right, net.shift(Op.SHL, amount.net)));
  }

  static Net shiftAmount(String operation, int amount) {
    if (amount < 0) {
      throw error(operation + " got the negative amount " + amount + "; shift the other way");
    }
    return Net.of(Widths.below(amount + 1L), amount);
  }

  /**
   * Rotates toward the most significant end, modulo the width; a negative amount goes the other
   * way.
   */
  public final T rotateLeft(int amount) {
    return result(BitLogic.rotateLeft(net, amount));
  }

  /**
   * As {@link #rotateLeft(int)}, by a signal. Depth: at most one mux for each bit of the amount.
   */
  public final T rotateLeft(Natural amount) {
    return result(BitLogic.rotate(net, Naturals.net(amount), false, true));
  }

  /** As {@link #rotateLeft(Natural)}, by a signal that may be negative. */
  public final T rotateLeft(Signed amount) {
    return result(BitLogic.rotate(net, amount.net, true, true));
  }

  /** Rotates toward bit 0, modulo the width; a negative amount goes the other way. */
  public final T rotateRight(int amount) {
    return result(BitLogic.rotateLeft(net, -(long) amount));
  }

  /**
   * As {@link #rotateRight(int)}, by a signal. Depth: at most one mux for each bit of the amount.
   */
  public final T rotateRight(Natural amount) {
    return result(BitLogic.rotate(net, Naturals.net(amount), false, false));
  }

  /** As {@link #rotateRight(Natural)}, by a signal that may be negative. */
  public final T rotateRight(Signed amount) {
    return result(BitLogic.rotate(net, amount.net, true, false));
  }

  /** The same number at a width that is no smaller. */
  public final T extend(int width) {
    if (width < width()) {
      throw error("extend(" + width + ") would narrow " + typeName() + "; use truncate or resize");
    }
    return resize(width);
  }

  /** The low bits, at a width that is no larger. */
  public final T truncate(int width) {
    if (width > width()) {
      throw error("truncate(" + width + ") would widen " + typeName() + "; use extend or resize");
    }
    return resize(width);
  }

  /** Extends, or keeps the low bits, signed or not. */
  public final T resize(int width) {
    return resize(width, Saturation.WRAP);
  }

  /** The same number at any width; the mode says what becomes of one that does not fit. */
  public final T resize(int width, Saturation mode) {
    return result(Arithmetic.saturate(net, isSigned(), checkWidth(width), isSigned(), mode));
  }
}
