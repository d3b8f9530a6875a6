package espalier.sim.internal.stimulus;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Words;
import espalier.sim.internal.engine.Packing;
import java.util.List;

/**
 * One number for all outputs of all cycles. Each word of their {@link Packing} is mixed in by a
 * reversible step, so runs that differ in one word always differ in their checksums.
 */
public final class Checksum {
  /** Both the first value and the factor of each step. */
  public static final long ODD = 0x9e3779b97f4a7c15L;

  private final Packing packing;
  private long value = ODD;

  public Checksum(List<Port> outputs) {
    this.packing = Packing.ofOutputs(outputs);
  }

  /** Takes the outputs of one cycle. */
  public void add(List<BV> outputs) {
    long[] words = new long[packing.words()];
    for (int port = 0; port < outputs.size(); port++) {
      long[] own = Words.of(outputs.get(port));
      for (int i = 0; i < own.length; i++) {
        words[packing.firstWord(port) + i] |= own[i] << packing.shift(port);
      }
    }
    for (long word : words) {
      value = (value ^ word) * ODD;
      value ^= value >>> Integer.SIZE;
    }
  }

  public long value() {
    return value;
  }
}
