package espalier.sim.internal.compiler;

import espalier.netlist.internal.ir.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes the units through an edge, and lets those sleep that stand still. An edge that changes
 * nothing in a unit's frame would change nothing the next time either, until an input differs; and
 * then the main program wakes the unit. Looking for such an edge costs a copy of the registers, so
 * it is done only now and then, and more seldom for a unit with which it has not paid.
 */
final class Units {
  /** A unit is looked at when the number of edges has none of the bits of its mask. */
  private static final int LEAST_MASK = 3;

  private static final int GREATEST_MASK = 1023;

  private final long[] state;
  private final Running[] units;
  private final long[] before;
  private long edges;
  private boolean disturbed = true;

  private static final class Running {
    final Program program;
    final int base;
    final int clock;
    final int registerWords;
    int mask = LEAST_MASK;
    long lookedAt;

    Running(Program program, int base, Unit unit) {
      this.program = program;
      this.base = base;
      this.clock = unit.clock();
      this.registerWords = unit.registerWords();
    }
  }

  Units(List<Unit> found, StateLayout layout, Programs programs) {
    this.state = layout.state();
    this.units = new Running[found.size()];
    Map<Unit.Shape, IntList> equals = new LinkedHashMap<>();
    int largest = 0;
    for (int i = 0; i < units.length; i++) {
      equals.computeIfAbsent(found.get(i).shape(), unused -> new IntList()).add(i);
      largest = Math.max(largest, found.get(i).registerWords());
    }
    int next = 0;
    for (IntList group : equals.values()) {
      Program program =
          programs.edgeOf(
              found.get(group.get(0)),
              layout.base(group.get(0)),
              layout.base(group.last()),
              group.size());
      for (int i : group.toArray()) {
        units[next++] = new Running(program, layout.base(i), found.get(i));
      }
    }
    this.before = new long[largest];
  }

  /** Something other than an edge has changed a register or a memory. */
  void disturb() {
    disturbed = true;
  }

  /** The main program has copied their inputs. The clocks are null if all of them tick. */
  void edge(@Nullable BitSet ticking) {
    if (disturbed) {
      disturbed = false;
      for (Running unit : units) {
        state[unit.base + Frame.AWAKE] = 1;
      }
    }
    // Once in a while a count is left out, so that no clock's edges miss the looks for ever.
    int count = (int) (edges + edges / (GREATEST_MASK + 2));
    edges++;
    for (Running unit : units) {
      if (state[unit.base + Frame.AWAKE] != 0 && (ticking == null || ticking.get(unit.clock))) {
        if ((count & unit.mask) != 0) {
          unit.program.code.accept(unit.base);
        } else {
          runAndLook(unit);
        }
      }
    }
  }

  private void runAndLook(Running unit) {
    int from = unit.base + Frame.AWAKE + 1;
    System.arraycopy(state, from, before, 0, unit.registerWords);
    state[unit.base + Frame.AWAKE] = 0;
    unit.program.code.accept(unit.base);
    if (!Arrays.equals(state, from, from + unit.registerWords, before, 0, unit.registerWords)) {
      state[unit.base + Frame.AWAKE] = 1;
    }
    boolean hasSlept = edges - unit.lookedAt > 2L * (unit.mask + 1);
    unit.mask = hasSlept ? LEAST_MASK : Math.min(GREATEST_MASK, 2 * unit.mask + 1);
    unit.lookedAt = edges;
  }
}
