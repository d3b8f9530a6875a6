package espalier.library;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.Bit;
import espalier.dsl.Index;
import espalier.dsl.Require;
import espalier.dsl.Signal;
import espalier.dsl.Signed;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.Word;
import java.math.BigInteger;
import java.util.List;

/**
 * Counts, sums and products as trees of full adders, which combine bits in the order in which they
 * arrive. No carry runs along a word until one last adder, on the given prefix network. Depth grows
 * with the logarithm of the number of operands.
 *
 * <p>These are made of single gates, so a {@link espalier.dsl.Pipeline} can cut them anywhere. On
 * an FPGA they use neither carry chains nor DSP blocks.
 */
@CheckReturnValue
public final class Compressors {
  private static final int MAX_PARTIAL_PRODUCTS = 1 << 18;

  private Compressors() {}

  /** The number of set bits, in just enough bits. */
  public static Unsigned populationCount(Signal<?> bits) {
    BitHeap heap = new BitHeap(Index.type(bits.width() + 1L).width());
    for (Bit bit : WordBits.of(bits)) {
      heap.add(0, bit, false);
    }
    return WordBits.join(heap.sum()).asUnsigned();
  }

  /**
   * The exact sum of n words of any widths, which is log₂ n bits wider than the widest, rounded up.
   */
  public static <T extends Word<T>> T sum(Vec<T> operands, Scan network) {
    Require.that(
        operands.length() > 0,
        "sum needs at least one operand, but the Vec is empty; add a constant zero to it");
    int widest = 0;
    for (T operand : operands) {
      widest = Math.max(widest, operand.width());
    }
    BitHeap heap = new BitHeap(widest + Index.type(operands.length()).width());
    for (T operand : operands) {
      heap.add(0, WordBits.of(operand), operand instanceof Signed, false);
    }
    return WordBits.joinLike(operands.at(0), heap.sum(network));
  }

  /**
   * The exact product, signed or unsigned, as wide as both operands together. A constant operand is
   * written in the fewest digits of -1, 0 and 1, so that a product by 255 is one subtraction.
   */
  public static <T extends Word<T>> T mulWide(T a, T b, Scan network) {
    Require.that(
        (long) a.width() * b.width() <= MAX_PARTIAL_PRODUCTS,
        "a product of "
            + a.width()
            + " by "
            + b.width()
            + " bits is past the limit of "
            + MAX_PARTIAL_PRODUCTS
            + " partial products; split the operands");
    if (a.isConstant() || b.isConstant()) {
      return b.isConstant() ? byConstant(a, b, network) : byConstant(b, a, network);
    }
    BitHeap heap = new BitHeap(a.width() + b.width());
    boolean signed = a instanceof Signed;
    List<Bit> aBits = WordBits.of(a);
    List<Bit> bBits = WordBits.of(b);
    for (int i = 0; i < a.width(); i++) {
      for (int j = 0; j < b.width(); j++) {
        Bit partial = aBits.get(i).and(bBits.get(j));
        heap.add(i + j, partial, signed && (i == a.width() - 1) != (j == b.width() - 1));
      }
    }
    return WordBits.joinLike(a, heap.sum(network));
  }

  private static <T extends Word<T>> T byConstant(T signal, T constant, Scan network) {
    boolean signed = signal instanceof Signed;
    BigInteger factor = signed ? constant.value().asSigned() : constant.value().asUnsigned();
    // The non-adjacent form: where 3n and n differ, n has a digit one place lower.
    BigInteger triple = factor.multiply(BigInteger.valueOf(3));
    BigInteger added = triple.andNot(factor).shiftRight(1);
    BigInteger subtracted = factor.andNot(triple).shiftRight(1);
    if (factor.signum() >= 0 && factor.bitCount() <= added.bitCount() + subtracted.bitCount()) {
      added = factor;
      subtracted = BigInteger.ZERO;
    }
    int width = signal.width() + constant.width();
    BitHeap heap = new BitHeap(Math.min(width, signal.width() + factor.abs().bitLength()));
    List<Bit> bits = WordBits.of(signal);
    for (int shift = 0; shift <= constant.width(); shift++) {
      if (added.testBit(shift) || subtracted.testBit(shift)) {
        heap.add(shift, bits, signed, subtracted.testBit(shift));
      }
    }
    return WordBits.joinLike(signal, heap.sum(network)).extend(width);
  }
}
