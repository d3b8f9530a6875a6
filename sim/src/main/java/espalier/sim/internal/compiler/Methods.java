package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.MAX_OPERANDS;
import static espalier.sim.internal.compiler.Operations.NONE;

import espalier.netlist.internal.ir.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Cuts {@link Code} into methods, and finds a home for each variable: the operand stack if it is
 * used once and at once, a local if it stays in one method, and otherwise a word of scratch.
 */
final class Methods {
  /**
   * What a method may weigh. HotSpot compiles no method above 8,000 bytes, and it compiles several
   * small ones sooner than one large one.
   */
  private static final int MAX_WEIGHT = 7000;

  private static final int MAX_EXPRESSION_WEIGHT = 400;

  /** No operand, and no operation apart from its operands, takes more bytes than these. */
  private static final int OPERAND_WEIGHT = 6;

  private static final int OPERATION_WEIGHT = 6;
  private static final int LARGE_OPERATION_WEIGHT = 16;

  /** The locals before these hold the state and the scratch array. */
  private static final int FIRST_LOCAL = 2;

  /** The statements of one method, which starts inside some ifs and elses, outermost first. */
  record Method(int start, int end, List<Arm> reopened) {}

  /** One side of an if. */
  record Arm(int condition, boolean taken) {}

  private final Code code;
  private final List<Method> methods = new ArrayList<>();

  /** For a variable that lives on the stack, the statement that is its expression. */
  private final int[] expressions;

  private final int[] weights;
  private final int[] firstMethod;
  private final int[] lastUse;
  private final BitSet inScratch = new BitSet();
  private final int[] homes;
  private int scratchWords;
  int stateWords = Integer.MAX_VALUE;

  Methods(Code code) {
    this.code = code;
    this.expressions = Operations.nones(code.variables());
    this.weights = new int[code.size()];
    this.firstMethod = Operations.nones(code.variables());
    this.lastUse = Operations.nones(code.variables());
    this.homes = Operations.nones(code.variables());
    this.scratchWords = code.graph().scratchWords();
    findExpressions();
    cut();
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
      weights[statement] = weight(op);
      for (int i = 0; i < MAX_OPERANDS; i++) {
        int operand = code.operand(statement, i);
        if (code.isVariable(operand)
            && op != WordOp.IF
            && uses[operand] == 1
            && setAt[operand] > lastEffect
            && weights[setAt[operand]] < MAX_EXPRESSION_WEIGHT) {
          expressions[operand] = setAt[operand];
          weights[statement] += weights[setAt[operand]];
        } else if (operand != NONE) {
          weights[statement] += OPERAND_WEIGHT;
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
      case READ, LOOK_UP, ROTATE_INT, COUNT, CALL, GET, SELECT, UQUOT, UREM, SQUOT, SREM, WRITE ->
          LARGE_OPERATION_WEIGHT;
      default -> OPERATION_WEIGHT + 1;
    };
  }

  private void cut() {
    List<Arm> open = new ArrayList<>();
    List<Arm> reopened = List.of();
    int start = 0;
    int weight = 0;
    for (int statement = 0; statement < code.size(); statement++) {
      if (!standsAlone(statement)) {
        continue;
      }
      if (weight + weights[statement] > MAX_WEIGHT) {
        methods.add(new Method(start, statement, reopened));
        reopened = List.copyOf(open);
        start = statement;
        weight = 0;
        for (Arm arm : open) {
          touch(arm.condition(), statement);
        }
      }
      weight += weights[statement];
      touchOperands(statement, statement);
      switch (code.op(statement)) {
        case IF -> open.add(new Arm(code.operand(statement, 0), true));
        case ELSE -> open.add(new Arm(open.remove(open.size() - 1).condition(), false));
        case END -> open.remove(open.size() - 1);
        default -> touch(code.result(statement), statement);
      }
    }
    methods.add(new Method(start, code.size(), reopened));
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
        firstMethod[variable] = methods.size();
      } else if (firstMethod[variable] != methods.size()) {
        inScratch.set(variable);
      }
      lastUse[variable] = statement;
    }
  }

  /** Reuses locals and scratch words, which keeps frames small and scratch in the cache. */
  private void findHomes() {
    Buckets dying = new Buckets(code.size());
    IntList freeScratch = new IntList();
    for (Method method : methods) {
      IntList freeLocals = new IntList();
      int locals = FIRST_LOCAL;
      for (int statement = method.start(); statement < method.end(); statement++) {
        for (int entry = dying.first(statement); entry != NONE; entry = dying.next(entry)) {
          int dead = dying.item(entry);
          (inScratch.get(dead) ? freeScratch : freeLocals).add(homes[dead]);
        }
        int variable = code.result(statement);
        if (variable == NONE || !standsAlone(statement) || homes[variable] != NONE) {
          continue;
        }
        if (inScratch.get(variable)) {
          homes[variable] = freeScratch.isEmpty() ? scratchWords++ : freeScratch.removeLast();
        } else if (freeLocals.isEmpty()) {
          homes[variable] = locals;
          locals += 2;
        } else {
          homes[variable] = freeLocals.removeLast();
        }
        dying.add(lastUse[variable], variable);
      }
    }
  }

  Code code() {
    return code;
  }

  List<Method> methods() {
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

  /** The variable's local, or its index in the scratch array. */
  int home(int variable) {
    return homes[variable];
  }

  int scratchWords() {
    return scratchWords;
  }
}
