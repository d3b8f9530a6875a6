package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.MAX_OPERANDS;
import static espalier.sim.internal.compiler.Operations.NONE;

import espalier.netlist.internal.ir.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Plans the methods for some {@link Code}, and finds a home for each variable: the operand stack if
 * it is used once and at once, a local if it stays in one method, and otherwise a word of scratch.
 */
final class Methods {
  private static final int MAX_EXPRESSION_WEIGHT = 200;

  /** No operand of each kind, and no operation apart from its operands, takes more bytes. */
  private static final int LOAD_WEIGHT = 7;

  private static final int VARIABLE_WEIGHT = 5;
  private static final int CONSTANT_WEIGHT = 3;
  private static final int OPERATION_WEIGHT = 2;
  private static final int LARGE_OPERATION_WEIGHT = 14;
  private static final int WRITE_WEIGHT = 40;

  private final Code code;
  private final List<Outlines.Method> methods;

  /** For a variable that lives on the stack, the statement that is its expression. */
  private final int[] expressions;

  private final int[] weights;
  private final int[] methodOf;
  private final int[] firstMethod;
  private final int[] lastUse;
  private final BitSet inScratch = new BitSet();
  private final int[] homes;
  private int scratchWords;

  Methods(Code code, int methodWeight) {
    this.code = code;
    this.expressions = Operations.nones(code.variables());
    this.weights = new int[code.size()];
    this.methodOf = new int[code.size()];
    this.firstMethod = Operations.nones(code.variables());
    this.lastUse = Operations.nones(code.variables());
    this.homes = Operations.nones(code.variables());
    this.scratchWords = code.graph().scratchWords();
    findExpressions();
    this.methods = Outlines.of(code, weights, methodWeight);
    findUses();
    findHomes();
  }

  private void findExpressions() {
    int[] uses = new int[code.variables()];
    for (int statement = 0; statement < code.size(); statement++) {
      for (int i = 0; i < MAX_OPERANDS; i++) {
        if (code.isVariable(code.operand(statement, i))) {
          uses[code.operand(statement, i)]++;
        }
      }
    }
    int[] setAt = Operations.nones(code.variables());
    int lastEffect = NONE;
    for (int statement = 0; statement < code.size(); statement++) {
      WordOp op = code.op(statement);
      weights[statement] = weight(op) + (op.hasValue() ? VARIABLE_WEIGHT : 0);
      for (int i = 0; i < MAX_OPERANDS; i++) {
        int operand = code.operand(statement, i);
        if (code.isVariable(operand)
            && uses[operand] == 1
            && setAt[operand] > lastEffect
            && weights[setAt[operand]] < MAX_EXPRESSION_WEIGHT) {
          expressions[operand] = setAt[operand];
          weights[statement] += weights[setAt[operand]] - VARIABLE_WEIGHT;
          weights[setAt[operand]] = 0;
        } else if (operand != NONE) {
          weights[statement] +=
              code.isVariable(operand)
                  ? VARIABLE_WEIGHT
                  : code.slotOf(operand) == NONE ? CONSTANT_WEIGHT : LOAD_WEIGHT;
        }
      }
      if (op.hasValue()) {
        setAt[code.result(statement)] = statement;
      } else {
        lastEffect = statement;
      }
    }
  }

  private static int weight(WordOp op) {
    return switch (op) {
      case MOVE, END -> 0;
      case AND, OR, XOR, ADD, SUB -> 1;
      case ELSE -> CONSTANT_WEIGHT;
      case IF, STORE, PUT -> LOAD_WEIGHT;
      case WRITE -> WRITE_WEIGHT;
      case READ, LOOK_UP, MUL_HIGH, ROTATE_INT, COUNT, CALL, GET, UQUOT, UREM, SQUOT, SREM ->
          LARGE_OPERATION_WEIGHT;
      default -> OPERATION_WEIGHT;
    };
  }

  private void findUses() {
    for (Outlines.Method method : methods) {
      int from = method.start();
      for (Outlines.Method callee : method.callees()) {
        Arrays.fill(methodOf, from, callee.start(), method.number());
        from = callee.end();
      }
      Arrays.fill(methodOf, from, method.end(), method.number());
    }
    for (int statement = 0; statement < code.size(); statement++) {
      if (code.assignsAnything(statement)) {
        // Nothing is assigned there, which the JVM would not allow for a local.
        inScratch.set(code.result(statement));
      }
      if (standsAlone(statement)) {
        touchOperands(statement, statement);
        touch(code.result(statement), statement);
      }
    }
  }

  // Recurses over one expression, whose weight is bounded.
  private void touchOperands(int expression, int statement) {
    for (int i = 0; i < MAX_OPERANDS; i++) {
      int operand = code.operand(expression, i);
      if (code.isVariable(operand) && expressions[operand] != NONE) {
        touchOperands(expressions[operand], statement);
      } else {
        touch(operand, statement);
      }
    }
  }

  private void touch(int variable, int statement) {
    if (code.isVariable(variable)) {
      if (firstMethod[variable] == NONE) {
        firstMethod[variable] = methodOf[statement];
      } else if (firstMethod[variable] != methodOf[statement]) {
        inScratch.set(variable);
      }
      lastUse[variable] = statement;
    }
  }

  /** Reuses locals and scratch words, which keeps frames small and scratch in the cache. */
  private void findHomes() {
    Buckets dying = new Buckets(code.size());
    IntList freeScratch = new IntList();
    IntList[] freeLocals = new IntList[methods.size()];
    Arrays.setAll(freeLocals, unused -> new IntList());
    int[] locals = new int[methods.size()];
    for (int statement = 0; statement < code.size(); statement++) {
      int method = methodOf[statement];
      for (int entry = dying.first(statement); entry != NONE; entry = dying.next(entry)) {
        int dead = dying.item(entry);
        (inScratch.get(dead) ? freeScratch : freeLocals[method]).add(homes[dead]);
      }
      int variable = code.result(statement);
      if (variable == NONE || !standsAlone(statement) || homes[variable] != NONE) {
        continue;
      }
      if (inScratch.get(variable)) {
        homes[variable] = freeScratch.isEmpty() ? scratchWords++ : freeScratch.removeLast();
      } else {
        homes[variable] =
            freeLocals[method].isEmpty() ? locals[method]++ : freeLocals[method].removeLast();
      }
      dying.add(lastUse[variable], variable);
    }
  }

  Code code() {
    return code;
  }

  /** By number; the last is the whole. */
  List<Outlines.Method> methods() {
    return methods;
  }

  /** Whether a statement runs in its own place, rather than as part of a later one. */
  boolean standsAlone(int statement) {
    return code.result(statement) == NONE || expressions[code.result(statement)] == NONE;
  }

  /** The statement to evaluate in place of a variable, or {@code NONE} if it has a home. */
  int expression(int variable) {
    return expressions[variable];
  }

  boolean isInScratch(int variable) {
    return inScratch.get(variable);
  }

  /** The variable's number among its method's locals, or its index in the scratch array. */
  int home(int variable) {
    return homes[variable];
  }

  int scratchWords() {
    return scratchWords;
  }
}
