package espalier.backend.internal.lower;

import org.jspecify.annotations.Nullable;

/** The words of which names are made, where the user gave none. */
final class Phrases {
  static final String REGISTER_SUFFIX = "_reg";
  static final String INSTANCE_PREFIX = "u_";
  static final int LONGEST = 32;

  /** Operators within operators, in one description. */
  private static final int DEEPEST = 3;

  private Phrases() {}

  /**
   * A shared test says more by what it asks, as {@code phase_is_IDLE}, than by one of its users.
   */
  static @Nullable String describeTest(Term term) {
    return term.width == 1 && term.operands.length == 2 ? describe(term, DEEPEST) : null;
  }

  private static @Nullable String describe(Term term, int depth) {
    if (depth == 0 || !(term.form.isComparison() || (term.form.isLogic() && term.width == 1))) {
      return null;
    }
    String subject = phrase(term.operands[0], depth);
    if (subject == null) {
      return null;
    } else if (term.form == Form.NOT) {
      return "not_" + subject;
    }
    Term other = term.operands[1];
    boolean equates = term.form == Form.EQ || term.form == Form.NE;
    String object = equates ? constant(other) : null;
    String verb = term.form == Form.EQ ? "_is_" : "_is_not_";
    if (object == null) {
      object = phrase(other, depth);
      verb = (term.signed ? "_s" : "_") + word(term) + "_";
    }
    boolean fits = object != null && subject.length() + verb.length() + object.length() <= LONGEST;
    return fits ? subject + verb + object : null;
  }

  /** What to call an operand of a test. */
  private static @Nullable String phrase(Term operand, int depth) {
    return isNamedByUser(operand) || operand.form == Form.RESULT
        ? stem(operand)
        : describe(operand, depth - 1);
  }

  private static @Nullable String constant(Term term) {
    if (!term.isLiteral() || !Literals.isSmall(term.value())) {
      return member(term);
    }
    long value = term.value().longValue();
    return term.pattern && value > 9 ? "0x" + Long.toHexString(value) : Long.toString(value);
  }

  static boolean isNamedByUser(Term term) {
    return term.named && (term.form == Form.INPUT || term.hasOwnLabel());
  }

  static @Nullable String describeCase(Term test) {
    if (isNamedByUser(test)) {
      return test.name();
    }
    return test.form == Form.EQ ? member(test.operands[1]) : null;
  }

  /** The name of a member of an enum, without that of the enum. */
  static @Nullable String member(Term term) {
    return term.form == Form.CONSTANT && term.hasOwnLabel()
        ? term.name().substring(term.name().indexOf('_') + 1)
        : null;
  }

  static String word(Term term) {
    return switch (term.form) {
      case REGISTER -> "reg";
      case MEMORY -> "mem";
      case CONSTANT, COPY -> "value";
      case PRODUCT -> "mul";
      case LOOKUP -> "entry";
      case CONCAT -> "cat";
      case ZEXT, SEXT, REPEAT -> "ext";
      case SLICE -> "bits";
      default -> term.form.word();
    };
  }

  /** What the names that derive from a term start with. */
  static @Nullable String stem(Term term) {
    String name = term.name;
    if (name == null) {
      return term.label;
    }
    if (term.form == Form.REGISTER && name.endsWith(REGISTER_SUFFIX)) {
      return name.substring(0, name.length() - REGISTER_SUFFIX.length());
    }
    boolean prefixed = term.form == Form.INSTANCE && name.startsWith(INSTANCE_PREFIX);
    return prefixed ? name.substring(INSTANCE_PREFIX.length()) : name;
  }
}
