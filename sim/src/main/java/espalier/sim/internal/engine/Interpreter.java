package espalier.sim.internal.engine;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Semantics;
import espalier.netlist.internal.ir.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Evaluates a graph node by node on {@link BV}. Plain rather than fast: it is the oracle. */
public final class Interpreter extends Core {
  private final Graph graph;
  private final Clocks clocks;
  private final BV[] values;
  private final Map<Integer, BV[]> memories = new HashMap<>();
  private final IntList logic = new IntList();
  private final IntList clocked = new IntList();
  private final IntList asynchronous = new IntList();

  /** The inputs and the outputs of black boxes, which the engine writes as words. */
  private final Map<Integer, Integer> slots = new HashMap<>();

  private final long[] words;
  private long evaluatedAt = -1;

  public Interpreter(Graph graph, Clocks clocks) {
    this.graph = graph;
    this.clocks = clocks;
    this.values = new BV[graph.size()];
    int size = 0;
    for (int node = 0; node < values.length; node++) {
      Op op = graph.op(node);
      values[node] = powerUpValue(node);
      if (Cones.isLogic(op)) {
        logic.add(node);
      } else if (op == Op.INPUT || op == Op.INSTANCE_OUTPUT) {
        slots.put(node, size);
        size += Words.count(graph.width(node));
      } else if (op.isClocked()) {
        clocked.add(node);
      } else if (op == Op.MEMORY) {
        memories.put(node, initialWords(node));
      }
      if (graph.detail(node) instanceof Detail.Register style && style.asynchronousReset()) {
        asynchronous.add(node);
      }
    }
    this.words = new long[size];
  }

  private BV powerUpValue(int node) {
    BV constant = graph.op(node) == Op.REGISTER ? graph.powerUp(node) : graph.constant(node);
    return constant != null ? constant : BV.zero(graph.width(node));
  }

  private BV[] initialWords(int memory) {
    Detail.Memory detail = graph.detail(memory, Detail.Memory.class);
    BV[] contents = Arrays.copyOf(detail.contents().toArray(new BV[0]), detail.depth());
    Arrays.fill(contents, detail.contents().size(), contents.length, BV.zero(graph.width(memory)));
    return contents;
  }

  @Override
  protected long[] words() {
    return words;
  }

  @Override
  protected int slot(int node) {
    return slots.getOrDefault(node, Graph.NONE);
  }

  @Override
  protected BV get(int node) {
    if (!graph.op(node).isClocked()) {
      evaluate();
    }
    return values[node];
  }

  @Override
  protected View view(int[] nodes, boolean followsInputs) {
    return new View(this, graph, nodes, true) {
      @Override
      protected void fill() {
        for (int i = 0; i < nodes.length; i++) {
          Words.write(get(nodes[i]), words(), offset(i));
        }
      }
    };
  }

  @Override
  protected void setRegister(int register, BV value) {
    values[register] = value;
  }

  private void evaluate() {
    if (evaluatedAt == version()) {
      return;
    }
    evaluatedAt = version();
    for (Map.Entry<Integer, Integer> slot : slots.entrySet()) {
      values[slot.getKey()] = Words.toBV(graph.width(slot.getKey()), words, slot.getValue());
    }
    for (int i = 0; i < logic.size(); i++) {
      values[logic.get(i)] = compute(logic.get(i));
    }
  }

  private BV compute(int node) {
    Op op = graph.op(node);
    if (op == Op.READ) {
      return read(graph.operand(node, Op.READ_MEMORY), operand(node, Op.READ_ADDRESS));
    }
    BV[] operands = new BV[graph.operandCount(node)];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = operand(node, i);
    }
    return op.isPure()
        ? Semantics.evaluate(op, graph.width(node), graph.parameter(node), operands)
        : operands[0];
  }

  @Override
  protected boolean resetIsDue() {
    return !dueResets().isEmpty();
  }

  @Override
  protected void resetAsynchronously() {
    for (int register : dueResets()) {
      values[register] = operand(register, Op.RESET_VALUE);
    }
  }

  private List<Integer> dueResets() {
    evaluate();
    List<Integer> reset = new ArrayList<>();
    for (int i = 0; i < asynchronous.size(); i++) {
      int register = asynchronous.get(i);
      if (inReset(register) && !values[register].equals(operand(register, Op.RESET_VALUE))) {
        reset.add(register);
      }
    }
    return reset;
  }

  @Override
  protected int edge(BitSet ticking, boolean falling) {
    evaluate();
    int failed = Graph.NONE;
    Map<Integer, BV> next = new HashMap<>();
    List<Integer> writes = new ArrayList<>();
    for (int i = 0; i < clocked.size(); i++) {
      int node = clocked.get(i);
      if (graph.detail(node, Detail.Timed.class).fallingEdge() != falling
          || !ticking.get(clocks.driving(node))) {
        continue;
      }
      switch (graph.op(node)) {
        case WRITE -> writes.add(node);
        case ASSERT -> {
          boolean fails = Monitors.canFail(graph, node) && operand(node, Op.HOLDS).isZero();
          failed = fails && failed == Graph.NONE ? node : failed;
        }
        case PRINT -> {}
        default -> next.put(node, nextValue(node));
      }
    }
    writes.forEach(this::write);
    next.forEach(this::setRegister);
    return failed;
  }

  private BV nextValue(int node) {
    if (graph.op(node) == Op.SYNC_READ) {
      boolean enabled = !operand(node, Op.SYNC_READ_ENABLE).isZero();
      return enabled
          ? read(graph.operand(node, Op.PORT_MEMORY), operand(node, Op.PORT_ADDRESS))
          : values[node];
    }
    if (inReset(node)) {
      return operand(node, Op.RESET_VALUE);
    }
    return operand(node, Op.ENABLE).isZero() ? values[node] : operand(node, Op.NEXT);
  }

  private boolean inReset(int register) {
    return operand(register, Op.RESET).isZero()
        == graph.detail(register, Detail.Register.class).resetActiveLow();
  }

  private BV read(int memory, BV address) {
    BV[] contents = wordsOf(memory);
    long index = address.longValue();
    return index < contents.length ? contents[(int) index] : BV.zero(graph.width(memory));
  }

  private void write(int port) {
    BV[] contents = wordsOf(graph.operand(port, Op.PORT_MEMORY));
    long address = operand(port, Op.PORT_ADDRESS).longValue();
    BV data = operand(port, Op.WRITE_DATA);
    BV mask = operand(port, Op.WRITE_MASK);
    if (address >= contents.length || mask.isZero()) {
      return;
    }
    int laneWidth = data.width() / mask.width();
    List<BV> lanes = new ArrayList<>();
    for (int lane = mask.width() - 1; lane >= 0; lane--) {
      BV source = mask.testBit(lane) ? data : contents[(int) address];
      lanes.add(source.select(lane * laneWidth, laneWidth));
    }
    contents[(int) address] = BV.concat(lanes);
  }

  @Override
  protected BV readMemory(int memory, int address) {
    return wordsOf(memory)[address];
  }

  @Override
  protected void writeMemory(int memory, int address, BV word) {
    wordsOf(memory)[address] = word;
  }

  private BV[] wordsOf(int memory) {
    return Objects.requireNonNull(memories.get(memory));
  }

  private BV operand(int node, int position) {
    return values[graph.operand(node, position)];
  }
}
