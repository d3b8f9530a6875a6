package espalier.importer.internal.wrapper;

import espalier.importer.internal.eval.Bounds;
import espalier.importer.internal.eval.Evaluator;
import espalier.importer.internal.eval.Evaluator.Shape;
import espalier.importer.internal.eval.Expr;
import espalier.importer.internal.eval.HdlPort;
import espalier.importer.internal.eval.HdlType;
import espalier.importer.internal.eval.HdlType.Form;
import espalier.importer.internal.eval.Symbol;
import espalier.importer.internal.eval.Value;
import espalier.importer.internal.wrapper.JavaCode.Sort;
import espalier.importer.internal.wrapper.JavaCode.Unprintable;
import espalier.netlist.EspalierException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Prints the widths of a module's types as Java expressions over its wrapper's components. What
 * depends on no parameter becomes a number, and a constant that does becomes a private method.
 */
final class JavaWidths {
  /** A type whose width is code. */
  record Layout(String base, Form form, boolean signed, JavaCode width) {}

  private static final int NODES_PER_TYPE = 500;

  private final Evaluator constants;
  private final Map<Symbol, JavaParameter> parameters;
  private final JavaText names;
  private final JavaOperators operators = new JavaOperators();
  private final Map<Symbol, JavaCode> printed = new HashMap<>();
  private final List<String> methods = new ArrayList<>();

  /** Whether the user may be asked for a parameter whose default Java cannot work out. */
  private final boolean mayRequire;

  private int depth;
  private int nodes;

  JavaWidths(
      Evaluator constants,
      Map<Symbol, JavaParameter> parameters,
      JavaText names,
      boolean mayRequire) {
    this.mayRequire = mayRequire;
    this.constants = constants;
    this.parameters = parameters;
    this.names = names;
  }

  /** The source of the private methods that the printed widths call. */
  List<String> methods() {
    List<String> all = new ArrayList<>(methods);
    all.addAll(operators.helpers());
    return all;
  }

  /** Returns null if Java cannot say the width. */
  @Nullable Layout print(HdlType type) {
    nodes = 0;
    try {
      return layout(type);
    } catch (Unprintable | EspalierException e) {
      return null;
    }
  }

  static Layout fixed(HdlPort port) {
    return fixed(
        new Shape(
            port.type(), port.scalar() ? Form.SCALAR : Form.VECTOR, port.width(), port.signed()));
  }

  private static Layout fixed(Shape shape) {
    JavaCode width = JavaCode.atom(Integer.toString(shape.width()), Sort.INT);
    return new Layout(shape.base(), shape.form(), shape.signed(), width);
  }

  private Layout layout(HdlType type) {
    Shape shape = ifConstant(() -> constants.shape(type));
    return shape != null ? fixed(shape) : nested(() -> variableLayout(type));
  }

  private Layout variableLayout(HdlType type) {
    if (type instanceof HdlType.Named named) {
      return layout(Evaluator.resolve(named));
    } else if (type instanceof HdlType.Signing signing) {
      Layout inner = layout(signing.type());
      return new Layout(inner.base, inner.form, signing.signed(), inner.width);
    } else if (type instanceof HdlType.Array array) {
      Layout element = layout(array.element());
      boolean verilog = array.order() == HdlType.Order.EITHER;
      if (verilog ? !isBits(element) : element.form != Form.UNCONSTRAINED) {
        throw new Unprintable();
      }
      JavaCode width = operators.length(alone(array.left()), array.order(), alone(array.right()));
      if (verilog && !element.width.text().equals("1")) {
        width = operators.binary("*", width, element.width);
      }
      return new Layout(element.base, Form.VECTOR, !verilog && element.signed, width);
    } else if (type instanceof HdlType.Struct struct) {
      JavaCode width = layout(struct.members().get(0)).width;
      for (HdlType member : struct.members().subList(1, struct.members().size())) {
        JavaCode next = nested(() -> layout(member)).width;
        width =
            struct.union()
                ? operators.call("maximum", List.of(width, next))
                : operators.binary("+", width, next);
      }
      return new Layout("logic", Form.VECTOR, false, width);
    }
    throw new Unprintable();
  }

  private static boolean isBits(Layout type) {
    return type.form != Form.REAL && type.form != Form.STRING;
  }

  private JavaCode alone(Expr expression) {
    Value value = ifConstant(() -> constants.evaluate(expression));
    return value != null ? literal(value) : code(expression).alone();
  }

  /**
   * Operators are not folded here, since in Verilog their results depend on what is around them.
   */
  private JavaCode code(Expr expression) {
    return nested(
        () -> {
          if (expression instanceof Expr.Unary unary) {
            return operators.unary(unary.operator(), code(unary.operand()));
          } else if (expression instanceof Expr.Binary binary) {
            return operators.binary(binary.operator(), code(binary.left()), code(binary.right()));
          } else if (expression instanceof Expr.Conditional choice) {
            JavaCode ifTrue = code(choice.ifTrue());
            JavaCode ifFalse = code(choice.ifFalse());
            Sort sort =
                ifTrue.sort() == Sort.BOOLEAN || ifFalse.sort() == Sort.DOUBLE
                    ? ifFalse.sort()
                    : ifTrue.sort();
            return alone(choice.condition()).choose(ifTrue.as(sort), ifFalse.as(sort));
          } else if (expression instanceof Expr.Fill) {
            throw new Unprintable();
          }
          Value value = ifConstant(() -> constants.evaluate(expression));
          return value != null ? literal(value) : variableOperand(expression);
        });
  }

  private JavaCode variableOperand(Expr expression) {
    if (expression instanceof Expr.Name name) {
      return reference(constants.symbol(name));
    } else if (expression instanceof Expr.Call call) {
      if (call.function().matches("\\$bits|'length")
          && call.arguments().size() == 1
          && call.arguments().get(0) instanceof Expr.Name name) {
        Layout type = layout(constants.symbol(name).type);
        if (type.form == Form.VECTOR) {
          return type.width;
        }
        JavaParameter vector = parameters.get(constants.symbol(name));
        if (type.form == Form.UNCONSTRAINED && vector != null && vector.alwaysHasBits()) {
          vector.use();
          return JavaCode.atom(vector.name + ".width()", Sort.INT);
        }
      }
      return operators.call(call.function(), call.arguments().stream().map(this::alone).toList());
    }
    throw new Unprintable();
  }

  private JavaCode reference(Symbol symbol) {
    JavaCode code = printed.get(symbol);
    if (code == null) {
      JavaParameter parameter = parameters.get(symbol);
      code = parameter != null ? component(parameter) : method(symbol);
      printed.put(symbol, code);
    }
    return code;
  }

  private JavaCode component(JavaParameter parameter) {
    parameter.use();
    if (!parameter.isWritable() || parameter.symbol.isWrittenOut()) {
      throw new Unprintable();
    }
    if (parameter.mode == JavaParameter.Mode.OPTIONAL) {
      try {
        JavaCode fallback = valueOf(parameter.symbol);
        if (parameter.mode != JavaParameter.Mode.OPTIONAL) {
          // The default depends on the parameter itself.
          throw new Unprintable();
        }
        JavaCode given = parameter.operand(parameter.name + ".get()");
        JavaCode present = JavaCode.atom(parameter.name + ".isPresent()", Sort.BOOLEAN);
        return declare(
            parameter.symbol.name + "_value", present.choose(given, fallback.as(given.sort())));
      } catch (Unprintable | EspalierException e) {
        // Java cannot work out the default, and a width needs the value.
        if (!mayRequire) {
          throw new Unprintable();
        }
        parameter.mode = JavaParameter.Mode.REQUIRED;
      }
    }
    return parameter.operand(parameter.name);
  }

  private JavaCode method(Symbol constant) {
    if (constant.isSettable()) {
      // It is fixed, and yet has no value that can be worked out here.
      throw new Unprintable();
    }
    return declare(constant.name, valueOf(constant));
  }

  private JavaCode valueOf(Symbol symbol) {
    if (symbol.value == null) {
      throw new Unprintable();
    }
    JavaCode value = alone(symbol.value);
    Shape type = constants.shape(symbol.type);
    boolean exact =
        switch (type.form()) {
          case IMPLICIT, BOOLEAN, STRING -> true;
          case REAL -> value.sort() == Sort.DOUBLE;
          default ->
              (value.sort() == Sort.BOOLEAN && (!type.signed() || type.width() > 1))
                  || (value.sort() == Sort.INT && type.width() >= 32);
        };
    if (!exact) {
      throw new Unprintable();
    }
    return value;
  }

  private JavaCode declare(String hdlName, JavaCode value) {
    String name = names.claimMethod(hdlName);
    methods.add(
        "  private "
            + value.sort().javaType
            + " "
            + name
            + "() {\n    return "
            + value.text()
            + ";\n  }");
    return JavaCode.atom(name + "()", value.sort()).withWide(value.wide());
  }

  private static JavaCode literal(Value value) {
    if (value instanceof Value.Int whole) {
      // Verilog may extend a narrow negative number with zeros.
      if (whole.number().bitLength() > 31 || (whole.number().signum() < 0 && whole.width() < 32)) {
        throw new Unprintable();
      }
      return JavaCode.atom(whole.number().toString(), Sort.INT).withWide(whole.width() >= 32);
    } else if (value instanceof Value.Real real) {
      return JavaCode.atom(Double.toString(real.number()), Sort.DOUBLE);
    } else if (value instanceof Value.Text string) {
      return JavaCode.atom(JavaText.string(string.text()), Sort.STRING);
    }
    return JavaCode.atom(Boolean.toString(((Value.Bool) value).truth()), Sort.BOOLEAN);
  }

  private <T> T nested(Supplier<T> level) {
    if (depth >= Bounds.NESTING / 2 || ++nodes > NODES_PER_TYPE) {
      throw new Unprintable();
    }
    depth++;
    try {
      return level.get();
    } finally {
      depth--;
    }
  }

  static <T> @Nullable T ifConstant(Supplier<T> evaluation) {
    try {
      return evaluation.get();
    } catch (EspalierException notConstant) {
      return null;
    }
  }
}
