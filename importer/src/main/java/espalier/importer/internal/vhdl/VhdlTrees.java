package espalier.importer.internal.vhdl;

import static espalier.importer.internal.lex.Parsing.position;

import espalier.importer.internal.eval.Evaluator;
import espalier.importer.internal.eval.Expr;
import espalier.importer.internal.eval.HdlType;
import espalier.importer.internal.eval.HdlType.Basic;
import espalier.importer.internal.eval.HdlType.Form;
import espalier.importer.internal.eval.HdlType.Order;
import espalier.importer.internal.eval.Numbers;
import espalier.importer.internal.eval.Position;
import espalier.importer.internal.eval.Problem;
import espalier.importer.internal.eval.Scope;
import espalier.importer.internal.eval.SourceLanguage;
import espalier.importer.internal.eval.Value;
import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.lex.Parsing;
import espalier.importer.internal.lex.TreeDepth;
import espalier.importer.internal.parser.VhdlBaseVisitor;
import espalier.importer.internal.parser.VhdlParser;
import espalier.netlist.EspalierException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Turns VHDL's expressions and subtypes into trees whose names belong to one scope. */
final class VhdlTrees extends VhdlBaseVisitor<Expr> {
  private final Scope scope;
  private final TreeDepth depth = new TreeDepth();

  VhdlTrees(Scope scope) {
    this.scope = scope;
  }

  static <R> R parse(List<Lexeme> lexemes, String what, Function<VhdlParser, R> rule) {
    return Parsing.parse(lexemes, what, VhdlParser::new, rule);
  }

  private static String lower(String word) {
    return SourceLanguage.VHDL.key(word);
  }

  /** Two more packages have an unsigned and a signed, which are not those of numeric_std. */
  @Nullable HdlType builtIn(Expr.Name name) {
    String mark = lower(name.name());
    if (mark.equals("unsigned") || mark.equals("signed")) {
      for (String pack : List.of("std_logic_arith", "numeric_bit")) {
        if (scope.mayTake(name, pack)) {
          return new Basic(
              "ieee." + pack + "." + mark, Form.UNCONSTRAINED, 0, mark.equals("signed"));
        }
      }
    }
    return builtIn(mark);
  }

  private static @Nullable HdlType builtIn(String name) {
    return switch (name) {
      case "std_logic", "std_ulogic", "bit" -> new Basic(name, Form.SCALAR, 1, false);
      case "std_logic_vector", "std_ulogic_vector", "bit_vector" ->
          new Basic(name, Form.UNCONSTRAINED, 0, false);
      case "unsigned", "u_unsigned", "unresolved_unsigned" ->
          new Basic(name, Form.UNCONSTRAINED, 0, false);
      case "signed", "u_signed", "unresolved_signed" ->
          new Basic(name, Form.UNCONSTRAINED, 0, true);
      case "integer", "natural", "positive" -> new Basic(name, Form.INTEGER, 32, true);
      case "boolean" -> new Basic(name, Form.BOOLEAN, 1, false);
      case "real" -> new Basic(name, Form.REAL, 64, true);
      case "string" -> new Basic(name, Form.STRING, 8, false);
      default -> null;
    };
  }

  @Nullable Expr value(VhdlParser.@Nullable PhraseContext text) {
    try {
      return text == null
          ? null
          : tree(parse(Parsing.lexemes(text), "a value", VhdlParser::value).expression());
    } catch (EspalierException e) {
      return Problem.of(e);
    }
  }

  HdlType type(VhdlParser.PhraseContext phrase) {
    try {
      var text = parse(Parsing.lexemes(phrase), "a type", VhdlParser::subtype);
      Expr.Name name = name(text.name());
      HdlType builtIn = scope.find(name) == null ? builtIn(name) : null;
      HdlType type = builtIn != null ? builtIn : new HdlType.Named(name);
      return text.index == null ? type : constrain(type, text.index);
    } catch (EspalierException e) {
      return Problem.of(e);
    }
  }

  private HdlType constrain(HdlType type, VhdlParser.RangeContext range) {
    Position at = position(range);
    Expr left = tree(range.expression(0));
    if (range.direction != null) {
      Order order = lower(range.direction.getText()).equals("to") ? Order.TO : Order.DOWNTO;
      return new HdlType.Array(type, left, order, tree(range.expression(1)), at);
    } else if (left instanceof Expr.Call call && call.function().matches("'(reverse_)?range")) {
      Expr length = new Expr.Call("'length", call.arguments(), at);
      return new HdlType.Array(type, length, Order.DOWNTO, Expr.Literal.of(1), at);
    }
    throw at.error("this range is not understood; write it with to or downto");
  }

  /** Of {@code library.pack.name}, the library plays no part. */
  Expr.Name name(VhdlParser.NameContext text) {
    int parts = text.ID().size();
    String pack = parts > 1 ? text.ID(parts - 2).getText() : "";
    return new Expr.Name(pack, text.getStop().getText(), scope, position(text));
  }

  /** The type's name that an indication starts with. */
  Expr.Name leadingName(List<Lexeme> indication) {
    int last = 0;
    while (last + 2 < indication.size() && indication.get(last + 1).is(".")) {
      last += 2;
    }
    String pack = last == 0 ? "" : indication.get(last - 2).text();
    return new Expr.Name(pack, indication.get(last).text(), scope, indication.get(0).position());
  }

  Expr tree(ParserRuleContext text) {
    return depth.visit(text, this);
  }

  @Override
  public Expr visitUnary(VhdlParser.UnaryContext text) {
    return new Expr.Unary(lower(text.op.getText()), tree(text.expression()), position(text));
  }

  @Override
  public Expr visitBinary(VhdlParser.BinaryContext text) {
    Expr left = tree(text.expression(0));
    return new Expr.Binary(
        lower(text.op.getText()), left, tree(text.expression(1)), position(text.op));
  }

  @Override
  public Expr visitInteger(VhdlParser.IntegerContext text) {
    Position at = position(text);
    String digits = lower(text.getText()).replace("_", "").replace("+", "");
    String[] parts = digits.split(text.BASED() != null ? "#" : "e", -1);
    BigInteger number = Numbers.parse(parts[0], 10, at);
    if (text.BASED() != null) {
      if (number.bitLength() > 5 || number.intValue() < 2 || number.intValue() > 16) {
        throw at.error("a base is 2 to 16; correct it");
      }
      number = Numbers.parse(parts[1], number.intValue(), at);
    } else if (parts.length > 1) {
      Expr exponent = new Expr.Literal(Value.Int.of(Numbers.parse(parts[1], 10, at)));
      Expr scale = new Expr.Binary("**", Expr.Literal.of(10), exponent, at);
      return new Expr.Binary("*", new Expr.Literal(Value.Int.of(number)), scale, at);
    }
    return new Expr.Literal(Value.Int.of(number));
  }

  @Override
  public Expr visitReal(VhdlParser.RealContext text) {
    double number = Double.parseDouble(text.getText().replace("_", ""));
    return new Expr.Literal(Numbers.real(number, position(text)));
  }

  @Override
  public Expr visitString(VhdlParser.StringContext text) {
    String quoted = text.getText();
    return new Expr.Literal(
        new Value.Text(quoted.substring(1, quoted.length() - 1).replace("\"\"", "\"")));
  }

  @Override
  public Expr visitBitString(VhdlParser.BitStringContext text) {
    Position at = position(text);
    String[] parts = lower(text.getText()).replace("_", "").split("\"", -1);
    int radix = Numbers.radix(parts[0].charAt(parts[0].length() - 1));
    BigInteger number = Numbers.parse(parts[1], radix, at);
    long bits =
        radix == 10
            ? number.bitLength()
            : (long) parts[1].length() * Integer.numberOfTrailingZeros(radix);
    Value.Int written =
        Value.Int.wrap(number, Numbers.width(Math.max(1, bits), at), parts[0].contains("s"));
    String size = parts[0].replaceAll("[a-z]", "");
    int width = size.isEmpty() ? written.width() : Numbers.width(Numbers.parse(size, 10, at), at);
    return new Expr.Literal(Value.Int.wrap(written.number(), width, false));
  }

  @Override
  public Expr visitCall(VhdlParser.CallContext text) {
    List<Expr> arguments = new ArrayList<>();
    text.expression().forEach(argument -> arguments.add(tree(argument)));
    Expr.Name name = name(text.name());
    Expr.Call call = new Expr.Call(lower(name.name()), arguments, position(text));
    boolean standard = name.pack().isEmpty() || lower(name.pack()).equals("math_real");
    if (!standard || scope.find(name) != null) {
      return Problem.of(Evaluator.unknownFunction(call));
    }
    return call;
  }

  @Override
  public Expr visitAttribute(VhdlParser.AttributeContext text) {
    String attribute = "'" + lower(text.attribute.getText());
    if (lower(text.getText()).matches("(integer|natural|positive)'high")) {
      return Expr.Literal.of(Integer.MAX_VALUE);
    } else if (text.expression() == null) {
      return new Expr.Call(attribute, List.of(name(text.name())), position(text));
    }
    String function = lower(text.name().getText()) + attribute;
    return new Expr.Call(function, List.of(tree(text.expression())), position(text));
  }

  @Override
  public Expr visitQualified(VhdlParser.QualifiedContext text) {
    return tree(text.expression());
  }

  @Override
  public Expr visitReference(VhdlParser.ReferenceContext text) {
    return switch (lower(text.getText())) {
      case "true" -> new Expr.Literal(new Value.Bool(true));
      case "false" -> new Expr.Literal(new Value.Bool(false));
      default -> name(text.name());
    };
  }

  @Override
  public Expr visitFill(VhdlParser.FillContext text) {
    String bit = text.CHARACTER().getText();
    if (!bit.equals("'0'") && !bit.equals("'1'")) {
      throw position(text).error("a value with " + bit + " bits is not a number; use '0' or '1'");
    }
    return new Expr.Fill(bit.equals("'1'"), position(text));
  }

  @Override
  public Expr visitParenthesised(VhdlParser.ParenthesisedContext text) {
    return tree(text.expression());
  }
}
