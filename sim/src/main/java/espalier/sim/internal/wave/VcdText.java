package espalier.sim.internal.wave;

import espalier.support.internal.files.AtomicFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Makes the lines of a value change dump as bytes, eight at a time and with few branches. */
final class VcdText {
  private static final int BUFFER_SIZE = 1 << 16;

  /** No call writes more than this, counting the bytes that the next one overwrites. */
  private static final int LONGEST_PIECE = 80 * Long.SIZE;

  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** The binary digits of each byte, in the order in which they are written. */
  private static final long[] DIGITS = digits();

  private final OutputStream out;
  private final Path file;
  private final byte[] buffer = new byte[BUFFER_SIZE + LONGEST_PIECE];
  private int size;

  /** The line of the latest time, which stands at the end of the array. */
  private final byte[] stamp = (" ".repeat(20) + "0\n").getBytes(StandardCharsets.UTF_8);

  private int stampStart = stamp.length - 3;
  private long lastTime;

  VcdText(OutputStream out, Path file) {
    this.out = out;
    this.file = file;
  }

  private static long[] digits() {
    long[] digits = new long[256];
    for (int value = 0; value < digits.length; value++) {
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        digits[value] = digits[value] << Byte.SIZE | ('0' + (value >> bit & 1));
      }
    }
    return digits;
  }

  /** What follows a value on its line, as up to seven letters with their number above them. */
  static long ending(String code, int width) {
    String letters = (width == 1 ? "" : " ") + code + "\n";
    long packed = (long) letters.length() << 56;
    for (int i = 0; i < letters.length(); i++) {
      packed |= (long) letters.charAt(i) << (Byte.SIZE * i);
    }
    return packed;
  }

  void bit(long value, long ending) {
    EIGHT_BYTES.set(buffer, size, ending << Byte.SIZE | ('0' + value));
    end(size + 1 + (int) (ending >>> 56));
  }

  /** Values of one bit: those at the positions from a first on whose bits are set in a mask. */
  void bits(long[] values, long[] endings, int first, long chosen) {
    int at = size;
    for (long rest = chosen; rest != 0; rest &= rest - 1) {
      int i = first + Long.numberOfTrailingZeros(rest);
      EIGHT_BYTES.set(buffer, at, (endings[i] << Byte.SIZE) | ('0' + values[i]));
      at += 1 + (int) (endings[i] >>> 56);
    }
    end(at);
  }

  /** The same for values of 2 to 64 bits, without their leading zeros. */
  void numbers(long[] values, long[] endings, int[] widths, int first, long chosen) {
    int at = size;
    for (long rest = chosen; rest != 0; rest &= rest - 1) {
      int i = first + Long.numberOfTrailingZeros(rest);
      buffer[at] = 'b';
      int zeros = Long.numberOfLeadingZeros(values[i] | 1);
      at = digits(at + 1, values[i] << zeros, widths[i]) - zeros;
      EIGHT_BYTES.set(buffer, at, endings[i]);
      at += (int) (endings[i] >>> 56);
    }
    end(at);
  }

  void words(long[] words, int from, int to, long ending) {
    int top = to - 1;
    while (top > from && words[top] == 0) {
      top--;
    }
    buffer[size] = 'b';
    int zeros = Long.numberOfLeadingZeros(words[top] | 1);
    end(digits(size + 1, words[top] << zeros, Long.SIZE) - zeros);
    for (int i = top - 1; i >= from; i--) {
      end(digits(size, words[i], Long.SIZE));
    }
    finish(size, ending);
  }

  /** Writes at least so many of the top bits, and gives the place after all 64. */
  private int digits(int at, long bits, int count) {
    byteOf(bits, 0, at);
    if (count > 8) {
      byteOf(bits, 8, at);
      byteOf(bits, 16, at);
      byteOf(bits, 24, at);
      if (count > 32) {
        byteOf(bits, 32, at);
        byteOf(bits, 40, at);
        byteOf(bits, 48, at);
        byteOf(bits, 56, at);
      }
    }
    return at + Long.SIZE;
  }

  private void byteOf(long bits, int skipped, int at) {
    EIGHT_BYTES.set(buffer, at + skipped, DIGITS[(int) (bits >>> (56 - skipped)) & 0xff]);
  }

  private void finish(int at, long ending) {
    EIGHT_BYTES.set(buffer, at, ending);
    end(at + (int) (ending >>> 56));
  }

  /** Times only grow, so each is the last with the difference added, which seldom carries far. */
  void time(long time) {
    long carry = time - lastTime;
    lastTime = time;
    for (int i = stamp.length - 2; carry != 0; i--) {
      carry += i < stampStart + 1 ? 0 : stamp[i] - '0';
      stamp[i] = (byte) ('0' + carry % 10);
      carry /= 10;
      stampStart = Math.min(stampStart, i - 1);
    }
    stamp[stampStart] = '#';
    System.arraycopy(stamp, stampStart, buffer, size, stamp.length - stampStart);
    end(size + stamp.length - stampStart);
  }

  void text(String text) {
    for (byte letter : text.getBytes(StandardCharsets.UTF_8)) {
      buffer[size] = letter;
      end(size + 1);
    }
  }

  private void end(int at) {
    size = at;
    if (at >= BUFFER_SIZE) {
      flush();
    }
  }

  void flush() {
    int length = size;
    size = 0;
    try {
      out.write(buffer, 0, length);
    } catch (IOException e) {
      throw AtomicFiles.cannotWrite(file, e);
    }
  }
}
