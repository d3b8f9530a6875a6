package espalier.backend.internal.lower;

import java.util.Locale;

/**
 * What a {@link Term} is. Operators take operands as wide as their result, except where noted, and
 * the arithmetic ones are at least two bits wide. An operator's template has its {@link #word}.
 */
public enum Form {
  /** An input, or the pad of an inout. */
  INPUT,
  /** (value). */
  OUTPUT,
  /** Set by a {@link LoweredModule.Block}. */
  REGISTER,
  MEMORY,
  INSTANCE,
  /** Driven by an output of an instance. */
  RESULT,
  /** A value with a name: a member of an enum, or one too long to repeat. */
  CONSTANT,
  /** A function that gives the constants of a {@link Choice}. */
  TABLE,
  /** The label of an assertion. */
  CLAIM,
  /** (value), under a name of its own. */
  COPY,

  LITERAL,
  NOT,
  AND,
  OR,
  XOR,
  /** (value) to one bit. */
  PARITY,
  NEG,
  ADD,
  SUB,
  MUL,
  /** (a, b), narrower than the result, and extended by zeros or, if signed, by their signs. */
  PRODUCT,
  /** (a, b). Evaluated only where the languages define the result, and so is {@link #REM}. */
  QUOT,
  REM,
  /** (a, b) to one bit, as are the other comparisons. */
  EQ,
  NE,
  LT,
  LE,
  GT,
  GE,
  /** (value, amount), with an amount that fits an integer of VHDL. */
  SHL,
  SHR,
  /** (select, ifSet, ifClear). */
  MUX,
  /** (selector, ...), with a {@link Choice}. The selector is a signal or a slice of one. */
  CHOICE,
  /** (table, selector). */
  LOOKUP,
  /** The most significant operand first. */
  CONCAT,
  /** (value), as many times as fill the width. */
  REPEAT,
  /** (signal), from its bit {@link Term#low}. */
  SLICE,
  ZEXT,
  SEXT,
  /** (memory, address) outside a clocked block, where the address may glitch past the depth. */
  READ,
  /** (memory, address) in a clocked block: the word's bits from {@link Term#low}. */
  WORD;

  private final String word = name().toLowerCase(Locale.ROOT);

  /** The name in lower case. */
  public String word() {
    return word;
  }

  /** Whether every term of this form has a name. */
  boolean isDeclared() {
    return ordinal() < LITERAL.ordinal();
  }

  public boolean isLogic() {
    return this == NOT || this == AND || this == OR || this == XOR;
  }

  public boolean isComparison() {
    return ordinal() >= EQ.ordinal() && ordinal() <= GE.ordinal();
  }

  /** The comparison that holds when this one does not. */
  Form opposite() {
    return switch (this) {
      case EQ -> NE;
      case NE -> EQ;
      case LT -> GE;
      case GE -> LT;
      case GT -> LE;
      case LE -> GT;
      default -> throw new IllegalStateException(this + " is no comparison");
    };
  }

  /** Whether this operator needs no brackets as the left operand of the other. */
  public boolean chainsInto(Form user) {
    return switch (this) {
      case ADD, SUB -> user == ADD || user == SUB;
      case AND, OR, XOR -> user == this;
      default -> false;
    };
  }
}
