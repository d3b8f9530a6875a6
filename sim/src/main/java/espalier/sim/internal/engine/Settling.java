package espalier.sim.internal.engine;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Op;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Brings asynchronous resets and black boxes to a fixed point. What they do for the sake of a read
 * is only on trial, and is taken back if an input changes before the edge; so no read has an
 * effect.
 */
final class Settling extends Source {
  private final BlackBoxes boxes;
  private final IntList registers = new IntList();

  /** All that feeds an asynchronous reset or a black box. */
  private final BitSet causes;

  /** Whether an edge can raise a reset, or move a loop of black boxes. */
  private final boolean followsEdges;

  /** Whether it is settled for good. */
  private boolean atRest;

  /** The reset ports that have been raised since the last tick. */
  private final BitSet raised = new BitSet();

  private Runnable onPulse = () -> {};
  private @Nullable Runnable onLook;

  /** What the registers held before a reset on trial changed them. */
  private BV @Nullable [] beforeTrial;

  Settling(Graph graph, Core core, BlackBoxes boxes) {
    super(core);
    this.boxes = boxes;
    BitSet resets = new BitSet();
    for (int node = 0; node < graph.size(); node++) {
      if (graph.detail(node) instanceof Detail.Register style
          && style.asynchronousReset()
          && graph.hasReset(node)) {
        registers.add(node);
        resets.set(graph.operand(node, Op.RESET));
      }
    }
    this.causes = Cones.feeding(graph, resets);
    boolean fromState = false;
    for (int node = causes.nextSetBit(0); node >= 0; node = causes.nextSetBit(node + 1)) {
      Op op = graph.op(node);
      fromState |= !Cones.isLogic(op) && op != Op.INPUT && op != Op.CONSTANT;
    }
    this.followsEdges = fromState || boxes.areChained();
    causes.or(boxes.causes());
  }

  boolean dependsOn(int node) {
    return causes.get(node);
  }

  boolean isAtRest() {
    return atRest;
  }

  /** Whether {@link #afterEdge} has work even in a design with no black box. */
  boolean followsEdges() {
    return followsEdges || onLook != null;
  }

  void onPulse(Runnable listener) {
    onPulse = listener;
  }

  void onLook(Runnable listener) {
    onLook = listener;
    markUnsettled();
  }

  /** Settles on trial. */
  void settle() {
    if (!isSettled()) {
      boxes.beginTrial();
      reachFixedPoint(true);
    }
  }

  /** Settles for good, before an edge. */
  void commit() {
    if (!atRest) {
      keep();
      raised.clear();
      atRest = true;
    }
  }

  private void keep() {
    if (!isSettled()) {
      reachFixedPoint(false);
    }
    beforeTrial = null;
    boxes.endTrial();
  }

  /**
   * The reset port at a slot is about to change. If it was raised in this cycle, that is a pulse.
   */
  void beforeReset(int slot, boolean active) {
    if (!active && raised.get(slot)) {
      keep();
      onPulse.run();
    }
    raised.set(slot, active);
  }

  private void reachFixedPoint(boolean onTrial) {
    boxes.settle();
    while (!registers.isEmpty() && core.resetIsDue()) {
      if (onTrial && beforeTrial == null) {
        beforeTrial = new BV[registers.size()];
        for (int i = 0; i < beforeTrial.length; i++) {
          beforeTrial[i] = core.get(registers.get(i));
        }
      }
      core.resetAsynchronously();
      core.stateChanged();
      boxes.settle();
    }
    rightUntil = Long.MAX_VALUE;
  }

  private boolean isSettled() {
    return rightUntil == Long.MAX_VALUE;
  }

  /** An input or a word of memory is about to change. */
  void unsettle() {
    if (isSettled() && onLook != null) {
      onLook.run();
    }
    if (beforeTrial != null) {
      for (int i = 0; i < beforeTrial.length; i++) {
        core.setRegister(registers.get(i), beforeTrial[i]);
      }
      beforeTrial = null;
      core.stateChanged();
    }
    boxes.undoTrial();
    markUnsettled();
  }

  private void markUnsettled() {
    rightUntil = -1;
    core.inputChanged();
    atRest = false;
  }

  void afterEdge() {
    if (followsEdges) {
      // A reset that the new state raises acts now, even if the next inputs take it away again.
      reachFixedPoint(false);
    } else if (!boxes.isEmpty()) {
      markUnsettled();
    }
    if (onLook != null) {
      markUnsettled();
    }
  }
}
