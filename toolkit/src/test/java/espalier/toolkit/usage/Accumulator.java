package espalier.toolkit.usage;

import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.dsl.Unsigned;

/** Sums its inputs, except that the hardware drops the input {@code dropped}. */
public record Accumulator(int dropped, boolean modelReadsReset) implements Design {
  public Accumulator() {
    this(0, true);
  }

  @Override
  public void build(Circuit c) {
    Unsigned x = c.input("x", Unsigned.type(8));
    c.output("total", c.clock().feedback(Unsigned.of(8, 0), x.ne(dropped), sum -> sum.add(x)));
  }

  @Override
  public Model model() {
    return new Model() {
      private long total;

      @Override
      public void evaluate(Ports ports) {
        ports.set("total", total);
      }

      @Override
      public void tick(Ports ports) {
        total = modelReadsReset && ports.inReset() ? 0 : (total + ports.getLong("x")) % 256;
      }
    };
  }
}
