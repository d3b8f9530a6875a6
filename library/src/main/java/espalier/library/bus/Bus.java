package espalier.library.bus;


/**
 * A bus on which a manager reads and writes the words of a subordinate. Addresses count bytes, and
 * the byte at the lowest address is the least significant of its word.
 */
public sealed interface Bus permits AxiLite, Apb, Wishbone {
  /** The number of bits in the address of a byte. */
  int addressBits();

  /** The number of bits in a word. */
  int dataBits();
}
