package espalier.importer.internal.verilog;

import espalier.importer.internal.eval.Bounds;
import espalier.importer.internal.eval.Problem;
import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.lex.LexemeStream;
import espalier.importer.internal.parser.VerilogLexer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Cuts preprocessed Verilog into modules and packages, and keeps of each only the statements that
 * can bear on an interface.
 *
 * <p>Whatever was kept inside a block is dropped when the block's closing keyword comes. So a word
 * such as {@code sequence}, which opens a block in SystemVerilog but is a name in Verilog, needs no
 * decision where it stands.
 */
final class VerilogOutline {
  private static final Set<String> DECLARATIONS =
      Set.of("input", "output", "inout", "parameter", "localparam", "typedef", "import");
  private static final Set<String> NOT_NETS =
      Set.of(
          "assign",
          "always",
          "always_comb",
          "always_ff",
          "always_latch",
          "initial",
          "final",
          "if",
          "else",
          "for",
          "defparam",
          "alias",
          "specparam",
          "assert",
          "assume",
          "cover",
          "default",
          "bind",
          "let",
          "function",
          "task");
  private static final Set<String> ALWAYS_CLOSED =
      Set.of("begin", "case", "fork", "function", "task", "generate", "specify", "primitive");
  private static final Set<String> SOMETIMES_NAMES =
      Set.of(
          "class",
          "property",
          "sequence",
          "covergroup",
          "clocking",
          "checker",
          "interface",
          "program");
  private static final Set<String> PROTOTYPES =
      Set.of("import", "export", "extern", "pure", "covergroup", "typedef", "modport");

  /** A module, a package, or the rest of the file. */
  static final class Unit {
    final List<Lexeme> header = new ArrayList<>();
    final List<List<Lexeme>> statements = new ArrayList<>();

    /** The ports that something in the body waits for an edge of. */
    final Set<String> edges = new HashSet<>();

    @Nullable Problem fault;
    private final Set<String> possiblePorts = new HashSet<>();
    private String lastWord = "";
    private final Map<String, Deque<Block>> blocks = new HashMap<>();
    private int firstNested;

    /** The name's lexeme, which follows the keyword and any lifetime. */
    Lexeme name() {
      int index = header.size() > 2 && header.get(1).text().matches("automatic|static") ? 2 : 1;
      return header.get(Math.min(index, header.size() - 1));
    }

    /** A port's name is followed by one of these; other names that are do no harm. */
    private void notePossiblePort(Lexeme next) {
      if (next.is(",") || next.is(")") || next.is("=") || next.is(";")) {
        possiblePorts.add(VerilogTrees.identifier(lastWord));
      }
      lastWord = next.text();
    }

    private void fail(Problem problem) {
      fault = fault == null ? problem : fault;
    }
  }

  private record Block(Lexeme opener, int statementsBefore) {}

  final Unit file = new Unit();
  final List<Unit> packages = new ArrayList<>();
  final List<Unit> modules = new ArrayList<>();

  private final LexemeStream in;
  private final Bounds bounds;
  private final Deque<Unit> open = new ArrayDeque<>(List.of(file));
  private final Deque<Lexeme> brackets = new ArrayDeque<>();
  private List<Lexeme> statement = new ArrayList<>();
  private String first = "";
  private String previous = "";

  VerilogOutline(LexemeStream in, Bounds bounds) {
    this.in = in;
    this.bounds = bounds;
    while (!in.peek().isEnd()) {
      Lexeme lexeme = next();
      accept(lexeme);
      previous = lexeme.text();
    }
    for (Unit unit : open) {
      if (unit != file) {
        unit.fail(unclosed(unit.header.get(0)));
      }
    }
  }

  /** Takes a lexeme, and skips it with all that follows if it opens an attribute. */
  private Lexeme next() {
    Lexeme lexeme = in.next();
    while (lexeme.is("(") && in.peek().is("*")) {
      in.next();
      if (in.peek().is(")")) {
        break;
      }
      while (!(in.next().is("*") && in.skip(")"))) {
        if (in.peek().isEnd() || in.peek().is("endmodule")) {
          return Lexeme.fault(
              lexeme.position(),
              Problem.at(lexeme.position(), "this attribute never ends; close it with *)"));
        }
      }
      lexeme = in.next();
    }
    return lexeme;
  }

  private void accept(Lexeme lexeme) {
    Unit unit = open.element();
    if (lexeme.doubt() != null) {
      unit.fail(lexeme.doubt());
    }
    String word = lexeme.text();
    if ((previous.equals("posedge") || previous.equals("negedge"))
        && unit.possiblePorts.contains(word)) {
      unit.edges.add(word);
    }
    if ((word.equals("module") || word.equals("macromodule")) && !previous.equals("extern")) {
      begin(lexeme, modules);
    } else if (word.equals("package") && unit == file) {
      begin(lexeme, packages);
    } else if (unit != file
        && word.equals(unit.header.get(0).is("package") ? "endpackage" : "endmodule")) {
      end();
    } else if (first.isEmpty() && lexeme.type() == VerilogLexer.DIRECTIVE) {
      skipUndefinedMacro();
    } else if (!(first.isEmpty() && word.isEmpty()) && !(brackets.isEmpty() && block(lexeme))) {
      add(lexeme);
    }
  }

  private void begin(Lexeme keyword, List<Unit> kind) {
    Unit unit = new Unit();
    unit.fault = keyword.doubt();
    kind.add(unit);
    unit.firstNested = modules.size();
    open.push(unit);
    brackets.clear();
    startStatement();
    bounds.keep(10, keyword.position());
    unit.header.add(keyword);
    boolean importing = false;
    while (!in.peek().isEnd() && !in.peek().is("endmodule") && !in.peek().is("module")) {
      Lexeme lexeme = next();
      bounds.keep(1, lexeme.position());
      unit.notePossiblePort(lexeme);
      unit.header.add(lexeme);
      track(lexeme);
      if (lexeme.is(";") && brackets.isEmpty() && !importing) {
        return;
      }
      importing = brackets.isEmpty() && (lexeme.is("import") || (importing && !lexeme.is(";")));
    }
  }

  private void end() {
    Unit unit = open.pop();
    if (!brackets.isEmpty()) {
      unit.fail(unclosed(brackets.getLast()));
    }
    ALWAYS_CLOSED.stream()
        .sorted()
        .map(kind -> unit.blocks.getOrDefault(kind, new ArrayDeque<>()))
        .filter(blocks -> !blocks.isEmpty())
        .forEach(blocks -> unit.fail(unclosed(blocks.element().opener)));
    unit.blocks.clear();
    modules.subList(unit.firstNested, modules.size()).clear();
    brackets.clear();
    endBlock();
  }

  private static Problem unclosed(Lexeme opener) {
    return Problem.at(opener.position(), "this " + opener.quoted() + " is never closed; close it");
  }

  /** Notes a keyword that opens a block, and returns true for one that closes a block. */
  private boolean block(Lexeme lexeme) {
    String word = lexeme.text();
    String kind =
        switch (word) {
          case "casex", "casez", "randcase" -> "case";
          case "randsequence" -> "sequence";
          case "end" -> "begin";
          case "join", "join_any", "join_none" -> "fork";
          case "endgroup" -> "covergroup";
          default -> word.startsWith("end") ? word.substring(3) : word;
        };
    boolean closes = word.startsWith("end") || word.startsWith("join");
    if (!(ALWAYS_CLOSED.contains(kind) || SOMETIMES_NAMES.contains(kind))
        || (word.equals("endbegin") || word.equals("endfork"))) {
      return false;
    }
    Unit unit = open.element();
    Deque<Block> blocks = unit.blocks.computeIfAbsent(kind, unused -> new ArrayDeque<>());
    if (!closes) {
      if (!PROTOTYPES.contains(first) && !previous.equals("disable") && !previous.equals("wait")) {
        bounds.check(blocks.size(), lexeme.position());
        blocks.push(new Block(lexeme, unit.statements.size()));
      }
      return false;
    } else if (blocks.isEmpty()) {
      if (ALWAYS_CLOSED.contains(kind) && !word.startsWith("join_")) {
        unit.fail(Problem.at(lexeme.position(), lexeme.quoted() + " closes nothing; remove it"));
      }
      return false;
    }
    int count = unit.statements.size();
    unit.statements.subList(Math.min(blocks.pop().statementsBefore, count), count).clear();
    endBlock();
    return true;
  }

  private void endBlock() {
    if (in.skip(":")) {
      in.next();
    }
    startStatement();
  }

  /** Such a macro stands for statements of its own, as assertion macros do. */
  private void skipUndefinedMacro() {
    if (in.skip("(")) {
      for (int depth = 1; depth > 0 && !in.peek().isEnd() && !in.peek().is("endmodule"); ) {
        depth += in.next().nesting();
      }
    }
  }

  private void add(Lexeme lexeme) {
    first = first.isEmpty() ? lexeme.text() : first;
    track(lexeme);
    if (!NOT_NETS.contains(first)) {
      bounds.check(statement.size(), lexeme.position());
      statement.add(lexeme);
    }
    if (lexeme.is(";") && brackets.isEmpty()) {
      Unit unit = open.element();
      if (first.equals("input") || first.equals("output") || first.equals("inout")) {
        statement.forEach(unit::notePossiblePort);
      }
      if (DECLARATIONS.contains(first) || declaresAny(statement, unit.possiblePorts)) {
        bounds.keep(statement.size(), lexeme.position());
        unit.statements.add(statement);
      }
      startStatement();
    }
  }

  private void track(Lexeme lexeme) {
    if (lexeme.nesting() > 0) {
      bounds.check(brackets.size(), lexeme.position());
      brackets.push(lexeme);
    } else if (lexeme.nesting() < 0) {
      brackets.poll();
    }
  }

  private void startStatement() {
    statement = new ArrayList<>();
    first = "";
  }

  /** Whether one of the names stands where a declaration would have it. */
  static boolean declaresAny(List<Lexeme> statement, Set<String> names) {
    int depth = 0;
    boolean inValue = false;
    for (Lexeme lexeme : statement) {
      depth += lexeme.nesting();
      if (depth == 0) {
        if (lexeme.is(":") && !inValue) {
          return false;
        }
        inValue = lexeme.is("=") || lexeme.is("<=") || (inValue && !lexeme.is(","));
        if (!inValue
            && lexeme.nesting() == 0
            && names.contains(VerilogTrees.identifier(lexeme.text()))) {
          return true;
        }
      }
    }
    return false;
  }
}
