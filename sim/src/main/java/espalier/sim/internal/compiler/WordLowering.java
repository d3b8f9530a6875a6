package espalier.sim.internal.compiler;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Words;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds one {@link WordGraph} from the nodes of a flat graph that are asked for. */
final class WordLowering {
  private final Graph graph;
  private final StateLayout layout;
  private final boolean loadsKeptLogic;
  private final WordBuilder builder = new WordBuilder(new WordGraph());
  private final WordOperators operators = new WordOperators(builder);
  private final @Nullable Value[] values;
  private final IntList pending = new IntList();
  private final Choices choices;
  private boolean loadedKeptLogic;

  /** Logic that has a slot is either loaded from there or computed afresh. */
  WordLowering(Graph graph, StateLayout layout, boolean loadsKeptLogic) {
    this.graph = graph;
    this.layout = layout;
    this.loadsKeptLogic = loadsKeptLogic;
    this.choices = new Choices(graph, builder, operators);
    this.values = new Value[graph.size()];
  }

  Graph graph() {
    return graph;
  }

  StateLayout layout() {
    return layout;
  }

  WordBuilder builder() {
    return builder;
  }

  WordOperators operators() {
    return operators;
  }

  boolean loadedKeptLogic() {
    return loadedKeptLogic;
  }

  Value operand(int node, int position) {
    return value(graph.operand(node, position));
  }

  Value value(int root) {
    pending.add(root);
    while (!pending.isEmpty()) {
      int node = pending.last();
      if (values[node] != null) {
        pending.removeLast();
      } else if (isLoaded(node)) {
        loadedKeptLogic |= !StateLayout.holdsValue(graph.op(node));
        values[node] = Value.load(builder, layout.slot(node), graph.width(node));
      } else if (!pushMissingOperands(node)) {
        values[node] = lower(node);
      }
    }
    return lowered(root);
  }

  private boolean isLoaded(int node) {
    return StateLayout.holdsValue(graph.op(node)) || (loadsKeptLogic && layout.hasSlot(node));
  }

  private boolean pushMissingOperands(int node) {
    int before = pending.size();
    for (int i = graph.operandCount(node) - 1; i >= 0; i--) {
      int operand = graph.operand(node, i);
      if (values[operand] == null && graph.op(operand) != Op.MEMORY) {
        pending.add(operand);
      }
    }
    return pending.size() > before;
  }

  private Value lower(int node) {
    Op op = graph.op(node);
    BV constant = graph.constant(node);
    if (constant != null) {
      return constant(constant);
    }
    if (op == Op.READ) {
      return read(
          graph.operand(node, Op.READ_MEMORY), lowered(graph.operand(node, Op.READ_ADDRESS)));
    }
    if (isIntRotation(node)) {
      int low = graph.operand(node, 1);
      int word = lowered(graph.operand(low, 0)).raw(0);
      return new Value(Integer.SIZE, builder.rotateInt(word, graph.parameter(low)));
    }
    Value[] operands = new Value[graph.operandCount(node)];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = lowered(graph.operand(node, i));
    }
    if (op == Op.CHOICE) {
      return choices.lower(node, operands);
    }
    return op.isPure()
        ? operators.apply(op, graph.width(node), graph.parameter(node), operands)
        : operands[0];
  }

  /** Whether the node swaps two parts of a 32-bit word, which the processor does at once. */
  private boolean isIntRotation(int node) {
    if (graph.op(node) != Op.CONCAT
        || graph.width(node) != Integer.SIZE
        || graph.operandCount(node) != 2) {
      return false;
    }
    int high = graph.operand(node, 0);
    int low = graph.operand(node, 1);
    return graph.op(high) == Op.SLICE
        && graph.op(low) == Op.SLICE
        && graph.operand(high, 0) == graph.operand(low, 0)
        && values[graph.operand(low, 0)] != null
        && graph.parameter(high) == 0
        && graph.parameter(low) == graph.width(high);
  }

  private Value lowered(int node) {
    return Objects.requireNonNull(values[node]);
  }

  Value constant(BV value) {
    return Value.constant(builder, value.width(), Words.of(value));
  }

  Value read(int memory, Value address) {
    int width = graph.width(memory);
    int[] words = new int[Words.count(width)];
    for (int i = 0; i < words.length; i++) {
      words[i] =
          builder.read(layout.slot(memory), index(memory, address, i), Value.bitsIn(width, i));
    }
    return new Value(width, words);
  }

  /** Where one word of the value at an address lies in a memory's array. */
  int index(int memory, Value address, int word) {
    int stride = Words.count(graph.width(memory));
    int first = address.unsigned(builder, 0);
    return stride == 1
        ? first
        : builder.add(builder.multiply(first, builder.constant(stride)), builder.constant(word));
  }

  /** Compiles what has been stored and written so far. */
  Runnable compile() {
    return compile(new long[0]);
  }

  /** Slots past the end of the state are the words of the results. */
  Runnable compile(long[] results) {
    return Bytecode.load(plan(), layout, results);
  }

  Methods plan() {
    return new Methods(Copies.insert(Scheduler.schedule(Branching.choose(builder))));
  }
}
