package espalier.sim.internal.compiler;

import espalier.netlist.internal.ir.IntList;

/**
 * Statements in the order in which they run. An operand is a leaf of the graph, which is evaluated
 * where it stands, or a variable: one for each other node of the graph, and more as needed.
 */
final class Code extends Operations {
  private final WordGraph graph;
  private final IntList results = new IntList();
  private int variables;

  Code(WordGraph graph, int variables) {
    this.graph = graph;
    this.variables = variables;
  }

  WordGraph graph() {
    return graph;
  }

  void add(int result, WordOp op, long immediate, int a, int b, int c) {
    append(op, immediate, a, b, c);
    results.add(result);
  }

  void add(int result, WordOp op, int operand) {
    add(result, op, 0, operand, NONE, NONE);
  }

  void copy(Code other, int statement) {
    add(
        other.result(statement),
        other.op(statement),
        other.immediate(statement),
        other.operand(statement, 0),
        other.operand(statement, 1),
        other.operand(statement, 2));
  }

  /** The variable that a statement sets, or {@link #NONE}. */
  int result(int statement) {
    return results.get(statement);
  }

  /**
   * Whether a statement gives its variable a value that does not matter, and so can be left out.
   */
  boolean assignsAnything(int statement) {
    int value = operand(statement, 0);
    return op(statement) == WordOp.MOVE && value < graph.size() && graph.op(value) == WordOp.ANY;
  }

  int newVariable() {
    return variables++;
  }

  int variables() {
    return variables;
  }

  boolean isVariable(int operand) {
    return operand != NONE && (operand >= graph.size() || !graph.op(operand).isLeaf());
  }

  /** The slot that an operand loads, or {@link #NONE}. */
  int slotOf(int operand) {
    boolean loads = operand != NONE && operand < graph.size() && graph.op(operand) == WordOp.LOAD;
    return loads ? (int) graph.immediate(operand) : NONE;
  }
}
