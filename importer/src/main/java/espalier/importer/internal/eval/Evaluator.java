package espalier.importer.internal.eval;

import espalier.importer.internal.eval.HdlType.Form;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Limits;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Evaluates a module's types and constants for one choice of parameter values. */
public abstract class Evaluator {
  /**
   * An evaluated type. The indices are those of its outermost range.
   *
   * @param base the built-in type that it is made of
   */
  public record Shape(String base, Form form, int width, boolean signed, long left, long right) {
    public Shape(String base, Form form, int width, boolean signed) {
      this(base, form, width, signed, width - 1L, 0);
    }
  }

  /** Unwinds the stack, so that a long chain of constants is evaluated from its far end. */
  private static final class Postponed extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final transient Symbol needed;

    Postponed(Symbol needed) {
      super(null, null, false, false);
      this.needed = needed;
    }
  }

  private static final int POSTPONING_DEPTH = 30;
  private static final int WORK_PER_STEP = 10;

  private final Map<Symbol, Value> overrides;
  private final Position module;
  private final Map<Symbol, Value> values = new HashMap<>();
  private final Set<Symbol> evaluating = new HashSet<>();
  private Predicate<Symbol> isRefused = symbol -> false;
  private boolean ignoresRanges;
  private int depth;
  private long work;

  public Evaluator(Map<Symbol, Value> overrides, Position module) {
    this.overrides = overrides;
    this.module = module;
  }

  /** The value of an expression that stands alone. */
  public abstract Value evaluate(Expr expression);

  /** The value that an expression gives to something of this type. */
  public abstract Value assign(Shape type, Expr expression, Position position);

  /** Refuses a parameter's value from outside if assigning it would change it. */
  public abstract void checkOverride(Symbol parameter, Shape type, Value value);

  /** The whole number that an expression which stands alone gives. */
  public abstract BigInteger integer(Expr expression, Position position);

  final void refuseParametersOtherThan(Set<Symbol> fixed) {
    isRefused = symbol -> symbol.isSettable() && !fixed.contains(symbol);
  }

  public final Symbol symbol(Expr.Name name) {
    spend((long) WORK_PER_STEP * name.scope().searchCost());
    return name.scope().require(name, "a constant", "declare it, or make it a parameter");
  }

  public final Value valueOf(Expr.Name name) {
    Symbol symbol = symbol(name);
    if (symbol.isType()) {
      throw name.position().error(name.name() + " is a type, but a value is needed here; use one");
    }
    return valueOf(symbol);
  }

  public final Value valueOf(Symbol symbol) {
    Value known = values.get(symbol);
    if (known != null) {
      return known;
    } else if (isRefused.test(symbol)) {
      throw symbol.position.error(symbol.name + " is a parameter, so this is not a constant");
    } else if (depth > POSTPONING_DEPTH) {
      throw new Postponed(symbol);
    } else if (!evaluating.add(symbol)) {
      throw circular(symbol);
    }
    try {
      Shape type = shape(symbol.type);
      Expr expression = symbol.value;
      Value override = overrides.get(symbol);
      if (override != null) {
        checkOverride(symbol, type, override);
        expression = new Expr.Literal(override);
      } else if (expression == null) {
        throw symbol.position.error(symbol.name + " has no value here; give it one");
      }
      Value value = assign(type, expression, symbol.position);
      values.put(symbol, value);
      return value;
    } finally {
      evaluating.remove(symbol);
    }
  }

  public final Shape shape(HdlType type) {
    return step(() -> computeShape(type));
  }

  /** All of a type but its ranges and width, which are not evaluated. */
  public final Shape outline(HdlType type) {
    ignoresRanges = true;
    try {
      return shape(type);
    } finally {
      ignoresRanges = false;
    }
  }

  /** Null for a type that is not understood. */
  public final @Nullable Form formOf(HdlType type) {
    try {
      return outline(type).form;
    } catch (EspalierException notUnderstood) {
      return null;
    }
  }

  private Shape computeShape(HdlType type) {
    if (type instanceof HdlType.Basic basic) {
      return new Shape(basic.name(), basic.form(), basic.width(), basic.signed());
    } else if (type instanceof HdlType.Named named) {
      spend((long) WORK_PER_STEP * named.name().scope().searchCost());
      return shape(resolve(named));
    } else if (type instanceof HdlType.Signing signing) {
      Shape s = shape(signing.type());
      return new Shape(s.base, s.form, s.width, signing.signed(), s.left, s.right);
    } else if (type instanceof HdlType.Array array) {
      return arrayShape(array);
    } else if (type instanceof HdlType.Struct struct) {
      long width = 0;
      for (HdlType member : struct.members()) {
        int bits = bits(shape(member), struct.position());
        width = struct.union() ? Math.max(width, bits) : width + bits;
      }
      return new Shape("logic", Form.VECTOR, checked(width, struct.position()), false);
    }
    throw ((Problem) type).error();
  }

  /** The type that a name stands for. */
  public static HdlType resolve(HdlType.Named named) {
    Expr.Name name = named.name();
    Symbol symbol =
        name.scope()
            .require(
                name,
                "a type",
                "add the file that declares it or, if it is an interface, wrap this module in one with plain ports");
    if (!symbol.isType() && !(symbol.type instanceof Problem)) {
      throw name.position().error(name.name() + " is a value, but a type is needed here; use one");
    }
    return symbol.type;
  }

  private Shape arrayShape(HdlType.Array array) {
    Position at = array.position();
    Shape element = shape(array.element());
    boolean verilog = array.order() == HdlType.Order.EITHER;
    if (element.form == Form.STRING && !verilog) {
      return element;
    } else if (!verilog && element.form != Form.UNCONSTRAINED) {
      throw at.error("this type takes no further range; remove it");
    }
    long left = ignoresRanges ? 0 : index(array.left(), at);
    long right = ignoresRanges ? 0 : index(array.right(), at);
    long count =
        switch (array.order()) {
          case EITHER -> Math.abs(left - right) + 1;
          case DOWNTO -> Math.max(0, left - right + 1);
          case TO -> Math.max(0, right - left + 1);
        };
    int width = checked(count * (verilog ? bits(element, at) : 1), at);
    return new Shape(element.base, Form.VECTOR, width, !verilog && element.signed, left, right);
  }

  public final long index(Expr expression, Position position) {
    BigInteger index = integer(expression, position);
    if (index.bitLength() > 31) {
      throw position.error(
          "the index "
              + Numbers.show(index)
              + " is past the range of an integer; check the values that it depends on");
    }
    return index.longValue();
  }

  public static int bits(Shape type, Position position) {
    if (type.form == Form.REAL || type.form == Form.STRING) {
      throw position.error("a " + type.base + " has no width in bits; use a vector");
    }
    return type.width;
  }

  private static int checked(long width, Position position) {
    if (width > Limits.WIDTH) {
      throw position.error(
          "a width of "
              + width
              + " bits passes the limit of "
              + Limits.WIDTH
              + "; check the values that it depends on");
    }
    return (int) width;
  }

  public static EspalierException unknownFunction(Expr.Call call) {
    return new Unevaluated(
        call.position(),
        "this call of "
            + call.function()
            + " cannot be evaluated; make its result a parameter, and set that");
  }

  public static EspalierException misfit(Symbol parameter, Shape type, Value value) {
    String wanted =
        switch (type.form()) {
          case SCALAR -> "one bit";
          case VECTOR -> "a vector of " + type.width() + " bits";
          default -> "of type " + type.base();
        };
    return parameter.position.error(
        parameter.name + " is " + wanted + ", but got " + show(value) + "; give a value that fits");
  }

  private static String show(Value value) {
    if (value instanceof Value.Int whole) {
      return Numbers.show(whole.number())
          + (whole.signed() ? "" : " in " + whole.width() + " bits");
    } else if (value instanceof Value.Real real) {
      return String.valueOf(real.number());
    }
    return value instanceof Value.Bool bool ? String.valueOf(bool.truth()) : "a string";
  }

  /** Runs one level of evaluation within the bounds on depth and work. */
  public final <T> T step(Supplier<T> level) {
    if (depth > 0) {
      return nested(level);
    }
    List<Symbol> needed = new ArrayList<>();
    while (true) {
      try {
        if (needed.isEmpty()) {
          return nested(level);
        }
        nested(() -> valueOf(needed.get(needed.size() - 1)));
        needed.remove(needed.size() - 1);
      } catch (Postponed e) {
        spend(needed.size());
        if (needed.contains(e.needed)) {
          throw circular(e.needed);
        }
        needed.add(e.needed);
      }
    }
  }

  private static EspalierException circular(Symbol symbol) {
    return symbol.position.error(symbol.name + " depends on itself; break the circle");
  }

  private <T> T nested(Supplier<T> level) {
    spend(WORK_PER_STEP);
    if (depth >= Bounds.EVALUATION_DEPTH) {
      throw module.error(
          "this module's constants or types depend on each other too deeply; check for a circle");
    }
    depth++;
    try {
      return level.get();
    } finally {
      depth--;
    }
  }

  public final void spend(long amount) {
    work += amount;
    if (work > Bounds.EVALUATION_WORK) {
      throw module.error("this module's constants take too long to evaluate; simplify them");
    }
  }
}
