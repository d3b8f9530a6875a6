package espalier.importer.internal.eval;

import espalier.importer.internal.eval.Evaluator.Shape;
import espalier.importer.internal.eval.HdlParameter.Kind;
import espalier.importer.internal.eval.HdlType.Form;
import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.External;
import espalier.support.internal.text.Suggestions;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The parameters and ports of one Verilog module or VHDL entity. */
public final class ModuleInterface {
  private final String name;
  private final SourceLanguage language;
  private final Position position;
  private final Map<String, Symbol> parameters = new LinkedHashMap<>();
  private final List<PortDeclaration> ports;
  private final ModuleText text;
  private final BiFunction<Map<Symbol, Value>, Position, Evaluator> evaluators;

  public ModuleInterface(
      String name,
      SourceLanguage language,
      Position position,
      List<Symbol> parameters,
      List<PortDeclaration> ports,
      ModuleText text,
      BiFunction<Map<Symbol, Value>, Position, Evaluator> evaluators) {
    this.evaluators = evaluators;
    this.text = text;
    this.name = name;
    this.language = language;
    this.position = position;
    this.ports = List.copyOf(ports);
    for (Symbol parameter : parameters) {
      if (this.parameters.put(language.key(parameter.name), parameter) != null) {
        throw parameter.position.error(parameter.name + " is declared twice; remove one");
      }
    }
  }

  /** The name as declared, without the backslash of an escaped Verilog identifier. */
  public String name() {
    return name;
  }

  public SourceLanguage language() {
    return language;
  }

  /** Where the name is declared. */
  public Position position() {
    return position;
  }

  /** The parameters that can be set from outside, in the order of declaration. */
  public List<HdlParameter> parameters() {
    Evaluator evaluator = evaluator(Map.of());
    List<HdlParameter> all = new ArrayList<>();
    for (Symbol symbol : parameters.values()) {
      all.add(describe(symbol, evaluator));
    }
    return all;
  }

  /**
   * The ports in the order of declaration, with the widths that they have for these parameter
   * values; the other parameters keep their defaults.
   *
   * @param overrides each an Integer, Long, BigInteger, BV, Boolean, Double or String
   * @throws EspalierException if a parameter is unknown or its value does not fit, or if a width
   *     depends on something that is not understood
   */
  public List<HdlPort> ports(Map<String, ?> overrides) {
    Evaluator evaluator = checkedEvaluator(overrides);
    List<HdlPort> all = new ArrayList<>();
    for (PortDeclaration port : ports) {
      all.add(evaluate(port, evaluator));
    }
    return all;
  }

  /** As {@link #ports}, but a width that is beyond the evaluator is {@link HdlPort#UNKNOWN}. */
  public List<HdlPort> portsAsFarAsKnown(Map<String, ?> overrides) {
    Evaluator evaluator = checkedEvaluator(overrides);
    return ports.stream().map(port -> evaluateIfPossible(port, evaluator)).toList();
  }

  public HdlPort evaluateIfPossible(PortDeclaration port, Evaluator evaluator) {
    try {
      return evaluate(port, evaluator);
    } catch (Unevaluated e) {
      return describe(port, evaluator.outline(port.type())).withWidth(HdlPort.UNKNOWN);
    }
  }

  public ModuleText text() {
    return text;
  }

  /** A use of the module with these parameter values. */
  public ModuleText.Setup setup(Map<String, ?> overrides, External.Project project) {
    Map<String, Object> values = new LinkedHashMap<>();
    overrides.forEach((key, value) -> values.put(language.key(key), value));
    return new ModuleText.Setup(values, checkedEvaluator(overrides), project);
  }

  /** The parameters that a port's width may depend on. */
  public List<Symbol> parametersBehind(PortDeclaration port) {
    Set<String> names = text.namesBehind(port);
    return parameters.values().stream()
        .filter(symbol -> !symbol.isType() && names.contains(language.key(symbol.name)))
        .toList();
  }

  /** The types of those parameters that are known to hold bits, by their keys. */
  public Map<String, Shape> bitParameters(Map<String, ?> overrides) {
    Evaluator evaluator = checkedEvaluator(overrides);
    Map<String, Shape> shapes = new LinkedHashMap<>();
    parameters.forEach(
        (key, symbol) -> {
          Shape shape = shapeIfKnown(symbol.type, evaluator);
          if (shape != null && kindOf(shape.form()) == Kind.BITS) {
            shapes.put(key, shape);
          }
        });
    return shapes;
  }

  /** An evaluator for these values, which it has checked. */
  public Evaluator checkedEvaluator(Map<String, ?> overrides) {
    Map<Symbol, Value> values = new LinkedHashMap<>();
    new TreeMap<String, Object>(overrides)
        .forEach(
            (key, value) -> {
              Symbol symbol = parameter(key);
              if (values.put(symbol, toValue(symbol, value)) != null) {
                throw symbol.position.error(symbol.name + " is set twice; remove one");
              }
            });
    Evaluator evaluator = evaluator(values);
    for (Symbol symbol : values.keySet()) {
      if (shapeIfKnown(symbol.type, evaluator) != null) {
        evaluator.valueOf(symbol);
      }
    }
    return evaluator;
  }

  public List<Symbol> parameterSymbols() {
    return List.copyOf(parameters.values());
  }

  public List<PortDeclaration> portDeclarations() {
    return ports;
  }

  /** An evaluator that refuses whatever depends on a parameter. */
  public Evaluator constantEvaluator() {
    return constantEvaluator(Map.of(), Set.of());
  }

  /** The same, but the fixed parameters are constants, with these values or their defaults. */
  public Evaluator constantEvaluator(Map<String, ?> overrides, Set<Symbol> fixed) {
    Map<Symbol, Value> values = new HashMap<>();
    overrides.forEach((key, value) -> values.put(parameter(key), toValue(parameter(key), value)));
    Evaluator evaluator = evaluator(values);
    evaluator.refuseParametersOtherThan(fixed);
    return evaluator;
  }

  private Evaluator evaluator(Map<Symbol, Value> overrides) {
    return evaluators.apply(new HashMap<>(overrides), position);
  }

  public Symbol parameter(String wanted) {
    Symbol symbol = parameters.get(language.key(wanted));
    if (symbol == null) {
      List<String> known = parameters.values().stream().map(each -> each.name).toList();
      throw position.error(
          name + " has no parameter " + wanted + "; " + Suggestions.hint(wanted, known));
    } else if (symbol.isType()) {
      throw symbol.position.error(
          wanted
              + " is a type, which cannot be set from Java; wrap the module in one that sets it");
    }
    return symbol;
  }

  private static Value toValue(Symbol parameter, Object value) {
    Position at = parameter.position;
    if (value instanceof Long || value instanceof Integer) {
      return Value.Int.of(((Number) value).longValue());
    } else if (value instanceof BigInteger number) {
      Numbers.width(number.bitLength() + 1L, at);
      return Value.Int.of(number);
    } else if (value instanceof BV bits) {
      return new Value.Int(bits.asUnsigned(), Numbers.width(bits.width(), at), false);
    } else if (value instanceof Boolean truth) {
      return new Value.Bool(truth);
    } else if (value instanceof Double number) {
      return Numbers.real(number, at);
    } else if (value instanceof String text) {
      return new Value.Text(text);
    }
    throw at.error(
        parameter.name
            + " cannot be a "
            + value.getClass().getSimpleName()
            + "; give a whole number, a BV, a boolean, a double or a String");
  }

  private HdlPort evaluate(PortDeclaration port, Evaluator evaluator) {
    Position at = port.position();
    Shape shape = evaluator.shape(port.type());
    if (port.portType() != null && evaluator.shape(port.portType()).width() != shape.width()) {
      throw at.error(port.name() + " is declared again with another width; make the two agree");
    }
    return describe(port, shape);
  }

  private HdlPort describe(PortDeclaration port, Shape shape) {
    checkForm(port, shape.form(), shape.base());
    boolean scalar = shape.form() == Form.SCALAR || shape.form() == Form.IMPLICIT;
    return new HdlPort(
        port.name(),
        port.direction(),
        shape.width(),
        shape.signed(),
        scalar,
        port.buffer(),
        shape.base(),
        port.position());
  }

  /** Refuses a port that is not a definite number of bits. */
  public void checkForm(PortDeclaration port, Form form, String base) {
    String subject = "port " + port.name();
    if (form == Form.REAL || form == Form.STRING) {
      throw port.position()
          .error(
              subject
                  + " is of type "
                  + base
                  + ", not bits; wrap "
                  + name
                  + " in a module with plain ports");
    }
  }

  private HdlParameter describe(Symbol symbol, Evaluator evaluator) {
    boolean required = symbol.value == null && !symbol.isType();
    Shape shape = symbol.isType() ? null : shapeIfKnown(symbol.type, evaluator);
    if (shape == null) {
      // The range may depend on a parameter that has no default.
      HdlType type = symbol.type instanceof HdlType.Signing inner ? inner.type() : symbol.type;
      boolean isVector =
          type instanceof HdlType.Array && !symbol.isType() && !symbol.isWrittenOut();
      Kind kind = isVector ? Kind.BITS : Kind.OTHER;
      return new HdlParameter(symbol.name, kind, null, required);
    }
    Value value = valueIfKnown(symbol, shape, evaluator);
    Kind kind = value == null ? kindOf(shape.form()) : kindOf(value, shape);
    return new HdlParameter(
        symbol.name, kind, value == null ? null : toJava(value, kind), required);
  }

  private @Nullable Value valueIfKnown(Symbol symbol, Shape shape, Evaluator evaluator) {
    try {
      Value value = evaluator.valueOf(symbol);
      // Verilog gives strings a range, as in [63:0] MODE = "FAST".
      if (language == SourceLanguage.VERILOG
          && symbol.value instanceof Expr.Literal literal
          && literal.value() instanceof Value.Text text
          && shape.form() == Form.VECTOR
          && text.width() <= shape.width()) {
        return text;
      }
      return value;
    } catch (EspalierException notUnderstood) {
      return null;
    }
  }

  private static @Nullable Shape shapeIfKnown(HdlType type, Evaluator evaluator) {
    try {
      return evaluator.shape(type);
    } catch (EspalierException notUnderstood) {
      return null;
    }
  }

  private static Kind kindOf(Form form) {
    return switch (form) {
      case IMPLICIT -> Kind.OTHER;
      case SCALAR, VECTOR, UNCONSTRAINED -> Kind.BITS;
      case INTEGER -> Kind.INTEGER;
      case BOOLEAN -> Kind.BOOLEAN;
      case REAL -> Kind.REAL;
      case STRING -> Kind.STRING;
    };
  }

  private static Kind kindOf(Value value, Shape shape) {
    if (value instanceof Value.Int whole) {
      return whole.signed() || shape.form() == Form.INTEGER ? Kind.INTEGER : Kind.BITS;
    } else if (value instanceof Value.Real) {
      return Kind.REAL;
    }
    return value instanceof Value.Text ? Kind.STRING : Kind.BOOLEAN;
  }

  private static Object toJava(Value value, Kind kind) {
    if (value instanceof Value.Int whole) {
      if (kind == Kind.BITS) {
        return BV.of(whole.width(), whole.number());
      }
      return whole.number().bitLength() < 64 ? (Object) whole.number().longValue() : whole.number();
    } else if (value instanceof Value.Real real) {
      return real.number();
    }
    return value instanceof Value.Text string
        ? string.text()
        : (Object) ((Value.Bool) value).truth();
  }
}
