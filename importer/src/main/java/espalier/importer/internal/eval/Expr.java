package espalier.importer.internal.eval;

import java.util.List;

/** A constant expression of either language. Operators keep their spelling, in lower case. */
public sealed interface Expr
    permits Problem,
        Expr.Literal,
        Expr.Fill,
        Expr.Name,
        Expr.Unary,
        Expr.Binary,
        Expr.Conditional,
        Expr.Call,
        Expr.Concatenation,
        Expr.Select,
        Expr.Cast {

  record Literal(Value value) implements Expr {
    public static Literal of(long value) {
      return new Literal(Value.Int.of(value));
    }
  }

  /** As many equal bits as the context needs: {@code '1} or {@code (others => '1')}. */
  record Fill(boolean ones, Position position) implements Expr {}

  /** A name that is looked up when it is needed; {@code pack} is empty unless it is qualified. */
  record Name(String pack, String name, Scope scope, Position position) implements Expr {}

  record Unary(String operator, Expr operand, Position position) implements Expr {}

  record Binary(String operator, Expr left, Expr right, Position position) implements Expr {}

  record Conditional(Expr condition, Expr ifTrue, Expr ifFalse) implements Expr {}

  /** A built-in function, or a VHDL attribute such as {@code 'length} applied to its prefix. */
  record Call(String function, List<Expr> arguments, Position position) implements Expr {}

  record Concatenation(Expr times, List<Expr> parts, Position position) implements Expr {}

  /** {@code from[first operator second]}; a single index is {@code [first +: 1]}. */
  record Select(Name from, Expr first, String operator, Expr second) implements Expr {}

  /** A cast to a type's name or to a width. */
  record Cast(Expr target, Expr operand, Position position) implements Expr {}
}
