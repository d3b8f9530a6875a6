package espalier.library.internal.bus;

import espalier.dsl.Require;
import espalier.library.internal.bus.Link.Manner;
import java.math.BigInteger;
import java.util.List;

/**
 * The addresses of one subordinate, in bytes.
 *
 * @param base a multiple of the size, rounded up to a power of two
 * @param needs what the subordinate relies on
 * @param line where the user asked for it
 */
public record Window(BigInteger base, BigInteger size, Manner needs, String line) {
  /** Refuses a window that cannot be decoded, or does not fit among the others. */
  public void check(int addressBits, int dataBits, List<Window> others) {
    Require.that(
        base.signum() >= 0,
        "an address cannot be negative, but got "
            + base
            + "; write one from 0x80000000 with the suffix L");
    int wordBytes = dataBits / 8;
    Require.that(
        size.signum() > 0 && size.intValue() % wordBytes == 0,
        "a subordinate cannot have " + size + " bytes; give it one or more words of " + wordBytes);
    Require.that(
        end().compareTo(BigInteger.ONE.shiftLeft(addressBits)) <= 0,
        "the addresses "
            + this
            + " are beyond the managers' "
            + addressBits
            + " bits; widen those, lower the base, or give fewer bytes");
    Require.that(
        base.signum() == 0 || base.getLowestSetBit() >= offsetBits(),
        "the addresses "
            + this
            + " are not aligned; move the base to a multiple of 0x"
            + BigInteger.ONE.shiftLeft(offsetBits()).toString(16));
    for (Window other : others) {
      Require.that(
          base.compareTo(other.end()) >= 0 || other.base.compareTo(end()) >= 0,
          "the addresses "
              + this
              + " overlap "
              + other
              + ", given at "
              + other.line
              + "; move one");
    }
  }

  private BigInteger end() {
    return base.add(size);
  }

  /** The number of bits that count its bytes. */
  public int offsetBits() {
    return size.subtract(BigInteger.ONE).bitLength();
  }

  @Override
  public String toString() {
    return "0x" + base.toString(16) + " to 0x" + end().subtract(BigInteger.ONE).toString(16);
  }
}
