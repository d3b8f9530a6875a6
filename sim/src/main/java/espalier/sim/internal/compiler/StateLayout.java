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
import espalier.sim.internal.engine.Cones;
import java.util.BitSet;
import java.util.List;

/**
 * The state of one simulator: one array with slots for the words of its inputs, registers, kept
 * results and memories, and then a frame for each unit. Every value has zeros above its width.
 */
final class StateLayout implements Frame {
  /** The slot that holds one more than the node of the first assertion that failed at an edge. */
  static final int FAILURE = 1;

  /** The slot that is not zero if an asynchronous reset has yet to change its register. */
  static final int RESET_DUE = 2;

  /** The slots of {@link CompiledPorts}. */
  static final int GENERATOR = 3;

  static final int CHECKSUM = 4;
  private static final int FIRST_CLOCK = 5;
  private static final long MAX_WORDS = Integer.MAX_VALUE - 16;

  private final Graph graph;
  private final int[] slots;
  private final int[] bases;
  private final long[] state;
  private long size;

  /** Makes room for the nodes that hold a value by themselves, and for some logic nodes too. */
  StateLayout(Graph graph, Clocks clocks, BitSet kept, List<Unit> units) {
    this.graph = graph;
    this.slots = Operations.nones(graph.size());
    BitSet inUnits = Unit.partsOf(units);
    size = (long) FIRST_CLOCK + clocks.count();
    for (int node = 0; node < slots.length; node++) {
      if ((holdsValue(graph.op(node)) || kept.get(node)) && !inUnits.get(node)) {
        slots[node] = take(wordsOf(graph, node), node);
      }
    }
    for (int node = 0; node < slots.length; node++) {
      if (graph.op(node) == Op.MEMORY && !inUnits.get(node)) {
        slots[node] = take(wordsOf(graph, node), node);
      }
    }
    this.bases = new int[units.size()];
    for (int i = 0; i < bases.length; i++) {
      Unit unit = units.get(i);
      bases[i] = take(unit.size(), unit.parts()[0]);
      for (int part : unit.parts()) {
        slots[part] = unit.slot(part) == NONE ? NONE : bases[i] + unit.slot(part);
      }
    }
    this.state = new long[(int) size];
    powerUp();
  }

  private int take(long words, int node) {
    size += words;
    if (size > MAX_WORDS || size * Long.BYTES > Runtime.getRuntime().maxMemory()) {
      throw new EspalierException(
          (graph.site(node) + ": simulating this memory takes " + (size >> 17))
              + " MB, more than is available; make it smaller, or raise Java's limit with -Xmx");
    }
    return (int) (size - words);
  }

  /**
   * A memory has words for every address, so that a read needs no guard; the spare ones stay zero.
   */
  static long wordsOf(Graph graph, int node) {
    long words = Words.count(graph.width(node));
    return graph.detail(node) instanceof Detail.Memory memory
        ? words << Widths.ofAddress(memory.depth())
        : words;
  }

  private void powerUp() {
    for (int node = 0; node < slots.length; node++) {
      if (graph.op(node) == Op.REGISTER) {
        set(node, graph.powerUp(node));
      } else if (graph.detail(node) instanceof Detail.Memory memory) {
        for (int address = 0; address < memory.contents().size(); address++) {
          write(node, address, memory.contents().get(address));
        }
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

  @Override
  public int slot(int node) {
    return slots[node];
  }

  /** The same slots, but with kept logic computed afresh. */
  Frame withoutKeptLogic() {
    return new Frame() {
      @Override
      public int slot(int node) {
        return Cones.isLogic(graph.op(node)) ? NONE : slots[node];
      }
    };
  }

  /** Where the frame of the unit at a position starts. */
  int base(int unit) {
    return bases[unit];
  }

  long[] state() {
    return state;
  }

  BV get(int node) {
    return Words.toBV(graph.width(node), state, slots[node]);
  }

  void set(int node, BV value) {
    Words.write(value, state, slots[node]);
  }

  BV read(int memory, int address) {
    int width = graph.width(memory);
    return Words.toBV(width, state, slots[memory] + address * Words.count(width));
  }

  void write(int memory, int address, BV word) {
    Words.write(word, state, slots[memory] + address * Words.count(word.width()));
  }
}
