package espalier.sim.internal.compiler;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Cuts {@link Code} into methods below a weight. A method is a run of statements within one arm of
 * an if, or within the whole; it may call others for shorter runs. So an arm that is not taken
 * costs one test however large it is, and the JIT never sees it.
 */
final class Outlines {
  private static final int CALL_WEIGHT = 4;

  /** The statements from start to end, but for those of the methods that it calls, in order. */
  record Method(int number, int start, int end, List<Method> callees) {}

  /** The statements so far of an arm, or of the whole. */
  private final class Block {
    final int start;

    /** The methods that are cut from the front of the block, and where they end. */
    List<Method> cut = new ArrayList<>();

    int rest;

    /** What the statements after those weigh, and what they call. */
    int weight;

    List<Method> callees = new ArrayList<>();

    Block(int start) {
      this.start = start;
      this.rest = start;
    }

    void add(int from, int addedWeight, List<Method> called) {
      if (weight > 0 && total() + addedWeight > limit) {
        cutAt(from);
      }
      weight += addedWeight;
      callees.addAll(called);
    }

    int total() {
      return weight + CALL_WEIGHT * cut.size();
    }

    void cutAt(int end) {
      if (weight > 0) {
        cut.add(method(rest, end, callees));
      }
      if (CALL_WEIGHT * cut.size() > limit / 8) {
        cut = new ArrayList<>(List.of(method(start, end, cut)));
      }
      rest = end;
      weight = 0;
      callees = new ArrayList<>();
    }

    List<Method> allCallees() {
      List<Method> all = new ArrayList<>(cut);
      all.addAll(callees);
      return all;
    }
  }

  private final int limit;
  private final List<Method> methods = new ArrayList<>();

  private Outlines(int limit) {
    this.limit = limit;
  }

  /** The methods by number; the last is the whole. A statement within another weighs nothing. */
  static List<Method> of(Code code, int[] weights, int limit) {
    return new Outlines(limit).cut(code, weights);
  }

  private List<Method> cut(Code code, int[] weights) {
    Deque<Block> open = new ArrayDeque<>(List.of(new Block(0)));
    for (int statement = 0; statement < code.size(); statement++) {
      switch (code.op(statement)) {
        case IF, ELSE -> open.push(new Block(statement + 1));
        case END -> {
          Block second = open.pop();
          Block first = open.pop();
          int test = weights[first.start - 1] + weights[second.start - 1];
          fit(first, second.start - 1, second, statement, limit * 3 / 4 - test);
          List<Method> called = first.allCallees();
          called.addAll(second.allCallees());
          open.element().add(first.start - 1, test + first.total() + second.total(), called);
        }
        default -> {
          if (weights[statement] > 0) {
            open.element().add(statement, weights[statement], List.of());
          }
        }
      }
    }
    method(0, code.size(), open.element().allCallees());
    return methods;
  }

  /** Makes calls of one arm or both, the heavier first, until they fit. */
  private static void fit(Block first, int firstEnd, Block second, int secondEnd, int room) {
    for (int i = 0; i < 2 && first.total() + second.total() > room; i++) {
      if (first.weight > second.weight) {
        first.cutAt(firstEnd);
      } else {
        second.cutAt(secondEnd);
      }
    }
  }

  private Method method(int start, int end, List<Method> callees) {
    Method method = new Method(methods.size(), start, end, callees);
    methods.add(method);
    return method;
  }
}
