package espalier.netlist;

import espalier.netlist.internal.ir.Words;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.random.RandomGenerator;

/** Lists the values in a range, and draws from it. */
final class BVRanges {
  private BVRanges() {}

  static BV random(int width, RandomGenerator random) {
    BVChecks.width(width);
    if (width <= 64) {
      return BV.of(width, random.nextLong());
    }
    long[] words = new long[Words.count(width)];
    for (int i = 0; i < words.length; i++) {
      words[i] = random.nextLong();
    }
    return Words.toBV(width, words);
  }

  static BV randomBetween(BV low, BV high, boolean ordered, RandomGenerator random) {
    if (!ordered) {
      throw BVChecks.refuse("no value lies from %s up to %s; pass the low bound first", low, high);
    }
    BV span = high.sub(low);
    BV step;
    do { // Drawing again, unlike taking a remainder, favours no value.
      step = random(span.width() - span.clz(), random).zext(span.width());
    } while (span.ult(step));
    return low.add(step);
  }

  /** The values met when counting up from {@code low} to {@code high}, wrapping. */
  static List<BV> between(BV low, BV high) {
    BV span = high.sub(low);
    if (span.width() - span.clz() > 31 || span.longValue() == Integer.MAX_VALUE) {
      throw BVChecks.refuse(
          "a list cannot hold all values from %s to %s; step with succUnsigned or succSigned",
          low, high);
    }
    return new Run(low, (int) span.longValue() + 1);
  }

  private static final class Run extends AbstractList<BV> implements RandomAccess {
    private final BV first;
    private final int size;

    Run(BV first, int size) {
      this.first = first;
      this.size = size;
    }

    @Override
    public BV get(int index) {
      return first.add(BV.of(first.width(), Objects.checkIndex(index, size)));
    }

    @Override
    public int size() {
      return size;
    }
  }
}
