package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.checkIndex;
import static espalier.dsl.internal.trace.Errors.error;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.BitLogic;
import espalier.dsl.internal.build.ModuleBuilder;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.sequences.Layouts;
import espalier.dsl.internal.trace.Errors;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Strength;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some bits in a circuit, or a constant, with what every kind of signal can do. Signals are
 * immutable: an operation builds logic and gives a new signal. Bit 0 is the least significant.
 *
 * @param <T> the signal's own class
 */
@CheckReturnValue
public abstract sealed class Signal<T extends Signal<T>> implements Data
    permits Bit, EnumSignal, Numeric {
  final Net net;

  Signal(Net net) {
    this.net = net;
  }

  /** A signal of the same type over other bits. */
  abstract T with(Net bits);

  /** Such as {@code Unsigned(8)}. */
  abstract String typeName();

  /** The text of a constant. */
  abstract String format(BV value);

  /** How to give two operands that differ in type the same one. */
  String adviceOnMismatch(String operation, T other) {
    return "convert one to the type of the other";
  }

  boolean hasTypeOf(Signal<?> other) {
    return getClass() == other.getClass() && width() == other.width();
  }

  boolean isSigned() {
    return false;
  }

  /** If not zero, every value is below it. */
  long legalBound() {
    return 0;
  }

  /** Ends an operation whose result has this signal's type. */
  final T result(Net bits) {
    return with(bits.seal());
  }

  /** The bits of an operand that must have this signal's type. */
  final Net operand(String operation, T other) {
    if (!hasTypeOf(Errors.checkGiven(operation, other))) {
      throw error(
          operation
              + (this instanceof Word ? " needs equal widths" : " needs equal types")
              + ", but got "
              + typeName()
              + " and "
              + other.typeName()
              + "; "
              + adviceOnMismatch(operation, other));
    }
    return other.net;
  }

  final Type<T> ownType() {
    return new SignalType<>(with(Net.zero(width())));
  }

  /** The number of bits. */
  public final int width() {
    return net.width();
  }

  /** Whether the value is known without running a circuit. */
  public final boolean isConstant() {
    return net.isConstant();
  }

  /** The bits of a constant. */
  public final BV value() {
    if (!isConstant()) {
      throw error(
          "this "
              + typeName()
              + " has no value until the circuit runs; choose with mux or when, or read it in a"
              + " simulation");
    }
    return net.value();
  }

  /** Names this signal in the HDL and in simulation, in place of its Java variable's name. */
  @CanIgnoreReturnValue
  public final T named(String name) {
    net.name(name, Strength.EXPLICIT);
    return with(net);
  }

  /** The same value with a synthesis attribute. Use the result; a constant takes none. */
  public final T annotate(Attribute attribute) {
    ModuleBuilder module = net.module();
    return result(module == null ? net : module.annotate(net, attribute.setting()));
  }

  /** Whether the two are equal. */
  public final Bit eq(T other) {
    return Bit.sealed(net.eq(operand("eq", other)));
  }

  /** Whether the two differ. */
  public final Bit ne(T other) {
    return Bit.sealed(net.eq(operand("ne", other)).not());
  }

  /**
   * Whether the bits are as in a pattern of 0, 1 and ? for either, in which underscores and spaces
   * do not count. {@code BitVector.of(4, 9).matches("1??1")} gives {@code 1}. Depth: one
   * comparator.
   */
  public final Bit matches(String pattern) {
    return Bit.sealed(CaseLabels.parse(pattern, this).matches(net));
  }

  /** One bit. */
  public final Bit bit(int index) {
    if (index < 0 || index >= width()) {
      checkIndex("bit", index, width(), typeName());
    }
    return Bit.sealed(net.bit(index));
  }

  /** The bit that a signal selects; zero if it is out of range. */
  public final Bit bit(Natural index) {
    return Bit.sealed(net.shift(Op.LSHR, Naturals.net(index)).resize(1, false));
  }

  /** The bits from {@code high} down to {@code low}, both included; none if high is low - 1. */
  public final BitVector slice(int high, int low) {
    if (low < 0 || high >= width() || high < low - 1) {
      throw error(
          "slice("
              + high
              + ", "
              + low
              + ") does not fit "
              + typeName()
              + "; give the high bit first, and both from "
              + (width() - 1)
              + " down to 0");
    }
    return new BitVector(net.select(low, high - low + 1).seal());
  }

  /**
   * Some bits upward from the one that a signal selects; those past the top are zero. {@code
   * BitVector.of(8, 0xb4).select(Unsigned.of(3, 5), 4)} gives {@code 0101}. Depth: one shifter.
   */
  public final BitVector select(Natural lowIndex, int width) {
    Net shifted = net.shift(Op.LSHR, Naturals.net(lowIndex));
    return new BitVector(shifted.resize(Errors.checkWidth(width), false).seal());
  }

  /** These bits above the bits of another value. */
  public final BitVector concat(Data low) {
    return new BitVector(net.concat(Net.concat(Shapes.nets(low))).seal());
  }

  @Override
  public final BitVector pack() {
    return new BitVector(net.seal());
  }

  /** The same bits, read as an unsigned number. */
  public final Unsigned asUnsigned() {
    return new Unsigned(net.seal());
  }

  /** The same bits, read as a two's complement number. */
  public final Signed asSigned() {
    return new Signed(net.seal());
  }

  /** The bits as a vector; element 0 is the most significant. */
  public final Vec<Bit> toVec() {
    List<Bit> bits = new ArrayList<>(Errors.checkLength(width()));
    for (int i = width() - 1; i >= 0; i--) {
      bits.add(new Bit(net.bit(i)));
    }
    return Naming.result(Vec.from(bits));
  }

  /**
   * The bytes, the most significant first. {@code Unsigned.of(16, 0x0102).toBytes()} gives {@code
   * <0000_0001,0000_0010>}. No logic.
   */
  public final Vec<BitVector> toBytes() {
    int count = width() / Byte.SIZE;
    if (width() % Byte.SIZE != 0) {
      throw error(
          "toBytes needs a width that is a multiple of 8, but got "
              + typeName()
              + "; extend it to "
              + (count + 1) * Byte.SIZE
              + " bits first");
    }
    return Naming.result(
        Layouts.build(
            count, i -> new BitVector(net.select((count - 1 - i) * Byte.SIZE, Byte.SIZE))));
  }

  /** Whether every bit is set; true at zero width. */
  public final Bit all() {
    return Bit.sealed(net.all());
  }

  /** Whether some bit is set. */
  public final Bit any() {
    return Bit.sealed(net.any());
  }

  /** Whether an odd number of bits are set. */
  public final Bit parity() {
    return Bit.sealed(net.parity());
  }

  /**
   * The number of bits that are set, by a tree of adders that are each just wide enough. {@code
   * BitVector.of(16, 7).populationCount()} is 3, an {@code Index(17)}. Depth: log₂ n adders.
   */
  public final Index populationCount() {
    return count(BitLogic.populationCount(net));
  }

  /** The number of zeros above the highest set bit; the width if there is none. */
  public final Index countLeadingZeros() {
    return count(BitLogic.countZeros(net, true));
  }

  /** The number of zeros below the lowest set bit; the width if there is none. */
  public final Index countTrailingZeros() {
    return count(BitLogic.countZeros(net, false));
  }

  private Index count(Net bits) {
    return new Index(bits.seal(), width() + 1L);
  }

  /**
   * Whether both are equal constants or the same logic, of one type. For hardware use {@link #eq}.
   */
  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Signal<?> signal && hasTypeOf(signal) && net.equals(signal.net);
  }

  @Override
  public final int hashCode() {
    return net.hashCode();
  }

  /** The value of a constant, and otherwise the type. */
  @Override
  public final String toString() {
    return isConstant() ? format(net.value()) : typeName();
  }
}
