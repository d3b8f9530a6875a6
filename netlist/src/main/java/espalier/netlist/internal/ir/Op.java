package espalier.netlist.internal.ir;

/**
 * What a node does. Every node is a plain bit vector of one bit or more, or has no value at all;
 * signedness belongs to the operator. {@link Semantics} gives the meaning of the pure operators.
 */
public enum Op {
  /** No operands; has a {@link Detail.Constant}. */
  CONSTANT(Kind.CONSTANT),
  /** No operands; has a {@link Port}, which is an input or the pad of an inout. */
  INPUT(Kind.PORT),
  /** (value); has a {@link Port}. */
  OUTPUT(Kind.PORT),
  /**
   * (pad, enable, value): drives the pad of an inout while enabled. In imported HDL the enable may
   * have a bit for each of the pad's. No value.
   */
  TRISTATE(Kind.PORT),
  /** (value), which may be given later. No finished netlist has one. */
  WIRE(Kind.WIRE),
  /**
   * (value), never folded or shared: carries attributes, a {@link Detail.Crossing} or a {@link
   * Detail.Arm}.
   */
  BUFFER(Kind.WIRE),

  NOT(Kind.LOGIC),
  AND(Kind.LOGIC),
  OR(Kind.LOGIC),
  XOR(Kind.LOGIC),
  /** (value) to one bit: the exclusive or of all bits. */
  PARITY(Kind.REDUCE),

  /** (a, b), both as wide as the result, which wraps. The same holds down to {@link #SREM}. */
  ADD(Kind.ARITHMETIC),
  SUB(Kind.ARITHMETIC),
  MUL(Kind.ARITHMETIC),
  /** Division by zero gives all ones. */
  UQUOT(Kind.DIVIDE),
  /** Division by zero leaves the dividend. */
  UREM(Kind.DIVIDE),
  /** Toward zero. Division by zero gives all ones; the most negative value by -1 gives itself. */
  SQUOT(Kind.DIVIDE),
  SREM(Kind.DIVIDE),

  /** (a, b) of equal widths, to one bit. */
  EQ(Kind.COMPARE),
  ULT(Kind.COMPARE),
  SLT(Kind.COMPARE),

  /** (value, amount). The amount is unsigned, of any width, and may exceed the value's width. */
  SHL(Kind.SHIFT),
  LSHR(Kind.SHIFT),
  ASHR(Kind.SHIFT),

  /** (select, ifSet, ifClear). */
  MUX(Kind.MUX),
  /**
   * (selector, default, label 0, value 0, label 1, value 1, ...): the value whose label equals the
   * selector, or else the default. Labels are constants, in strictly ascending unsigned order.
   */
  CHOICE(Kind.MUX),
  /** Any number of operands, the most significant first. */
  CONCAT(Kind.CONCAT),
  /** (value); the parameter is the lowest bit taken. */
  SLICE(Kind.SLICE),
  /** (value), narrower than the result. */
  ZEXT(Kind.EXTEND),
  SEXT(Kind.EXTEND),

  /**
   * (clock, next, enable, reset, resetValue); has a {@link Detail.Register}. The reset value is a
   * constant, and the power-up value too. Reset wins over enable. A register without a reset or an
   * enable has a constant there.
   */
  REGISTER(Kind.REGISTER),

  /**
   * No operands; as wide as a word; has a {@link Detail.Memory}. The addresses of its ports are
   * just wide enough for its depth, and at least one bit. Whoever builds a port keeps the settled
   * address below the depth, so back ends print no guard; past it, reads give zero and writes do
   * nothing.
   */
  MEMORY(Kind.MEMORY),
  /** (memory, address): the word there now. */
  READ(Kind.MEMORY),
  /**
   * (clock, memory, address, enable); has a {@link Detail.Clocked}. A register, zero at power-up,
   * that takes the word as it stood before the writes of that edge.
   */
  SYNC_READ(Kind.MEMORY),
  /**
   * (clock, memory, address, data, mask); has a {@link Detail.Clocked}. No value. The mask splits
   * the word into equal lanes, bit 0 enabling the lowest. Of two writes to one lane at one edge,
   * the later node wins.
   */
  WRITE(Kind.MEMORY),

  /** One operand for each of {@link Definition#inputs}; has that {@link Definition}. No value. */
  INSTANCE(Kind.INSTANCE),
  /** (instance); the parameter is a position in {@link Definition#outputs}. */
  INSTANCE_OUTPUT(Kind.INSTANCE),

  /**
   * (clock, holds); has a {@link Detail.Assertion}. No value. Fails if clear at an edge; but a
   * cover never fails, and is reached if it is set at one.
   */
  ASSERT(Kind.ASSERT),
  /** (clock, enable, values...); has a {@link Detail.Print}. No value. Logs a line at an edge. */
  PRINT(Kind.ASSERT);

  /** The operand that is the clock, in every clocked node. */
  public static final int CLOCK = 0;

  /** The operand of a {@link #REGISTER} that it takes at an edge. */
  public static final int NEXT = 1;

  /** The operand of a {@link #REGISTER} that lets it change. */
  public static final int ENABLE = 2;

  /** The operand of a {@link #REGISTER} that resets it, in the polarity that its detail gives. */
  public static final int RESET = 3;

  /** The operand of a {@link #REGISTER} that it holds at power-up and after a reset. */
  public static final int RESET_VALUE = 4;

  /** The operand of a {@link #READ} that is its memory. */
  public static final int READ_MEMORY = 0;

  /** The operand of a {@link #READ} that picks the word. */
  public static final int READ_ADDRESS = 1;

  /** The operand of a {@link #SYNC_READ} or a {@link #WRITE} that is its memory. */
  public static final int PORT_MEMORY = 1;

  /** The operand of a {@link #SYNC_READ} or a {@link #WRITE} that picks the word. */
  public static final int PORT_ADDRESS = 2;

  /** The operand of a {@link #SYNC_READ} that lets it change. */
  public static final int SYNC_READ_ENABLE = 3;

  /** The operand of a {@link #WRITE} that it stores. */
  public static final int WRITE_DATA = 3;

  /** The operand of a {@link #WRITE} that enables its lanes. */
  public static final int WRITE_MASK = 4;

  /** The operand of a {@link #TRISTATE} that it drives. */
  public static final int PAD = 0;

  /** The operand of a {@link #TRISTATE} that lets it drive. */
  public static final int PAD_ENABLE = 1;

  /** The operand of a {@link #TRISTATE} that it puts on the pad. */
  public static final int PAD_VALUE = 2;

  /** The operand of an {@link #ASSERT} that must be set. */
  public static final int HOLDS = 1;

  /** The operand of an {@link #ASSERT} that is set while it is checked; there only for coverage. */
  public static final int CHECKED = 2;

  /** The operand of a {@link #PRINT} that lets it log. The values follow. */
  public static final int PRINT_ENABLE = 1;

  /** The operand of a {@link #CHOICE} that is compared with the labels. */
  public static final int SELECTOR = 0;

  /** The operand of a {@link #CHOICE} that it gives if no label matches. */
  public static final int DEFAULT = 1;

  /** The operand of a {@link #CHOICE} that is its first label. Each label's value follows it. */
  public static final int FIRST_LABEL = 2;

  /** Operators that differ only in their symbol. */
  public enum Kind {
    CONSTANT,
    PORT,
    WIRE,
    LOGIC,
    REDUCE,
    ARITHMETIC,
    DIVIDE,
    COMPARE,
    SHIFT,
    MUX,
    CONCAT,
    SLICE,
    EXTEND,
    REGISTER,
    MEMORY,
    INSTANCE,
    ASSERT
  }

  private final Kind kind;

  Op(Kind kind) {
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  /** Whether the value is a function of the operands' values alone. */
  public boolean isPure() {
    return switch (kind) {
      case LOGIC, REDUCE, ARITHMETIC, DIVIDE, COMPARE, SHIFT, MUX, CONCAT, SLICE, EXTEND -> true;
      default -> false;
    };
  }

  /** Whether the node acts at an edge of its {@link #CLOCK} operand. */
  public boolean isClocked() {
    return this == REGISTER || this == SYNC_READ || this == WRITE || kind == Kind.ASSERT;
  }

  /** Whether the operands may come later in a finished graph than the node itself. */
  public boolean breaksOrder() {
    return isClocked() || this == INSTANCE;
  }

  public boolean isCommutative() {
    return this == AND || this == OR || this == XOR || this == ADD || this == MUL || this == EQ;
  }
}
