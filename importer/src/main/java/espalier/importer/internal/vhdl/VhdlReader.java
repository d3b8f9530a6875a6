package espalier.importer.internal.vhdl;

import static espalier.importer.internal.lex.Parsing.position;

import espalier.importer.internal.eval.Bounds;
import espalier.importer.internal.eval.Expr;
import espalier.importer.internal.eval.HdlType;
import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.eval.PortDeclaration;
import espalier.importer.internal.eval.Position;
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
import espalier.netlist.internal.ir.Port.Direction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Finds the entities of a VHDL file, and the constants and subtypes of its packages. */
public final class VhdlReader {
  private static final Set<String> AFTER_HEADER =
      Set.of(
          "end",
          "begin",
          "attribute",
          "constant",
          "type",
          "subtype",
          "signal",
          "shared",
          "file",
          "alias",
          "function",
          "pure",
          "impure",
          "procedure",
          "use",
          "group",
          "disconnect",
          "package",
          "property",
          "sequence",
          "default");
  private static final Set<String> INNER_ENDS =
      Set.of("record", "component", "units", "protected", "view");

  private final LexemeStream in;
  private final Bounds bounds;
  private final Scope library;
  private final List<List<Lexeme>> useClauses = new ArrayList<>();
  private final List<UnparsedModule> entries = new ArrayList<>();

  private VhdlReader(LexemeStream in, Scope library, Bounds bounds) {
    this.library = library;
    this.bounds = bounds;
    this.in = in;
  }

  public static List<UnparsedModule> read(Iterator<LexemeStream> files) {
    Scope library = new Scope(SourceLanguage.VHDL);
    Bounds bounds = new Bounds();
    List<UnparsedModule> entries = new ArrayList<>();
    while (files.hasNext()) {
      VhdlReader reader = new VhdlReader(files.next(), library, bounds);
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
      useClauses.clear();
    } else if (word.equals("use")) {
      useClauses.add(statement());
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
        scanPackage(library.declarePackage(name.text()));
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
    for (List<Lexeme> clause : useClauses) {
      for (int i = 3; i < clause.size(); i++) {
        if (clause.get(i - 2).is(".") && (clause.get(i).is(",") || clause.get(i).is(";"))) {
          String pack = clause.get(i - 3).text();
          if (word(clause.get(i - 1)).equals("all")) {
            scope.importAll(pack);
          } else {
            scope.importOne(pack, clause.get(i - 1).text());
          }
        }
      }
    }
    useClauses.clear();
  }

  private void scanEntity(Lexeme name, List<Lexeme> header) {
    Scope context = library.inner();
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
            name.text(), name.position(), () -> entity(name, header, context.inner())));
  }

  private void scanPackage(Scope scope) {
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
          useClauses.add(statement);
          applyUseClauses(scope);
        }
        case "constant", "subtype" -> declare(statement, scope, trees);
        case "type", "alias", "function", "pure", "impure" -> {
          String problem =
              " cannot be imported: only a package's constants, and its subtypes of bits and"
                  + " vectors, can be; wrap the entity in one with plain ports";
          hide(name, Problem.at(name.position(), name.text() + problem), scope);
        }
        default -> {}
      }
    }
  }

  private static void declare(List<Lexeme> statement, Scope scope, VhdlTrees trees) {
    try {
      var text = VhdlTrees.parse(statement, "a declaration", VhdlParser::declaration);
      if (text instanceof VhdlParser.ConstantContext constant) {
        HdlType type = trees.type(constant.type);
        Expr value = trees.value(constant.initial);
        for (TerminalNode name : constant.names().ID()) {
          scope.declare(symbol(name, Symbol.Role.CONSTANT, type, value));
        }
      } else if (text instanceof VhdlParser.SubtypeDeclarationContext subtype) {
        scope.declare(symbol(subtype.ID(), Symbol.Role.TYPE, trees.type(subtype.type), null));
      }
    } catch (EspalierException e) {
      hide(statement.get(1), Problem.of(e), scope);
    }
  }

  private static void hide(Lexeme name, Problem problem, Scope scope) {
    scope.declare(Symbol.unusable(name.text(), name.position(), problem));
  }

  private static Symbol symbol(
      TerminalNode name, Symbol.Role role, HdlType type, @Nullable Expr value) {
    return new Symbol(name.getText(), role, type, value, position(name.getSymbol()));
  }

  private static ModuleInterface entity(Lexeme name, List<Lexeme> lexemes, Scope scope) {
    var header = VhdlTrees.parse(lexemes, "an entity's header", VhdlParser::header);
    Lexeme follower = Parsing.lexeme(header.follower);
    if (!AFTER_HEADER.contains(word(follower))) {
      throw Parsing.unexpected(follower, "an entity's header");
    }
    VhdlTrees trees = new VhdlTrees(scope);
    List<Symbol> generics = new ArrayList<>();
    if (header.generics() != null) {
      for (var item : header.generics().generic()) {
        for (Symbol generic : generics(item, trees)) {
          scope.declare(generic);
          generics.add(generic);
        }
      }
    }
    List<PortDeclaration> ports = header.ports() == null ? List.of() : ports(header.ports(), trees);
    return new ModuleInterface(
        name.text(),
        SourceLanguage.VHDL,
        name.position(),
        generics,
        ports,
        Set.of(),
        VhdlEvaluator::new);
  }

  private static List<Symbol> generics(VhdlParser.GenericContext text, VhdlTrees trees) {
    if (text instanceof VhdlParser.ValueGenericContext generic) {
      HdlType type = trees.type(generic.type);
      Expr value = trees.value(generic.initial);
      return generic.names().ID().stream()
          .map(name -> symbol(name, Symbol.Role.PARAMETER, type, value))
          .toList();
    }
    throw position(text)
        .error("generic types cannot be imported; wrap this entity in one that sets them");
  }

  private static List<PortDeclaration> ports(VhdlParser.PortsContext text, VhdlTrees trees) {
    List<PortDeclaration> ports = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (var port : text.port()) {
      String mode =
          port.portMode() == null ? "in" : SourceLanguage.VHDL.key(port.portMode().getText());
      Direction direction =
          switch (mode) {
            case "in" -> Direction.IN;
            case "out", "buffer" -> Direction.OUT;
            case "inout" -> Direction.INOUT;
            default ->
                throw position(port.portMode())
                    .error("linkage ports cannot be imported; use in, out or inout");
          };
      HdlType type = trees.type(port.type);
      for (TerminalNode name : port.names().ID()) {
        Position at = position(name.getSymbol());
        if (!seen.add(SourceLanguage.VHDL.key(name.getText()))) {
          throw at.error("port " + name.getText() + " is listed twice; remove one");
        }
        ports.add(
            new PortDeclaration(name.getText(), direction, type, null, mode.equals("buffer"), at));
      }
    }
    return ports;
  }
}
