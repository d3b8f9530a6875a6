package espalier.library;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Signal;
import espalier.dsl.Type;
import espalier.dsl.Vec;
import espalier.dsl.Word;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Takes words apart and puts them together, with the least significant bit first. */
final class WordBits {
  private WordBits() {}

  static List<Bit> of(Signal<?> signal) {
    List<Bit> bits = new ArrayList<>(signal.toVec().toList());
    Collections.reverse(bits);
    return bits;
  }

  static BitVector join(List<Bit> bits) {
    return Vec.tabulate(bits.size(), i -> bits.get(bits.size() - 1 - i)).pack();
  }

  /** A word of these bits, of the same class as the sample. */
  static <T extends Word<T>> T joinLike(T sample, List<Bit> bits) {
    return Type.of(Type.of(sample).zero().resize(bits.size())).unpack(join(bits));
  }
}
