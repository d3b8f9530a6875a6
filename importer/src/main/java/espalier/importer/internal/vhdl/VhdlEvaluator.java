package espalier.importer.internal.vhdl;

import espalier.importer.internal.eval.Evaluator;
import espalier.importer.internal.eval.Expr;
import espalier.importer.internal.eval.HdlType.Form;
import espalier.importer.internal.eval.Numbers;
import espalier.importer.internal.eval.Position;
import espalier.importer.internal.eval.Problem;
import espalier.importer.internal.eval.Symbol;
import espalier.importer.internal.eval.Unevaluated;
import espalier.importer.internal.eval.Value;
import espalier.importer.internal.eval.Value.Bool;
import espalier.importer.internal.eval.Value.Int;
import espalier.importer.internal.eval.Value.Real;
import espalier.netlist.EspalierException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Evaluates by VHDL's rules: nothing wraps, and nothing is converted unless it says so. */
final class VhdlEvaluator extends Evaluator {
  VhdlEvaluator(Map<Symbol, Value> overrides, Position module) {
    super(overrides, module);
  }

  @Override
  public Value evaluate(Expr expression) {
    return step(
        () -> {
          if (expression instanceof Expr.Literal literal) {
            return literal.value();
          } else if (expression instanceof Expr.Name name) {
            return valueOf(name);
          } else if (expression instanceof Expr.Unary unary) {
            return unary(unary);
          } else if (expression instanceof Expr.Binary binary) {
            return binary(binary);
          } else if (expression instanceof Expr.Call call) {
            return call(call);
          } else if (expression instanceof Expr.Fill fill) {
            throw new Unevaluated(
                fill.position(), "others needs a range here; give its vector one");
          }
          throw ((Problem) expression).error();
        });
  }

  @Override
  public BigInteger integer(Expr expression, Position position) {
    if (evaluate(expression) instanceof Int number && number.signed()) {
      return number.number();
    }
    throw position.error("an integer is needed here; convert the value with integer(...)");
  }

  @Override
  public Value assign(Shape type, Expr expression, Position position) {
    if (expression instanceof Expr.Fill fill && type.form() == Form.VECTOR) {
      BigInteger bits = BigInteger.valueOf(fill.ones() ? -1 : 0);
      return Int.wrap(bits, Numbers.width(type.width(), position), false);
    }
    Value value = convert(type, evaluate(expression), position);
    if (value == null) {
      throw new Unevaluated(
          position, "this value is not understood as a " + type.base() + "; check it");
    }
    return value;
  }

  @Override
  public void checkOverride(Symbol parameter, Shape type, Value value) {
    if (convert(type, value, parameter.position) == null) {
      throw misfit(parameter, type, value);
    }
  }

  /** The value as one of the type, or null if it is none. */
  private static @Nullable Value convert(Shape type, Value value, Position position) {
    boolean fits;
    switch (type.form()) {
      case BOOLEAN -> fits = value instanceof Bool;
      case REAL -> fits = value instanceof Real;
      case STRING -> fits = value instanceof Value.Text;
      case INTEGER -> {
        int least = List.of("integer", "natural", "positive").indexOf(type.base()) - 1;
        fits =
            value instanceof Int whole
                && whole.signed()
                && whole.number().bitLength() < 32
                && whole.number().signum() >= least;
      }
      default -> {
        if (value instanceof Value.Text string && string.text().matches("[01]+")) {
          BigInteger number = Numbers.parse(string.text(), 2, position);
          return convert(type, new Int(number, string.text().length(), false), position);
        }
        fits =
            value instanceof Int bits
                && !bits.signed()
                && (type.form() == Form.UNCONSTRAINED || bits.width() == type.width());
      }
    }
    return fits ? value : null;
  }

  private Value unary(Expr.Unary unary) {
    Value operand = evaluate(unary.operand());
    String operator = unary.operator();
    if (operator.equals("not")) {
      if (operand instanceof Bool bool) {
        return new Bool(!bool.truth());
      }
    } else if (operand instanceof Int whole && whole.signed()) {
      boolean negate =
          operator.equals("-") || (operator.equals("abs") && whole.number().signum() < 0);
      return negate ? Int.of(whole.number().negate()) : whole;
    } else if (operand instanceof Real real) {
      boolean negate = operator.equals("-") || (operator.equals("abs") && real.number() < 0);
      return negate ? new Real(-real.number(), real.approximate()) : real;
    }
    throw wrongOperands(operator, unary.position());
  }

  private Value binary(Expr.Binary binary) {
    Value left = evaluate(binary.left());
    Value right = evaluate(binary.right());
    String operator = binary.operator();
    Position at = binary.position();
    if (left instanceof Int a && a.signed() && right instanceof Int b && b.signed()) {
      return onIntegers(operator, a.number(), b.number(), at);
    } else if (left instanceof Real a && right instanceof Real b) {
      Value result = onReals(operator, a.number(), b.number(), at);
      return result instanceof Real real
          ? new Real(real.number(), a.approximate() || b.approximate())
          : result;
    } else if (left instanceof Real a && right instanceof Int b && operator.equals("**")) {
      return onReals(operator, a.number(), b.number().doubleValue(), at);
    } else if (left instanceof Bool a && right instanceof Bool b) {
      return new Bool(onBooleans(operator, a.truth(), b.truth(), at));
    } else if (left instanceof Value.Text a && right instanceof Value.Text b) {
      spend(a.text().length() + (long) b.text().length());
      return operator.equals("&")
          ? new Value.Text(a.text() + b.text())
          : new Bool(compare(operator, a.text().compareTo(b.text()), at));
    }
    throw wrongOperands(operator, at);
  }

  private static Value onIntegers(String operator, BigInteger a, BigInteger b, Position at) {
    if (a.bitLength() > 64 || b.bitLength() > 64) {
      throw outOfRange(at);
    }
    return switch (operator) {
      case "+" -> Int.of(a.add(b));
      case "-" -> Int.of(a.subtract(b));
      case "*" -> Int.of(a.multiply(b));
      case "/" -> Int.of(a.divide(Numbers.divisor(b, at)));
      case "rem" -> Int.of(a.remainder(Numbers.divisor(b, at)));
      case "mod" -> {
        BigInteger remainder = a.remainder(Numbers.divisor(b, at));
        yield Int.of(remainder.signum() == -b.signum() ? remainder.add(b) : remainder);
      }
      case "**" -> {
        if (b.signum() < 0 || b.bitLength() > 7) {
          throw outOfRange(at);
        }
        yield Int.of(a.pow(b.intValue()));
      }
      default -> new Bool(compare(operator, a.compareTo(b), at));
    };
  }

  private static Value onReals(String operator, double a, double b, Position at) {
    return switch (operator) {
      case "+" -> Numbers.real(a + b, at);
      case "-" -> Numbers.real(a - b, at);
      case "*" -> Numbers.real(a * b, at);
      case "/" -> Numbers.real(a / b, at);
      case "**" -> Numbers.real(StrictMath.pow(a, b), at);
      default -> new Bool(compare(operator, Double.compare(a + 0.0, b + 0.0), at));
    };
  }

  private static boolean onBooleans(String operator, boolean a, boolean b, Position at) {
    return switch (operator) {
      case "and" -> a && b;
      case "or" -> a || b;
      case "xor" -> a != b;
      case "nand" -> !(a && b);
      case "nor" -> !(a || b);
      case "xnor" -> a == b;
      default -> compare(operator, Boolean.compare(a, b), at);
    };
  }

  private static boolean compare(String operator, int order, Position at) {
    return switch (operator) {
      case "=" -> order == 0;
      case "/=" -> order != 0;
      case "<" -> order < 0;
      case "<=" -> order <= 0;
      case ">" -> order > 0;
      case ">=" -> order >= 0;
      default -> throw wrongOperands(operator, at);
    };
  }

  private Value call(Expr.Call call) {
    String function = call.function();
    Position at = call.position();
    if (function.equals("'length") && call.arguments().get(0) instanceof Expr.Name name) {
      return length(name, call);
    } else if (function.startsWith("'")) {
      throw unknownFunction(call);
    }
    List<Value> values = new ArrayList<>();
    call.arguments().forEach(argument -> values.add(evaluate(argument)));
    Value first = values.get(0);
    if (values.size() == 2 && function.matches("m(in|ax)imum")) {
      BigInteger a = integer(new Expr.Literal(first), at);
      BigInteger b = integer(new Expr.Literal(values.get(1)), at);
      return Int.of(function.equals("minimum") ? a.min(b) : a.max(b));
    } else if (values.size() > 1) {
      throw unknownFunction(call);
    } else if (first instanceof Real real) {
      return onReal(call, real);
    } else if (first instanceof Bool bool && function.equals("boolean'pos")) {
      return Int.of(bool.truth() ? 1 : 0);
    } else if (first instanceof Int whole && whole.signed() && function.equals("real")) {
      return Numbers.real(whole.number().doubleValue(), at);
    } else if (first instanceof Int whole && whole.signed() && isIntegerType(function)) {
      return first;
    }
    // An integer log2, for one, is somebody's own function, and may round either way.
    throw unknownFunction(call);
  }

  static boolean isIntegerType(String name) {
    return name.equals("integer") || name.equals("natural") || name.equals("positive");
  }

  private Value length(Expr.Name name, Expr.Call call) {
    Symbol symbol = symbol(name);
    Shape type = shape(symbol.type);
    if (type.form() == Form.VECTOR) {
      return Int.of(type.width());
    } else if (type.form() == Form.UNCONSTRAINED && valueOf(name) instanceof Int bits) {
      return Int.of(bits.width());
    }
    throw unknownFunction(call);
  }

  private static Value onReal(Expr.Call call, Real argument) {
    double x = argument.number();
    Position at = call.position();
    if (isIntegerType(call.function())) {
      if (Math.abs(x) > Integer.MAX_VALUE) {
        throw outOfRange(at);
      } else if (x - Math.floor(x) == 0.5) {
        throw at.error("tools differ in how they round " + x + "; use ceil or floor on it");
      }
      return Int.of(Math.round(x));
    }
    if (argument.approximate() && x == Math.rint(x) && call.function().matches("floor|trunc")) {
      // GHDL's log2(8.0) is just under 3. It is never over, so ceil is safe.
      throw at.error(
          "tools differ in the "
              + call.function()
              + " of this logarithm; write ceil(log2(real(n + 1))) - 1 instead");
    }
    double result =
        switch (call.function()) {
          case "real" -> x;
          case "ceil" -> Math.ceil(x);
          case "floor" -> Math.floor(x);
          case "round" -> Math.signum(x) * Math.floor(Math.abs(x) + 0.5);
          case "trunc" -> Math.signum(x) * Math.floor(Math.abs(x));
          case "sqrt" -> Math.sqrt(x);
          // Exact at powers of two, where ceil would turn a rounding error into a whole bit.
          case "log2" ->
              Math.getExponent(x)
                  + StrictMath.log(Math.scalb(x, -Math.getExponent(x))) / StrictMath.log(2);
          default -> throw unknownFunction(call);
        };
    return new Real(Numbers.real(result, at).number(), call.function().equals("log2") && x > 2);
  }

  private static EspalierException wrongOperands(String operator, Position position) {
    return new Unevaluated(
        position,
        "'"
            + operator
            + "' cannot be evaluated on these operands; use integers, reals or booleans");
  }

  private static EspalierException outOfRange(Position position) {
    return position.error(
        "this passes the range of an integer; check the values that it depends on");
  }
}
