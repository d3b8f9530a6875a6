package espalier.backend.internal.lower;

/**
 * Where a term is used, which decides whether it may be written there as an expression. Every
 * language obeys the strictest one's rule, so that all of them name the same signals.
 *
 * <p>Verilog sizes an expression by its context. That is harmless here, because every place is
 * exactly as wide as its term, and because the one operator that relies on its context, {@link
 * Form#PRODUCT}, only ever stands alone.
 */
enum Place {
  /** The whole right side of a continuous assignment. */
  ALONE,
  /** The whole right side in a clocked block, where VHDL-93 has no {@code when}. */
  CLOCKED,
  /** A test, or an operand of logic on single bits. */
  TEST,
  /** The last arm of a mux, where another continues the chain. */
  LAST_ARM,
  OPERAND,
  /** In a concatenation or an extension, where a reader would wonder about a sum's carry. */
  PART,
  /** Takes a name, a slice of one, or a literal. */
  ATOM,
  NAME;

  /** The place of an operand in its user. */
  static Place of(Term user, int position) {
    return switch (user.form) {
      case OUTPUT, COPY -> ALONE;
      case MUX -> position == 0 ? TEST : position == 1 ? OPERAND : LAST_ARM;
      case NOT, AND, OR, XOR -> user.width == 1 ? TEST : OPERAND;
      case CHOICE -> position == 0 ? ATOM : OPERAND;
      case CONCAT, ZEXT, PARITY -> PART;
      case REPEAT -> ATOM;
      case PRODUCT -> user.signed ? PART : ATOM;
      case SHL, SHR -> position == 0 ? OPERAND : ATOM;
      case SEXT, QUOT, REM, READ, WORD -> ATOM;
      case SLICE -> NAME;
      default -> OPERAND;
    };
  }

  boolean takes(Term term) {
    if (this == ALONE) {
      return true;
    }
    if (this == NAME || term.condition) {
      return this == TEST;
    }
    return switch (term.form) {
      case SLICE -> true;
      case MUX -> this == LAST_ARM;
      case READ, CHOICE -> false;
      case PRODUCT -> this == CLOCKED;
      case CONCAT -> this != ATOM && this != PART;
      case QUOT, REM -> term.width <= Arithmetic.HOST_WORD && this != ATOM && this != PART;
      case NEG, ADD, SUB, MUL, SHL, SHR -> this != ATOM && this != PART;
      default -> this != ATOM;
    };
  }
}
