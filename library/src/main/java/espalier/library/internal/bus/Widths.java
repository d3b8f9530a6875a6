package espalier.library.internal.bus;

import espalier.dsl.Require;
import java.util.Arrays;

/** The widths that a bus may have. */
public final class Widths {
  private Widths() {}

  public static void check(String protocol, int addressBits, int dataBits, int... allowed) {
    Require.that(
        Arrays.stream(allowed).anyMatch(bits -> bits == dataBits),
        protocol
            + " cannot have "
            + dataBits
            + " bits of data; use one of "
            + Arrays.toString(allowed));
    int least = laneBits(dataBits);
    Require.that(
        addressBits >= least && addressBits <= 64,
        protocol
            + " cannot have "
            + addressBits
            + " bits of address; use from "
            + least
            + " to 64");
  }

  /** The number of low bits of an address that pick a byte of a word. */
  public static int laneBits(int dataBits) {
    return Integer.numberOfTrailingZeros(dataBits / 8);
  }
}
