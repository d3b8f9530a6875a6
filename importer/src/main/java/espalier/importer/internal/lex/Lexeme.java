package espalier.importer.internal.lex;

import espalier.importer.internal.eval.Position;
import espalier.importer.internal.eval.Problem;
import espalier.support.internal.text.Excerpts;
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

  /** The text, cut to fit in a message. */
  public String quoted() {
    return "'" + Excerpts.of(text) + "'";
  }
}
