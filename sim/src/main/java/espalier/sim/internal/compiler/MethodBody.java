package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.MAX_OPERANDS;
import static espalier.sim.internal.compiler.Operations.NONE;

import java.util.ArrayDeque;
import java.util.Deque;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the instructions of one generated method. */
final class MethodBody implements Opcodes {
  private static final String WORD_MATH = WordMath.class.getName().replace('.', '/');
  private static final String WIDE_MATH = WideMath.class.getName().replace('.', '/');
  private static final int BASE_LOCAL = 0;
  private static final int STATE_LOCAL = 1;
  private static final int SCRATCH_LOCAL = 2;
  private static final int MASK_LOCAL = 3;
  private static final int FIRST_VARIABLE = 5;
  private static final WordOp[] OPS = WordOp.values();

  private final Methods plan;
  private final Code code;
  private final Storage storage;
  private final Bytecode owner;
  private final MethodVisitor out;

  /** Where each open arm ends. */
  private final Deque<Label> ends = new ArrayDeque<>();

  MethodBody(Methods plan, Storage storage, Bytecode owner, MethodVisitor out) {
    this.plan = plan;
    this.code = plan.code();
    this.storage = storage;
    this.owner = owner;
    this.out = out;
  }

  private void loadArrays() {
    owner.pushArray(out, Bytecode.STATE);
    out.visitVarInsn(ASTORE, STATE_LOCAL);
    owner.pushArray(out, Bytecode.SCRATCH);
    out.visitVarInsn(ASTORE, SCRATCH_LOCAL);
    if (hasManyBases()) {
      limitBase();
    }
  }

  void write(Outlines.Method method) {
    loadArrays();
    int from = method.start();
    for (Outlines.Method callee : method.callees()) {
      statements(from, callee.start());
      out.visitVarInsn(ILOAD, BASE_LOCAL);
      Bytecode.call(out, callee);
      from = callee.end();
    }
    statements(from, method.end());
  }

  /** Jumps unless the assumptions hold. */
  void check(Assumptions assumptions, Label otherwise) {
    loadArrays();
    for (int i = 0; i < assumptions.count(); i++) {
      pushSlot(assumptions.slot(i));
      out.visitInsn(LALOAD);
      pushLong(assumptions.value(i));
      out.visitInsn(LCMP);
      out.visitJumpInsn(IFNE, otherwise);
    }
  }

  private boolean hasManyBases() {
    return storage.firstBase != storage.lastBase;
  }

  /** This changes nothing, but shows the JIT that every slot lies within the state. */
  private void limitBase() {
    out.visitVarInsn(ILOAD, BASE_LOCAL);
    pushInt(out, storage.lastBase);
    out.visitMethodInsn(INVOKESTATIC, "java/lang/Math", "min", "(II)I", false);
    pushInt(out, 0);
    out.visitMethodInsn(INVOKESTATIC, "java/lang/Math", "max", "(II)I", false);
    out.visitVarInsn(ISTORE, BASE_LOCAL);
  }

  private void statements(int from, int to) {
    for (int statement = from; statement < to; statement++) {
      if (plan.standsAlone(statement) && !code.assignsAnything(statement)) {
        statement(statement);
      }
    }
  }

  private void open(int statement) {
    WordOp test = OPS[(int) code.immediate(statement)];
    Label end = new Label();
    pushOperands(statement);
    if (test == WordOp.OVERLAPS) {
      out.visitInsn(LAND);
      out.visitInsn(LCONST_0);
    }
    out.visitInsn(LCMP);
    out.visitJumpInsn(test == WordOp.IS_BELOW ? IFGE : IFEQ, end);
    ends.push(end);
  }

  private void statement(int statement) {
    int immediate = (int) code.immediate(statement);
    switch (code.op(statement)) {
      case IF -> open(statement);
      case ELSE -> {
        if (code.op(statement + 1) != WordOp.END) {
          Label end = new Label();
          out.visitJumpInsn(GOTO, end);
          out.visitLabel(ends.pop());
          ends.push(end);
        }
      }
      case END -> out.visitLabel(ends.pop());
      case STORE, PUT -> {
        if (code.op(statement) == WordOp.PUT) {
          pushScratch(immediate);
        } else {
          pushSlot(immediate);
        }
        pushOperands(statement);
        out.visitInsn(LASTORE);
      }
      case CALL -> {
        WordGraph.Call call = code.graph().call(immediate);
        pushScratch(call.offset());
        pushInt(out, call.words());
        pushOperands(statement);
        out.visitMethodInsn(INVOKESTATIC, WIDE_MATH, call.method(), "([JIIJ)V", false);
      }
      case WRITE -> writeMemory(statement, immediate);
      default -> assign(statement);
    }
  }

  private void writeMemory(int statement, int memory) {
    Label idle = new Label();
    push(code.operand(statement, 2));
    out.visitInsn(DUP2);
    out.visitVarInsn(LSTORE, MASK_LOCAL);
    out.visitInsn(LCONST_0);
    out.visitInsn(LCMP);
    out.visitJumpInsn(IFEQ, idle);
    pushWord(memory, code.operand(statement, 0));
    out.visitInsn(DUP2);
    out.visitInsn(LALOAD);
    out.visitInsn(DUP2);
    push(code.operand(statement, 1));
    out.visitInsn(LXOR);
    out.visitVarInsn(LLOAD, MASK_LOCAL);
    out.visitInsn(LAND);
    out.visitInsn(LXOR);
    out.visitInsn(LASTORE);
    pushSlot(Frame.AWAKE);
    out.visitInsn(LCONST_1);
    out.visitInsn(LASTORE);
    out.visitLabel(idle);
  }

  private void assign(int statement) {
    int variable = code.result(statement);
    if (plan.isInScratch(variable)) {
      pushScratch(plan.home(variable));
      evaluate(statement);
      out.visitInsn(LASTORE);
    } else {
      evaluate(statement);
      out.visitVarInsn(LSTORE, local(variable));
    }
  }

  // Recurses over one expression, whose weight is bounded.
  private void evaluate(int statement) {
    int immediate = (int) code.immediate(statement);
    switch (code.op(statement)) {
      case MOVE -> pushOperands(statement);
      case AND -> binary(statement, LAND);
      case OR -> binary(statement, LOR);
      case XOR -> binary(statement, LXOR);
      case ADD -> binary(statement, LADD);
      case SUB -> binary(statement, LSUB);
      case MUL -> binary(statement, LMUL);
      case MUL_HIGH -> {
        pushOperands(statement);
        out.visitMethodInsn(INVOKESTATIC, "java/lang/Math", "multiplyHigh", "(JJ)J", false);
      }
      case SHL -> shift(statement, LSHL);
      case LSHR -> shift(statement, LUSHR);
      case ASHR -> shift(statement, LSHR);
      case UQUOT -> callWordMath(statement, "quotient", "(JJ)J");
      case UREM -> callWordMath(statement, "remainder", "(JJ)J");
      case SQUOT -> callWordMath(statement, "signedQuotient", "(JJ)J");
      case SREM -> callWordMath(statement, "signedRemainder", "(JJ)J");

      case ROTATE_INT -> {
        pushAsInt(code.operand(statement, 0));
        if (immediate != 0) {
          pushInt(out, immediate);
          out.visitMethodInsn(INVOKESTATIC, "java/lang/Integer", "rotateRight", "(II)I", false);
        }
        out.visitInsn(I2L);
      }
      case COUNT -> {
        pushOperands(statement);
        out.visitMethodInsn(INVOKESTATIC, "java/lang/Long", "bitCount", "(J)I", false);
        out.visitInsn(I2L);
      }
      case READ -> {
        pushWord(immediate, code.operand(statement, 0));
        out.visitInsn(LALOAD);
      }
      case LOOK_UP -> {
        owner.pushArray(out, Bytecode.FIRST_TABLE + immediate);
        pushAsInt(code.operand(statement, 0));
        out.visitInsn(LALOAD);
      }
      case GET -> loadScratch(immediate);
      default -> throw new IllegalArgumentException(code.op(statement) + " has no value");
    }
  }

  private void binary(int statement, int opcode) {
    pushOperands(statement);
    out.visitInsn(opcode);
  }

  private void shift(int statement, int opcode) {
    push(code.operand(statement, 0));
    pushAsInt(code.operand(statement, 1));
    out.visitInsn(opcode);
  }

  private void callWordMath(int statement, String method, String descriptor) {
    pushOperands(statement);
    out.visitMethodInsn(INVOKESTATIC, WORD_MATH, method, descriptor, false);
  }

  private void pushOperands(int statement) {
    for (int i = 0; i < MAX_OPERANDS; i++) {
      if (code.operand(statement, i) != NONE) {
        push(code.operand(statement, i));
      }
    }
  }

  private void push(int operand) {
    if (code.slotOf(operand) != NONE) {
      pushSlot(code.slotOf(operand));
      out.visitInsn(LALOAD);
    } else if (!code.isVariable(operand)) {
      pushLong(code.graph().immediate(operand));
    } else if (plan.expression(operand) != NONE) {
      evaluate(plan.expression(operand));
    } else if (plan.isInScratch(operand)) {
      loadScratch(plan.home(operand));
    } else {
      out.visitVarInsn(LLOAD, local(operand));
    }
  }

  private void pushAsInt(int operand) {
    if (!code.isVariable(operand) && code.graph().isConstant(operand)) {
      pushInt(out, (int) code.graph().immediate(operand));
    } else {
      push(operand);
      out.visitInsn(L2I);
    }
  }

  private int local(int variable) {
    return FIRST_VARIABLE + 2 * plan.home(variable);
  }

  private void loadScratch(int index) {
    pushScratch(index);
    out.visitInsn(LALOAD);
  }

  /** This and the next two push an array and an index. */
  private void pushScratch(int index) {
    out.visitVarInsn(ALOAD, SCRATCH_LOCAL);
    pushInt(out, index);
  }

  private void pushSlot(int slot) {
    if (slot < 0) {
      owner.pushArray(out, Bytecode.RESULTS);
      pushInt(out, Storage.slotOfResult(slot));
      return;
    }
    out.visitVarInsn(ALOAD, STATE_LOCAL);
    if (hasManyBases()) {
      out.visitVarInsn(ILOAD, BASE_LOCAL);
      pushInt(out, slot);
      out.visitInsn(IADD);
    } else {
      pushInt(out, storage.firstBase + slot);
    }
  }

  private void pushWord(int memory, int index) {
    pushSlot(memory);
    pushAsInt(index);
    out.visitInsn(IADD);
  }

  private void pushLong(long value) {
    if (value == 0 || value == 1) {
      out.visitInsn(LCONST_0 + (int) value);
    } else {
      out.visitLdcInsn(value);
    }
  }

  static void pushInt(MethodVisitor out, int value) {
    if (value == (byte) value) {
      out.visitIntInsn(BIPUSH, value);
    } else if (value == (short) value) {
      out.visitIntInsn(SIPUSH, value);
    } else {
      out.visitLdcInsn(value);
    }
  }
}
