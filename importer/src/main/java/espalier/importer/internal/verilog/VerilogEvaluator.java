package espalier.importer.internal.verilog;

import static espalier.importer.internal.verilog.VerilogOperators.isTrue;
import static espalier.importer.internal.verilog.VerilogOperators.toDouble;
import static espalier.importer.internal.verilog.VerilogOperators.toInt;

import espalier.importer.internal.eval.Evaluator;
import espalier.importer.internal.eval.Expr;
import espalier.importer.internal.eval.HdlType;
import espalier.importer.internal.eval.HdlType.Form;
import espalier.importer.internal.eval.Numbers;
import espalier.importer.internal.eval.Position;
import espalier.importer.internal.eval.Problem;
import espalier.importer.internal.eval.Symbol;
import espalier.importer.internal.eval.Value;
import espalier.importer.internal.eval.Value.Int;
import java.math.BigInteger;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates by Verilog's rules: an expression first gets a width and a sign from all its operands,
 * and then every operation in it is carried out with those.
 */
final class VerilogEvaluator extends Evaluator {
  record Sizing(int width, boolean signed, boolean real) {
    static final Sizing BIT = new Sizing(1, false, false);
    static final Sizing INTEGER = new Sizing(32, true, false);
    static final Sizing REAL = new Sizing(64, true, true);

    static Sizing of(Value value) {
      if (value instanceof Value.Real) {
        return REAL;
      }
      Int number = toInt(value);
      return new Sizing(number.width(), number.signed(), false);
    }

    Sizing with(Sizing other) {
      return new Sizing(Math.max(width, other.width), signed && other.signed, real || other.real);
    }
  }

  /** How a binary operator sizes its operands. */
  enum Rule {
    /** Both share the result's sizing. */
    SHARED,
    /** The left shares it and the right stands alone. */
    LEFT,
    /** They share a sizing of their own, and the result is a bit. */
    COMPARISON,
    /** Each stands alone, and the result is a bit. */
    LOGICAL;

    static Rule of(String operator) {
      return switch (operator) {
        case "<<", ">>", "<<<", ">>>", "**" -> LEFT;
        case "<", "<=", ">", ">=", "==", "!=", "===", "!==" -> COMPARISON;
        case "&&", "||" -> LOGICAL;
        default -> SHARED;
      };
    }
  }

  VerilogEvaluator(Map<Symbol, Value> overrides, Position module) {
    super(overrides, module);
  }

  @Override
  public Value evaluate(Expr expression) {
    if (expression instanceof Expr.Conditional choice) {
      Value chosen = step(() -> stringChoice(choice));
      if (chosen != null) {
        return chosen;
      }
    }
    return isOperand(expression) ? operand(expression) : evaluate(expression, sizing(expression));
  }

  /** A choice between strings stays a string, so that it can be a parameter's default. */
  private @Nullable Value stringChoice(Expr.Conditional choice) {
    Expr chosen = isTrue(evaluate(choice.condition())) ? choice.ifTrue() : choice.ifFalse();
    boolean plain = isOperand(chosen) || chosen instanceof Expr.Conditional;
    return plain
            && evaluate(chosen) instanceof Value.Text text
            && Sizing.of(text).equals(sizing(choice))
        ? text
        : null;
  }

  @Override
  public BigInteger integer(Expr expression, Position position) {
    Value value = evaluate(expression);
    if (value instanceof Value.Real) {
      throw position.error("a whole number is needed here, but this is a real; use $rtoi on it");
    }
    return toInt(value).number();
  }

  @Override
  public Value assign(Shape type, Expr expression, Position position) {
    switch (type.form()) {
      case REAL -> {
        return Numbers.real(toDouble(evaluate(expression)), position);
      }
      case STRING -> {
        if (evaluate(expression) instanceof Value.Text text) {
          return text;
        }
        throw position.error("this string's value is not understood; write it in double quotes");
      }
      case IMPLICIT -> {
        Value value = evaluate(expression);
        Int number = toInt(value);
        return type.signed() ? Int.wrap(number.number(), number.width(), true) : value;
      }
      default -> {
        int width = Numbers.width(type.width(), position);
        Sizing own = sizing(expression);
        Value value = evaluate(expression, own.with(new Sizing(width, true, false)));
        return Int.wrap(toInt(value).number(), width, type.signed());
      }
    }
  }

  @Override
  public void checkOverride(Symbol parameter, Shape type, Value value) {
    BigInteger number = toInt(value).number();
    boolean fits =
        switch (type.form()) {
          case IMPLICIT -> true;
          case STRING -> value instanceof Value.Text;
          case REAL -> !(value instanceof Value.Text);
          default -> {
            // A bit pattern may fill a signed type; a number must keep its sign.
            boolean needsSign = number.signum() < 0 || (type.signed() && Sizing.of(value).signed);
            yield !(value instanceof Value.Real)
                && number.bitLength() + (needsSign ? 1 : 0) <= type.width();
          }
        };
    if (!fits) {
      throw misfit(parameter, type, value);
    }
  }

  /** The sizing of an expression that stands alone. */
  Sizing sizing(Expr expression) {
    return step(
        () -> {
          if (isOperand(expression)) {
            return operandSizing(expression);
          } else if (expression instanceof Expr.Unary unary) {
            return keepsWidth(unary) ? sizing(unary.operand()) : Sizing.BIT;
          } else if (expression instanceof Expr.Conditional choice) {
            return sizing(choice.ifTrue()).with(sizing(choice.ifFalse()));
          } else if (expression instanceof Expr.Binary binary) {
            return switch (Rule.of(binary.operator())) {
              case SHARED -> sizing(binary.left()).with(sizing(binary.right()));
              case LEFT -> sizing(binary.right()).real ? Sizing.REAL : sizing(binary.left());
              case COMPARISON, LOGICAL -> Sizing.BIT;
            };
          }
          return Sizing.BIT;
        });
  }

  /** Avoids evaluating where it can, as the operand may stand in a branch that is not taken. */
  private Sizing operandSizing(Expr operand) {
    if (operand instanceof Expr.Call call && call.function().equals("$clog2")) {
      return Sizing.INTEGER;
    }
    return Sizing.of(operand(operand));
  }

  private static boolean keepsWidth(Expr.Unary unary) {
    return unary.operator().equals("+")
        || unary.operator().equals("-")
        || unary.operator().equals("~");
  }

  private static boolean isOperand(Expr expression) {
    return !(expression instanceof Expr.Unary
        || expression instanceof Expr.Binary
        || expression instanceof Expr.Conditional
        || expression instanceof Expr.Fill);
  }

  private Value evaluate(Expr expression, Sizing context) {
    spend(context.width / 16);
    return step(
        () -> {
          if (context.real && !sizing(expression).real) {
            return evaluate(expression);
          } else if (expression instanceof Expr.Fill fill) {
            return Int.wrap(BigInteger.valueOf(fill.ones() ? -1 : 0), context.width, false);
          } else if (expression instanceof Expr.Unary unary) {
            return unary(unary, context);
          } else if (expression instanceof Expr.Binary binary) {
            return binary(binary, context);
          } else if (expression instanceof Expr.Conditional choice) {
            boolean truth = isTrue(evaluate(choice.condition()));
            Value value = evaluate(truth ? choice.ifTrue() : choice.ifFalse(), context);
            return context.real
                ? new Value.Real(
                    Math.max(-Double.MAX_VALUE, Math.min(toDouble(value), Double.MAX_VALUE)))
                : value;
          }
          return extend(operand(expression), context);
        });
  }

  /** An operand is sign-extended only if the whole expression is signed. */
  private static Value extend(Value value, Sizing context) {
    if (context.real) {
      return value;
    }
    Int number = toInt(value);
    return Int.wrap(
        context.signed ? number.number() : number.bits(), context.width, context.signed);
  }

  private Value unary(Expr.Unary unary, Sizing context) {
    String operator = unary.operator();
    if (operator.equals("!")) {
      return extend(Int.bit(!isTrue(evaluate(unary.operand()))), context);
    } else if (!keepsWidth(unary)) {
      Int operand = toInt(evaluate(unary.operand()));
      return extend(Int.bit(VerilogOperators.reduce(operator, operand)), context);
    }
    Value operand = evaluate(unary.operand(), context);
    if (operator.equals("+")) {
      return operand;
    } else if (operand instanceof Int number) {
      BigInteger result = operator.equals("-") ? number.number().negate() : number.number().not();
      return Int.wrap(result, context.width, context.signed);
    } else if (operator.equals("~")) {
      throw unary.position().error("~ takes no real; use $rtoi on it");
    }
    return new Value.Real(-toDouble(operand));
  }

  private Value binary(Expr.Binary binary, Sizing context) {
    String operator = binary.operator();
    Rule rule = Rule.of(operator);
    if (rule == Rule.LOGICAL) {
      boolean left = isTrue(evaluate(binary.left()));
      boolean decided = left == operator.equals("||");
      return extend(Int.bit(decided ? left : isTrue(evaluate(binary.right()))), context);
    } else if (rule == Rule.COMPARISON) {
      Sizing shared = sizing(binary.left()).with(sizing(binary.right()));
      Value left = evaluate(binary.left(), shared);
      Value right = evaluate(binary.right(), shared);
      return extend(Int.bit(VerilogOperators.compare(operator, left, right)), context);
    }
    Value left = evaluate(binary.left(), context);
    Value right = rule == Rule.LEFT ? evaluate(binary.right()) : evaluate(binary.right(), context);
    if (context.real) {
      return VerilogOperators.onReals(binary, toDouble(left), toDouble(right));
    }
    long words = 1L + context.width / 64;
    switch (operator) {
      case "*", "/", "%" -> spend(words * words);
      case "**" -> spend(words * words * (1 + toInt(right).number().bitLength()));
      default -> {}
    }
    return VerilogOperators.onIntegers(binary, toInt(left), toInt(right));
  }

  /** The value of something whose parts take no sizing from around it. */
  private Value operand(Expr expression) {
    Value value = step(() -> computeOperand(expression));
    spend(Sizing.of(value).width / 16);
    return value;
  }

  private Value computeOperand(Expr expression) {
    if (expression instanceof Expr.Literal literal) {
      return literal.value();
    } else if (expression instanceof Expr.Name name) {
      return valueOf(name);
    } else if (expression instanceof Expr.Call call) {
      return call(call);
    } else if (expression instanceof Expr.Concatenation concatenation) {
      Int whole = concatenate(concatenation);
      Numbers.width(whole.width(), concatenation.position());
      return whole;
    } else if (expression instanceof Expr.Select select) {
      return select(select);
    } else if (expression instanceof Expr.Cast cast) {
      Shape type = typeNamedBy(cast.target());
      if (type == null) {
        int width = Numbers.width(integer(cast.target(), cast.position()), cast.position());
        type = new Shape("logic", Form.VECTOR, width, sizing(cast.operand()).signed);
      }
      return assign(type, cast.operand(), cast.position());
    }
    throw ((Problem) expression).error();
  }

  private Value call(Expr.Call call) {
    int arity =
        switch (call.function()) {
          case "$clog2", "$bits", "$countones", "$signed", "$unsigned" -> 1;
          case "$rtoi", "$itor", "$ceil", "$floor", "$sqrt" -> 1;
          case "$pow" -> 2;
          default -> throw unknownFunction(call);
        };
    if (call.arguments().size() != arity) {
      throw unknownFunction(call);
    }
    Expr first = call.arguments().get(0);
    if (call.function().equals("$bits")) {
      Shape type = typeNamedBy(first);
      return Int.of(type == null ? sizing(first).width : bits(type, call.position()));
    }
    Value value = evaluate(first);
    return VerilogOperators.call(
        call, value, arity == 1 ? value : evaluate(call.arguments().get(1)));
  }

  private @Nullable Shape typeNamedBy(Expr expression) {
    if (!(expression instanceof Expr.Name name)) {
      return null;
    }
    HdlType builtIn = VerilogTrees.builtIn(name.name());
    if (builtIn != null && name.scope().find(name) == null) {
      return shape(builtIn);
    }
    Symbol symbol = symbol(name);
    return symbol.isType() ? shape(symbol.type) : null;
  }

  /** The result has no bits if it is repeated zero times. */
  private Int concatenate(Expr.Concatenation concatenation) {
    Position at = concatenation.position();
    long times = index(concatenation.times(), at);
    BigInteger once = BigInteger.ZERO;
    int width = 0;
    for (Expr part : concatenation.parts()) {
      Int number =
          part instanceof Expr.Concatenation inner
              ? step(() -> concatenate(inner))
              : toInt(evaluate(part));
      if (number.width() > 0) {
        width = Numbers.width((long) width + number.width(), at);
        once = once.shiftLeft(number.width()).or(number.bits());
        spend(width / 32);
      }
    }
    int total = times == 0 ? 0 : Numbers.width(times * width, at);
    BigInteger all = once;
    for (int filled = width; filled < total; filled *= 2) {
      all = all.or(all.shiftLeft(filled));
    }
    spend(total / 8);
    return Int.wrap(all, total, false);
  }

  private Value select(Expr.Select select) {
    Position at = select.from().position();
    Int whole = toInt(valueOf(select.from()));
    Shape type = shape(symbol(select.from()).type);
    if (type.form() != Form.VECTOR) {
      type = new Shape(type.base(), Form.VECTOR, whole.width(), false);
    }
    long first = index(select.first(), at);
    long second = index(select.second(), at);
    long last =
        switch (select.operator()) {
          case "+:" -> first + second - 1;
          case "-:" -> first - second + 1;
          default -> second;
        };
    long step = type.left() < type.right() ? -1 : 1;
    long low = Math.min((first - type.right()) * step, (last - type.right()) * step);
    long count = Math.abs(first - last) + 1;
    long elements = Math.abs(type.left() - type.right()) + 1;
    boolean backward = select.operator().equals(":") ? (first - last) * step < 0 : second < 1;
    if (low < 0 || low + count > elements || backward) {
      throw at.error(
          "this selects outside the range of " + select.from().name() + "; check the indices");
    }
    int each = (int) (whole.width() / elements);
    return Int.wrap(whole.number().shiftRight((int) low * each), (int) count * each, false);
  }
}
