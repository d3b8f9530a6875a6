package espalier.examples;

import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.library.Compressors;

/**
 * Counts the set bits of a word.
 *
 * @param width the number of bits in the word
 * @param style how the bits are added up
 */
public record Popcount(int width, Style style) implements Design {
  /** The two ways to count. */
  public enum Style {
    /** A balanced tree of word adders. */
    TREE,
    /** Full adders, which combine bits in the order in which they arrive. */
    COMPRESSOR
  }

  /** A word of 16 bits. */
  public Popcount() {
    this(16);
  }

  /** By a tree of adders. */
  public Popcount(int width) {
    this(width, Style.TREE);
  }

  @Override
  public void build(Circuit c) {
    BitVector x = c.input("x", BitVector.type(width));
    Data count = style == Style.TREE ? x.populationCount() : Compressors.populationCount(x);
    c.output("count", count);
  }

  @Override
  public Model model() {
    return ports -> ports.set("count", ports.get("x").asUnsigned().bitCount());
  }
}
