package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.NONE;

import espalier.netlist.internal.ir.IntList;
import java.util.BitSet;

/** How the conditions of a graph's selects went in some runs, as one bit for each run. */
final class Outcomes implements Regions.History {
  static final int RUNS = 1024;
  static final int WORDS = RUNS / Long.SIZE;

  /** For a condition, its position among them. */
  private final int[] positions;

  private final int[] conditions;

  /** The words of the first 64 runs for all conditions, then those of the next, and so on. */
  private final long[][] bits = new long[WORDS][];

  private int runs;

  Outcomes(WordGraph graph) {
    this.positions = Operations.nones(graph.size());
    IntList found = new IntList();
    BitSet live = graph.live();
    for (int node = live.nextSetBit(0); node >= 0; node = live.nextSetBit(node + 1)) {
      if (graph.op(node) == WordOp.SELECT && positions[graph.operand(node, 0)] == NONE) {
        positions[graph.operand(node, 0)] = found.size();
        found.add(graph.operand(node, 0));
      }
    }
    this.conditions = found.toArray();
    for (int word = 0; word < WORDS; word++) {
      bits[word] = new long[conditions.length];
    }
  }

  void note(WordInterpreter finished) {
    long[] words = bits[runs / Long.SIZE];
    long bit = 1L << runs++;
    for (int i = 0; i < conditions.length; i++) {
      words[i] |= finished.value(conditions[i]) & bit;
    }
  }

  /** A bit for each run that was noted. */
  long[] all() {
    long[] all = new long[WORDS];
    for (int word = 0; word < WORDS; word++) {
      all[word] = KnownBits.mask(Math.max(0, runs - Long.SIZE * word));
    }
    return all;
  }

  @Override
  public long[] where(long[] among, int condition, boolean held) {
    long[] found = new long[WORDS];
    for (int word = 0; word < WORDS; word++) {
      long set = bits[word][positions[condition]];
      found[word] = among[word] & (held ? set : ~set);
    }
    return found;
  }

  static int count(long[] runs) {
    int count = 0;
    for (long word : runs) {
      count += Long.bitCount(word);
    }
    return count;
  }

  /**
   * How often a simple branch predictor, which knows the last six outcomes, would have been wrong.
   */
  static int misses(long[] reached, long[] taken) {
    byte[] leanings = new byte[64];
    int history = 0;
    int misses = 0;
    for (int word = 0; word < WORDS; word++) {
      for (long rest = reached[word]; rest != 0; rest &= rest - 1) {
        int outcome = (taken[word] & rest & -rest) != 0 ? 1 : -1;
        misses += leanings[history] * outcome < 0 ? 2 : leanings[history] == 0 ? 1 : 0;
        int leaning = leanings[history] + outcome;
        leanings[history] = (byte) (leaning == 0 ? outcome : Math.max(-2, Math.min(2, leaning)));
        history = (history << 1 | (outcome + 1) / 2) % leanings.length;
      }
    }
    return misses / 2;
  }
}
