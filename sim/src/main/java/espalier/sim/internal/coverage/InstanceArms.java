package espalier.sim.internal.coverage;

import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.internal.engine.Clocks;
import espalier.sim.internal.engine.Cones;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.engine.Tap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Counts the arms of one instance. An arm has no clock of its own, so it counts at the edges of its
 * module's clocks; and not while the module is held in reset, unless the arm asks about that.
 */
final class InstanceArms {
  private record Arm(Detail.Arm detail, Tap applies, boolean readsReset) {}

  private record ResetPin(Tap level, long idle) {}

  private final List<Arm> arms = new ArrayList<>();
  private final List<ResetPin> resets = new ArrayList<>();

  /** The input positions of the module's clocks; none if it counts in every cycle. */
  private final BitSet clocks = new BitSet();

  private final long[] counts;

  private InstanceArms(Engine engine, Flat.Scope scope) {
    Graph graph = scope.module().graph();
    BitSet readsReset = new BitSet();
    for (int node = 0; node < graph.size(); node++) {
      for (int i = 0; Cones.isLogic(graph.op(node)) && i < graph.operandCount(node); i++) {
        if (readsReset.get(graph.operand(node, i))) {
          readsReset.set(node);
        }
      }
      if (graph.detail(node) instanceof Detail.Arm arm) {
        arms.add(new Arm(arm, engine.tap(scope.flatNode(node)), readsReset.get(node)));
      } else if (graph.detail(node) instanceof Port port && port.isReset()) {
        readsReset.set(node);
        resets.add(new ResetPin(engine.tap(scope.flatNode(node)), port.idleValue().longValue()));
      } else if (graph.detail(node) instanceof Port port && port.isClock()) {
        int input = engine.clocks().input(engine.clocks().at(scope.flatNode(node)));
        if (input != Clocks.FREE) {
          clocks.set(input);
        }
      }
    }
    this.counts = new long[arms.size()];
  }

  /** Empty if the instance has no arm. */
  static Optional<InstanceArms> of(Engine engine, Flat.Scope scope) {
    Graph graph = scope.module().graph();
    for (int node = 0; node < graph.size(); node++) {
      if (graph.detail(node) instanceof Detail.Arm) {
        return Optional.of(new InstanceArms(engine, scope));
      }
    }
    return Optional.empty();
  }

  /** Looks at the design just before these clocks tick. */
  void count(BitSet ticking) {
    if (!clocks.isEmpty() && !clocks.intersects(ticking)) {
      return;
    }
    boolean heldInReset = !resets.isEmpty();
    for (ResetPin reset : resets) {
      heldInReset &= reset.level().word(0) != reset.idle();
    }
    for (int i = 0; i < counts.length; i++) {
      Arm arm = arms.get(i);
      counts[i] += heldInReset && !arm.readsReset() ? 0 : arm.applies().word(0);
    }
  }

  void addTo(Tally tally) {
    for (int i = 0; i < counts.length; i++) {
      Detail.Arm arm = arms.get(i).detail();
      tally.add(arm.site(), arm.label(), counts[i]);
    }
  }
}
