package espalier.sim.internal.compiler;

import espalier.netlist.internal.ir.Port;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.engine.Packing;
import espalier.sim.internal.stimulus.PackedPorts;
import espalier.sim.internal.stimulus.SplitMix;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Draws inputs and sums outputs in programs, since a loop over the ports can cost more than a
 * cycle.
 */
public final class CompiledPorts implements PackedPorts {
  private final Engine engine;
  private final CompiledCore core;
  private final long[] state;
  private @Nullable Program draw;
  private @Nullable Program sum;

  /** The engine must have a compiled core. */
  public CompiledPorts(Engine engine, long seed) {
    this.engine = engine;
    this.core = (CompiledCore) engine.core();
    this.state = core.words();
    state[StateLayout.GENERATOR] = seed;
    state[StateLayout.CHECKSUM] = ODD;
  }

  @Override
  public long nextLong() {
    state[StateLayout.GENERATOR] += SplitMix.STEP;
    return SplitMix.draw(state[StateLayout.GENERATOR]);
  }

  @Override
  public void drawInputs() {
    if (draw == null) {
      draw = core.programs().of(this::lowerDraw);
    }
    engine.beforeWritingInputs();
    draw.code.accept(0);
  }

  @Override
  public void sumOutputs() {
    if (sum == null) {
      sum = core.programs().of(this::lowerSum);
    }
    engine.settle();
    core.keep();
    sum.code.accept(0);
  }

  @Override
  public long checksum() {
    return state[StateLayout.CHECKSUM];
  }

  private void lowerDraw(WordLowering lowering) {
    WordBuilder builder = lowering.builder();
    List<Port> inputs = engine.flat().top().inputs();
    Packing packing = Packing.ofStimulus(inputs);
    int before = builder.load(StateLayout.GENERATOR, Long.SIZE);
    int after = before;
    int[] draws = new int[packing.words()];
    for (int i = 0; i < draws.length; i++) {
      after = builder.add(before, builder.constant((i + 1) * SplitMix.STEP));
      int z = builder.multiply(fold(builder, after, 30), builder.constant(SplitMix.FIRST_FACTOR));
      z = builder.multiply(fold(builder, z, 27), builder.constant(SplitMix.SECOND_FACTOR));
      draws[i] = fold(builder, z, 31);
    }
    builder.store(StateLayout.GENERATOR, after);
    for (int i = 0; i < inputs.size(); i++) {
      int first = packing.firstWord(i);
      if (packing.wordsOf(i) > 0) {
        int[] words = Arrays.copyOfRange(draws, first, first + packing.wordsOf(i));
        words[0] = builder.shiftRight(words[0], packing.shift(i));
        inputValue(lowering, inputs.get(i), words)
            .store(builder, core.slot(engine.flat().inputNode(i)));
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

  private void lowerSum(WordLowering lowering) {
    WordBuilder builder = lowering.builder();
    List<Port> outputs = engine.flat().top().outputs();
    Packing packing = Packing.ofOutputs(outputs);
    int[] words = new int[packing.words()];
    Arrays.fill(words, builder.constant(0));
    for (int port = 0; port < outputs.size(); port++) {
      Value value = lowering.value(engine.flat().outputNode(port));
      for (int i = 0; i < value.count(); i++) {
        int at = packing.firstWord(port) + i;
        words[at] =
            builder.or(
                words[at], builder.shiftLeft(value.unsigned(builder, i), packing.shift(port)));
      }
    }
    int total = builder.load(StateLayout.CHECKSUM, Long.SIZE);
    for (int word : words) {
      total =
          fold(
              builder,
              builder.multiply(builder.xor(total, word), builder.constant(ODD)),
              Integer.SIZE);
    }
    builder.store(StateLayout.CHECKSUM, total);
  }

  private static int fold(WordBuilder builder, int word, int distance) {
    return builder.xor(word, builder.shiftRight(word, distance));
  }
}
