package espalier.sim.internal.stimulus;

import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.engine.Packing;
import espalier.sim.internal.engine.Sampler;

/**
 * The checksum as the manual defines it, in plain Java. Each word of their {@link Packing} is mixed
 * in by a reversible step, so runs that differ in one word always differ in their checksums.
 */
public final class Checksum {
  /** Both the first value and the factor of each step. */
  private static final long ODD = 0x9e3779b97f4a7c15L;

  private final Sampler outputs;
  private final long[] sampled;

  /**
   * For each word of an output, its place in a packed word, and whether it is the last part of
   * that.
   */
  private final int[] shifts;

  private final boolean[] endsWord;
  private long value = ODD;

  public Checksum(Engine engine) {
    int[] nodes = new int[engine.flat().top().outputs().size()];
    for (int port = 0; port < nodes.length; port++) {
      nodes[port] = engine.flat().outputNode(port);
    }
    this.outputs = new Sampler(engine, nodes);
    this.sampled = new long[outputs.size()];
    this.shifts = new int[sampled.length];
    this.endsWord = new boolean[sampled.length];
    Packing packing = Packing.ofOutputs(engine.flat().top().outputs());
    int next = 0;
    for (int port = 0; port < nodes.length; port++) {
      for (int word = 0; word < packing.wordsOf(port); word++) {
        shifts[next] = packing.shift(port);
        endsWord[next++] =
            port + 1 == nodes.length
                || packing.firstWord(port + 1) > packing.firstWord(port) + word;
      }
    }
  }

  /** Takes the outputs of this cycle. */
  public void add() {
    outputs.copyTo(sampled);
    long sum = value;
    for (int i = 0; i < sampled.length; i++) {
      sum ^= sampled[i] << shifts[i];
      if (endsWord[i]) {
        sum *= ODD;
        sum ^= sum >>> Integer.SIZE;
      }
    }
    value = sum;
  }

  public long value() {
    return value;
  }
}
