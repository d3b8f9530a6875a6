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
  private static final int STATE_LOCAL = 0;
  private static final int SCRATCH_LOCAL = 1;

  private final Methods plan;
  private final Code code;
  private final Bytecode owner;
  private final MethodVisitor out;

  /** Where each open arm ends. */
  private final Deque<Label> ends = new ArrayDeque<>();

  MethodBody(Methods plan, Bytecode owner, MethodVisitor out) {
    this.plan = plan;
    this.code = plan.code();
    this.owner = owner;
    this.out = out;
  }

  void write(Methods.Method method) {
    owner.pushState(out);
    out.visitVarInsn(ASTORE, STATE_LOCAL);
    owner.pushScratch(out);
    out.visitVarInsn(ASTORE, SCRATCH_LOCAL);
    for (Methods.Arm arm : method.reopened()) {
      open(arm.condition(), arm.taken());
    }
    for (int statement = method.start(); statement < method.end(); statement++) {
      if (plan.standsAlone(statement)) {
        statement(statement);
      }
    }
    while (!ends.isEmpty()) {
      out.visitLabel(ends.pop());
    }
  }

  private void open(int condition, boolean taken) {
    Label end = new Label();
    push(condition);
    out.visitInsn(LCONST_0);
    out.visitInsn(LCMP);
    out.visitJumpInsn(taken ? IFEQ : IFNE, end);
    ends.push(end);
  }

  private void statement(int statement) {
    int immediate = (int) code.immediate(statement);
    switch (code.op(statement)) {
      case IF -> open(code.operand(statement, 0), true);
      case ELSE -> {
        Label end = new Label();
        out.visitJumpInsn(GOTO, end);
        out.visitLabel(ends.pop());
        ends.push(end);
      }
      case END -> out.visitLabel(ends.pop());
      case STORE, PUT -> {
        if (code.op(statement) == WordOp.STORE && immediate >= plan.stateWords) {
          owner.pushResults(out);
          pushInt(out, immediate - plan.stateWords);
        } else {
          pushElement(code.op(statement) == WordOp.STORE ? STATE_LOCAL : SCRATCH_LOCAL, immediate);
        }
        pushOperands(statement);
        out.visitInsn(LASTORE);
      }
      case CALL -> {
        WordGraph.Call call = code.graph().call(immediate);
        pushElement(SCRATCH_LOCAL, call.offset());
        pushInt(out, call.words());
        pushOperands(statement);
        out.visitMethodInsn(INVOKESTATIC, WIDE_MATH, call.method(), "([JIIJ)V", false);
      }
      case WRITE -> {
        owner.pushMemory(out, immediate);
        callWordMath(statement, "write", "([JJJJ)V");
      }
      default -> assign(statement);
    }
  }

  private void assign(int statement) {
    int variable = code.result(statement);
    if (plan.isInScratch(variable)) {
      pushElement(SCRATCH_LOCAL, plan.home(variable));
      evaluate(statement);
      out.visitInsn(LASTORE);
    } else {
      evaluate(statement);
      out.visitVarInsn(LSTORE, plan.home(variable));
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
      case SHL -> shift(statement, LSHL);
      case LSHR -> shift(statement, LUSHR);
      case ASHR -> shift(statement, LSHR);
      case UQUOT -> callWordMath(statement, "quotient", "(JJ)J");
      case UREM -> callWordMath(statement, "remainder", "(JJ)J");
      case SQUOT -> callWordMath(statement, "signedQuotient", "(JJ)J");
      case SREM -> callWordMath(statement, "signedRemainder", "(JJ)J");
      case SELECT -> callWordMath(statement, "select", "(JJJ)J");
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
        owner.pushMemory(out, immediate);
        pushAsInt(code.operand(statement, 0));
        out.visitInsn(LALOAD);
      }
      case LOOK_UP -> {
        owner.pushTable(out, immediate);
        pushAsInt(code.operand(statement, 0));
        out.visitInsn(LALOAD);
      }
      case GET -> load(SCRATCH_LOCAL, immediate);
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
      load(STATE_LOCAL, code.slotOf(operand));
    } else if (!code.isVariable(operand)) {
      pushLong(code.graph().immediate(operand));
    } else if (plan.expression(operand) != NONE) {
      evaluate(plan.expression(operand));
    } else if (plan.isInScratch(operand)) {
      load(SCRATCH_LOCAL, plan.home(operand));
    } else {
      out.visitVarInsn(LLOAD, plan.home(operand));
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

  private void load(int arrayLocal, int index) {
    pushElement(arrayLocal, index);
    out.visitInsn(LALOAD);
  }

  private void pushElement(int arrayLocal, int index) {
    out.visitVarInsn(ALOAD, arrayLocal);
    pushInt(out, index);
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
