package espalier.importer.internal.verilog;

import espalier.importer.internal.eval.Problem;
import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.lex.LexemeStream;

/** Takes {@code (* attributes *)} out of a stream of lexemes. */
final class Attributes {
  private Attributes() {}

  static LexemeStream removedFrom(LexemeStream in) {
    return new LexemeStream(() -> nextOutside(in));
  }

  private static Lexeme nextOutside(LexemeStream in) {
    while (true) {
      Lexeme lexeme = in.next();
      if (!lexeme.is("(") || !in.peek().is("*")) {
        return lexeme;
      }
      in.next();
      if (in.peek().is(")")) {
        return lexeme; // This is the event list @(*).
      }
      boolean closed = skipPastClose(in);
      if (!closed) {
        return Lexeme.fault(
            lexeme.position(),
            Problem.at(lexeme.position(), "this attribute never ends; close it with *)"));
      }
    }
  }

  /** Stops at the module's end, so that the next module can still be read. */
  private static boolean skipPastClose(LexemeStream in) {
    do {
      Lexeme inside = in.next();
      if (inside.is("*") && in.peek().is(")")) {
        in.next();
        return true;
      }
    } while (!in.peek().isEnd() && !in.peek().is("endmodule"));
    return false;
  }
}
