package espalier.sim.internal.compiler;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.sim.internal.engine.Clocks;
import espalier.sim.internal.engine.View;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/** Lowers the programs of one simulator. */
final class Programs {
  private final Graph graph;
  private final Clocks clocks;
  private final StateLayout layout;
  private final List<Unit> units;
  private final Tuning tuning;
  private final Choices.Labels labels;

  Programs(Graph graph, Clocks clocks, StateLayout layout, List<Unit> units, Tuning tuning) {
    this.graph = graph;
    this.clocks = clocks;
    this.layout = layout;
    this.units = units;
    this.tuning = tuning;
    this.labels = new Choices.Labels(graph);
  }

  private WordLowering lowering(Frame frame) {
    return new WordLowering(graph, frame, labels);
  }

  private Program finish(WordLowering lowering, long[] results) {
    return new Program(lowering.builder(), new Storage(layout.state(), results), tuning);
  }

  private Program finish(WordLowering lowering) {
    return finish(lowering, new long[0]);
  }

  /** Any program on the frame of the whole design. */
  Program of(Consumer<WordLowering> body) {
    WordLowering lowering = lowering(layout);
    body.accept(lowering);
    return finish(lowering);
  }

  /** Stores the values of the kept logic. */
  Program keeping(BitSet kept) {
    WordLowering lowering = lowering(layout.withoutKeptLogic());
    for (int node = kept.nextSetBit(0); node >= 0; node = kept.nextSetBit(node + 1)) {
      lowering.value(node).store(lowering.builder(), layout.slot(node));
    }
    return finish(lowering);
  }

  Program filling(View view) {
    WordLowering lowering = lowering(layout);
    for (int i = 0; i < view.size(); i++) {
      Value value = lowering.value(view.node(i));
      for (int word = 0; word < value.count(); word++) {
        int slot = Storage.slotOfResult(view.offset(i) + word);
        lowering.builder().store(slot, value.unsigned(lowering.builder(), word));
      }
    }
    return finish(lowering, view.words());
  }

  /**
   * Checks the assertions, changes the state that is in no unit, and gives the units their inputs.
   */
  Program edge(boolean falling) {
    WordLowering lowering = lowering(layout);
    WordBuilder builder = lowering.builder();
    int[] ticks = new int[clocks.count()];
    for (int clock = 0; clock < ticks.length; clock++) {
      ticks[clock] =
          ticks.length == 1
              ? builder.constant(-1)
              : Value.load(builder, StateLayout.tickSlot(clock), 1).truth(builder);
    }
    BitSet inUnits = Unit.partsOf(units);
    IntList clocked = new IntList();
    for (int node = 0; node < graph.size(); node++) {
      if (graph.detail(node) instanceof Detail.Timed timed
          && timed.fallingEdge() == falling
          && !inUnits.get(node)) {
        clocked.add(node);
      }
    }
    Updates updates = new Updates(lowering, clocks, ticks);
    updates.checkAssertions(clocked.toArray());
    updates.edge(clocked.toArray());
    for (int i = 0; !falling && i < units.size(); i++) {
      copyInputs(lowering, units.get(i), layout.base(i));
    }
    return finish(lowering);
  }

  /**
   * A unit with a gate is neither fed nor woken while that is shut, but for the gate's own inputs.
   */
  private void copyInputs(WordLowering lowering, Unit unit, int base) {
    WordBuilder builder = lowering.builder();
    int open = builder.constant(unit.gate().isEmpty() ? -1 : 0);
    for (Unit.Level level : unit.gate()) {
      int high = lowering.value(level.input()).truth(builder);
      open = builder.or(open, level.high() ? high : builder.not(high));
    }
    int awake = builder.load(base + Frame.AWAKE, Long.SIZE);
    for (int input : unit.inputs()) {
      Value value = lowering.value(input);
      int slot = base + unit.slot(input);
      Value old = Value.load(builder, slot, value.width());
      Value whileShut = old;
      for (Unit.Level level : unit.gate()) {
        if (level.input() == input) {
          whileShut = lowering.constant(BV.bool(!level.high()));
        }
      }
      awake = builder.or(awake, lowering.operators().difference(value, old));
      lowering.operators().select(open, value, whileShut).store(builder, slot);
    }
    builder.store(base + Frame.AWAKE, builder.select(open, awake, builder.constant(0)));
  }

  /** The edge of a unit and its equals, whose frames start from one base to another. */
  Program edgeOf(Unit unit, int firstBase, int lastBase, int frames) {
    WordLowering lowering = lowering(unit);
    int[] ticks = new int[clocks.count()];
    Arrays.fill(ticks, lowering.builder().constant(-1));
    new Updates(lowering, clocks, ticks).edge(unit.parts());
    Storage storage = new Storage(layout.state(), new long[0], firstBase, lastBase, frames);
    return new Program(lowering.builder(), storage, tuning);
  }

  /** Notes whether an active asynchronous reset has yet to change its register. */
  Program resetCheck() {
    WordLowering lowering = lowering(layout.withoutKeptLogic());
    new Updates(lowering, clocks, new int[0]).checkAsynchronousResets();
    return finish(lowering);
  }

  /** One round of the asynchronous resets. */
  Program resets() {
    WordLowering lowering = lowering(layout.withoutKeptLogic());
    new Updates(lowering, clocks, new int[0]).resetAsynchronously();
    return finish(lowering);
  }
}
