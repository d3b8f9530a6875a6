package espalier.library;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.Bit;
import espalier.dsl.Data;
import espalier.dsl.Index;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import java.util.ArrayList;
import java.util.List;

/**
 * The first set bit in a row of requests. Whichever component goes unused costs nothing.
 *
 * @param found whether any request is set
 * @param index the position of the first, in just enough bits, or zero if there is none
 * @param grants the requests, with all but the first cleared
 */
@CheckReturnValue
public record PriorityEncoder(Bit found, Unsigned index, Vec<Bit> grants) implements Data {
  /**
   * Element 0 has the highest priority; of a word's {@code toVec()}, that is the most significant
   * bit. Depth: one gate more than the network for the grants, and log₂ n - 1 more for the index.
   */
  public static PriorityEncoder of(Vec<Bit> requests, Scan network) {
    int length = requests.length();
    Vec<Bit> seen = network.scan(requests, Bit::or);
    Vec<Bit> grants =
        Vec.tabulate(
            length, i -> i == 0 ? requests.at(0) : requests.at(i).and(seen.at(i - 1).not()));
    List<Bit> index = new ArrayList<>();
    for (int bit = 0; bit < Index.type(Math.max(1, length)).width(); bit++) {
      List<Bit> withBitSet = new ArrayList<>();
      for (int i = 0; i < length; i++) {
        if ((i >> bit & 1) == 1) {
          withBitSet.add(grants.at(i));
        }
      }
      index.add(Vec.from(withBitSet).fold(Bit::or));
    }
    Bit found = length == 0 ? Bit.ZERO : seen.at(length - 1);
    return new PriorityEncoder(found, WordBits.join(index).asUnsigned(), grants);
  }
}
