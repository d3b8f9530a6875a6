package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.NONE;

import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Some state of one instance, on the rising edge of one clock, with a frame of its own. Its program
 * reads and writes nothing but that frame, to which the main program copies its inputs. So equal
 * units can share a program, and one whose frame stands still can be skipped.
 */
final class Unit implements Frame {
  private final int clock;
  private final int[] parts;
  private final int[] inputs;
  private final Shape shape;
  private final Map<Integer, Integer> slots = new HashMap<>();
  private final int registerWords;
  private final List<Level> gate;
  private long size = AWAKE + 1;

  /** An input of one bit, being high or low. */
  record Level(int input, boolean high) {}

  /** Equal for units that one program can serve. The details are constants and styles of reset. */
  static final class Shape {
    private final int[] structure;
    private final List<Object> details;

    Shape(int[] structure, List<Object> details) {
      this.structure = structure;
      this.details = details;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Shape shape
          && Arrays.equals(structure, shape.structure)
          && details.equals(shape.details);
    }

    @Override
    public int hashCode() {
      return 31 * Arrays.hashCode(structure) + details.hashCode();
    }
  }

  /** The parts are its registers, its memories and their clocked ports. */
  Unit(Graph graph, int clock, int[] parts, int[] inputs, Shape shape) {
    this.clock = clock;
    this.parts = parts;
    this.inputs = inputs;
    this.shape = shape;
    for (int part : parts) {
      if (StateLayout.holdsValue(graph.op(part))) {
        place(graph, part);
      }
    }
    this.registerWords = (int) size - 1;
    for (int input : inputs) {
      place(graph, input);
    }
    for (int part : parts) {
      if (graph.op(part) == Op.MEMORY) {
        place(graph, part);
      }
    }
    this.gate = findGate(graph);
  }

  /** Looks for an input that all the enables need, and for resets that are all inputs. */
  private List<Level> findGate(Graph graph) {
    List<Integer> enables = new ArrayList<>();
    for (int input : inputs) {
      enables.add(input);
    }
    List<Integer> all = List.copyOf(enables);
    List<Level> levels = new ArrayList<>();
    for (int part : parts) {
      if (graph.op(part) != Op.MEMORY && !enables.isEmpty()) {
        enables.retainAll(Enables.factorsOf(graph, this, part));
      }
      if (graph.detail(part) instanceof Detail.Register style
          && graph.hasReset(part)
          && !enables.isEmpty()) {
        int reset = graph.operand(part, Op.RESET);
        if (!all.contains(reset)) {
          return List.of();
        }
        levels.removeIf(level -> level.input == reset && level.high != style.resetActiveLow());
        levels.add(new Level(reset, !style.resetActiveLow()));
      }
    }
    if (enables.isEmpty()) {
      return List.of();
    }
    levels.add(new Level(enables.get(0), true));
    return levels;
  }

  /** No edge changes anything unless one of these holds; empty if there is no such gate. */
  List<Level> gate() {
    return gate;
  }

  private void place(Graph graph, int node) {
    slots.put(node, (int) size);
    size += StateLayout.wordsOf(graph, node);
  }

  static BitSet partsOf(List<Unit> units) {
    BitSet all = new BitSet();
    for (Unit unit : units) {
      for (int part : unit.parts) {
        all.set(part);
      }
    }
    return all;
  }

  @Override
  public int slot(int node) {
    return slots.getOrDefault(node, NONE);
  }

  int clock() {
    return clock;
  }

  int[] parts() {
    return parts;
  }

  int[] inputs() {
    return inputs;
  }

  Shape shape() {
    return shape;
  }

  /** The registers follow the first slot. */
  int registerWords() {
    return registerWords;
  }

  long size() {
    return size;
  }
}
