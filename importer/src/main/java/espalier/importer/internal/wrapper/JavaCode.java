package espalier.importer.internal.wrapper;

import java.util.List;

/**
 * A Java expression that stands for an HDL one.
 *
 * @param precedence of its outermost operator; higher binds tighter
 * @param wide whether Verilog computes it in 32 bits or more, as Java does
 * @param wraps whether it holds arithmetic that Verilog computes in fewer
 */
record JavaCode(String text, Sort sort, int precedence, boolean wide, boolean wraps) {
  enum Sort {
    INT("int"),
    BOOLEAN("boolean"),
    DOUBLE("double"),
    STRING("String");

    final String javaType;

    Sort(String javaType) {
      this.javaType = javaType;
    }
  }

  /** Thrown where plain Java would not mean what the HDL means. */
  static final class Unprintable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unprintable() {
      super(null, null, false, false);
    }
  }

  /** Java's binary operators, loosest first. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("?"),
          List.of("||"),
          List.of("&&"),
          List.of("|"),
          List.of("^"),
          List.of("&"),
          List.of("==", "!="),
          List.of("<", "<=", ">", ">="),
          List.of("<<", ">>", ">>>"),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  private static final int PREFIX = 11;
  private static final int ATOM = 12;

  static JavaCode atom(String text, Sort sort) {
    return new JavaCode(
        text, sort, text.startsWith("-") ? PREFIX : ATOM, sort != Sort.BOOLEAN, false);
  }

  static JavaCode call(String method, Sort sort, JavaCode... arguments) {
    StringBuilder text = new StringBuilder(method).append('(');
    for (int i = 0; i < arguments.length; i++) {
      text.append(i == 0 ? "" : ", ").append(arguments[i].alone().text);
    }
    return atom(text.append(')').toString(), sort);
  }

  /** This with a sign, a negation or a cast before it. */
  JavaCode prefixed(String operator, Sort result) {
    return new JavaCode(operator + within(ATOM), result, PREFIX, wide, false).computed();
  }

  JavaCode infix(String operator, JavaCode right, Sort result) {
    for (int level = 0; level < LEVELS.size(); level++) {
      if (LEVELS.get(level).contains(operator)) {
        String both = within(level) + " " + operator + " " + right.within(level + 1);
        return new JavaCode(both, result, level, wide || right.wide, false).computed();
      }
    }
    throw new Unprintable();
  }

  JavaCode choose(JavaCode ifTrue, JavaCode ifFalse) {
    String both = as(Sort.BOOLEAN).within(1) + " ? " + ifTrue.within(1) + " : " + ifFalse.text;
    boolean anyWide = ifTrue.wide || ifFalse.wide;
    return new JavaCode(both, ifTrue.sort, 0, anyWide, !anyWide && (ifTrue.wraps || ifFalse.wraps));
  }

  JavaCode equalTo(JavaCode other) {
    return atom(within(ATOM) + ".equals(" + other.text + ")", Sort.BOOLEAN);
  }

  JavaCode withWide(boolean isWide) {
    return new JavaCode(text, sort, precedence, isWide, wraps);
  }

  private JavaCode computed() {
    boolean bit = sort == Sort.BOOLEAN;
    return new JavaCode(text, sort, precedence, wide && !bit, !wide && !bit);
  }

  /** This where nothing around it can widen it. */
  JavaCode alone() {
    if (wraps) {
      throw new Unprintable();
    }
    return this;
  }

  /** Converts as Verilog does unasked. */
  JavaCode as(Sort wanted) {
    if (sort == wanted) {
      return this;
    } else if (sort == Sort.BOOLEAN && wanted != Sort.STRING) {
      return choose(atom("1", Sort.INT), atom("0", Sort.INT)).withWide(false).as(wanted);
    } else if (sort == Sort.INT && wanted == Sort.BOOLEAN) {
      return alone().infix("!=", atom("0", Sort.INT), Sort.BOOLEAN);
    } else if (sort == Sort.INT && wanted == Sort.DOUBLE) {
      return alone().withWide(true).prefixed("(double) ", Sort.DOUBLE);
    }
    throw new Unprintable();
  }

  private String within(int level) {
    return precedence < level ? "(" + text + ")" : text;
  }
}
