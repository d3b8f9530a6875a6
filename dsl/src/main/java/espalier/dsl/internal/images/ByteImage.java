package espalier.dsl.internal.images;

import espalier.netlist.EspalierException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;

/** The bytes of a memory from its base address up. Those that are not given are zero. */
public final class ByteImage {
  private final long base;
  private final int capacity;
  private final BitSet given = new BitSet();
  private byte[] bytes = new byte[0];

  public ByteImage(long base, int capacity) {
    this.base = base;
    this.capacity = capacity;
  }

  /** The function makes the error for a problem, at the place in the file that has this byte. */
  public void put(long address, byte value, Function<String, EspalierException> error) {
    long offset = address - base;
    if (Long.compareUnsigned(address, base) < 0 || Long.compareUnsigned(offset, capacity) >= 0) {
      throw error.apply(
          "address 0x"
              + Long.toHexString(address)
              + " is "
              + (Long.compareUnsigned(address, base) < 0 ? "below" : "too far above")
              + " the base 0x"
              + Long.toHexString(base)
              + "; give the base that the image was linked for");
    }
    if (given.get((int) offset)) {
      throw error.apply(
          "address 0x"
              + Long.toHexString(address)
              + " is given twice; link the parts to different addresses");
    }
    if (offset >= bytes.length) {
      bytes = Arrays.copyOf(bytes, (int) Math.min(capacity, 2 * offset + 64));
    }
    given.set((int) offset);
    bytes[(int) offset] = value;
  }

  /** Up to the last byte that was given. */
  public int length() {
    return given.length();
  }

  public byte at(int offset) {
    return offset < bytes.length ? bytes[offset] : 0;
  }
}
