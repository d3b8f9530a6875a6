package espalier.importer.internal.verilog;

import espalier.importer.internal.eval.Bounds;
import espalier.importer.internal.eval.Problem;
import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.lex.LexemeStream;
import espalier.importer.internal.parser.VerilogLexer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Cuts preprocessed Verilog into modules and packages, and those into statements.
 *
 * <p>The grammar knows only headers and declarations. This class finds them by brackets, semicolons
 * and the keywords of blocks alone, so a body may use any part of the language, and may be of any
 * size. Each lexeme is first given a {@link Role}, which changes nothing, and then acted on.
 */
final class VerilogOutline {
  /** What a lexeme does where it stands. */
  private enum Role {
    OPENS_MODULE,
    OPENS_PACKAGE,
    CLOSES_UNIT,
    OPENS_BLOCK,
    CLOSES_BLOCK,
    CLOSES_NOTHING,
    /** An undefined macro that stands for statements of its own, as assertion macros do. */
    MACRO_STATEMENT,
    /** A preprocessor's fault between statements, which has no text. */
    NOTHING,
    PART_OF_STATEMENT
  }

  /** A unit being read. Modules found since it opened are nested in it, and are not offered. */
  private record Open(VerilogUnit unit, int modulesBefore) {}

  private final LexemeStream in;
  private final Bounds bounds;
  private final VerilogUnit file;
  private final List<VerilogUnit> packages = new ArrayList<>();
  private final List<VerilogUnit> modules = new ArrayList<>();

  private final Deque<Open> open = new ArrayDeque<>();
  private final Deque<Lexeme> brackets = new ArrayDeque<>();
  private String previousWord = "";

  /** The statement being read. Its lexemes are collected only if it may be a declaration. */
  private String firstWord = "";

  private List<Lexeme> statement = new ArrayList<>();

  private List<Lexeme> function = new ArrayList<>();
  private int functionRoom = Bounds.FUNCTION_TOKENS;

  private VerilogOutline(LexemeStream preprocessed, Bounds bounds) {
    this.in = Attributes.removedFrom(preprocessed);
    this.bounds = bounds;
    this.file = new VerilogUnit(List.of(), bounds);
  }

  static VerilogOutline of(LexemeStream preprocessed, Bounds bounds) {
    VerilogOutline outline = new VerilogOutline(preprocessed, bounds);
    outline.readAll();
    return outline;
  }

  /** What stands outside every module and package. */
  VerilogUnit file() {
    return file;
  }

  List<VerilogUnit> packages() {
    return packages;
  }

  List<VerilogUnit> modules() {
    return modules;
  }

  private VerilogUnit unit() {
    return open.isEmpty() ? file : open.element().unit;
  }

  private void readAll() {
    while (!in.peek().isEnd()) {
      Lexeme lexeme = in.next();
      unit().fail(lexeme.doubt());
      boolean wasInFunction = unit().isInside(BlockKind.FUNCTION);
      act(roleOf(lexeme), lexeme);
      collectFunction(lexeme, wasInFunction);
      previousWord = lexeme.text();
    }
    for (Open unclosed : open) {
      unclosed.unit.failAsUnclosed(unclosed.unit.header().get(0));
    }
  }

  /** Functions are kept only while there is room, since few widths need one. */
  private void collectFunction(Lexeme lexeme, boolean wasInside) {
    boolean isInside = unit().isInside(BlockKind.FUNCTION);
    if (isInside && !wasInside) {
      function = new ArrayList<>();
    }
    if ((isInside || wasInside) && functionRoom > 0) {
      functionRoom--;
      function.add(lexeme);
      if (lexeme.is("endfunction") && !isInside) {
        unit().addFunction(function);
      }
    }
  }

  private Role roleOf(Lexeme lexeme) {
    if ((lexeme.is("module") || lexeme.is("macromodule")) && !previousWord.equals("extern")) {
      return Role.OPENS_MODULE;
    } else if (lexeme.is("package") && open.isEmpty()) {
      return Role.OPENS_PACKAGE;
    } else if (unit().endsAt(lexeme)) {
      return Role.CLOSES_UNIT;
    } else if (firstWord.isEmpty() && lexeme.type() == VerilogLexer.DIRECTIVE) {
      return Role.MACRO_STATEMENT;
    } else if (firstWord.isEmpty() && lexeme.text().isEmpty()) {
      return Role.NOTHING;
    }
    return brackets.isEmpty() ? roleInBlocks(lexeme.text()) : Role.PART_OF_STATEMENT;
  }

  private Role roleInBlocks(String word) {
    if (BlockKind.isOpener(word)) {
      boolean hasNoBody =
          Statement.holdsPrototypes(firstWord)
              || previousWord.equals("disable")
              || previousWord.equals("wait");
      return hasNoBody ? Role.PART_OF_STATEMENT : Role.OPENS_BLOCK;
    } else if (!BlockKind.isCloser(word)) {
      return Role.PART_OF_STATEMENT;
    } else if (unit().isInside(BlockKind.of(word))) {
      return Role.CLOSES_BLOCK;
    }
    return BlockKind.of(word).isStray(word) ? Role.CLOSES_NOTHING : Role.PART_OF_STATEMENT;
  }

  private void act(Role role, Lexeme lexeme) {
    switch (role) {
      case OPENS_MODULE -> openUnit(lexeme, modules);
      case OPENS_PACKAGE -> openUnit(lexeme, packages);
      case CLOSES_UNIT -> closeUnit();
      case OPENS_BLOCK -> {
        unit().openBlock(BlockKind.of(lexeme.text()), lexeme);
        addToStatement(lexeme); // It may yet turn out to be a name.
      }
      case CLOSES_BLOCK -> {
        unit().closeBlock(BlockKind.of(lexeme.text()));
        skipLabel();
        startStatement();
      }
      case CLOSES_NOTHING -> {
        unit().fail(Problem.at(lexeme.position(), lexeme.quoted() + " closes nothing; remove it"));
        addToStatement(lexeme);
      }
      case MACRO_STATEMENT -> skipArguments();
      case NOTHING -> {}
      case PART_OF_STATEMENT -> addToStatement(lexeme);
    }
  }

  private void openUnit(Lexeme keyword, List<VerilogUnit> ofItsKind) {
    brackets.clear();
    startStatement();
    VerilogUnit unit = new VerilogUnit(readHeader(keyword), bounds);
    unit.fail(keyword.doubt());
    ofItsKind.add(unit);
    open.push(new Open(unit, modules.size()));
  }

  /** Reads to the first semicolon that is outside brackets and does not end an import. */
  private List<Lexeme> readHeader(Lexeme keyword) {
    bounds.keep(10, keyword.position());
    List<Lexeme> header = new ArrayList<>(List.of(keyword));
    boolean inImport = false;
    while (!atEndOfModule() && !in.peek().is("module")) {
      Lexeme lexeme = in.next();
      bounds.keep(1, lexeme.position());
      header.add(lexeme);
      trackBrackets(lexeme);
      if (!brackets.isEmpty()) {
        inImport = false;
      } else if (lexeme.is("import")) {
        inImport = true;
      } else if (lexeme.is(";") && inImport) {
        inImport = false;
      } else if (lexeme.is(";")) {
        break;
      }
    }
    return header;
  }

  private void closeUnit() {
    Open closed = open.pop();
    if (!brackets.isEmpty()) {
      closed.unit.failAsUnclosed(brackets.getLast());
    }
    closed.unit.finish();
    modules.subList(closed.modulesBefore, modules.size()).clear();
    brackets.clear();
    skipLabel();
    startStatement();
  }

  private void addToStatement(Lexeme lexeme) {
    if (firstWord.isEmpty()) {
      firstWord = lexeme.text();
    }
    trackBrackets(lexeme);
    if (Statement.mayDeclare(firstWord)) {
      bounds.check(statement.size(), lexeme.position());
      statement.add(lexeme);
    }
    if (lexeme.is(";") && brackets.isEmpty()) {
      unit().offer(firstWord, statement);
      startStatement();
    }
  }

  private void startStatement() {
    statement = new ArrayList<>();
    firstWord = "";
  }

  private void trackBrackets(Lexeme lexeme) {
    if (lexeme.nesting() > 0) {
      bounds.check(brackets.size(), lexeme.position());
      brackets.push(lexeme);
    } else if (lexeme.nesting() < 0) {
      brackets.poll();
    }
  }

  /** As in {@code end : name}. */
  private void skipLabel() {
    if (in.peek().is(":")) {
      in.next();
      in.next();
    }
  }

  private void skipArguments() {
    if (in.peek().is("(")) {
      int depth = 0;
      do {
        depth += in.next().nesting();
      } while (depth > 0 && !atEndOfModule());
    }
  }

  private boolean atEndOfModule() {
    return in.peek().isEnd() || in.peek().is("endmodule");
  }
}
