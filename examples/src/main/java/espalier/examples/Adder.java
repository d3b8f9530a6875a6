package espalier.examples;

import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Unsigned;
import espalier.library.Adders;
import espalier.library.PrefixNetwork;

/**
 * Adds two numbers, with the carries from a prefix network. The sum is one bit wider.
 *
 * @param width the number of bits in each input
 * @param network the trade between size and depth
 */
public record Adder(int width, PrefixNetwork network) implements Design {
  /** 64 bits on Sklansky's network. */
  public Adder() {
    this(64, PrefixNetwork.SKLANSKY);
  }

  @Override
  public void build(Circuit c) {
    Unsigned a = c.input("a", Unsigned.type(width));
    Unsigned b = c.input("b", Unsigned.type(width));
    c.output("sum", Adders.addWide(a, b, network));
  }

  @Override
  public Model model() {
    return ports -> ports.set("sum", ports.get("a").asUnsigned().add(ports.get("b").asUnsigned()));
  }
}
