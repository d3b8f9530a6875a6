package espalier.examples;

import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Model;
import espalier.dsl.Stimulus;
import espalier.library.Stream;

/**
 * Carries the stream {@code in}, on {@code write_clk}, to the stream {@code out}, on {@code
 * read_clk}. To empty it, hold both resets until both clocks have ticked.
 *
 * @param width the number of bits in an item
 * @param depth the number of items that it holds, a power of two
 */
public record AsyncFifo(int width, int depth) implements Design {
  /** Sixteen bytes. */
  public AsyncFifo() {
    this(8, 16);
  }

  @Override
  public void build(Circuit c) {
    Clock write = c.clock(Domain.named("write").withPeriod(10));
    Clock read = c.clock(Domain.named("read").withPeriod(14));
    Stream.input(c, "in", BitVector.type(width)).asyncFifo(write, read, depth).output("out");
  }

  @Override
  public Model model() {
    return new AsyncFifoModel(width, depth);
  }

  @Override
  public Stimulus stimulus() {
    return new AsyncFifoModel.Bursts(depth);
  }
}
