package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.MAX_OPERANDS;
import static espalier.sim.internal.compiler.Operations.NONE;

import espalier.netlist.internal.ir.IntList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * Delays each statement or whole if that stores a slot until those beside it have read the old
 * value, which spares {@link Copies} the saving of it. Where several wait for each other, the one
 * goes first that needs the fewest copies for the waits that it ends. All else keeps its order.
 */
final class Reordering {
  private final Code code;
  private final Code result;

  /** For an IF its ELSE, and for an ELSE its END. */
  private final int[] partners;

  private Reordering(Code code) {
    this.code = code;
    this.result = new Code(code.graph(), code.variables());
    this.partners = new int[code.size()];
    IntList open = new IntList();
    for (int statement = 0; statement < code.size(); statement++) {
      WordOp op = code.op(statement);
      if (op == WordOp.ELSE || op == WordOp.END) {
        partners[open.removeLast()] = statement;
      }
      if (op == WordOp.IF || op == WordOp.ELSE) {
        open.add(statement);
      }
    }
  }

  static Code of(Code code) {
    int writes = code.size();
    while (writes > 0 && code.op(writes - 1) == WordOp.WRITE) {
      writes--;
    }
    Reordering reordering = new Reordering(code);
    reordering.emit(0, writes);
    for (int statement = writes; statement < code.size(); statement++) {
      reordering.result.copy(code, statement);
    }
    return reordering.result;
  }

  // Recurses into the arms of ifs, whose nesting is bounded.
  private void emit(int from, int to) {
    IntList starts = new IntList();
    for (int at = from;
        at < to;
        at = 1 + (code.op(at) == WordOp.IF ? partners[partners[at]] : at)) {
      starts.add(at);
    }
    starts.add(to);
    for (int item : new Block(starts).order()) {
      int start = starts.get(item);
      result.copy(code, start);
      if (code.op(start) == WordOp.IF) {
        int middle = partners[start];
        emit(start + 1, middle);
        result.copy(code, middle);
        emit(middle + 1, partners[middle]);
        result.copy(code, partners[middle]);
      }
    }
  }

  /** The items of one arm, or of the whole: its own statements, and its ifs. */
  private final class Block {
    /** Stands for the scratch words of calls, whose steps keep their order. */
    private static final int CALLS = -2;

    private final int count;
    private final Buckets followers;
    private final int[] awaited;

    /** For each item, the loads that it reads and another item stores. */
    private final Buckets reads;

    private final int[] readCounts;
    private final Map<Integer, Integer> storers = new HashMap<>();
    private final Map<Integer, Integer> readersLeft = new HashMap<>();

    /** For each item, how many of its slots others have yet to read. */
    private final int[] unread;

    private final PriorityQueue<Long> ready = new PriorityQueue<>();

    Block(IntList starts) {
      this.count = starts.size() - 1;
      this.followers = new Buckets(count);
      this.awaited = new int[count];
      this.reads = new Buckets(count);
      this.readCounts = new int[count];
      this.unread = new int[count];
      for (int item = 0; item < count; item++) {
        for (int at = starts.get(item); at < starts.get(item + 1); at++) {
          if (code.op(at) == WordOp.STORE) {
            storers.put(code.graph().loadOf(code.immediate(at)), item);
          }
        }
      }
      Map<Integer, Integer> setters = new HashMap<>();
      for (int item = 0; item < count && !storers.isEmpty(); item++) {
        Set<Integer> seen = new HashSet<>();
        for (int at = starts.get(item); at < starts.get(item + 1); at++) {
          boolean calls = code.op(at).followsFirstOperand();
          for (int i = 0; i <= MAX_OPERANDS; i++) {
            int used = i < MAX_OPERANDS ? code.operand(at, i) : calls ? CALLS : NONE;
            if (used != NONE && seen.add(used)) {
              noteUse(item, used, setters.getOrDefault(used, item));
            }
          }
          setters.put(code.result(at), item);
          if (calls) {
            setters.put(CALLS, item);
          }
        }
      }
    }

    private void noteUse(int item, int used, int setter) {
      int storer = storers.getOrDefault(used, item);
      if (setter != item) {
        followers.add(setter, item);
        awaited[item]++;
      } else if (storer != item) {
        reads.add(item, used);
        readCounts[item]++;
        int readers = readersLeft.getOrDefault(used, 0);
        readersLeft.put(used, readers + 1);
        unread[storer] += readers == 0 ? 1 : 0;
      }
    }

    int[] order() {
      IntList order = new IntList();
      BitSet done = new BitSet();
      for (int item = 0; item < count; item++) {
        offer(item);
      }
      while (!ready.isEmpty()) {
        int item = ready.remove().intValue();
        if (!done.get(item)) {
          done.set(item);
          order.add(item);
          release(item);
        }
      }
      return order.toArray();
    }

    private void offer(int item) {
      if (awaited[item] == 0) {
        float cost = unread[item] / (1f + readCounts[item]);
        ready.add((long) Float.floatToIntBits(cost) << Integer.SIZE | item);
      }
    }

    private void release(int item) {
      for (int entry = followers.first(item); entry != NONE; entry = followers.next(entry)) {
        awaited[followers.item(entry)]--;
        offer(followers.item(entry));
      }
      for (int entry = reads.first(item); entry != NONE; entry = reads.next(entry)) {
        int load = reads.item(entry);
        int readers = readersLeft.getOrDefault(load, 0) - 1;
        readersLeft.put(load, readers);
        if (readers == 0) {
          int storer = storers.getOrDefault(load, item);
          unread[storer]--;
          offer(storer);
        }
      }
    }
  }
}
