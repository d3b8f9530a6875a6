package espalier.sim.internal.engine;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Semantics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Evaluates a graph node by node on {@link BV}. Plain rather than fast: it is the oracle. */
public final class Interpreter implements Core {
  private final Graph graph;
  private final Clocks clocks;
  private final BV[] values;
  private final Map<Integer, BV[]> memories = new HashMap<>();
  private final IntList logic = new IntList();
  private final IntList clocked = new IntList();
  private final IntList asynchronous = new IntList();
  private boolean stale = true;

  public Interpreter(Graph graph, Clocks clocks) {
    this.graph = graph;
    this.clocks = clocks;
    this.values = new BV[graph.size()];
    for (int node = 0; node < values.length; node++) {
      Op op = graph.op(node);
      values[node] = powerUpValue(node);
      if (op.isPure() || op == Op.BUFFER || op == Op.OUTPUT || op == Op.READ) {
        logic.add(node);
      } else if (op.isClocked()) {
        clocked.add(node);
      } else if (op == Op.MEMORY) {
        memories.put(node, initialWords(node));
      }
      if (graph.detail(node) instanceof Detail.Register style && style.asynchronousReset()) {
        asynchronous.add(node);
      }
    }
  }

  private BV powerUpValue(int node) {
    int source = graph.op(node) == Op.REGISTER ? graph.operand(node, Op.RESET_VALUE) : node;
    BV constant = graph.constant(source);
    return constant != null ? constant : BV.zero(graph.width(node));
  }

  private BV[] initialWords(int memory) {
    Detail.Memory detail = graph.detail(memory, Detail.Memory.class);
    BV[] words = Arrays.copyOf(detail.contents().toArray(new BV[0]), detail.depth());
    Arrays.fill(words, detail.contents().size(), words.length, BV.zero(graph.width(memory)));
    return words;
  }

  @Override
  public void set(int node, BV value) {
    stale |= !value.equals(values[node]);
    values[node] = value;
  }

  @Override
  public BV get(int node) {
    if (!graph.op(node).isClocked() && graph.op(node) != Op.INSTANCE_OUTPUT) {
      evaluate();
    }
    return values[node];
  }

  private void evaluate() {
    for (int i = 0; stale && i < logic.size(); i++) {
      values[logic.get(i)] = compute(logic.get(i));
    }
    stale = false;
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
  public boolean resetAsynchronously() {
    List<Integer> reset = new ArrayList<>();
    for (int i = 0; i < asynchronous.size(); i++) {
      evaluate();
      int register = asynchronous.get(i);
      if (inReset(register) && !values[register].equals(operand(register, Op.RESET_VALUE))) {
        reset.add(register);
      }
    }
    for (int register : reset) {
      set(register, operand(register, Op.RESET_VALUE));
    }
    return !reset.isEmpty();
  }

  @Override
  public int edge(BitSet ticking, boolean falling) {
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
        case ASSERT ->
            failed = failed == Graph.NONE && operand(node, Op.HOLDS).isZero() ? node : failed;
        default -> next.put(node, nextValue(node));
      }
    }
    writes.forEach(this::write);
    next.forEach(this::set);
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
    BV[] words = wordsOf(memory);
    long index = address.longValue();
    return index < words.length ? words[(int) index] : BV.zero(graph.width(memory));
  }

  private void write(int port) {
    BV[] words = wordsOf(graph.operand(port, Op.PORT_MEMORY));
    long address = operand(port, Op.PORT_ADDRESS).longValue();
    BV data = operand(port, Op.WRITE_DATA);
    BV mask = operand(port, Op.WRITE_MASK);
    if (address >= words.length || mask.isZero()) {
      return;
    }
    int laneWidth = data.width() / mask.width();
    List<BV> lanes = new ArrayList<>();
    for (int lane = mask.width() - 1; lane >= 0; lane--) {
      BV source = mask.testBit(lane) ? data : words[(int) address];
      lanes.add(source.select(lane * laneWidth, laneWidth));
    }
    words[(int) address] = BV.concat(lanes);
    stale = true;
  }

  @Override
  public BV readMemory(int memory, int address) {
    return wordsOf(memory)[address];
  }

  @Override
  public void writeMemory(int memory, int address, BV word) {
    wordsOf(memory)[address] = word;
    stale = true;
  }

  private BV[] wordsOf(int memory) {
    return Objects.requireNonNull(memories.get(memory));
  }

  private BV operand(int node, int position) {
    return values[graph.operand(node, position)];
  }
}
