package espalier.toolkit.internal.prove.solver;

import espalier.netlist.internal.ir.IntList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * A circuit of inputs, two-input ands, and latches that start clear and all step together: what ABC
 * works on. A signal is twice its gate's number, plus one if it is inverted. An and comes after its
 * operands.
 */
public final class Gates {
  public static final int FALSE = 0;
  public static final int TRUE = 1;

  private static final int SOURCE = -1;
  private static final int LATCH = -2;

  /** An and's first operand, or the kind of another gate. */
  private final IntList firsts = new IntList();

  /** An and's second operand, or a latch's next value. */
  private final IntList seconds = new IntList();

  private final Map<Long, Integer> ands = new HashMap<>();

  public Gates() {
    add(SOURCE, FALSE);
  }

  public static int not(int signal) {
    return signal ^ 1;
  }

  public static int gateOf(int signal) {
    return signal >> 1;
  }

  /** A signal's value, given the gates that are set. */
  public static boolean isSet(int signal, BitSet values) {
    return values.get(gateOf(signal)) ^ (signal & 1) == 1;
  }

  public int and(int a, int b) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    if (low == FALSE || low == not(high)) {
      return FALSE;
    } else if (low == TRUE || low == high) {
      return high;
    }
    // The product spreads the key's hash, and being odd keeps keys apart.
    long key = ((long) high << Integer.SIZE | low) * 0x9e3779b97f4a7c15L;
    return ands.computeIfAbsent(key, absent -> add(high, low));
  }

  public int or(int a, int b) {
    return not(and(not(a), not(b)));
  }

  public int any(Iterable<Integer> signals) {
    int any = FALSE;
    for (int signal : signals) {
      any = or(any, signal);
    }
    return any;
  }

  /** Whether a signal was set in any cycle before this one. */
  public int earlier(int signal) {
    if (signal == FALSE) {
      return FALSE;
    }
    int seen = latch();
    setNext(seen, or(seen, signal));
    return seen;
  }

  /** The signal, with constants in place of some inputs of this cycle: set if in {@code values}. */
  public int fix(int signal, BitSet inputs, BitSet values) {
    BitSet cone = cone(signal, false);
    int[] images = new int[gateOf(signal) + 1];
    for (int gate = cone.nextSetBit(0); gate >= 0; gate = cone.nextSetBit(gate + 1)) {
      if (isAnd(gate)) {
        images[gate] = and(image(images, first(gate)), image(images, second(gate)));
      } else {
        images[gate] = inputs.get(gate) ? (values.get(gate) ? TRUE : FALSE) : 2 * gate;
      }
    }
    return image(images, signal);
  }

  /** The input gates that a signal depends on within one cycle. */
  public BitSet inputsOf(int signal) {
    BitSet inputs = new BitSet();
    cone(signal, false).stream().filter(this::isInput).forEach(inputs::set);
    return inputs;
  }

  /** The gates that a signal depends on, within one cycle or over all. */
  BitSet cone(int signal, boolean throughLatches) {
    BitSet cone = new BitSet();
    IntList pending = new IntList();
    pending.add(signal);
    while (!pending.isEmpty()) {
      int gate = gateOf(pending.removeLast());
      if (!cone.get(gate)) {
        cone.set(gate);
        if (isAnd(gate)) {
          pending.add(first(gate));
        }
        if (isAnd(gate) || (throughLatches && isLatch(gate))) {
          pending.add(second(gate));
        }
      }
    }
    return cone;
  }

  /** What stands for a signal, given what stands for each gate. */
  static int image(int[] images, int signal) {
    return images[gateOf(signal)] ^ (signal & 1);
  }

  int input() {
    return add(SOURCE, FALSE);
  }

  int latch() {
    return add(LATCH, FALSE);
  }

  void setNext(int latch, int next) {
    seconds.set(gateOf(latch), next);
  }

  public int size() {
    return firsts.size();
  }

  boolean isInput(int gate) {
    return gate > 0 && firsts.get(gate) == SOURCE;
  }

  boolean isLatch(int gate) {
    return firsts.get(gate) == LATCH;
  }

  boolean isAnd(int gate) {
    return firsts.get(gate) >= 0;
  }

  int first(int gate) {
    return firsts.get(gate);
  }

  int second(int gate) {
    return seconds.get(gate);
  }

  private int add(int first, int second) {
    firsts.add(first);
    seconds.add(second);
    return 2 * (size() - 1);
  }
}
