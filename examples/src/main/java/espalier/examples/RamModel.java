package espalier.examples;

import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.examples.Rv32iEmulator.Access;

/** Words from address 0. Beyond them, a load gives zero and a store does nothing. */
final class RamModel {
  private final int[] words;

  RamModel(int size, Vec<Unsigned> image) {
    words = new int[size];
    for (int i = 0; i < Math.min(size, image.length()); i++) {
      words[i] = (int) image.at(i).value().longValue();
    }
  }

  /** The old word, with the bytes of these lanes replaced. */
  static int merge(int old, int data, int lanes) {
    int mask = 0;
    for (int lane = 0; lane < 4; lane++) {
      mask |= (lanes >> lane & 1) * (0xFF << (8 * lane));
    }
    return (old & ~mask) | (data & mask);
  }

  boolean holds(int address) {
    return address >>> 2 < words.length;
  }

  int read(int address) {
    return holds(address) ? words[address >>> 2] : 0;
  }

  /** Gives the word as it was. */
  int perform(Access access) {
    int old = read(access.address());
    if (access.stores() && holds(access.address())) {
      words[access.address() >>> 2] = merge(old, access.data(), access.lanes());
    }
    return old;
  }
}
