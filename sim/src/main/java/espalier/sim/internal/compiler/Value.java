package espalier.sim.internal.compiler;

import espalier.netlist.internal.ir.Words;

/**
 * A bit vector as nodes of a {@link WordGraph}, the least significant word first. The top word may
 * hold anything above the width: most operations do not care, and the others ask for an extension.
 */
final class Value {
  private final int width;
  private final int[] words;

  Value(int width, int... words) {
    this.width = width;
    this.words = words;
  }

  /** How many of a value's bits lie in one of its words. */
  static int bitsIn(int width, int word) {
    return Math.min(Long.SIZE, width - Long.SIZE * word);
  }

  static Value load(WordBuilder builder, int slot, int width) {
    int[] words = new int[Words.count(width)];
    for (int i = 0; i < words.length; i++) {
      words[i] = builder.load(slot + i, bitsIn(width, i));
    }
    return new Value(width, words);
  }

  static Value constant(WordBuilder builder, int width, long[] bits) {
    int[] words = new int[bits.length];
    for (int i = 0; i < words.length; i++) {
      words[i] = builder.constant(bits[i]);
    }
    return new Value(width, words);
  }

  void store(WordBuilder builder, int slot) {
    for (int i = 0; i < words.length; i++) {
      builder.store(slot + i, unsigned(builder, i));
    }
  }

  int width() {
    return width;
  }

  int count() {
    return words.length;
  }

  int bitsIn(int word) {
    return bitsIn(width, word);
  }

  int raw(int word) {
    return words[word];
  }

  /** A word of the value extended with zeros, which may lie past its end. */
  int unsigned(WordBuilder builder, int word) {
    return word < count() ? builder.zeroExtend(words[word], bitsIn(word)) : builder.constant(0);
  }

  /** A word of the value extended with its sign, which may lie past its end. */
  int signed(WordBuilder builder, int word) {
    return word < count()
        ? builder.signExtend(words[word], bitsIn(word))
        : builder.isNegative(signed(builder, count() - 1));
  }

  int extended(WordBuilder builder, int word, boolean signed) {
    return signed ? signed(builder, word) : unsigned(builder, word);
  }

  /** The truth of a value of one bit. */
  int truth(WordBuilder builder) {
    return signed(builder, 0);
  }
}
