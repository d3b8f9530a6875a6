package espalier.examples;

import static espalier.library.PrefixNetwork.SKLANSKY;

import espalier.dsl.Circuit;
import espalier.dsl.Delayed;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Pair;
import espalier.dsl.Pipeline;
import espalier.dsl.Unsigned;
import espalier.library.Compressors;

/**
 * Multiplies two unsigned numbers by a compressor tree, which is pipelined automatically.
 *
 * @param width the number of bits in each input
 * @param stages the cycles by which the product follows the inputs
 */
public record Multiplier(int width, int stages) implements Design {
  /** 16 bits, with no registers. */
  public Multiplier() {
    this(16, 0);
  }

  @Override
  public void build(Circuit c) {
    Unsigned a = c.input("a", Unsigned.type(width));
    Unsigned b = c.input("b", Unsigned.type(width));
    Delayed<Unsigned> product =
        Pipeline.on(c.clock())
            .input(Pair.of(a, b))
            .inStages(stages, both -> Compressors.mulWide(both.first(), both.second(), SKLANSKY));
    c.output("product", product.value());
  }

  @Override
  public Model model() {
    return Model.delayed(
        stages,
        ports ->
            ports.set(
                "product", ports.get("a").asUnsigned().multiply(ports.get("b").asUnsigned())));
  }
}
