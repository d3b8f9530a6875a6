package espalier.usage;

import static espalier.library.PrefixNetwork.BRENT_KUNG;
import static espalier.library.PrefixNetwork.HAN_CARLSON;
import static espalier.library.PrefixNetwork.KOGGE_STONE;
import static espalier.library.PrefixNetwork.LADNER_FISCHER;
import static espalier.library.PrefixNetwork.SEARCHED;
import static espalier.library.PrefixNetwork.SERIAL;
import static espalier.library.PrefixNetwork.SKLANSKY;
import static espalier.library.PrefixNetwork.withinDepth;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Bit;
import espalier.dsl.Vec;
import espalier.library.PrefixNetwork;
import espalier.library.PriorityEncoder;
import espalier.library.Scan;
import java.math.BigInteger;
import java.util.Collections;
import org.junit.jupiter.api.Test;

class PrefixNetworkTest {
  private record Cost(int size, int depth) {
    static Cost of(Scan network, int length) {
      int[] size = {0};
      Vec<Integer> depths =
          network.scan(
              Vec.tabulate(length, i -> 0),
              (a, b) -> {
                size[0]++;
                return Math.max(a, b) + 1;
              });
      return new Cost(size[0], Collections.max(depths.toList()));
    }
  }

  private static int log2(int length) {
    return BigInteger.valueOf(length - 1L).bitLength();
  }

  private static void assertKeepsOrder(Scan network, int length) {
    Vec<String> letters = Vec.tabulate(length, Character::toString);
    String all = String.join("", letters);
    assertThat(network.scan(letters, String::concat).toList())
        .as("%s of %d", network, length)
        .isEqualTo(Vec.tabulate(length, i -> all.substring(0, i + 1)).toList());
  }

  @Test
  void everyNetworkKeepsOrderAtEveryLength() {
    for (int length = 0; length <= 70; length++) {
      for (PrefixNetwork network : PrefixNetwork.values()) {
        assertKeepsOrder(network, length);
      }
      for (int slack : new int[] {1, 2, 5, 40, 1000}) {
        assertKeepsOrder(withinDepth(log2(length) + slack), length);
      }
    }
  }

  @Test
  void sizesAndDepthsFollowTheFormulas() {
    for (int k = 3; k <= 10; k++) {
      int n = 1 << k;
      assertThat(Cost.of(SERIAL, n)).isEqualTo(new Cost(n - 1, n - 1));
      assertThat(Cost.of(SKLANSKY, n)).isEqualTo(new Cost(k * n / 2, k));
      assertThat(Cost.of(BRENT_KUNG, n)).isEqualTo(new Cost(2 * n - k - 2, 2 * k - 2));
      assertThat(Cost.of(KOGGE_STONE, n)).isEqualTo(new Cost(k * n - n + 1, k));
      assertThat(Cost.of(HAN_CARLSON, n)).isEqualTo(new Cost(k * n / 2, k + 1));
      assertThat(Cost.of(LADNER_FISCHER, n)).isEqualTo(new Cost(k * n / 4 + 3 * n / 4 - 1, k + 1));
    }
  }

  /** Ladner and Fischer's smallest network of depth k has 4n - F(k + 5) + 1 operators. */
  @Test
  void theSearchMatchesTheBestRecursionAtTheLeastDepth() {
    int[] fibonacci = {5, 8, 13, 21, 34, 55, 89, 144, 233, 377, 610};
    for (int k = 0; k < fibonacci.length; k++) {
      assertThat(Cost.of(SEARCHED, 1 << k)).isEqualTo(new Cost((4 << k) - fibonacci[k] + 1, k));
    }
  }

  /** Snir: in every prefix network, size and depth add up to at least 2n - 2. */
  @Test
  void theSearchIsOptimalGivenTwiceTheLeastDepth() {
    for (int n = 3; n <= 140; n++) {
      for (int depth = 2 * log2(n) - 2; depth < n; depth += 1 + depth / 4) {
        assertThat(Cost.of(withinDepth(depth), n)).isEqualTo(new Cost(2 * n - 2 - depth, depth));
      }
    }
  }

  @Test
  void theSearchIsNoWorseThanAnyClassicOfTheSameDepth() {
    for (int n = 1; n <= 100; n++) {
      for (PrefixNetwork network : PrefixNetwork.values()) {
        Cost classic = Cost.of(network, n);
        Cost found = Cost.of(withinDepth(classic.depth), n);
        assertThat(found.depth).as("%s of %d", network, n).isLessThanOrEqualTo(classic.depth);
        assertThat(found.size).as("%s of %d", network, n).isLessThanOrEqualTo(classic.size);
      }
    }
  }

  @Test
  void anImpossibleDepthIsRefused() {
    assertThatThrownBy(() -> withinDepth(3).scan(Vec.tabulate(9, i -> i), Integer::sum))
        .hasMessageStartingWith("PrefixNetworkTest.java:")
        .hasMessageEndingWith(
            ": no prefix network of 9 elements has depth 3; allow a depth of at least 4");
  }

  @Test
  void aPriorityEncoderFindsTheFirstRequest() {
    for (PrefixNetwork network : PrefixNetwork.values()) {
      for (int length = 0; length <= 7; length++) {
        for (int pattern = 0; pattern < 1 << length; pattern++) {
          BigInteger bits = BigInteger.valueOf(pattern);
          int first = bits.getLowestSetBit();
          PriorityEncoder encoder =
              PriorityEncoder.of(Vec.tabulate(length, i -> Bit.of(bits.testBit(i))), network);
          assertThat(encoder.found()).isEqualTo(Bit.of(first >= 0));
          assertThat(encoder.index().value().longValue()).isEqualTo(Math.max(0, first));
          assertThat(encoder.grants().toList())
              .isEqualTo(Vec.tabulate(length, i -> Bit.of(i == first)).toList());
        }
      }
    }
  }
}
