package espalier.netlist.internal.ir;

import espalier.netlist.BV;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;

/** Converts between a {@link BV} and 64-bit words, the least significant first, in linear time. */
public final class Words {
  private Words() {}

  /** Returns how many words hold {@code width} bits: none for width 0. */
  public static int count(int width) {
    return (width + 63) >>> 6;
  }

  /** Returns the value's words, with zeros above its width. */
  public static long[] of(BV value) {
    long[] words = new long[count(value.width())];
    write(value, words, 0);
    return words;
  }

  /** Overwrites {@code count(value.width())} words from {@code offset} on with the value. */
  public static void write(BV value, long[] words, int offset) {
    int count = count(value.width());
    Objects.checkFromIndexSize(offset, count, words.length);
    if (count <= 1) {
      Arrays.fill(words, offset, offset + count, value.longValue());
      return;
    }
    Arrays.fill(words, offset, offset + count, 0);
    byte[] bytes = value.asUnsigned().toByteArray();
    int used = Math.min(bytes.length, 8 * count); // The array may start with a byte for the sign.
    int whole = Math.min(bytes.length / 8, count);
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    for (int i = 0; i < whole; i++) {
      words[offset + i] = buffer.getLong(bytes.length - 8 * (i + 1));
    }
    for (int i = 8 * whole; i < used; i++) {
      words[offset + whole] |= (bytes[bytes.length - 1 - i] & 0xffL) << (i % 8 * 8);
    }
  }

  /** Reads the low {@code width} bits of the words. */
  public static BV toBV(int width, long[] words) {
    return toBV(width, words, 0);
  }

  /** Reads the low {@code width} bits of the words from {@code offset} on. */
  public static BV toBV(int width, long[] words, int offset) {
    int count = count(width);
    Objects.checkFromIndexSize(offset, count, words.length);
    if (count <= 1) {
      return BV.of(width, count == 0 ? 0 : words[offset]);
    }
    ByteBuffer bytes = ByteBuffer.allocate(8 * count);
    for (int i = count - 1; i >= 0; i--) {
      bytes.putLong(words[offset + i]);
    }
    return BV.of(width, new BigInteger(1, bytes.array()));
  }
}
