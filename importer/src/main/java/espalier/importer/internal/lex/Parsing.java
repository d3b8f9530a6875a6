package espalier.importer.internal.lex;

import espalier.importer.internal.eval.Bounds;
import espalier.importer.internal.eval.Position;
import espalier.netlist.EspalierException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.ErrorNode;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.ParseTreeListener;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Runs one rule of a generated parser over lexemes, and stops at the first fault. */
public final class Parsing {
  private Parsing() {}

  /** Parses at least one lexeme. The result is no deeper than {@link Bounds#NESTING} allows. */
  public static <P extends Parser, R> R parse(
      List<Lexeme> lexemes, String what, Function<TokenStream, P> grammar, Function<P, R> rule) {
    List<Token> tokens = new ArrayList<>(lexemes.size() + 1);
    int depth = 0;
    for (Lexeme lexeme : lexemes) {
      if (lexeme.doubt() != null) {
        throw lexeme.doubt().error();
      }
      // Prediction looks through brackets before any rule inside them is entered.
      depth = Math.max(0, depth + lexeme.nesting());
      if (depth > Bounds.NESTING) {
        throw tooDeep(lexeme.position());
      }
      tokens.add(new LexemeToken(lexeme));
    }
    Position last = lexemes.get(lexemes.size() - 1).position();
    tokens.add(new LexemeToken(new Lexeme(Token.EOF, "", last, Lexeme.Gap.SPACE, null)));
    P parser = grammar.apply(new CommonTokenStream(new ListTokenSource(tokens)));
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    parser.addParseListener(new DepthGuard());
    try {
      return rule.apply(parser);
    } catch (ParseCancellationException e) {
      Token offender =
          e.getCause() instanceof RecognitionException cause
              ? cause.getOffendingToken()
              : parser.getCurrentToken();
      throw unexpected(lexeme(offender), what);
    }
  }

  public static EspalierException unexpected(Lexeme found, String what) {
    if (found.text().matches("`\\w+")) {
      return found
          .position()
          .error(
              "the macro "
                  + found.text()
                  + " is not defined; define it with -D, or name the file that does, or its folder with -I");
    }
    String problem =
        found.isEnd() ? what + " ends too soon" : found.quoted() + " is not understood in " + what;
    return found.position().error(problem + "; correct it, or write it in a plainer form");
  }

  static EspalierException tooDeep(Position position) {
    return position.error(
        "this is nested past the limit of " + Bounds.NESTING + " levels; write it in parts");
  }

  public static Lexeme lexeme(Token token) {
    return ((LexemeToken) token).lexeme;
  }

  public static Position position(Token token) {
    return lexeme(token).position();
  }

  public static Position position(ParserRuleContext tree) {
    return position(tree.getStart());
  }

  /** The lexemes that a rule matched, to be parsed again by another. */
  public static List<Lexeme> lexemes(ParseTree tree) {
    List<Lexeme> found = new ArrayList<>();
    collect(tree, found);
    return found;
  }

  private static void collect(ParseTree tree, List<Lexeme> found) {
    if (tree instanceof TerminalNode leaf) {
      found.add(lexeme(leaf.getSymbol()));
    }
    for (int i = 0; i < tree.getChildCount(); i++) {
      collect(tree.getChild(i), found);
    }
  }

  private static final class LexemeToken extends CommonToken {
    private static final long serialVersionUID = 1L;
    private final transient Lexeme lexeme;

    LexemeToken(Lexeme lexeme) {
      super(lexeme.type(), lexeme.text());
      this.lexeme = lexeme;
    }
  }

  private static final class DepthGuard implements ParseTreeListener {
    @Override
    public void enterEveryRule(ParserRuleContext rule) {
      // A level of brackets takes up to three rules.
      if (rule.depth() > 3 * Bounds.NESTING) {
        throw tooDeep(position(rule));
      }
    }

    @Override
    public void exitEveryRule(ParserRuleContext rule) {}

    @Override
    public void visitTerminal(TerminalNode node) {}

    @Override
    public void visitErrorNode(ErrorNode node) {}
  }
}
