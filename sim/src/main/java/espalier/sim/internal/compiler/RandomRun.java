package espalier.sim.internal.compiler;

import espalier.dsl.Stimulus;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.internal.engine.ClockSchedule;
import espalier.sim.internal.engine.Clocks;
import espalier.sim.internal.engine.Failures;
import espalier.sim.internal.engine.Packing;
import espalier.sim.internal.stimulus.Checksum;
import espalier.sim.internal.stimulus.SplitMix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs the inputs of {@link espalier.sim.internal.stimulus.RandomRows} into a {@link Checksum}. The
 * generator and the checksum are compiled together with the design, so a cycle is one call unless
 * resets or a stimulus come between.
 */
public final class RandomRun {
  private final Flat flat;
  private final Clocks clocks;
  private final ClockSchedule schedule;
  private final StateLayout layout;
  private final long[] state;

  private final @Nullable ConstrainedInputs constrained;
  private final boolean allTick;

  /** Null unless resets or a stimulus must see the inputs before the rising edge does. */
  private final @Nullable Runnable draw;

  private final @Nullable Runnable resets;
  private final Runnable rise;
  private final @Nullable Runnable fall;
  private long cycle;

  /** Whether the design can run this way: it has no black box. */
  public static boolean supports(Flat flat) {
    for (int node = 0; node < flat.graph().size(); node++) {
      if (flat.graph().op(node) == Op.INSTANCE) {
        return false;
      }
    }
    return true;
  }

  public RandomRun(Flat flat, long seed, Stimulus stimulus) {
    this.flat = flat;
    this.clocks = new Clocks(flat);
    this.schedule = new ClockSchedule(flat.top().inputs());
    this.layout = new StateLayout(flat.graph(), clocks, new BitSet());
    this.state = layout.state();
    state[StateLayout.RANDOM] = seed;
    state[StateLayout.CHECKSUM] = Checksum.ODD;
    this.constrained =
        stimulus.equals(Stimulus.RANDOM)
            ? null
            : new ConstrainedInputs(flat, clocks, layout, stimulus);
    this.allTick = clocks.count() <= 1 && constrained == null;

    WordLowering resetting = newLowering();
    this.resets = new Updates(resetting).asynchronousResets() ? resetting.compile() : null;
    WordLowering rising = newLowering();
    boolean fused = resets == null && constrained == null;
    WordLowering drawing = fused ? rising : newLowering();
    drawInputs(drawing);
    this.draw = fused ? null : drawing.compile();
    addOutputsToChecksum(rising);
    this.rise = compileEdge(rising, false);
    this.fall = clocks.hasFallingEdges() ? compileEdge(newLowering(), true) : null;
  }

  /** Resets and enables are constants, unless a stimulus may set them. */
  private WordLowering newLowering() {
    WordLowering lowering = new WordLowering(flat.graph(), layout, false);
    List<Port> inputs = flat.top().inputs();
    for (int i = 0; constrained == null && i < inputs.size(); i++) {
      if (inputs.get(i).role() != Port.Role.DATA) {
        lowering.bind(flat.inputNode(i), lowering.constant(inputs.get(i).idleValue()));
      }
    }
    return lowering;
  }

  private Runnable compileEdge(WordLowering lowering, boolean falling) {
    new Updates(lowering).edge(clocks, falling, allTick);
    return lowering.compile();
  }

  private void drawInputs(WordLowering lowering) {
    WordBuilder builder = lowering.builder();
    List<Port> inputs = flat.top().inputs();
    Packing packing = Packing.ofStimulus(inputs);
    int before = builder.load(StateLayout.RANDOM, Long.SIZE);
    int after = before;
    int[] draws = new int[packing.words()];
    for (int i = 0; i < draws.length; i++) {
      after = builder.add(before, builder.constant((i + 1) * SplitMix.STEP));
      int z = builder.multiply(fold(builder, after, 30), builder.constant(SplitMix.FIRST_FACTOR));
      z = builder.multiply(fold(builder, z, 27), builder.constant(SplitMix.SECOND_FACTOR));
      draws[i] = fold(builder, z, 31);
    }
    builder.store(StateLayout.RANDOM, after);
    for (int i = 0; i < inputs.size(); i++) {
      int first = packing.firstWord(i);
      if (packing.wordsOf(i) > 0) {
        int[] words = Arrays.copyOfRange(draws, first, first + packing.wordsOf(i));
        words[0] = builder.shiftRight(words[0], packing.shift(i));
        Value value = inputValue(lowering, inputs.get(i), words);
        value.store(builder, layout.slot(flat.inputNode(i)));
        lowering.bind(flat.inputNode(i), value);
      } else if (constrained != null) {
        lowering.constant(inputs.get(i).idleValue()).store(builder, layout.slot(flat.inputNode(i)));
      }
    }
  }

  private static Value inputValue(WordLowering lowering, Port port, int[] words) {
    if (port.bound() == 0) {
      return new Value(port.width(), words);
    }
    WordBuilder builder = lowering.builder();
    int positive = builder.shiftRight(words[0], 1);
    int below = builder.binary(WordOp.SREM, positive, builder.constant(port.bound()));
    return lowering.operators().extend(new Value(Long.SIZE, below), port.width(), false);
  }

  private void addOutputsToChecksum(WordLowering lowering) {
    WordBuilder builder = lowering.builder();
    Packing packing = Packing.ofOutputs(flat.top().outputs());
    int[] words = new int[packing.words()];
    Arrays.fill(words, builder.constant(0));
    for (int port = 0; port < flat.top().outputs().size(); port++) {
      Value value = lowering.value(flat.outputNode(port));
      for (int i = 0; i < value.count(); i++) {
        int at = packing.firstWord(port) + i;
        int placed = builder.shiftLeft(value.unsigned(builder, i), packing.shift(port));
        words[at] = builder.or(words[at], placed);
      }
    }
    int sum = builder.load(StateLayout.CHECKSUM, Long.SIZE);
    for (int word : words) {
      int product = builder.multiply(builder.xor(sum, word), builder.constant(Checksum.ODD));
      sum = fold(builder, product, Integer.SIZE);
    }
    builder.store(StateLayout.CHECKSUM, sum);
  }

  private static int fold(WordBuilder builder, int word, int distance) {
    return builder.xor(word, builder.shiftRight(word, distance));
  }

  /**
   * Runs some more cycles.
   *
   * @throws espalier.sim.SimulationFailure if an assertion of the design fails
   */
  public void run(long cycles) {
    for (long end = cycle + cycles; cycle < end; cycle++) {
      if (!allTick) {
        advanceClocks();
      }
      if (draw != null) {
        draw.run();
        if (constrained != null) {
          constrained.adjust();
        }
        settleResets();
      }
      rise.run();
      afterEdge();
      if (fall != null) {
        fall.run();
        afterEdge();
      }
    }
  }

  private void advanceClocks() {
    if (clocks.count() == 1) {
      state[StateLayout.tickSlot(0)] = 1;
      return;
    }
    schedule.advance();
    for (int clock = 0; clock < clocks.count(); clock++) {
      state[StateLayout.tickSlot(clock)] = schedule.ticks(clocks.input(clock)) ? 1 : 0;
    }
  }

  private void afterEdge() {
    if (layout.failedAssertion() != Graph.NONE) {
      throw Failures.assertion(flat.graph(), layout.failedAssertion(), cycle);
    }
    settleResets();
  }

  private void settleResets() {
    if (resets != null) {
      do {
        resets.run();
      } while (state[StateLayout.CHANGED] != 0);
    }
  }

  public long checksum() {
    return state[StateLayout.CHECKSUM];
  }
}
