package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.MAX_OPERANDS;
import static espalier.sim.internal.compiler.Operations.NONE;

import espalier.netlist.internal.ir.IntList;
import java.util.HashMap;
import java.util.Map;

/** Saves the old value of a slot in a variable, wherever a load could follow a store to it. */
final class Copies {
  private final Code code;

  /**
   * For the load of a slot that may have been stored on the way here: the store, or the outermost
   * finished if around it. A copy just before that statement is in time, and is made on every way
   * here.
   */
  private final int[] storedAt;

  /** The loads in the order in which their slots were found stored. */
  private final IntList stored = new IntList();

  /** For each open if: its statement, and where its loads begin in {@link #stored}. */
  private final IntList openIfs = new IntList();

  private final IntList marks = new IntList();
  private final Map<Long, Integer> copyVariables = new HashMap<>();

  /** For each statement, the loads that are copied before it. */
  private final Buckets copiedLoads;

  private Copies(Code code) {
    this.code = code;
    this.storedAt = Operations.nones(code.graph().size());
    this.copiedLoads = new Buckets(code.size());
  }

  static Code insert(Code code) {
    Copies copies = new Copies(code);
    for (int statement = 0; statement < code.size(); statement++) {
      copies.redirectLoads(statement);
      copies.follow(statement);
    }
    return copies.copyVariables.isEmpty() ? code : copies.merged();
  }

  private void redirectLoads(int statement) {
    for (int i = 0; i < MAX_OPERANDS; i++) {
      int load = code.operand(statement, i);
      if (code.slotOf(load) != NONE && storedAt[load] != NONE) {
        Integer variable = copyVariables.get(key(storedAt[load], load));
        if (variable == null) {
          variable = code.newVariable();
          copyVariables.put(key(storedAt[load], load), variable);
          copiedLoads.add(storedAt[load], load);
        }
        code.setOperand(statement, i, variable);
      }
    }
  }

  private long key(int statement, int load) {
    return (long) statement * code.graph().size() + load;
  }

  private void follow(int statement) {
    switch (code.op(statement)) {
      case STORE -> {
        int load = code.graph().loadOf(code.immediate(statement));
        if (load != NONE) {
          storedAt[load] = statement;
          stored.add(load);
        }
      }
      case IF -> {
        openIfs.add(statement);
        marks.add(stored.size());
      }
      case ELSE -> markStored(marks.last(), NONE);
      case END -> markStored(marks.removeLast(), openIfs.removeLast());
      default -> {}
    }
  }

  // No way through the code stores a slot twice, so none of these was stored before the if.
  private void markStored(int from, int statement) {
    for (int i = from; i < stored.size(); i++) {
      storedAt[stored.get(i)] = statement;
    }
  }

  private Code merged() {
    Code merged = new Code(code.graph(), code.variables());
    for (int at = 0; at < code.size(); at++) {
      for (int entry = copiedLoads.first(at); entry != NONE; entry = copiedLoads.next(entry)) {
        int load = copiedLoads.item(entry);
        merged.add(copyVariables.getOrDefault(key(at, load), NONE), WordOp.MOVE, load);
      }
      merged.copy(code, at);
    }
    return merged;
  }
}
