package espalier.toolkit.internal.prove.solver;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A run of some {@link Gates} from power-up.
 *
 * @param inputs for each cycle, the input gates that are set
 */
public record Trace(Gates gates, List<BitSet> inputs) {
  /** Evaluations of a gate that tidying may spend, which is about a second. */
  private static final long TIDYING_WORK = 100_000_000;

  public int lastCycle() {
    return inputs.size() - 1;
  }

  /** For each cycle, all gates that are set. */
  public List<BitSet> values() {
    List<BitSet> cycles = new ArrayList<>();
    for (BitSet set : inputs) {
      BitSet values = (BitSet) set.clone();
      for (int gate = 1; gate < gates.size(); gate++) {
        boolean isSet =
            gates.isAnd(gate)
                ? Gates.isSet(gates.first(gate), values) && Gates.isSet(gates.second(gate), values)
                : gates.isLatch(gate)
                    && !cycles.isEmpty()
                    && Gates.isSet(gates.second(gate), cycles.get(cycles.size() - 1));
        if (isSet) {
          values.set(gate);
        }
      }
      cycles.add(values);
    }
    return cycles;
  }

  public BitSet lastValues() {
    return values().get(lastCycle());
  }

  /** Whether a signal is set in the last cycle. */
  public boolean reaches(int goal) {
    return Gates.isSet(goal, lastValues());
  }

  /** A run that reaches the same goal, with each group of inputs clear where it plays no part. */
  public Trace tidied(int goal, List<BitSet> groups) {
    long trials = TIDYING_WORK / ((long) gates.size() * inputs.size());
    Trace best = this;
    for (int span : new int[] {inputs.size(), 1}) {
      for (BitSet group : groups) {
        for (int from = 0; from < inputs.size() && trials > 0; from += span) {
          Trace trial = best.without(group, from, from + span);
          if (!trial.inputs.equals(best.inputs)) {
            trials--;
            best = trial.reaches(goal) ? trial : best;
          }
        }
      }
    }
    return best;
  }

  private Trace without(BitSet group, int from, int to) {
    List<BitSet> fewer = new ArrayList<>(inputs);
    for (int cycle = from; cycle < to; cycle++) {
      BitSet set = (BitSet) inputs.get(cycle).clone();
      set.andNot(group);
      fewer.set(cycle, set);
    }
    return new Trace(gates, fewer);
  }
}
