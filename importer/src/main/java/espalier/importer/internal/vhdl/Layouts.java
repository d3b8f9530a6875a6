package espalier.importer.internal.vhdl;

import static espalier.importer.internal.lex.Parsing.lexemes;
import static espalier.importer.internal.lex.Parsing.position;

import espalier.importer.internal.eval.Bounds;
import espalier.importer.internal.eval.Evaluator;
import espalier.importer.internal.eval.Expr;
import espalier.importer.internal.eval.HdlType;
import espalier.importer.internal.eval.Position;
import espalier.importer.internal.eval.Problem;
import espalier.importer.internal.eval.SourceLanguage;
import espalier.importer.internal.eval.Symbol;
import espalier.importer.internal.eval.Value;
import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.parser.VhdlParser;
import espalier.netlist.EspalierException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Works out the layouts of ports from the types that packages declare. */
final class Layouts {
  /** The text of a type or a subtype, and the package whose names it uses. */
  private record Declared(String pack, VhdlTrees trees, List<Lexeme> text, boolean isSubtype) {}

  /** The ends of a range, whichever way it runs. */
  private record Span(Expr low, Expr high) {}

  private static final int MOST_STEPS = 20_000;

  private final Map<Symbol, Declared> declared = new HashMap<>();
  private int depth;
  private int steps;

  void declareType(Symbol symbol, String pack, VhdlTrees trees, List<Lexeme> statement) {
    declared.put(symbol, new Declared(pack, trees, statement, false));
  }

  void declareSubtype(Symbol symbol, String pack, VhdlTrees trees, List<Lexeme> indication) {
    declared.put(symbol, new Declared(pack, trees, indication, true));
  }

  /** Whether a value of this type can only be written as VHDL, as a time or an aggregate is. */
  boolean isWrittenOut(List<Lexeme> indication, VhdlTrees trees) {
    Declared type = new Declared("", trees, indication, true);
    for (int step = 0; type.isSubtype && step < Bounds.NESTING; step++) {
      Expr.Name mark = type.trees.leadingName(type.text);
      Declared next = declared.get(mark.scope().find(mark));
      if (next == null) {
        return SourceLanguage.VHDL
            .key(mark.name())
            .matches(
                "time|delay_length|character|severity_level|(integer|real|time|boolean)_vector");
      }
      type = next;
    }
    return true;
  }

  Layout of(List<Lexeme> indication, VhdlTrees trees) {
    steps = 0;
    depth = 0;
    return indicated(indication, trees);
  }

  private Layout indicated(List<Lexeme> indication, VhdlTrees trees) {
    var text = VhdlTrees.parse(indication, "a type", VhdlParser::indication);
    if (++depth > Bounds.NESTING / 4 || ++steps > MOST_STEPS) {
      throw position(text)
          .error("this type has too many parts; wrap the entity in one with plain ports");
    }
    Layout layout = constrained(named(trees.name(text.name()), trees), text.list(), trees);
    if (text.phrase() != null && layout instanceof Layout.Whole whole) {
      layout = whole(whole.type(), span(lexemes(text.phrase()), trees), whole.signed());
    }
    depth--;
    return layout;
  }

  private Layout named(Expr.Name name, VhdlTrees trees) {
    Symbol symbol = name.scope().find(name);
    Declared type = declared.get(symbol);
    if (type != null) {
      return type.isSubtype ? indicated(type.text, type.trees) : defined(type, name);
    }
    HdlType builtIn = symbol == null ? trees.builtIn(name) : null;
    String mark = symbol == null ? SourceLanguage.VHDL.key(name.name()) : "";
    if (builtIn instanceof HdlType.Basic basic && basic.form() == HdlType.Form.UNCONSTRAINED) {
      return new Layout.Row(
          List.of(), new Layout.Level(basic.name().matches("bit.*|.*_bit\\..*")), basic);
    }
    return switch (mark) {
      case "std_logic", "std_ulogic", "bit" -> new Layout.Level(mark.equals("bit"));
      case "boolean" -> new Layout.Truth();
      case "integer" -> integer(Integer.MIN_VALUE);
      case "natural" -> integer(0);
      case "positive" -> integer(1);
      case "character" -> new Layout.Members(new Layout.Mark(mark, null), 256);
      case "boolean_vector" -> new Layout.Row(List.of(), new Layout.Truth(), null);
      case "integer_vector" -> new Layout.Row(List.of(), integer(Integer.MIN_VALUE), null);
      case "real", "string", "time" ->
          throw name.position()
              .error(
                  "a port of type "
                      + mark
                      + " has no bits; wrap the entity in one with plain ports");
      default -> {
        HdlType other = Evaluator.resolve(new HdlType.Named(name));
        throw other instanceof Problem problem
            ? problem.error()
            : name.position()
                .error(name.name() + " is not understood as a port's type; wrap the entity");
      }
    };
  }

  private static Layout integer(int low) {
    return new Layout.Whole(
        Layout.Mark.INTEGER, Expr.Literal.of(low), Expr.Literal.of(Integer.MAX_VALUE), low < 0);
  }

  /** It has no sign if its low end is plainly not negative. */
  private static Layout whole(Layout.Mark type, Span range, boolean mayBeNegative) {
    boolean isNatural =
        range.low instanceof Expr.Literal literal
            && literal.value() instanceof Value.Int low
            && low.number().signum() >= 0;
    return new Layout.Whole(type, range.low, range.high, mayBeNegative && !isNatural);
  }

  private Layout defined(Declared type, Expr.Name name) {
    var text =
        VhdlTrees.parse(type.text, "a port's type", VhdlParser::typeDeclaration).definition();
    Layout.Mark mark = new Layout.Mark(type.pack + "." + name.name(), position(text).file());
    if (text instanceof VhdlParser.RecordTypeContext record) {
      Map<String, Layout> fields = new LinkedHashMap<>();
      for (var field : record.field()) {
        Layout layout = indicated(lexemes(field.phrase()), type.trees);
        field.names().ID().forEach(id -> fields.put(id.getText(), layout));
      }
      return new Layout.Fields(fields);
    } else if (text instanceof VhdlParser.ArrayTypeContext array) {
      boolean isOpen = array.list().item(0).getText().endsWith("<>");
      List<Expr> lengths = isOpen ? List.of() : lengths(array.list(), type.trees);
      return new Layout.Row(lengths, indicated(lexemes(array.phrase()), type.trees), null);
    } else if (text instanceof VhdlParser.EnumTypeContext members) {
      return new Layout.Members(mark, members.list().item().size());
    }
    return whole(
        mark, span(lexemes(((VhdlParser.IntegerTypeContext) text).phrase()), type.trees), true);
  }

  /** Applies constraints such as {@code (0 to 3)(7 downto 0)} or {@code (data(7 downto 0))}. */
  private Layout constrained(Layout layout, List<VhdlParser.ListContext> lists, VhdlTrees trees) {
    if (lists.isEmpty()) {
      return layout;
    }
    var first = lists.get(0);
    if (layout instanceof Layout.Row row) {
      List<Expr> lengths =
          first.getText().equalsIgnoreCase("(open)") ? row.lengths() : lengths(first, trees);
      return new Layout.Row(
          lengths, constrained(row.element(), lists.subList(1, lists.size()), trees), row.vector());
    } else if (layout instanceof Layout.Fields record) {
      Map<String, Layout> fields = new LinkedHashMap<>(record.fields());
      for (var item : first.item()) {
        var field = VhdlTrees.parse(lexemes(item), "a record's constraint", VhdlParser::indication);
        fields.replaceAll(
            (name, old) ->
                name.equalsIgnoreCase(field.name().getText())
                    ? constrained(old, field.list(), trees)
                    : old);
      }
      return new Layout.Fields(fields);
    }
    throw position(first).error("this type takes no further range; remove it");
  }

  private List<Expr> lengths(VhdlParser.ListContext dimensions, VhdlTrees trees) {
    List<Expr> lengths = new ArrayList<>();
    for (var item : dimensions.item()) {
      Position at = position(item);
      Span span = span(lexemes(item), trees);
      Expr past = new Expr.Binary("+", span.high, Expr.Literal.of(1), at);
      lengths.add(
          Layout.call("maximum", at, Expr.Literal.of(0), new Expr.Binary("-", past, span.low, at)));
    }
    return lengths;
  }

  private Span span(List<Lexeme> range, VhdlTrees trees) {
    try {
      var text = VhdlTrees.parse(range, "a range", VhdlParser::bounds).range();
      Expr left = trees.tree(text.expression(0));
      if (text.direction != null) {
        Expr right = trees.tree(text.expression(1));
        return text.direction.getText().equalsIgnoreCase("to")
            ? new Span(left, right)
            : new Span(right, left);
      }
      Layout index = left instanceof Expr.Name name ? named(name, trees) : null;
      if (index instanceof Layout.Whole whole) {
        return new Span(whole.low(), whole.high());
      } else if (index instanceof Layout.Members members) {
        return new Span(Expr.Literal.of(1), Expr.Literal.of(members.count()));
      }
      throw position(text).error("this range is not understood; write it with to or downto");
    } catch (EspalierException e) {
      return new Span(Problem.of(e), Problem.of(e));
    }
  }
}
