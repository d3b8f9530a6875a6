package espalier.sim.internal.compiler;

/** An operation on 64-bit words, with up to three operands and one number, its immediate. */
enum WordOp {
  /** The immediate. */
  CONSTANT(0),
  /** The word that the state held at the start; the immediate is its slot. */
  LOAD(0),
  /** Any word at all, for an arm whose value is never used. */
  ANY(0),

  AND(1),
  OR(1),
  XOR(1),
  ADD(1),
  SUB(1),
  MUL(2),
  /** The upper 64 bits of a product of signed numbers. */
  MUL_HIGH(3),
  /** (value, distance), the distance taken modulo 64, as in the next two. */
  SHL(1),
  LSHR(1),
  ASHR(1),
  /** (value): its low 32 bits rotated right by the immediate, and then sign-extended. */
  ROTATE_INT(1),
  /** (value): how many bits are set. */
  COUNT(1),
  UQUOT(40),
  UREM(40),
  SQUOT(40),
  SREM(40),

  /** (a, b). This and the next two are tests, which have no value but are a branch's condition. */
  DIFFERS(0),
  /** (a, b), as signed numbers. */
  IS_BELOW(0),
  /** (a, b): whether some bit is set in both. */
  OVERLAPS(0),
  /**
   * (condition, ifSet, ifClear). The condition is a truth until {@link Branching} makes it a test.
   */
  SELECT(3),
  /** (index): a word that a memory held at the start; the immediate is the memory's slot. */
  READ(2),
  /** (index): an entry of a constant table; the immediate is the position of the table. */
  LOOK_UP(2),

  /** (earlier, value): puts an argument of a call in the scratch word that the immediate names. */
  PUT(1),
  /** (earlier, distance): the immediate is the position of a {@link WordGraph.Call}. */
  CALL(60),
  /** (call): takes a result from the scratch word that the immediate names. */
  GET(1),

  /** (value): the next value of the slot that the immediate names. */
  STORE(1),
  /**
   * (index, value, mask): changes the masked bits of a word in the memory at the immediate's slot.
   */
  WRITE(4),

  /** (value): copies it to a variable. This and the rest occur only in {@link Code}. */
  MOVE(1),
  /** (a, b): the immediate is the ordinal of a test. */
  IF(1),
  ELSE(1),
  END(0);

  private final int cost;

  WordOp(int cost) {
    this.cost = cost;
  }

  /** Roughly its time, in simple machine instructions. */
  int cost() {
    return cost;
  }

  /** Whether it is cheaper to repeat at each use than to keep. */
  boolean isLeaf() {
    return this == CONSTANT || this == LOAD || this == ANY;
  }

  /** Whether it may run in several places, which a leaf does anyway. */
  boolean canBeRepeated() {
    return !isLeaf() && !followsFirstOperand();
  }

  boolean isTest() {
    return this == DIFFERS || this == IS_BELOW || this == OVERLAPS;
  }

  /** Whether it is needed even though nothing uses it. */
  boolean isRoot() {
    return this == STORE || this == WRITE;
  }

  /** Whether its first operand only says what must have happened before. */
  boolean followsFirstOperand() {
    return this == PUT || this == CALL || this == GET;
  }

  boolean hasValue() {
    return switch (this) {
      case PUT, CALL, STORE, WRITE, IF, ELSE, END -> false;
      default -> true;
    };
  }
}
