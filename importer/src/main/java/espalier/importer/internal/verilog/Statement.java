package espalier.importer.internal.verilog;

import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.parser.VerilogLexer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What can be told of a statement without parsing it. */
final class Statement {
  private static final Set<String> DIRECTIONS = Set.of("input", "output", "inout");
  private static final Set<String> DEFINITIONS =
      Set.of("parameter", "localparam", "typedef", "import");
  private static final Set<String> NO_SIGNALS =
      Set.of(
          ("assign always always_comb always_ff always_latch initial final if else for defparam"
                  + " alias specparam assert assume cover default bind let function task")
              .split(" ", -1));
  private static final Set<String> PROTOTYPES =
      Set.of("import", "export", "extern", "pure", "covergroup", "typedef", "modport");

  private Statement() {}

  static boolean declaresPorts(String firstWord) {
    return DIRECTIONS.contains(firstWord);
  }

  static boolean definesConstantsOrTypes(String firstWord) {
    return DEFINITIONS.contains(firstWord);
  }

  static boolean mayDeclare(String firstWord) {
    return !NO_SIGNALS.contains(firstWord);
  }

  /** Whether a keyword in it has no body, as in {@code extern function f();}. */
  static boolean holdsPrototypes(String firstWord) {
    return PROTOTYPES.contains(firstWord);
  }

  /** The names of a function, or of the constants and types that a statement defines or imports. */
  static Set<String> namesDefinedBy(List<Lexeme> statement) {
    boolean isFunction = statement.get(0).is("function");
    boolean hasMembers = !isFunction && statement.stream().anyMatch(word -> word.is("enum"));
    boolean endsInName = statement.get(0).is("typedef") || statement.get(0).is("import");
    Set<String> names = new HashSet<>();
    int depth = 0;
    for (int i = 1; i < statement.size() && !(isFunction && names.size() == 1); i++) {
      Lexeme previous = statement.get(i - 1);
      String next = statement.get(i).text();
      depth += previous.nesting();
      boolean isName =
          depth == 0
              ? next.matches(isFunction ? "[(;]" : endsInName ? "[,;\\[]" : "[=\\[]")
              : hasMembers && next.matches("[=,}]");
      if (isName
          && previous.type() == VerilogLexer.ID
          && VerilogTrees.builtIn(previous.text()) == null) {
        names.add(VerilogTrees.identifier(previous.text()));
      }
    }
    return names;
  }

  /** Whether one of the names stands where a declaration would have it. */
  static boolean declaresAny(List<Lexeme> statement, Set<String> names) {
    int depth = 0;
    boolean inValue = false;
    for (Lexeme lexeme : statement) {
      depth += lexeme.nesting();
      if (depth != 0 || lexeme.nesting() != 0) {
        continue;
      }
      if (inValue) {
        inValue = !lexeme.is(",");
      } else if (lexeme.is("=") || lexeme.is("<=")) {
        inValue = true;
      } else if (lexeme.is(":")) {
        return false; // What came before was a label.
      } else if (names.contains(VerilogTrees.identifier(lexeme.text()))) {
        return true;
      }
    }
    return false;
  }
}
