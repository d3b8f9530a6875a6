package espalier.examples;

import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.dsl.Require;
import espalier.dsl.Signed;
import espalier.dsl.Vec;
import espalier.netlist.BV;
import java.util.Arrays;

/**
 * A finite impulse response filter with a registered output. Tap i weighs the input of i cycles
 * ago.
 *
 * @param taps the number of samples that are weighed
 */
public record Fir(int taps) implements Design {
  /** A filter of 64 taps. */
  public Fir() {
    this(64);
  }

  private static long weight(int tap) {
    return (tap + 1L) * 7919 % 2001 - 1000;
  }

  @Override
  public void build(Circuit c) {
    Require.that(taps >= 1, "taps must be at least 1, but got " + taps + "; use more");
    Clock clock = c.clock();
    Signed x = c.input("x", Signed.type(16));

    Vec<Signed> window = Vec.iterate(taps, x, sample -> clock.register(Signed.of(16, 0), sample));
    Vec<Signed> products = Vec.tabulate(taps, i -> window.at(i).mulWide(weight(i)).extend(40));
    Signed sum = products.fold(Signed::add);
    c.output("y", clock.register(Signed.of(40, 0), sum));
  }

  @Override
  public Model model() {
    return new Model() {
      private final long[] samples = new long[taps];
      private long sum;

      @Override
      public void evaluate(Ports ports) {
        ports.set("y", BV.of(40, sum));
      }

      @Override
      public void tick(Ports ports) {
        System.arraycopy(samples, 0, samples, 1, taps - 1);
        samples[0] = ports.getLong("x");
        if (ports.inReset()) {
          Arrays.fill(samples, 0);
        }
        sum = 0;
        for (int i = 0; i < taps; i++) {
          sum += samples[i] * weight(i);
        }
      }
    };
  }
}
