package espalier.examples;

import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.library.PrefixNetwork;
import espalier.netlist.BV;
import java.math.BigInteger;

/**
 * Every running total of a row of numbers, wrapping around.
 *
 * @param length the number of inputs and of outputs
 * @param width the number of bits in each
 * @param network the arrangement of the adders
 */
public record PrefixSum(int length, int width, PrefixNetwork network) implements Design {
  /** Eight numbers of 32 bits. */
  public PrefixSum() {
    this(8, 32);
  }

  /** At the least depth, by Sklansky's network. */
  public PrefixSum(int length, int width) {
    this(length, width, PrefixNetwork.SKLANSKY);
  }

  @Override
  public void build(Circuit c) {
    Vec<Unsigned> x = c.input("x", Vec.type(length, Unsigned.type(width)));
    c.output("y", network.scan(x, Unsigned::add));
  }

  @Override
  public Model model() {
    return ports -> {
      BigInteger total = BigInteger.ZERO;
      for (int i = 0; i < length; i++) {
        total = total.add(ports.get("x_" + i).asUnsigned());
        ports.set("y_" + i, BV.of(width, total));
      }
    };
  }
}
