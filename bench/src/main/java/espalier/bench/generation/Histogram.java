package espalier.bench.generation;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Reg;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;

/**
 * Counters that stop when they are full. It stands for a user's own design: it is no example, so
 * the launcher's class archive has never seen it.
 *
 * @param bins a power of two
 */
public record Histogram(int bins) implements Design {
  @Override
  public void build(Circuit c) {
    int bits = Integer.numberOfTrailingZeros(bins);
    Bit valid = c.input("valid", Bit.type());
    Unsigned sample = c.input("sample", Unsigned.type(bits));
    Vec<Unsigned> counts =
        Vec.tabulate(
            bins,
            i -> {
              Reg<Unsigned> count = c.clock().reg(Unsigned.of(16, 0));
              Bit counted = valid.and(sample.eq(i)).and(count.get().eq(0xffff).not());
              c.when(counted, () -> count.set(count.get().add(1)));
              return count.get();
            });
    c.output("count", counts.at(c.input("bin", Unsigned.type(bits))));
  }
}
