package espalier.usage;

import static espalier.library.SortingNetwork.bitonic;
import static espalier.library.SortingNetwork.oddEvenMerge;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Pair;
import espalier.dsl.Signed;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.library.SortingNetwork;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SortingNetworkTest {
  /** By the zero-one principle, a network that is right on all rows of bits is right on any. */
  private static void assertSelects(SortingNetwork network, int length, int first, int count) {
    for (int pattern = 0; pattern < 1 << length; pattern++) {
      int bits = pattern;
      int zeros = length - Integer.bitCount(bits);
      List<Integer> expected = Vec.tabulate(count, i -> first + i < zeros ? 0 : 1).toList();
      Vec<Integer> row = Vec.tabulate(length, i -> bits >> i & 1);
      assertThat(network.sortValues(row, Comparator.naturalOrder()).toList()).isEqualTo(expected);
    }
  }

  @Test
  void everyRowOfBitsIsSorted() {
    for (int length = 0; length <= 12; length++) {
      assertSelects(bitonic(length), length, 0, length);
      assertSelects(oddEvenMerge(length), length, 0, length);
    }
  }

  @Test
  void prunedNetworksSelectFromEveryRowOfBits() {
    for (int length = 1; length <= 9; length++) {
      for (SortingNetwork whole : List.of(bitonic(length), oddEvenMerge(length))) {
        assertSelects(whole.median(), length, (length - 1) / 2, 1);
        for (int count = 0; count <= length; count++) {
          assertSelects(whole.top(count), length, length - count, count);
          assertSelects(whole.select(0, count), length, 0, count);
        }
      }
    }
    assertSelects(oddEvenMerge(9).top(5).median(), 9, 6, 1);
  }

  @Test
  void longRowsSortByAnyComparator() {
    Random random = new Random(1);
    for (int length = 14; length <= 300; length += 11) {
      List<Integer> row = random.ints(length, 0, 200).boxed().toList();
      List<Integer> expected = row.stream().sorted(Comparator.reverseOrder()).toList();
      for (SortingNetwork network : List.of(bitonic(length), oddEvenMerge(length))) {
        assertThat(network.sortValues(Vec.from(row), Comparator.reverseOrder()).toList())
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void sizesAndDepthsFollowTheFormulas() {
    for (int k = 1; k <= 10; k++) {
      int n = 1 << k;
      assertThat(bitonic(n).depth()).isEqualTo(k * (k + 1) / 2);
      assertThat(bitonic(n).size()).isEqualTo(n * k * (k + 1) / 4);
      assertThat(oddEvenMerge(n).depth()).isEqualTo(k * (k + 1) / 2);
      assertThat(oddEvenMerge(n).size()).isEqualTo((k * k - k + 4) * n / 4 - 1);
      assertThat(oddEvenMerge(n).top(1).size()).isEqualTo(n - 1);
      assertThat(oddEvenMerge(n).top(1).depth()).isEqualTo(k);
    }
  }

  @Test
  void recordsOfSignalsSortByAKeyAndPassTheHookAfterEachStage() {
    int[] keys = {3, -2, 7, -8, 0};
    Vec<Pair<Signed, Unsigned>> row =
        Vec.tabulate(5, i -> Pair.of(Signed.of(4, keys[i]), Unsigned.of(3, i)));
    List<Integer> stages = new ArrayList<>();
    Vec<Pair<Signed, Unsigned>> sorted =
        bitonic(5)
            .sort(
                row,
                (stage, partlySorted) -> {
                  stages.add(stage);
                  return partlySorted;
                },
                (a, b) -> a.first().lt(b.first()));
    assertThat(sorted.map(Pair::toString).toList())
        .containsExactly("(-8,3)", "(-2,1)", "(0,4)", "(3,0)", "(7,2)");
    assertThat(stages).containsExactly(0, 1, 2, 3, 4, 5);
  }

  @Test
  void misuseIsReportedAtTheCallersLine() {
    assertThatThrownBy(() -> bitonic(4).sortValues(Vec.of(1, 2), Comparator.naturalOrder()))
        .hasMessageStartingWith("SortingNetworkTest.java:")
        .hasMessageEndingWith(
            ": this network sorts 4 elements, but got 2; make one of that length");
    assertThatThrownBy(() -> bitonic(4).top(5))
        .hasMessageEndingWith(": top(5) does not fit a network with 4 outputs; use 0 to 4");
    assertThatThrownBy(() -> bitonic(-1))
        .hasMessageEndingWith(": a sorting network cannot have length -1; use 0 to 16384");
  }
}
