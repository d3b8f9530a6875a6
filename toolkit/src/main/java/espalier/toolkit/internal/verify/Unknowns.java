package espalier.toolkit.internal.verify;

import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.passes.Flat;
import espalier.toolkit.internal.verify.Expectation.Origin;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides which X or Z in one simulator's outputs is no failure, and counts those. Real IP starts
 * unknown, so an output that a black box reaches may be unknown wherever nothing checks it.
 */
final class Unknowns {
  private final Netlist top;
  private final boolean fromVectors;
  private final long[] excused;
  private @Nullable BitSet reached;

  Unknowns(Netlist top, boolean fromVectors) {
    this.top = top;
    this.fromVectors = fromVectors;
    this.excused = new long[top.outputs().size()];
  }

  /** The digits that are known must still be right. */
  boolean excuse(int output, Origin origin, String expectedDigits, String digits) {
    boolean checked = origin == Origin.VECTORS || origin == Origin.BENCH || origin == Origin.MODEL;
    if (checked || top.blackBoxes().isEmpty()) {
      return false;
    }
    for (int i = 0; origin == Origin.BUILT_IN && i < digits.length(); i++) {
      int digit = Character.digit(digits.charAt(i), 16);
      if (digit >= 0 && digit != Character.digit(expectedDigits.charAt(i), 16)) {
        return false;
      }
    }
    if (reached == null) {
      // A box's own model checks it, unless a vector file says to look away.
      boolean modelsCheck = !fromVectors && origin == Origin.BUILT_IN;
      reached = outputsReachedBy(box -> box.model() == null || !modelsCheck);
    }
    excused[output] += reached.get(output) ? 1 : 0;
    return reached.get(output);
  }

  /** A line for each output that was let off. */
  String summary(long cycles) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < excused.length; i++) {
      if (excused[i] > 0) {
        text.append(top.outputs().get(i).name()).append(" had an X or Z from a black box in ");
        text.append(excused[i])
            .append(" of ")
            .append(cycles)
            .append(" cycles, where nothing checks it\n");
      }
    }
    return text.toString();
  }

  /** Whether no output was ever known, so that the run has shown nothing. */
  boolean coverAll(long cycles) {
    return excused.length > 0 && Arrays.stream(excused).allMatch(count -> count == cycles);
  }

  private BitSet outputsReachedBy(Predicate<External> suspect) {
    Flat flat = Flat.of(top, false);
    Graph graph = flat.graph();
    List<List<Integer>> readers = new ArrayList<>();
    Deque<Integer> pending = new ArrayDeque<>();
    for (int node = 0; node < graph.size(); node++) {
      readers.add(new ArrayList<>(2));
    }
    for (int node = 0; node < graph.size(); node++) {
      for (int operand : graph.operands(node)) {
        readers.get(operand).add(node);
      }
      if (graph.op(node) == Op.WRITE) {
        readers.get(node).add(graph.operand(node, Op.PORT_MEMORY));
      } else if (graph.detail(node) instanceof External box && suspect.test(box)) {
        pending.add(node);
      }
    }
    BitSet nodes = new BitSet();
    for (Integer node; (node = pending.poll()) != null; ) {
      if (!nodes.get(node)) {
        nodes.set(node);
        pending.addAll(readers.get(node));
      }
    }
    BitSet outputs = new BitSet();
    for (int i = 0; i < excused.length; i++) {
      outputs.set(i, nodes.get(flat.outputNode(i)));
    }
    return outputs;
  }
}
