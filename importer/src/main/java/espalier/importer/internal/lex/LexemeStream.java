package espalier.importer.internal.lex;

import espalier.importer.internal.eval.Position;
import espalier.importer.internal.parser.VerilogLexer;
import espalier.importer.internal.parser.VhdlLexer;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Lexemes one at a time, so that a body is never held in memory. The end repeats for ever. */
public final class LexemeStream {
  private final Supplier<Lexeme> source;
  private @Nullable Lexeme ahead;

  public LexemeStream(Supplier<Lexeme> source) {
    this.source = source;
  }

  public static LexemeStream verilog(Path file, String text) {
    return of(file, new VerilogLexer(CharStreams.fromString(text)), VerilogLexer.OPEN_COMMENT);
  }

  public static LexemeStream vhdl(Path file, String text) {
    return of(file, new VhdlLexer(CharStreams.fromString(text)), VhdlLexer.OPEN_COMMENT);
  }

  private static LexemeStream of(Path file, Lexer lexer, int openComment) {
    lexer.removeErrorListeners();
    return new LexemeStream(
        () -> {
          int previousEnd = lexer.getCharIndex();
          Token token = lexer.nextToken();
          Lexeme.Gap gap = token.getStartIndex() > previousEnd ? Lexeme.Gap.SPACE : Lexeme.Gap.NONE;
          for (; token.getChannel() == Token.HIDDEN_CHANNEL; token = lexer.nextToken()) {
            gap = Lexeme.Gap.NEW_LINE;
          }
          Position position =
              new Position(file, token.getLine(), token.getCharPositionInLine() + 1);
          if (token.getType() == openComment) {
            throw position.error("this comment never ends; close it with */");
          }
          String text = token.getType() == Token.EOF ? "" : token.getText();
          return new Lexeme(token.getType(), text, position, gap, null);
        });
  }

  public Lexeme peek() {
    if (ahead == null) {
      ahead = source.get();
    }
    return ahead;
  }

  public Lexeme next() {
    Lexeme next = peek();
    ahead = null;
    return next;
  }

  /** Takes the next lexeme if it is this word. */
  public boolean skip(String word) {
    boolean found = peek().is(word);
    if (found) {
      next();
    }
    return found;
  }

  public boolean atEndOfLine() {
    return peek().isEnd() || peek().gap() == Lexeme.Gap.NEW_LINE;
  }
}
