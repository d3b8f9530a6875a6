package espalier.netlist;

import espalier.netlist.internal.ir.Words;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Joins bits, bytes and parts into a {@link BV}, and takes one apart, all in linear time. */
final class BVSequences {
  private BVSequences() {}

  static BV fromBits(List<Boolean> bits, boolean bigEndian) {
    int width = bits.size();
    BVChecks.width(width);
    long[] words = new long[Words.count(width)];
    int position = 0;
    for (boolean bit : bits) {
      deposit(words, place(position++, width, bigEndian), bit ? 1 : 0);
    }
    return Words.toBV(width, words);
  }

  static List<Boolean> toBits(BV value, boolean bigEndian) {
    List<Boolean> bits = new ArrayList<>(value.width());
    for (int i = 0; i < value.width(); i++) {
      bits.add(value.testBit(place(i, value.width(), bigEndian)));
    }
    return Collections.unmodifiableList(bits);
  }

  static BV fromBytes(byte[] bytes, boolean bigEndian) {
    BVChecks.width(8L * bytes.length);
    long[] words = new long[Words.count(8 * bytes.length)];
    for (int i = 0; i < bytes.length; i++) {
      deposit(words, 8 * place(i, bytes.length, bigEndian), bytes[i] & 0xff);
    }
    return Words.toBV(8 * bytes.length, words);
  }

  static Optional<byte[]> toBytes(BV value, boolean bigEndian) {
    if (value.width() % 8 != 0) {
      return Optional.empty();
    }
    long[] words = Words.of(value);
    byte[] bytes = new byte[value.width() / 8];
    for (int i = 0; i < bytes.length; i++) {
      bytes[place(i, bytes.length, bigEndian)] = (byte) (words[i / 8] >>> (i % 8 * 8));
    }
    return Optional.of(bytes);
  }

  static BV concat(List<BV> parts, boolean bigEndian) {
    long total = 0;
    for (BV part : parts) {
      total += part.width();
    }
    BVChecks.width(total);
    int width = (int) total;
    long[] words = new long[Words.count(width)];
    int done = 0;
    for (BV part : parts) {
      int index = bigEndian ? width - done - part.width() : done;
      for (long word : Words.of(part)) {
        deposit(words, index, word);
        index += 64;
      }
      done += part.width();
    }
    return Words.toBV(width, words);
  }

  static BV slice(BigInteger source, int lowIndex, int width) {
    // A shift copies every 32-bit word above the index, so a short slice is cheaper bit by bit.
    if ((source.bitLength() - lowIndex) / 32 <= width) {
      return BV.of(width, source.shiftRight(lowIndex));
    }
    long[] words = new long[Words.count(width)];
    for (int i = 0; i < width; i++) {
      deposit(words, i, source.testBit(lowIndex + i) ? 1 : 0);
    }
    return Words.toBV(width, words);
  }

  /** Ors {@code bits} in at a bit index. Every bit that is set must land inside the array. */
  static void deposit(long[] words, int index, long bits) {
    int shift = index % 64;
    words[index / 64] |= bits << shift;
    long carried = shift == 0 ? 0 : bits >>> (64 - shift);
    if (carried != 0) {
      words[index / 64 + 1] |= carried;
    }
  }

  private static int place(int position, int length, boolean bigEndian) {
    return bigEndian ? length - 1 - position : position;
  }
}
