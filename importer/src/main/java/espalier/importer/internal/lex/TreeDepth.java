package espalier.importer.internal.lex;

import espalier.importer.internal.eval.Bounds;
import espalier.importer.internal.eval.Expr;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTreeVisitor;

/**
 * Bounds the depth of a visit. A parser builds a chain such as {@code a + b + c} in a loop, so its
 * depth is first seen here.
 */
public final class TreeDepth {
  private int depth;

  public Expr visit(ParserRuleContext text, ParseTreeVisitor<Expr> visitor) {
    if (depth >= Bounds.NESTING) {
      throw Parsing.tooDeep(Parsing.position(text));
    }
    depth++;
    try {
      return text.accept(visitor);
    } finally {
      depth--;
    }
  }
}
