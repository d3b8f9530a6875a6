package espalier.importer.internal.verilog;

import espalier.importer.internal.eval.Position;
import espalier.importer.internal.eval.Problem;
import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.lex.LexemeStream;
import espalier.importer.internal.parser.VerilogLexer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A Verilog text macro.
 *
 * @param formals each a name, perhaps followed by {@code =} and a default; null without brackets
 */
record Macro(@Nullable List<List<Lexeme>> formals, List<Lexeme> body) {

  /** Reads what follows the name in a {@code `define}. */
  static Macro of(List<Lexeme> line) {
    if (line.isEmpty() || !line.get(0).is("(") || line.get(0).gap() != Lexeme.Gap.NONE) {
      return new Macro(null, line);
    }
    Arguments formals = new Arguments();
    for (int i = 1; i < line.size(); i++) {
      if (!formals.add(line.get(i))) {
        return new Macro(formals.all, line.subList(i + 1, line.size()));
      }
    }
    Position open = line.get(0).position();
    Problem problem = Problem.at(open, "this macro's argument list never ends; close it with )");
    return new Macro(null, List.of(Lexeme.fault(open, problem)));
  }

  /** Splits what follows an opening bracket at its commas. */
  static final class Arguments {
    final List<List<Lexeme>> all = new ArrayList<>(List.of(new ArrayList<>()));
    private int depth;

    /** Returns false for the closing bracket. */
    boolean add(Lexeme lexeme) {
      depth += lexeme.nesting();
      if (depth == 0 && lexeme.is(",")) {
        all.add(new ArrayList<>());
      } else if (depth >= 0) {
        all.get(all.size() - 1).add(lexeme);
      }
      return depth >= 0;
    }
  }

  /** Gives the text for one use, telling {@code charge} of each piece's size before making it. */
  List<Lexeme> expand(Lexeme use, List<List<Lexeme>> actuals, IntConsumer charge) {
    Map<String, List<Lexeme>> bound = bind(use, actuals, charge);
    List<Lexeme> result = new ArrayList<>();
    boolean paste = false;
    int pasteFrom = 0;
    int quoteFrom = -1;
    for (Lexeme lexeme : body) {
      charge.accept(1);
      if (lexeme.type() == VerilogLexer.MACRO_PASTE) {
        paste = lexeme.gap() == Lexeme.Gap.NONE && result.size() > pasteFrom;
        continue;
      }
      if (lexeme.type() == VerilogLexer.MACRO_QUOTE) {
        if (quoteFrom >= 0) {
          quote(use, result.subList(Math.min(quoteFrom, result.size()), result.size()));
        }
        quoteFrom = quoteFrom < 0 ? result.size() : -1;
        paste = false;
        continue;
      }
      paste &= lexeme.gap() == Lexeme.Gap.NONE;
      pasteFrom = paste ? pasteFrom : result.size();
      Lexeme.Gap gap = lexeme.gap();
      for (Lexeme part :
          bound.getOrDefault(lexeme.text(), List.of(lexeme.movedTo(use.position())))) {
        charge.accept(part.text().length() + 1);
        if (paste) {
          List<Lexeme> joined = join(result.remove(result.size() - 1), part);
          charge.accept(joined.get(0).text().length());
          result.addAll(joined);
        } else {
          gap = gap == null ? part.gap() : gap;
          result.add(new Lexeme(part.type(), part.text(), part.position(), gap, part.doubt()));
        }
        paste = false;
        gap = null;
      }
      paste = false;
    }
    return result;
  }

  private Map<String, List<Lexeme>> bind(
      Lexeme use, List<List<Lexeme>> actuals, IntConsumer charge) {
    Map<String, List<Lexeme>> bound = new HashMap<>();
    for (int i = 0; formals != null && i < formals.size(); i++) {
      List<Lexeme> formal = formals.get(i);
      charge.accept(1 + formal.size());
      List<Lexeme> actual = i < actuals.size() ? actuals.get(i) : List.of();
      if (actuals.size() > formals.size() || (i >= actuals.size() && formal.size() < 2)) {
        throw use.position()
            .error(
                use.text()
                    + " has "
                    + formals.size()
                    + " arguments, but got "
                    + actuals.size()
                    + "; give one for each");
      }
      if (actual.isEmpty() && formal.size() > 2) {
        actual = formal.stream().skip(2).map(part -> part.movedTo(use.position())).toList();
      }
      if (!formal.isEmpty()) {
        bound.put(formal.get(0).text(), actual);
      }
    }
    return bound;
  }

  /** Reads the text of two lexemes again as one piece. */
  static List<Lexeme> join(Lexeme left, Lexeme right) {
    String text = left.text() + right.text();
    if (text.contains("/*") || text.contains("//") || left.doubt() != null || text.isEmpty()) {
      return List.of(left, right);
    }
    List<Lexeme> joined = new ArrayList<>();
    LexemeStream in = LexemeStream.verilog(left.position().file(), text);
    while (!in.peek().isEnd()) {
      joined.add(in.next().movedTo(left.position()).doubted(right.doubt()));
    }
    return joined.isEmpty() ? List.of(left, right) : joined;
  }

  /** Replaces the parts with a string of their text. */
  private static void quote(Lexeme use, List<Lexeme> parts) {
    StringBuilder text = new StringBuilder();
    int type = VerilogLexer.STRING;
    for (Lexeme part : parts) {
      text.append(part.gap() == Lexeme.Gap.NONE ? "" : " ").append(part.text());
      // Macros inside are not expanded, so the string must not pass for understood.
      type = part.text().startsWith("`") || part.doubt() != null ? VerilogLexer.OTHER : type;
    }
    parts.clear();
    parts.add(new Lexeme(type, "\"" + text + "\"", use.position(), Lexeme.Gap.SPACE, null));
  }
}
