package espalier.sim.internal.engine;

import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Words;
import java.util.List;

/**
 * Lays ports side by side in 64-bit words, from the lowest bit of the first word up. A port that
 * does not fit in the rest of a word starts the next.
 */
public final class Packing {
  private final int[] bits;
  private final long[] offsets;
  private final int words;

  private Packing(int[] bits) {
    this.bits = bits;
    this.offsets = new long[bits.length];
    long end = 0;
    for (int i = 0; i < bits.length; i++) {
      boolean fits = end % Long.SIZE + bits[i] <= Long.SIZE;
      offsets[i] = fits ? end : (end + Long.SIZE - 1) & -Long.SIZE;
      end = offsets[i] + bits[i];
    }
    this.words = Math.toIntExact((end + Long.SIZE - 1) / Long.SIZE);
  }

  /** Where random bits go: to the data inputs, of which one with a bound takes a whole word. */
  public static Packing ofStimulus(List<Port> inputs) {
    int[] bits = new int[inputs.size()];
    for (int i = 0; i < bits.length; i++) {
      Port port = inputs.get(i);
      bits[i] = port.role() != Port.Role.DATA ? 0 : port.bound() != 0 ? Long.SIZE : port.width();
    }
    return new Packing(bits);
  }

  public static Packing ofOutputs(List<Port> outputs) {
    int[] bits = new int[outputs.size()];
    for (int i = 0; i < bits.length; i++) {
      bits[i] = outputs.get(i).width();
    }
    return new Packing(bits);
  }

  public int words() {
    return words;
  }

  /** How many words a port touches; none if it is left out. */
  public int wordsOf(int port) {
    return Words.count(bits[port]);
  }

  public int firstWord(int port) {
    return (int) (offsets[port] / Long.SIZE);
  }

  /** The port's lowest bit in its first word, which is zero if it has several. */
  public int shift(int port) {
    return (int) (offsets[port] % Long.SIZE);
  }
}
