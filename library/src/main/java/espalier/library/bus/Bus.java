package espalier.library.bus;

import espalier.dsl.Clock;

/**
 * A bus on which a manager reads and writes the words of a subordinate. Addresses count bytes, and
 * the byte at the lowest address is the least significant of its word.
 */
public sealed interface Bus permits AxiLite, Apb, Wishbone {
  /** The number of bits in the address of a byte. */
  int addressBits();

  /** The number of bits in a word. */
  int dataBits();

  /**
   * Asserts the rules of the protocol, for both ends. Where one end is outside this module, its
   * rules are {@linkplain Clock#assume assumed}, so that a proof holds the module to its own.
   */
  void check(Clock clock);
}
