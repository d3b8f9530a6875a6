package espalier.importer.internal.vhdl;

import static java.nio.charset.StandardCharsets.UTF_8;

import espalier.importer.internal.eval.HdlType;
import espalier.importer.internal.eval.Symbol;
import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.lex.LexemeStream;
import espalier.netlist.BV;
import espalier.support.internal.text.Excerpts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the values of generics. */
final class VhdlValues {
  private static final String TIME =
      "(?i)[-+]?[0-9][0-9_]*(\\.[0-9_]+)?(e[-+]?[0-9]+)? ?([fpnum]s|sec|min|hr)";

  private VhdlValues() {}

  static String literal(Symbol generic, HdlType.@Nullable Form form, Object value) {
    if (value instanceof String text && generic.isWrittenOut()) {
      return expression(generic, text.strip());
    }
    String text =
        value instanceof BV bits ? digits(bits) : value instanceof String given ? given : null;
    if (text == null) {
      return value.toString();
    }
    return form == HdlType.Form.SCALAR ? "'" + text + "'" : quoted(text);
  }

  private static String digits(BV bits) {
    return bits.asUnsigned().setBit(bits.width()).toString(2).substring(1);
  }

  private static String quoted(String text) {
    StringBuilder literal = new StringBuilder("\"");
    for (byte each : text.getBytes(UTF_8)) {
      if (each < ' ' || each > '~') {
        literal.append("\" & character'val(" + Byte.toUnsignedInt(each) + ") & \"");
      } else {
        literal.append(each == '"' ? "\"\"" : String.valueOf((char) each));
      }
    }
    return literal + "\"";
  }

  /** Takes one expression and nothing more: no semicolon, no comment and no stray bracket. */
  private static String expression(Symbol generic, String text) {
    if (text.matches(TIME)) {
      return text.replaceFirst("(?i) ?([fpnum]s|sec|min|hr)$", " $1");
    }
    LexemeStream in = LexemeStream.vhdl(generic.position.file(), text);
    List<Lexeme> lexemes = new ArrayList<>();
    boolean sound = !text.isEmpty() && !text.contains("/*") && !text.contains("--");
    int depth = 0;
    while (sound && !in.peek().isEnd()) {
      Lexeme next = in.next();
      lexemes.add(next);
      depth += next.nesting();
      sound = depth >= 0 && !next.is(";") && !next.is("\"");
    }
    if (!sound || depth != 0) {
      throw generic.position.error(
          generic.name
              + " takes one value in VHDL's own words, such as 5 ms or (1, 2), but got \""
              + Excerpts.of(text)
              + "\"; correct it");
    }
    return Lexeme.text(lexemes, word -> word);
  }
}
