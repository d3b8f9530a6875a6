package espalier.sim.internal.stimulus;

import espalier.dsl.internal.bridge.Dsl.Constraint;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Words;
import espalier.netlist.internal.rows.Row;
import espalier.sim.internal.engine.ClockSchedule;
import espalier.sim.internal.engine.Packing;
import espalier.sim.internal.vectors.Rows;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Uniformly random rows, with resets inactive and clocks on their schedule. Each cycle draws the
 * words of a {@link Packing} from {@link SplitMix}. A compiled random run gives the same inputs.
 */
public final class RandomRows implements Rows {
  private final List<Port> inputs;
  private final List<@Nullable BV> unchecked;
  private final Packing packing;
  private final ClockSchedule schedule;
  private final SplitMix random;
  private final Constraint constraint;
  private final long cycles;
  private long cycle;

  public RandomRows(Definition design, long cycles, long seed, Constraint constraint) {
    this.inputs = design.inputs();
    this.unchecked = Collections.<@Nullable BV>nCopies(design.outputs().size(), null);
    this.packing = Packing.ofStimulus(inputs);
    this.schedule = new ClockSchedule(inputs);
    this.random = new SplitMix(seed);
    this.constraint = constraint;
    this.cycles = cycles;
  }

  @Override
  public @Nullable Row next() {
    if (cycle == cycles) {
      return null;
    }
    long[] words = new long[packing.words()];
    for (int i = 0; i < words.length; i++) {
      words[i] = random.nextLong();
    }
    BV[] values = new BV[inputs.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(i, words);
    }
    schedule.advance(values);
    constraint.apply(values, random);
    cycle++;
    return new Row(Arrays.asList(values), unchecked);
  }

  private BV value(int input, long[] words) {
    Port port = inputs.get(input);
    int first = packing.firstWord(input);
    if (packing.wordsOf(input) == 0) {
      return port.idleValue();
    } else if (port.bound() != 0) {
      return BV.of(port.width(), (words[first] >>> 1) % port.bound());
    }
    return packing.wordsOf(input) == 1
        ? BV.of(port.width(), words[first] >>> packing.shift(input))
        : Words.toBV(port.width(), words, first);
  }
}
