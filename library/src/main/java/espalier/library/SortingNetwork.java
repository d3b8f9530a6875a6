package espalier.library;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.Bit;
import espalier.dsl.Data;
import espalier.dsl.Pair;
import espalier.dsl.Require;
import espalier.dsl.Vec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A fixed pattern of comparators that sorts a row of one length into ascending order, or selects
 * some ranks from it. Elements that compare equal may change their order.
 *
 * <pre>{@code
 * Vec<Unsigned> sorted = SortingNetwork.bitonic(8).sort(x, Unsigned::lt);
 * Unsigned median = SortingNetwork.oddEvenMerge(9).median().sort(window, Unsigned::lt).at(0);
 * }</pre>
 *
 * <p>Sizes are for a length n = 2<sup>k</sup>. Any other length has the stages of the next power of
 * two, with fewer comparators.
 */
@CheckReturnValue
public final class SortingNetwork {
  /** The position with which one is compared in a stage; only a higher one counts. */
  private interface Partners {
    int of(int run, int gap, int position);
  }

  private static final int MAX_LENGTH = 1 << 14;

  private final int length;

  /** Each stage lists pairs of positions; the lesser element goes to the first of a pair. */
  private final List<int[]> stages;

  private final int firstOutput;
  private final int outputs;

  private SortingNetwork(int length, List<int[]> stages, int firstOutput, int outputs) {
    this.length = length;
    this.stages = stages;
    this.firstOutput = firstOutput;
    this.outputs = outputs;
  }

  /** Batcher's bitonic sorter: k(k + 1)/2 stages of n/2 comparators each. */
  public static SortingNetwork bitonic(int length) {
    return merging(length, (run, gap, i) -> i ^ (gap == run ? 2 * run - 1 : gap));
  }

  /** Batcher's odd-even merge sorter: as deep as the bitonic, with (k² - k + 4)n/4 - 1 in all. */
  public static SortingNetwork oddEvenMerge(int length) {
    return merging(
        length,
        (run, gap, i) -> {
          if (gap == run) {
            return i ^ run;
          }
          boolean leads = (i & gap) != 0 && i / (2 * run) == (i + gap) / (2 * run);
          return leads ? i + gap : i;
        });
  }

  /**
   * Merges sorted runs of 1, 2, 4 and so on, each in stages of a falling gap. Every comparator
   * points the same way, so missing elements can be thought of as the greatest, which never move.
   */
  private static SortingNetwork merging(int length, Partners partners) {
    Require.that(
        length >= 0 && length <= MAX_LENGTH,
        "a sorting network cannot have length " + length + "; use 0 to " + MAX_LENGTH);
    List<int[]> stages = new ArrayList<>();
    for (int run = 1; run < length; run *= 2) {
      for (int gap = run; gap > 0; gap /= 2) {
        int[] pairs = new int[length];
        int used = 0;
        for (int i = 0; i < length; i++) {
          int partner = partners.of(run, gap, i);
          if (i < partner && partner < length) {
            pairs[used++] = i;
            pairs[used++] = partner;
          }
        }
        stages.add(Arrays.copyOf(pairs, used));
      }
    }
    return new SortingNetwork(length, stages, 0, length);
  }

  /**
   * The network that gives only {@code count} of these outputs, starting at {@code first}, without
   * the comparators and stages that they do not need. {@code select(0, k)} gives the k least.
   */
  public SortingNetwork select(int first, int count) {
    Require.that(
        first >= 0 && count >= 0 && count <= outputs - first,
        "cannot select "
            + count
            + " from position "
            + first
            + " of a network with "
            + outputs
            + " outputs; select only outputs that it has");
    BitSet needed = new BitSet();
    needed.set(firstOutput + first, firstOutput + first + count);
    List<int[]> pruned = new ArrayList<>();
    for (int stage = stages.size() - 1; stage >= 0; stage--) {
      int[] pairs = stages.get(stage);
      int[] kept = new int[pairs.length];
      int used = 0;
      for (int i = 0; i < pairs.length; i += 2) {
        if (needed.get(pairs[i]) || needed.get(pairs[i + 1])) {
          needed.set(pairs[i]);
          needed.set(pairs[i + 1]);
          kept[used++] = pairs[i];
          kept[used++] = pairs[i + 1];
        }
      }
      if (used > 0) {
        pruned.add(Arrays.copyOf(kept, used));
      }
    }
    Collections.reverse(pruned);
    return new SortingNetwork(length, pruned, firstOutput + first, count);
  }

  /** Selects the greatest {@code count} outputs, still in ascending order. */
  public SortingNetwork top(int count) {
    Require.that(
        count >= 0 && count <= outputs,
        "top("
            + count
            + ") does not fit a network with "
            + outputs
            + " outputs; use 0 to "
            + outputs);
    return select(outputs - count, count);
  }

  /** Selects the middle output; of an even number, the lesser of the middle two. */
  public SortingNetwork median() {
    Require.that(outputs > 0, "a network with no outputs has no median; use a length of 1 or more");
    return select((outputs - 1) / 2, 1);
  }

  /** The number of stages, which is the latency with a register after each. */
  public int depth() {
    return stages.size();
  }

  /** The number of comparators. */
  public int size() {
    int positions = 0;
    for (int[] pairs : stages) {
      positions += pairs.length;
    }
    return positions / 2;
  }

  /** Sorts signals, or records of them, by a test that the first comes before the second. */
  public <T extends Data> Vec<T> sort(Vec<T> row, BiFunction<T, T, Bit> less) {
    return sort(row, (stage, partlySorted) -> partlySorted, less);
  }

  /**
   * As {@link #sort(Vec, BiFunction)}, passing the whole row through a function after each stage.
   * That is given the stage's number, from 0: {@code (stage, r) -> clock.delay(r)} pipelines it.
   */
  public <T extends Data> Vec<T> sort(
      Vec<T> row, BiFunction<Integer, Vec<T>, Vec<T>> afterStage, BiFunction<T, T, Bit> less) {
    return run(
        row,
        afterStage,
        (a, b) -> {
          Bit ordered = less.apply(a, b);
          T lesser = ordered.mux(a, b);
          T greater = ordered.mux(b, a);
          return Pair.of(lesser, greater);
        });
  }

  /** Sorts plain Java values by the same comparators. */
  public <T> Vec<T> sortValues(Vec<T> row, Comparator<? super T> order) {
    return run(
        row,
        (stage, partlySorted) -> partlySorted,
        (a, b) -> order.compare(a, b) < 0 ? Pair.of(a, b) : Pair.of(b, a));
  }

  private <T> Vec<T> run(
      Vec<T> input,
      BiFunction<Integer, Vec<T>, Vec<T>> afterStage,
      BiFunction<T, T, Pair<T, T>> exchange) {
    Require.that(
        input.length() == length,
        "this network sorts "
            + length
            + " elements, but got "
            + input.length()
            + "; make one of that length");
    List<T> row = new ArrayList<>(input.toList());
    for (int stage = 0; stage < stages.size(); stage++) {
      int[] pairs = stages.get(stage);
      for (int i = 0; i < pairs.length; i += 2) {
        Pair<T, T> ordered = exchange.apply(row.get(pairs[i]), row.get(pairs[i + 1]));
        row.set(pairs[i], ordered.first());
        row.set(pairs[i + 1], ordered.second());
      }
      row = new ArrayList<>(afterStage.apply(stage, Vec.from(row)).toList());
      Require.that(
          row.size() == length,
          "the function after a stage gave "
              + row.size()
              + " elements for "
              + length
              + "; keep the row's length");
    }
    return Vec.from(row.subList(firstOutput, firstOutput + outputs));
  }
}
