package espalier.importer.internal.vhdl;

import espalier.importer.internal.eval.Expr;
import espalier.importer.internal.eval.HdlType;
import espalier.importer.internal.eval.Position;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a port's type is made of, and so how its value is laid out in bits. */
sealed interface Layout {
  /** A {@code std_ulogic} or a {@code bit}. */
  record Level(boolean isBit) implements Layout {}

  record Truth() implements Layout {}

  /** An integer, in the fewest bits that hold its range. */
  record Whole(Mark type, Expr low, Expr high, boolean signed) implements Layout {}

  /** An enumeration, as the position of its value. */
  record Members(Mark type, int count) implements Layout {}

  /**
   * An array, whose leftmost element is the most significant.
   *
   * @param lengths of its dimensions; empty while they are open
   * @param vector its type if that is one of the standard vectors of bits
   */
  record Row(List<Expr> lengths, Layout element, @Nullable HdlType vector) implements Layout {}

  /** A record, whose first field is the most significant. */
  record Fields(Map<String, Layout> fields) implements Layout {}

  /** A type's name, with its package and that package's file unless it is a standard one. */
  record Mark(String name, @Nullable Path file) {
    static final Mark INTEGER = new Mark("integer", null);
  }

  /** Whether our own HDL can be connected to it as it is. */
  default boolean isPlain() {
    return this instanceof Level || (this instanceof Row row && row.vector != null);
  }

  /** The type of a bit or a vector that holds it. */
  default HdlType packed(Position at) {
    if (this instanceof Level level) {
      return new HdlType.Basic(level.isBit ? "bit" : "std_logic", HdlType.Form.SCALAR, 1, false);
    } else if (this instanceof Truth) {
      return new Level(false).packed(at);
    }
    boolean signed = this instanceof Whole whole && whole.signed;
    String base =
        this instanceof Row || this instanceof Fields
            ? "std_logic_vector"
            : signed ? "signed" : "unsigned";
    HdlType vector =
        this instanceof Row row && row.vector != null
            ? row.vector
            : new HdlType.Basic(base, HdlType.Form.UNCONSTRAINED, 0, signed);
    return new HdlType.Array(vector, width(at), HdlType.Order.DOWNTO, Expr.Literal.of(1), at);
  }

  default Expr width(Position at) {
    if (this instanceof Whole whole) {
      Expr above = new Expr.Binary("+", whole.high, Expr.Literal.of(1), at);
      if (!whole.signed) {
        return log2(call("maximum", at, above, Expr.Literal.of(2)), at);
      }
      Expr below = new Expr.Unary("-", whole.low, at);
      Expr most = call("maximum", at, call("maximum", at, above, below), Expr.Literal.of(1));
      return new Expr.Binary("+", log2(most, at), Expr.Literal.of(1), at);
    } else if (this instanceof Members members) {
      return Expr.Literal.of(Math.max(1, BigInteger.valueOf(members.count - 1L).bitLength()));
    } else if (this instanceof Row row) {
      if (row.lengths.isEmpty()) {
        throw at.error(
            "an array inside this port has no range, so its width is open; give it a range");
      }
      Stream<Expr> each =
          row.element instanceof Level ? Stream.of() : Stream.of(row.element.width(at));
      return Stream.concat(row.lengths.stream(), each)
          .reduce((a, b) -> new Expr.Binary("*", a, b, at))
          .orElseThrow();
    } else if (this instanceof Fields group) {
      return group.fields.values().stream()
          .map(field -> field.width(at))
          .reduce((a, b) -> new Expr.Binary("+", a, b, at))
          .orElseThrow();
    }
    return Expr.Literal.of(1);
  }

  private static Expr log2(Expr number, Position at) {
    return call("integer", at, call("ceil", at, call("log2", at, call("real", at, number))));
  }

  static Expr call(String function, Position at, Expr... arguments) {
    return new Expr.Call(function, List.of(arguments), at);
  }
}
