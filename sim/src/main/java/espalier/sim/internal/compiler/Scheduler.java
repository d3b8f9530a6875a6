package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.MAX_OPERANDS;
import static espalier.sim.internal.compiler.Operations.NONE;

import espalier.netlist.internal.ir.IntList;

/**
 * Puts a graph's operations in a line. Each comes just before its first use, so that few values are
 * alive at once, and each group of selects becomes an if-else around what only its arms need.
 */
final class Scheduler {
  private static final byte WAITING = 1;
  private static final byte DONE = 2;

  private final WordGraph graph;
  private final Regions regions;
  private final Code code;

  /** Where the arms of a select put their value: a store, or a select's variable. */
  private final int[] targets;

  /** For each group: its selects, and what it needs from the region around it. */
  private final Buckets members;

  private final Buckets needs;

  /** The progress of each node, and after those, of each group. */
  private final byte[] progress;

  private final IntList pending = new IntList();

  private Scheduler(Regions regions) {
    this.graph = regions.graph();
    this.regions = regions;
    this.code = new Code(graph, graph.size());
    this.targets = Operations.nones(graph.size());
    this.members = new Buckets(regions.groupCount());
    this.needs = new Buckets(regions.groupCount());
    this.progress = new byte[graph.size() + regions.groupCount()];
  }

  static Code schedule(Regions regions) {
    return new Scheduler(regions).run();
  }

  private Code run() {
    int[] roots = CommitOrder.of(graph);
    findTargetsAndNeeds();
    findMembers(roots);
    for (int root : roots) {
      if (graph.op(root) == WordOp.STORE) {
        deliver(graph.operand(root, 0), root);
      } else {
        for (int i = 0; i < MAX_OPERANDS; i++) {
          demand(graph.operand(root, i));
        }
      }
    }
    // Memories change last, when all reads have been done.
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node) == WordOp.WRITE) {
        emit(node);
      }
    }
    return code;
  }

  private void findTargetsAndNeeds() {
    for (int node = graph.size() - 1; node >= 0; node--) {
      if (graph.op(node) == WordOp.STORE) {
        targets[node] = node;
      }
      boolean grouped = regions.groupOf(node) != NONE;
      for (int i = 0; i < MAX_OPERANDS; i++) {
        int operand = graph.operand(node, i);
        if (operand == NONE || graph.op(operand).isLeaf()) {
          continue;
        }
        boolean passesOn = graph.op(node) == WordOp.STORE || (grouped && i > 0);
        boolean firstUse = targets[operand] == NONE;
        boolean branches = regions.groupOf(operand) != NONE;
        targets[operand] = passesOn && firstUse && branches ? targets[node] : operand;
        noteNeed(regions.regionOfUse(node, i), operand);
      }
    }
  }

  private void noteNeed(int use, int operand) {
    int group = NONE;
    for (int region = use; region != regions.regionOf(operand); region = regions.around(group)) {
      group = Regions.ownerOf(region);
    }
    if (group != NONE) {
      needs.add(group, operand);
    }
  }

  /** Members that set variables come first, and then those that store, in the order of roots. */
  private void findMembers(int[] roots) {
    Buckets storing = new Buckets(graph.size());
    IntList others = new IntList();
    for (int node = graph.size() - 1; node >= 0; node--) {
      if (regions.groupOf(node) != NONE && graph.op(targets[node]) == WordOp.STORE) {
        storing.add(targets[node], node);
      } else if (regions.groupOf(node) != NONE) {
        others.add(node);
      }
    }
    for (int i = roots.length - 1; i >= 0; i--) {
      for (int entry = storing.first(roots[i]); entry != NONE; entry = storing.next(entry)) {
        members.add(regions.groupOf(storing.item(entry)), storing.item(entry));
      }
    }
    for (int i = 0; i < others.size(); i++) {
      members.add(regions.groupOf(others.get(i)), others.get(i));
    }
  }

  /** Computes a value and puts it in a target, unless its own arms do that. */
  private void deliver(int value, int target) {
    demand(value);
    if (targets[value] == target) {
      return;
    }
    if (graph.op(target) != WordOp.STORE) {
      code.add(target, WordOp.MOVE, value);
    } else if (value != graph.loadOf(graph.immediate(target))) {
      code.add(NONE, WordOp.STORE, graph.immediate(target), value, NONE, NONE);
    }
  }

  // Recurses only into the arms of groups, whose nesting is bounded.
  private void demand(int node) {
    int floor = pending.size();
    push(node);
    while (pending.size() > floor) {
      int item = pending.last();
      if (progress[item] == 0) {
        progress[item] = WAITING;
        pushNeeds(item);
        continue;
      }
      pending.removeLast();
      if (progress[item] == WAITING) {
        progress[item] = DONE;
        if (item < graph.size()) {
          emit(item);
        } else {
          emitGroup(item - graph.size());
        }
      }
    }
  }

  private void push(int node) {
    if (node != NONE && !graph.op(node).isLeaf()) {
      int group = regions.groupOf(node);
      int item = group == NONE ? node : graph.size() + group;
      if (progress[item] == 0) {
        pending.add(item);
      }
    }
  }

  private void pushNeeds(int item) {
    if (item < graph.size()) {
      for (int i = MAX_OPERANDS - 1; i >= 0; i--) {
        push(graph.operand(item, i));
      }
      return;
    }
    int group = item - graph.size();
    push(regions.condition(group));
    for (int entry = needs.first(group); entry != NONE; entry = needs.next(entry)) {
      push(needs.item(entry));
    }
  }

  private void emit(int node) {
    WordOp op = graph.op(node);
    if (op == WordOp.SELECT) {
      // It lies too deep to be in a group, so its arms are ready.
      emitTest(graph.operand(node, 0));
      code.add(node, WordOp.MOVE, graph.operand(node, 1));
      code.add(NONE, WordOp.ELSE, NONE);
      code.add(node, WordOp.MOVE, graph.operand(node, 2));
      code.add(NONE, WordOp.END, NONE);
      return;
    }
    if (op.isTest()) {
      return;
    }
    code.add(
        op.hasValue() ? node : NONE,
        op,
        graph.immediate(node),
        op.followsFirstOperand() ? NONE : graph.operand(node, 0),
        graph.operand(node, 1),
        graph.operand(node, 2));
  }

  private void emitTest(int test) {
    code.add(
        NONE,
        WordOp.IF,
        graph.op(test).ordinal(),
        graph.operand(test, 0),
        graph.operand(test, 1),
        NONE);
  }

  private void emitGroup(int group) {
    emitTest(regions.condition(group));
    emitArm(group, 1);
    code.add(NONE, WordOp.ELSE, NONE);
    emitArm(group, 2);
    code.add(NONE, WordOp.END, NONE);
  }

  private void emitArm(int group, int position) {
    for (int entry = members.first(group); entry != NONE; entry = members.next(entry)) {
      int select = members.item(entry);
      deliver(graph.operand(select, position), targets[select]);
    }
  }
}
