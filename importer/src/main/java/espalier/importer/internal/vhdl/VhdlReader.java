package espalier.importer.internal.vhdl;

import static espalier.importer.internal.lex.Parsing.position;

import espalier.importer.internal.eval.Bounds;
import espalier.importer.internal.eval.Expr;
import espalier.importer.internal.eval.HdlType;
import espalier.importer.internal.eval.Problem;
import espalier.importer.internal.eval.Scope;
import espalier.importer.internal.eval.SourceLanguage;
import espalier.importer.internal.eval.Symbol;
import espalier.importer.internal.eval.UnparsedModule;
import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.lex.LexemeStream;
import espalier.importer.internal.lex.Parsing;
import espalier.importer.internal.parser.VhdlLexer;
import espalier.importer.internal.parser.VhdlParser;
import espalier.netlist.EspalierException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Finds the entities of a VHDL file, and the constants and types of its packages. */
public final class VhdlReader {
  private static final Set<String> INNER_ENDS =
      Set.of("record", "component", "units", "protected", "view");

  private final LexemeStream in;
  private final Bounds bounds;
  private final Scope library;
  private final Layouts layouts;
  private final List<List<Lexeme>> contextClauses = new ArrayList<>();
  private final List<UnparsedModule> entries = new ArrayList<>();

  private VhdlReader(LexemeStream in, Scope library, Layouts layouts, Bounds bounds) {
    this.layouts = layouts;
    this.library = library;
    this.bounds = bounds;
    this.in = in;
  }

  public static List<UnparsedModule> read(Iterator<LexemeStream> files) {
    Scope library = new Scope(SourceLanguage.VHDL);
    Layouts layouts = new Layouts();
    Bounds bounds = new Bounds();
    List<UnparsedModule> entries = new ArrayList<>();
    while (files.hasNext()) {
      VhdlReader reader = new VhdlReader(files.next(), library, layouts, bounds);
      while (!reader.in.peek().isEnd()) {
        reader.scan();
      }
      entries.addAll(reader.entries);
    }
    return entries;
  }

  private static String word(Lexeme lexeme) {
    return SourceLanguage.VHDL.key(lexeme.text());
  }

  private void scan() {
    Lexeme keyword = in.next();
    String word = word(keyword);
    if (word.equals("end")) {
      contextClauses.clear();
    } else if (word.equals("use") || word.equals("library") || word.equals("context")) {
      List<Lexeme> clause = new ArrayList<>(List.of(keyword));
      clause.addAll(statement());
      contextClauses.add(clause);
    } else if ((word.equals("entity") || word.equals("package"))
        && in.peek().type() == VhdlLexer.ID) {
      Lexeme name = in.next();
      if (!word(in.peek()).equals("is")) {
        return;
      }
      List<Lexeme> header = new ArrayList<>(List.of(keyword, name, in.next()));
      bounds.keep(10, name.position());
      if (word.equals("entity")) {
        scanEntity(name, header);
      } else {
        scanPackage(name.text());
      }
    }
  }

  /** Takes all up to a semicolon outside brackets. */
  private List<Lexeme> statement() {
    List<Lexeme> statement = new ArrayList<>();
    for (int depth = 0; ; ) {
      Lexeme lexeme = in.next();
      bounds.keep(1, lexeme.position());
      statement.add(lexeme);
      depth += lexeme.nesting();
      if (lexeme.isEnd() || (lexeme.is(";") && depth <= 0) || word(in.peek()).equals("entity")) {
        return statement;
      }
    }
  }

  private void applyUseClauses(Scope scope) {
    for (List<Lexeme> clause : contextClauses) {
      for (int i = 3; i < clause.size(); i++) {
        if (word(clause.get(0)).equals("use")
            && clause.get(i - 2).is(".")
            && (clause.get(i).is(",") || clause.get(i).is(";"))) {
          String pack = clause.get(i - 3).text();
          if (word(clause.get(i - 1)).equals("all")) {
            scope.importAll(pack);
          } else {
            scope.importOne(pack, clause.get(i - 1).text());
          }
        }
      }
    }
    contextClauses.clear();
  }

  private void scanEntity(Lexeme name, List<Lexeme> header) {
    Scope context = library.inner();
    List<List<Lexeme>> clauses = List.copyOf(contextClauses);
    applyUseClauses(context);
    while (!in.peek().isEnd()
        && !word(in.peek()).equals("end")
        && !word(in.peek()).equals("entity")) {
      bounds.keep(1, in.peek().position());
      header.add(in.next());
    }
    header.add(in.peek());
    entries.add(
        new UnparsedModule(
            name.text(),
            name.position(),
            () -> new EntityReader(context.inner(), layouts).read(name, clauses, header)));
  }

  private void scanPackage(String pack) {
    Scope scope = library.declarePackage(pack);
    applyUseClauses(scope);
    VhdlTrees trees = new VhdlTrees(scope);
    if (word(in.peek()).equals("new")) {
      return;
    }
    while (!in.peek().isEnd() && !word(in.peek()).equals("entity")) {
      List<Lexeme> statement = statement();
      if (statement.size() < 2) {
        continue;
      }
      String first = word(statement.get(0));
      Lexeme name = statement.get(first.endsWith("pure") && statement.size() > 2 ? 2 : 1);
      switch (first) {
        case "end" -> {
          if (!INNER_ENDS.contains(word(name))) {
            return;
          }
        }
        case "use" -> {
          contextClauses.add(statement);
          applyUseClauses(scope);
        }
        case "constant", "subtype" -> declare(statement, pack, scope, trees);
        case "type" -> {
          if (statement.size() > 3 && word(statement.get(3)).equals("record")) {
            readRestOfRecord(statement);
          }
          layouts.declareType(hide(name, notUsable(name), scope), pack, trees, statement);
        }
        case "alias", "function", "pure", "impure" -> hide(name, notUsable(name), scope);
        default -> {}
      }
    }
  }

  private void readRestOfRecord(List<Lexeme> declaration) {
    List<Lexeme> part;
    do {
      part = statement();
      declaration.addAll(part);
    } while (!word(part.get(0)).equals("end")
        && !in.peek().isEnd()
        && !word(in.peek()).equals("entity"));
  }

  private static Problem notUsable(Lexeme name) {
    return Problem.at(
        name.position(),
        name.text() + " cannot be evaluated; wrap the entity in one with plain ports");
  }

  private void declare(List<Lexeme> statement, String pack, Scope scope, VhdlTrees trees) {
    try {
      var text = VhdlTrees.parse(statement, "a declaration", VhdlParser::declaration);
      if (text instanceof VhdlParser.ConstantContext constant) {
        HdlType type = trees.type(constant.type);
        Expr value = trees.value(constant.initial);
        for (TerminalNode name : constant.names().ID()) {
          scope.declare(symbol(name, Symbol.Role.CONSTANT, type, value));
        }
      } else if (text instanceof VhdlParser.SubtypeDeclarationContext subtype) {
        Symbol symbol = symbol(subtype.ID(), Symbol.Role.TYPE, trees.type(subtype.type), null);
        scope.declare(symbol);
        layouts.declareSubtype(symbol, pack, trees, Parsing.lexemes(subtype.type));
      }
    } catch (EspalierException e) {
      hide(statement.get(1), Problem.of(e), scope);
    }
  }

  private static Symbol hide(Lexeme name, Problem problem, Scope scope) {
    Symbol symbol = Symbol.unusable(name.text(), name.position(), problem);
    scope.declare(symbol);
    return symbol;
  }

  private static Symbol symbol(
      TerminalNode name, Symbol.Role role, HdlType type, @Nullable Expr value) {
    return new Symbol(name.getText(), role, type, value, position(name.getSymbol()));
  }
}
