package espalier.examples;

import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Index;
import espalier.dsl.Model;

/**
 * Counts the set bits of a word.
 *
 * @param width the number of bits in the word
 */
public record Popcount(int width) implements Design {
  /** A word of 16 bits. */
  public Popcount() {
    this(16);
  }

  @Override
  public void build(Circuit c) {
    BitVector x = c.input("x", BitVector.type(width));
    Index count = x.populationCount();
    c.output("count", count);
  }

  @Override
  public Model model() {
    return ports -> ports.set("count", ports.get("x").asUnsigned().bitCount());
  }
}
