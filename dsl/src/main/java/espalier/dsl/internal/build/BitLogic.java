package espalier.dsl.internal.build;

import espalier.netlist.internal.ir.Widths;
import java.util.ArrayList;
import java.util.List;

/** Counting and moving of bits that expands to several nodes. Recursion is over halves. */
public final class BitLogic {
  private BitLogic() {}

  /** A tree of adders, each just wide enough for the bits below it. */
  public static Net populationCount(Net bits) {
    return bits.width() == 0 ? Net.EMPTY : countOnes(bits, 0, bits.width());
  }

  private static Net countOnes(Net bits, int low, int count) {
    if (count == 1) {
      return bits.bit(low);
    }
    int half = count / 2;
    int width = Widths.below(count + 1L);
    return countOnes(bits, low, half)
        .resize(width, false)
        .add(countOnes(bits, low + half, count - half).resize(width, false));
  }

  /** Zeros before the first one, from the top or from the bottom, by binary search. */
  public static Net countZeros(Net bits, boolean leading) {
    int digits = Widths.below(bits.width() + 1L);
    // Ones past the far end stop the count at the width.
    Net padding = Net.ones((1 << digits) - bits.width());
    Net rest = leading ? bits.concat(padding) : padding.concat(bits);
    List<Net> count = new ArrayList<>();
    for (int half = rest.width() / 2; half > 0; half /= 2) {
      Net near = rest.select(leading ? half : 0, half);
      Net far = rest.select(leading ? 0 : half, half);
      Net skips = near.any().not();
      count.add(skips);
      rest = skips.mux(far, near);
    }
    return Net.concat(count);
  }

  /** A negative amount rotates right. */
  public static Net rotateLeft(Net bits, long amount) {
    int width = bits.width();
    int distance = width == 0 ? 0 : Math.floorMod(amount, width);
    return distance == 0
        ? bits
        : bits.select(0, width - distance).concat(bits.select(width - distance, distance));
  }

  /** One mux for each bit of the amount whose weight is not a multiple of the width. */
  public static Net rotate(Net bits, Net amount, boolean amountSigned, boolean left) {
    Net rotated = bits;
    long weight = 1;
    for (int i = 0; i < amount.width() && bits.width() > 1 && weight != 0; i++) {
      boolean negative = amountSigned && i == amount.width() - 1;
      rotated =
          amount.bit(i).mux(rotateLeft(rotated, left != negative ? weight : -weight), rotated);
      weight = 2 * weight % bits.width();
    }
    return rotated;
  }
}
