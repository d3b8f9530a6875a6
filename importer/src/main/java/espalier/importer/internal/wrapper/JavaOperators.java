package espalier.importer.internal.wrapper;

import espalier.importer.internal.eval.HdlType;
import espalier.importer.internal.wrapper.JavaCode.Sort;
import espalier.importer.internal.wrapper.JavaCode.Unprintable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Prints the operators and functions of both languages, and notes the helpers that they call. */
final class JavaOperators {
  private final Map<String, String> helpers = new TreeMap<>();

  /** The source of each helper method that the printed code calls. */
  Collection<String> helpers() {
    return helpers.values();
  }

  JavaCode unary(String operator, JavaCode operand) {
    return switch (operator) {
      case "+" -> number(operand);
      case "-" -> number(operand).prefixed("-", number(operand).sort());
      case "~" -> operand.as(Sort.INT).prefixed("~", Sort.INT);
      case "!", "not" -> operand.as(Sort.BOOLEAN).prefixed("!", Sort.BOOLEAN);
      case "|" -> operand.as(Sort.BOOLEAN);
      case "abs" -> JavaCode.call("Math.abs", number(operand).sort(), number(operand));
      default -> throw new Unprintable();
    };
  }

  JavaCode binary(String hdlOperator, JavaCode left, JavaCode right) {
    String operator =
        switch (hdlOperator) {
          case "=", "===" -> "==";
          case "/=", "!==" -> "!=";
          case "and" -> "&&";
          case "or" -> "||";
          case "rem" -> "%";
          case "<<<" -> "<<";
          case ">>" -> ">>>";
          case ">>>" -> ">>";
          default -> hdlOperator;
        };
    if (left.sort() == Sort.STRING && right.sort() == Sort.STRING && operator.matches("[=!]=")) {
      JavaCode equal = left.equalTo(right);
      return operator.equals("==") ? equal : unary("!", equal);
    } else if (operator.equals("&&") || operator.equals("||")) {
      return left.as(Sort.BOOLEAN).infix(operator, right.as(Sort.BOOLEAN), Sort.BOOLEAN);
    }
    JavaCode a = number(left);
    JavaCode b = number(right);
    Sort sort = a.sort() == b.sort() ? a.sort() : Sort.DOUBLE;
    return switch (operator) {
      case "+", "-", "*", "/", "%" -> a.infix(operator, b, sort);
      case "==", "!=", "<", "<=", ">", ">=" ->
          a.wide() || b.wide()
              ? a.infix(operator, b, Sort.BOOLEAN)
              : a.alone().infix(operator, b.alone(), Sort.BOOLEAN);
      case "<<", ">>", ">>>" ->
          a.as(Sort.INT).infix(operator, b.as(Sort.INT).alone().withWide(false), Sort.INT);
      case "mod" -> JavaCode.call("Math.floorMod", Sort.INT, a.as(Sort.INT), b.as(Sort.INT));
      case "**" -> {
        if (!a.wide()) {
          throw new Unprintable();
        }
        JavaCode power = JavaCode.call("Math.pow", Sort.DOUBLE, a, b);
        yield sort == Sort.INT ? power.prefixed("(int) ", Sort.INT) : power;
      }
      default -> a.as(Sort.INT).infix(operator, b.as(Sort.INT), Sort.INT);
    };
  }

  JavaCode call(String function, List<JavaCode> arguments) {
    if (arguments.size() == 2 && function.matches("m(in|ax)imum")) {
      JavaCode first = arguments.get(0).as(Sort.INT);
      return JavaCode.call(
          "Math." + function.substring(0, 3), Sort.INT, first, arguments.get(1).as(Sort.INT));
    } else if (arguments.size() != 1) {
      throw new Unprintable();
    }
    JavaCode x = number(arguments.get(0)).alone();
    return switch (function) {
      case "$clog2" ->
          helper(
              "int clog2(int n)",
              "n == 0 ? 0 : 32 - Integer.numberOfLeadingZeros(n - 1)",
              x.as(Sort.INT));
      case "log2" -> {
        if (x.sort() != Sort.DOUBLE) {
          throw new Unprintable();
        }
        yield helper(
            "double log2(double x)",
            "Math.getExponent(x) + Math.log(Math.scalb(x, -Math.getExponent(x))) / Math.log(2)",
            x);
      }
      case "real", "$itor" -> x.as(Sort.DOUBLE);
      case "$rtoi" -> x.withWide(true).prefixed("(int) ", Sort.INT);
      case "boolean'pos" -> x.withWide(true);
      case "integer", "natural", "positive" ->
          x.sort() == Sort.INT
              ? x
              : JavaCode.call("Math.round", Sort.DOUBLE, x).prefixed("(int) ", Sort.INT);
      case "ceil", "$ceil", "floor", "$floor", "sqrt", "$sqrt" ->
          JavaCode.call("Math." + function.replace("$", ""), Sort.DOUBLE, x);
      default -> throw new Unprintable();
    };
  }

  /** The number of indices in a range. */
  JavaCode length(JavaCode left, HdlType.Order order, JavaCode right) {
    JavaCode a = left.as(Sort.INT);
    JavaCode b = right.as(Sort.INT);
    return switch (order) {
      case EITHER -> helper("int span(int left, int right)", "Math.abs(left - right) + 1", a, b);
      case DOWNTO -> helper("int downto(int high, int low)", "Math.max(0, high - low + 1)", a, b);
      case TO -> helper("int to(int low, int high)", "Math.max(0, high - low + 1)", a, b);
    };
  }

  private JavaCode helper(String signature, String result, JavaCode... arguments) {
    String name = signature.substring(signature.indexOf(' ') + 1, signature.indexOf('('));
    JavaCode call =
        JavaCode.call(name, signature.startsWith("int") ? Sort.INT : Sort.DOUBLE, arguments);
    helpers.put(name, "  private static " + signature + " {\n    return " + result + ";\n  }");
    return call;
  }

  private static JavaCode number(JavaCode code) {
    return code.sort() == Sort.DOUBLE ? code : code.as(Sort.INT);
  }
}
