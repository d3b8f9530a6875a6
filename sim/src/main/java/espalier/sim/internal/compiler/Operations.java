package espalier.sim.internal.compiler;

import java.util.Arrays;

/** A list of operations in parallel arrays, since there may be millions. */
class Operations {
  /** In place of an operand that is not there. */
  static final int NONE = -1;

  static final int MAX_OPERANDS = 3;

  private static final WordOp[] OPS = WordOp.values();

  private int size;
  private byte[] ops = new byte[256];
  private long[] immediates = new long[ops.length];
  private int[] operands = new int[MAX_OPERANDS * ops.length];

  final int size() {
    return size;
  }

  final WordOp op(int index) {
    return OPS[ops[index]];
  }

  final long immediate(int index) {
    return immediates[index];
  }

  final int operand(int index, int position) {
    return operands[MAX_OPERANDS * index + position];
  }

  final void setOperand(int index, int position, int operand) {
    operands[MAX_OPERANDS * index + position] = operand;
  }

  final int append(WordOp op, long immediate, int a, int b, int c) {
    if (size == ops.length) {
      ops = Arrays.copyOf(ops, size + size / 2);
      immediates = Arrays.copyOf(immediates, ops.length);
      operands = Arrays.copyOf(operands, MAX_OPERANDS * ops.length);
    }
    ops[size] = (byte) op.ordinal();
    immediates[size] = immediate;
    setOperand(size, 0, a);
    setOperand(size, 1, b);
    setOperand(size, 2, c);
    return size++;
  }

  /** An array that holds {@link #NONE} everywhere. */
  static int[] nones(int length) {
    int[] array = new int[length];
    Arrays.fill(array, NONE);
    return array;
  }
}
