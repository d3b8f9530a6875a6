package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.NONE;

import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Widths;
import espalier.netlist.internal.ir.Words;
import espalier.sim.internal.engine.Clocks;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The state of one simulator: an array with slots for the words of its inputs, registers and kept
 * results, and an array for each memory. Every value has zeros above its width.
 */
final class StateLayout {
  /** The slot that holds one more than the node of the first assertion that failed at an edge. */
  static final int FAILURE = 0;

  /** The slot that is not zero if an asynchronous reset has yet to change its register. */
  static final int RESET_DUE = 1;

  private static final int FIRST_CLOCK = 2;
  private static final long MAX_MEMORY_WORDS = 1L << 30;

  private final Graph graph;

  /** For a memory, its position among the memories. */
  private final int[] slots;

  private final long[] state;
  private final List<long[]> memories = new ArrayList<>();

  /** Makes room for the nodes that hold a value by themselves, and for some logic nodes too. */
  StateLayout(Graph graph, Clocks clocks, BitSet kept) {
    this.graph = graph;
    this.slots = Operations.nones(graph.size());
    int size = FIRST_CLOCK + clocks.count();
    for (int node = 0; node < slots.length; node++) {
      if (graph.op(node) == Op.MEMORY) {
        slots[node] = memories.size();
        memories.add(initialWords(node));
      } else if (holdsValue(graph.op(node)) || kept.get(node)) {
        slots[node] = size;
        size += Words.count(graph.width(node));
      }
    }
    this.state = new long[size];
    for (int node = 0; node < slots.length; node++) {
      if (graph.op(node) == Op.REGISTER) {
        set(node, graph.powerUp(node));
      }
    }
  }

  static boolean holdsValue(Op op) {
    return op == Op.INPUT || op == Op.REGISTER || op == Op.SYNC_READ || op == Op.INSTANCE_OUTPUT;
  }

  /** The slot that is one while a clock ticks. */
  static int tickSlot(int clock) {
    return FIRST_CLOCK + clock;
  }

  /** Every address has its words, so that a read needs no guard; those past the depth stay zero. */
  private long[] initialWords(int memory) {
    Detail.Memory detail = graph.detail(memory, Detail.Memory.class);
    int stride = Words.count(graph.width(memory));
    long size = (long) stride << addressBits(memory);
    if (size > MAX_MEMORY_WORDS || size * Long.BYTES > Runtime.getRuntime().maxMemory()) {
      throw new EspalierException(
          graph.site(memory)
              + ": simulating this memory takes "
              + (size >> 17)
              + " MB, more than is available; make it smaller, or raise Java's limit with -Xmx");
    }
    long[] words = new long[(int) size];
    for (int address = 0; address < detail.contents().size(); address++) {
      Words.write(detail.contents().get(address), words, address * stride);
    }
    return words;
  }

  int addressBits(int memory) {
    int depth = graph.detail(memory, Detail.Memory.class).depth();
    return Widths.ofAddress(depth);
  }

  boolean hasSlot(int node) {
    return slots[node] != NONE;
  }

  int slot(int node) {
    return slots[node];
  }

  long[] state() {
    return state;
  }

  long[] memory(int position) {
    return memories.get(position);
  }

  BV get(int node) {
    return Words.toBV(graph.width(node), state, slots[node]);
  }

  void set(int node, BV value) {
    Words.write(value, state, slots[node]);
  }

  BV read(int memory, int address) {
    int width = graph.width(memory);
    return Words.toBV(width, memory(slots[memory]), address * Words.count(width));
  }

  void write(int memory, int address, BV word) {
    Words.write(word, memory(slots[memory]), address * Words.count(word.width()));
  }
}
