package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.MAX_OPERANDS;
import static espalier.sim.internal.compiler.Operations.NONE;

import espalier.netlist.internal.ir.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Evaluates every live operation of a {@link WordGraph}, with nothing to compile first. They are
 * sorted by depth and then by kind, so that runs of them are independent and need only one
 * dispatch.
 */
final class WordInterpreter {
  private static final int KINDS = WordOp.values().length;

  private final WordGraph graph;
  private final Storage storage;
  private final long[] scratch;

  /**
   * Where each live node has its value: the constants come first, then the loads, then the rest.
   */
  private final int[] places;

  private final long[] values;
  private final int firstLoad;
  private final int[] loadSlots;

  /** The kind of each run of the rest, and where it ends. */
  private final WordOp[] kinds;

  private final int[] ends;

  /** For each of the rest, the places of its first two operands. */
  private final int[] firsts;

  private final int[] seconds;

  /** The place of the third operand, or else the immediate. */
  private final int[] extras;

  /** Pairs of a slot and a place. */
  private final int[] stores;

  private final int[] writes;

  WordInterpreter(WordGraph graph, Storage storage) {
    this.graph = graph;
    this.storage = storage;
    this.scratch = new long[graph.scratchWords()];
    this.places = new int[graph.size()];
    IntList constants = new IntList();
    IntList loads = new IntList();
    IntList computed = new IntList();
    IntList stored = new IntList();
    IntList written = new IntList();
    BitSet live = graph.live();
    for (int node = live.nextSetBit(0); node >= 0; node = live.nextSetBit(node + 1)) {
      switch (graph.op(node)) {
        case CONSTANT, ANY -> constants.add(node);
        case LOAD -> loads.add(node);
        case STORE -> stored.add(node);
        case WRITE -> written.add(node);
        default -> computed.add(node);
      }
    }
    this.firstLoad = constants.size();
    this.values = new long[firstLoad + loads.size() + computed.size()];
    for (int i = 0; i < constants.size(); i++) {
      places[constants.get(i)] = i;
      values[i] = graph.immediate(constants.get(i));
    }
    this.loadSlots = new int[loads.size()];
    for (int i = 0; i < loadSlots.length; i++) {
      places[loads.get(i)] = firstLoad + i;
      loadSlots[i] = (int) graph.immediate(loads.get(i));
    }
    int[] sorted = sorted(graph, computed);
    this.firsts = new int[sorted.length];
    this.seconds = new int[sorted.length];
    this.extras = new int[sorted.length];
    List<WordOp> runKinds = new ArrayList<>();
    IntList runEnds = new IntList();
    for (int i = 0; i < sorted.length; i++) {
      int node = sorted[i];
      places[node] = firstLoad + loadSlots.length + i;
      firsts[i] = place(node, 0);
      seconds[i] = place(node, 1);
      extras[i] = graph.op(node) == WordOp.SELECT ? place(node, 2) : (int) graph.immediate(node);
      if (i + 1 == sorted.length || graph.op(sorted[i + 1]) != graph.op(node)) {
        runKinds.add(graph.op(node));
        runEnds.add(i + 1);
      }
    }
    this.kinds = runKinds.toArray(new WordOp[0]);
    this.ends = runEnds.toArray();
    this.stores = new int[2 * stored.size()];
    for (int i = 0; i < stored.size(); i++) {
      stores[2 * i] = (int) graph.immediate(stored.get(i));
      stores[2 * i + 1] = place(stored.get(i), 0);
    }
    this.writes = written.toArray();
  }

  private static int[] sorted(WordGraph graph, IntList nodes) {
    int[] depths = new int[graph.size()];
    long[] keys = new long[nodes.size()];
    for (int i = 0; i < keys.length; i++) {
      int node = nodes.get(i);
      for (int position = 0; position < MAX_OPERANDS; position++) {
        int operand = graph.operand(node, position);
        depths[node] = Math.max(depths[node], operand == NONE ? 1 : depths[operand] + 1);
      }
      keys[i] = ((long) depths[node] * KINDS + graph.op(node).ordinal()) << Integer.SIZE | node;
    }
    Arrays.sort(keys);
    int[] sorted = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      sorted[i] = (int) keys[i];
    }
    return sorted;
  }

  private int place(int node, int position) {
    int operand = graph.operand(node, position);
    return operand == NONE ? 0 : places[operand];
  }

  /** A live node's value in the latest run. */
  long value(int node) {
    return values[places[node]];
  }

  void run(int base) {
    long[] state = storage.state;
    for (int i = 0; i < loadSlots.length; i++) {
      values[firstLoad + i] = state[base + loadSlots[i]];
    }
    for (int run = 0; run < ends.length; run++) {
      compute(kinds[run], run == 0 ? 0 : ends[run - 1], ends[run], base);
    }
    for (int i = 0; i < stores.length; i += 2) {
      if (stores[i] >= 0) {
        state[base + stores[i]] = values[stores[i + 1]];
      } else {
        storage.results[Storage.slotOfResult(stores[i])] = values[stores[i + 1]];
      }
    }
    for (int write : writes) {
      long mask = values[place(write, 2)];
      if (mask != 0) {
        int at = base + (int) (graph.immediate(write) + values[place(write, 0)]);
        state[at] ^= (state[at] ^ values[place(write, 1)]) & mask;
        state[base + Frame.AWAKE] = 1;
      }
    }
  }

  /** A loop for each common kind is twice as fast as one that chooses inside. */
  private void compute(WordOp kind, int from, int to, int base) {
    int first = firstLoad + loadSlots.length;
    switch (kind) {
      case AND -> {
        for (int i = from; i < to; i++) {
          values[first + i] = values[firsts[i]] & values[seconds[i]];
        }
      }
      case OR -> {
        for (int i = from; i < to; i++) {
          values[first + i] = values[firsts[i]] | values[seconds[i]];
        }
      }
      case XOR -> {
        for (int i = from; i < to; i++) {
          values[first + i] = values[firsts[i]] ^ values[seconds[i]];
        }
      }
      case ADD -> {
        for (int i = from; i < to; i++) {
          values[first + i] = values[firsts[i]] + values[seconds[i]];
        }
      }
      case SHL -> {
        for (int i = from; i < to; i++) {
          values[first + i] = values[firsts[i]] << values[seconds[i]];
        }
      }
      case LSHR -> {
        for (int i = from; i < to; i++) {
          values[first + i] = values[firsts[i]] >>> values[seconds[i]];
        }
      }
      case ASHR -> {
        for (int i = from; i < to; i++) {
          values[first + i] = values[firsts[i]] >> values[seconds[i]];
        }
      }
      case SELECT -> {
        for (int i = from; i < to; i++) {
          values[first + i] =
              (values[firsts[i]] & values[seconds[i]]) | (~values[firsts[i]] & values[extras[i]]);
        }
      }
      default -> {
        for (int i = from; i < to; i++) {
          values[first + i] = rare(kind, extras[i], values[firsts[i]], values[seconds[i]], base);
        }
      }
    }
  }

  private long rare(WordOp op, int immediate, long a, long b, int base) {
    return switch (op) {
      case SUB -> a - b;
      case MUL -> a * b;
      case ROTATE_INT -> Integer.rotateRight((int) a, immediate);
      case MUL_HIGH -> Math.multiplyHigh(a, b);
      case COUNT -> Long.bitCount(a);
      case UQUOT -> WordMath.quotient(a, b);
      case UREM -> WordMath.remainder(a, b);
      case SQUOT -> WordMath.signedQuotient(a, b);
      case SREM -> WordMath.signedRemainder(a, b);
      case READ -> storage.state[base + immediate + (int) a];
      case LOOK_UP -> graph.table(immediate)[(int) a];
      case GET -> scratch[immediate];
      case PUT -> {
        scratch[immediate] = b;
        yield 0;
      }
      case CALL -> {
        call(graph.call(immediate), b);
        yield 0;
      }
      default -> throw new IllegalArgumentException(op + " is not in a graph as it is lowered");
    };
  }

  private void call(WordGraph.Call call, long distance) {
    int at = call.offset();
    int words = call.words();
    switch (call.method()) {
      case "shiftLeft" -> WideMath.shiftLeft(scratch, at, words, distance);
      case "shiftRight" -> WideMath.shiftRight(scratch, at, words, distance);
      case "shiftRightSigned" -> WideMath.shiftRightSigned(scratch, at, words, distance);
      case "multiply" -> WideMath.multiply(scratch, at, words, distance);
      case "quotient" -> WideMath.quotient(scratch, at, words, distance);
      case "remainder" -> WideMath.remainder(scratch, at, words, distance);
      case "signedQuotient" -> WideMath.signedQuotient(scratch, at, words, distance);
      case "signedRemainder" -> WideMath.signedRemainder(scratch, at, words, distance);
      default -> throw new IllegalArgumentException("there is no method " + call.method());
    }
  }
}
