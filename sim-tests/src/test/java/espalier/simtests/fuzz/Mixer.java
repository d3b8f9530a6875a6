package espalier.simtests.fuzz;

import espalier.dsl.BitVector;
import espalier.dsl.BlackBox;
import espalier.dsl.Circuit;
import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.dsl.Type;
import espalier.netlist.BV;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Objects;

/** A black box of any width, with state and a path from its input to its output. */
final class Mixer {
  private Mixer() {}

  static BitVector place(Circuit c, BitVector input) {
    Type<BitVector> word = Type.of(input);
    BlackBox box =
        BlackBox.named("mixer")
            .parameter("WIDTH", input.width())
            .clock("clk")
            .input("a", word)
            .output("y", word)
            .source(resource("mixer.v"))
            .source(resource("mixer.vhd"))
            .model(() -> model(input.width()));
    return c.instance(box).input("a", input).output("y", word);
  }

  private static Model model(int width) {
    return new Model() {
      private BV total = BV.zero(width);

      @Override
      public void evaluate(Ports ports) {
        ports.set("y", total.xor(ports.get("a")));
      }

      @Override
      public void tick(Ports ports) {
        total = total.add(ports.get("a"));
      }
    };
  }

  private static Path resource(String name) {
    try {
      return Path.of(Objects.requireNonNull(Mixer.class.getResource(name), name).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
