package espalier.importer.internal.verilog;

import static espalier.importer.internal.lex.Parsing.position;

import espalier.importer.internal.eval.Expr;
import espalier.importer.internal.eval.HdlType;
import espalier.importer.internal.eval.HdlType.Basic;
import espalier.importer.internal.eval.HdlType.Form;
import espalier.importer.internal.eval.Numbers;
import espalier.importer.internal.eval.Position;
import espalier.importer.internal.eval.Problem;
import espalier.importer.internal.eval.Scope;
import espalier.importer.internal.eval.Symbol;
import espalier.importer.internal.eval.Value;
import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.lex.Parsing;
import espalier.importer.internal.lex.TreeDepth;
import espalier.importer.internal.parser.VerilogBaseVisitor;
import espalier.importer.internal.parser.VerilogParser;
import espalier.netlist.EspalierException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Turns Verilog's expressions and types into trees whose names belong to one scope. */
final class VerilogTrees extends VerilogBaseVisitor<Expr> {

  private final Scope scope;
  private final TreeDepth depth = new TreeDepth();

  VerilogTrees(Scope scope) {
    this.scope = scope;
  }

  static <R> R parse(List<Lexeme> lexemes, String what, Function<VerilogParser, R> rule) {
    return Parsing.parse(lexemes, what, VerilogParser::new, rule);
  }

  /** The backslash of an escaped identifier is no part of its name. */
  static String identifier(String text) {
    return text.startsWith("\\") ? text.substring(1) : text;
  }

  static @Nullable HdlType builtIn(String name) {
    return switch (name) {
      case "reg", "logic", "bit" -> new Basic(name, Form.SCALAR, 1, false);
      case "byte" -> new Basic(name, Form.INTEGER, 8, true);
      case "shortint" -> new Basic(name, Form.INTEGER, 16, true);
      case "int", "integer" -> new Basic(name, Form.INTEGER, 32, true);
      case "longint" -> new Basic(name, Form.INTEGER, 64, true);
      case "time" -> new Basic(name, Form.INTEGER, 64, false);
      case "real", "realtime" -> new Basic(name, Form.REAL, 64, true);
      case "string" -> new Basic(name, Form.STRING, 8, false);
      default -> null;
    };
  }

  Expr value(VerilogParser.InitialiserContext text) {
    try {
      return tree(parse(Parsing.lexemes(text), "a value", VerilogParser::value).expression());
    } catch (EspalierException e) {
      return Problem.of(e);
    }
  }

  /** The default of a type parameter. */
  HdlType typeValue(VerilogParser.InitialiserContext text) {
    try {
      return type(parse(Parsing.lexemes(text), "a type", VerilogParser::wholeType).dataType());
    } catch (EspalierException e) {
      return Problem.of(e);
    }
  }

  /** The type of one name in a declaration. */
  static HdlType declared(HdlType type, VerilogParser.DeclaratorContext declarator) {
    return declarator.dimension().isEmpty()
        ? type
        : Problem.at(
            position(declarator.dimension(0)),
            declarator.name().getText()
                + " is an unpacked array, which has no one width; write the range before the name");
  }

  /** The type of a port, with any unpacked dimensions taken as packed ones. */
  HdlType flattened(HdlType element, VerilogParser.DeclaratorContext declarator) {
    HdlType type = element;
    for (int i = declarator.dimension().size() - 1; i >= 0; i--) {
      var range = parse(Parsing.lexemes(declarator.dimension(i)), "a range", VerilogParser::sizes);
      Position at = position(range);
      Expr left = tree(range.expression(0));
      type =
          range.expression().size() == 2
              ? new HdlType.Array(type, left, HdlType.Order.EITHER, tree(range.expression(1)), at)
              : new HdlType.Array(
                  type,
                  Expr.Literal.of(0),
                  HdlType.Order.EITHER,
                  new Expr.Binary("-", left, Expr.Literal.of(1), at),
                  at);
    }
    return type;
  }

  /** A range that is not understood leaves the rest of its type known. */
  private HdlType packed(HdlType element, VerilogParser.DimensionContext dimension) {
    Expr left;
    Expr right;
    try {
      var range = parse(Parsing.lexemes(dimension), "a range", VerilogParser::range);
      left = tree(range.expression(0));
      right = tree(range.expression(1));
    } catch (EspalierException e) {
      left = Problem.of(e);
      right = left;
    }
    return new HdlType.Array(element, left, HdlType.Order.EITHER, right, position(dimension));
  }

  HdlType type(VerilogParser.@Nullable DataTypeContext text) {
    if (text == null) {
      return HdlType.IMPLICIT;
    }
    try {
      HdlType type = text.baseType() == null ? HdlType.IMPLICIT : base(text.baseType());
      List<VerilogParser.DimensionContext> dimensions = text.dimension();
      for (int i = dimensions.size() - 1; i >= 0; i--) {
        type = packed(type, dimensions.get(i));
      }
      return signed(type, text.signing());
    } catch (EspalierException e) {
      return Problem.of(e);
    }
  }

  private static HdlType signed(HdlType type, VerilogParser.@Nullable SigningContext signing) {
    return signing == null ? type : new HdlType.Signing(type, signing.getText().equals("signed"));
  }

  private HdlType base(VerilogParser.BaseTypeContext text) {
    if (text instanceof VerilogParser.PackedTypeContext packed) {
      List<HdlType> members = new ArrayList<>();
      for (var member : packed.member()) {
        HdlType type = type(member.dataType());
        member.declarators().declarator().forEach(name -> members.add(declared(type, name)));
      }
      boolean union = packed.keyword.getText().equals("union");
      return signed(new HdlType.Struct(members, union, position(text)), packed.signing());
    } else if (text instanceof VerilogParser.EnumTypeContext enumeration) {
      return enumeration(enumeration);
    }
    HdlType builtIn = builtIn(text.getText());
    return builtIn != null ? builtIn : new HdlType.Named(name(text));
  }

  private HdlType enumeration(VerilogParser.EnumTypeContext text) {
    HdlType type =
        text.dataType() == null ? new Basic("int", Form.INTEGER, 32, true) : type(text.dataType());
    Expr last = Expr.Literal.of(0);
    int steps = 0;
    for (var member : text.enumerator()) {
      Position at = position(member);
      String name = identifier(member.name().getText());
      Expr value = new Expr.Binary("+", last, Expr.Literal.of(steps++), at);
      if (member.initialiser() != null) {
        value = value(member.initialiser());
        last = new Expr.Name("", name, scope, at);
        steps = 1;
      }
      scope.declare(new Symbol(name, Symbol.Role.CONSTANT, type, value, at));
    }
    return type;
  }

  /** A rule that matched {@code name} or {@code pack::name}. */
  private Expr.Name name(ParserRuleContext text) {
    String pack = text.getChildCount() > 1 ? identifier(text.getStart().getText()) : "";
    return new Expr.Name(pack, identifier(text.getStop().getText()), scope, position(text));
  }

  private Expr tree(ParserRuleContext text) {
    return depth.visit(text, this);
  }

  private List<Expr> trees(VerilogParser.@Nullable ExpressionsContext text) {
    List<Expr> trees = new ArrayList<>();
    if (text != null) {
      text.expression().forEach(expression -> trees.add(tree(expression)));
    }
    return trees;
  }

  @Override
  public Expr visitUnary(VerilogParser.UnaryContext text) {
    return new Expr.Unary(text.op.getText(), tree(text.expression()), position(text));
  }

  @Override
  public Expr visitBinary(VerilogParser.BinaryContext text) {
    return new Expr.Binary(
        text.op.getText(), tree(text.expression(0)), tree(text.expression(1)), position(text.op));
  }

  @Override
  public Expr visitConditional(VerilogParser.ConditionalContext text) {
    return new Expr.Conditional(
        tree(text.expression(0)), tree(text.expression(1)), tree(text.expression(2)));
  }

  @Override
  public Expr visitInteger(VerilogParser.IntegerContext text) {
    return VerilogLiteralValues.integer(text.getText(), position(text));
  }

  @Override
  public Expr visitReal(VerilogParser.RealContext text) {
    double number = Double.parseDouble(text.getText().replace("_", ""));
    return new Expr.Literal(Numbers.real(number, position(text)));
  }

  @Override
  public Expr visitString(VerilogParser.StringContext text) {
    Numbers.width(8L * text.getText().length(), position(text));
    return new Expr.Literal(new Value.Text(VerilogLiteralValues.string(text.getText())));
  }

  @Override
  public Expr visitReference(VerilogParser.ReferenceContext text) {
    return name(text);
  }

  @Override
  public Expr visitCall(VerilogParser.CallContext text) {
    String function =
        text.SYSTEM_ID() != null
            ? text.SYSTEM_ID().getText()
            : text.ID(text.ID().size() - 1).getText();
    return new Expr.Call(function, trees(text.expressions()), position(text));
  }

  @Override
  public Expr visitParenthesised(VerilogParser.ParenthesisedContext text) {
    return tree(text.expression());
  }

  @Override
  public Expr visitConcatenation(VerilogParser.ConcatenationContext text) {
    Expr first = tree(text.expression());
    List<Expr> parts = trees(text.expressions());
    if (text.repeated != null) {
      return new Expr.Concatenation(first, parts, position(text));
    }
    parts.add(0, first);
    return new Expr.Concatenation(Expr.Literal.of(1), parts, position(text));
  }

  @Override
  public Expr visitSignCast(VerilogParser.SignCastContext text) {
    String function = "$" + text.signing().getText();
    return new Expr.Call(function, List.of(tree(text.expression())), position(text));
  }

  @Override
  public Expr visitCast(VerilogParser.CastContext text) {
    return new Expr.Cast(tree(text.primary()), tree(text.expression()), position(text));
  }

  @Override
  public Expr visitSelect(VerilogParser.SelectContext text) {
    if (!(tree(text.primary()) instanceof Expr.Name from)) {
      throw position(text).error("only a name can be indexed here; give this value a localparam");
    }
    Expr first = tree(text.expression(0));
    return text.op == null
        ? new Expr.Select(from, first, "+:", Expr.Literal.of(1))
        : new Expr.Select(from, first, text.op.getText(), tree(text.expression(1)));
  }
}
