package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.NONE;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Words;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds one {@link WordGraph} from the nodes of a flat graph that are asked for. */
final class WordLowering {
  private static final int PAGE = 512;

  private final Graph graph;
  private final Frame frame;
  private final WordBuilder builder = new WordBuilder(new WordGraph());
  private final WordOperators operators = new WordOperators(builder);
  private final Choices choices;
  private final IntList pending = new IntList();

  /** In pages, since most programs touch little of a large graph. */
  private final @Nullable Value[][] values;

  WordLowering(Graph graph, Frame frame, Choices.Labels labels) {
    this.graph = graph;
    this.frame = frame;
    this.choices = new Choices(graph, labels, builder, operators);
    this.values = new Value[graph.size() / PAGE + 1][];
  }

  Graph graph() {
    return graph;
  }

  Frame frame() {
    return frame;
  }

  WordBuilder builder() {
    return builder;
  }

  WordOperators operators() {
    return operators;
  }

  /** The truth of a register's reset being active. */
  int inReset(int register) {
    int high = operand(register, Op.RESET).truth(builder);
    return graph.detail(register, Detail.Register.class).resetActiveLow()
        ? builder.not(high)
        : high;
  }

  Value operand(int node, int position) {
    return value(graph.operand(node, position));
  }

  Value value(int root) {
    pending.add(root);
    while (!pending.isEmpty()) {
      int node = pending.last();
      if (known(node) != null) {
        pending.removeLast();
      } else if (frame.slot(node) != NONE) {
        keep(node, Value.load(builder, frame.slot(node), graph.width(node)));
      } else if (!pushMissingOperands(node)) {
        keep(node, lower(node));
      }
    }
    return lowered(root);
  }

  private @Nullable Value known(int node) {
    return values[node / PAGE] == null ? null : values[node / PAGE][node % PAGE];
  }

  private void keep(int node, Value value) {
    if (values[node / PAGE] == null) {
      values[node / PAGE] = new Value[PAGE];
    }
    values[node / PAGE][node % PAGE] = value;
  }

  private boolean pushMissingOperands(int node) {
    int before = pending.size();
    for (int i = graph.operandCount(node) - 1; i >= 0; i--) {
      int operand = graph.operand(node, i);
      if (known(operand) == null && graph.op(operand) != Op.MEMORY) {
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
    return frame.slot(high) == NONE
        && frame.slot(low) == NONE
        && graph.op(high) == Op.SLICE
        && graph.op(low) == Op.SLICE
        && graph.operand(high, 0) == graph.operand(low, 0)
        && known(graph.operand(low, 0)) != null
        && graph.parameter(high) == 0
        && graph.parameter(low) == graph.width(high);
  }

  private Value lowered(int node) {
    return Objects.requireNonNull(known(node));
  }

  Value constant(BV value) {
    return Value.constant(builder, value.width(), Words.of(value));
  }

  Value read(int memory, Value address) {
    int width = graph.width(memory);
    int[] words = new int[Words.count(width)];
    for (int i = 0; i < words.length; i++) {
      words[i] =
          builder.read(frame.slot(memory), index(memory, address, i), Value.bitsIn(width, i));
    }
    return new Value(width, words);
  }

  /** Where one word of the value at an address lies, from a memory's first word. */
  int index(int memory, Value address, int word) {
    int stride = Words.count(graph.width(memory));
    int first = address.unsigned(builder, 0);
    return stride == 1
        ? first
        : builder.add(builder.multiply(first, builder.constant(stride)), builder.constant(word));
  }
}
