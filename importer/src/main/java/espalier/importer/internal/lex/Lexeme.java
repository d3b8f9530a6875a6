package espalier.importer.internal.lex;

import espalier.importer.internal.eval.Position;
import espalier.importer.internal.eval.Problem;
import espalier.netlist.EspalierException;
import espalier.support.internal.text.Excerpts;
import java.util.List;
import java.util.function.UnaryOperator;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * One token.
 *
 * @param type its type in the grammar of its language
 * @param position for a token from a macro, where the macro is used
 * @param gap what lies between it and the token before
 * @param doubt why it may not be what a compiler would see here
 */
public record Lexeme(int type, String text, Position position, Gap gap, @Nullable Problem doubt) {
  /** The type of a lexeme that holds nothing but a doubt. */
  static final int FAULT = Token.INVALID_TYPE;

  public enum Gap {
    NONE,
    SPACE,
    NEW_LINE
  }

  public static Lexeme fault(Position position, Problem problem) {
    return new Lexeme(FAULT, "", position, Gap.SPACE, problem);
  }

  public boolean is(String word) {
    return text.equals(word);
  }

  public boolean isEnd() {
    return type == Token.EOF;
  }

  /** One for an opening bracket, minus one for a closing bracket, otherwise zero. */
  public int nesting() {
    return switch (text) {
      case "(", "[", "{" -> 1;
      case ")", "]", "}" -> -1;
      default -> 0;
    };
  }

  public Lexeme movedTo(Position place) {
    return new Lexeme(type, text, place, gap, doubt);
  }

  public Lexeme doubted(@Nullable Problem reason) {
    return reason == null ? this : new Lexeme(type, text, position, gap, reason);
  }

  /** Writes lexemes out again, on one line, with each word as a function gives it. */
  public static String text(List<Lexeme> lexemes, UnaryOperator<String> words) {
    StringBuilder text = new StringBuilder();
    String previous = "";
    for (Lexeme lexeme : lexemes) {
      if (lexeme.doubt != null) {
        throw new EspalierException(lexeme.doubt.message());
      }
      // Words from a macro's arguments may have had no space around them.
      boolean wouldJoin =
          previous.matches("\\\\.*")
              || (previous + " " + lexeme.text).matches("(?s).*\\w [\\w$].*");
      boolean spaced = !previous.isEmpty() && (lexeme.gap != Gap.NONE || wouldJoin);
      text.append(spaced ? " " : "").append(words.apply(lexeme.text));
      previous = lexeme.text;
    }
    return text.toString();
  }

  /** The text, cut to fit in a message. */
  public String quoted() {
    return "'" + Excerpts.of(text) + "'";
  }
}
