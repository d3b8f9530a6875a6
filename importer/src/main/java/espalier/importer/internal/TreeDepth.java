package espalier.importer.internal;

import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTreeVisitor;

/**
 * Bounds the depth of a visit. A parser builds a chain such as {@code a + b + c} in a loop, so its
 * depth is first seen here.
 */
final class TreeDepth {
  private int depth;

  Expr visit(ParserRuleContext text, ParseTreeVisitor<Expr> visitor) {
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
