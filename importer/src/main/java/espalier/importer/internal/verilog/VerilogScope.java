package espalier.importer.internal.verilog;

import static espalier.importer.internal.lex.Parsing.position;
import static espalier.importer.internal.verilog.VerilogTrees.identifier;

import espalier.importer.internal.eval.Expr;
import espalier.importer.internal.eval.HdlType;
import espalier.importer.internal.eval.Position;
import espalier.importer.internal.eval.Problem;
import espalier.importer.internal.eval.Scope;
import espalier.importer.internal.eval.Symbol;
import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.parser.VerilogParser;
import espalier.netlist.EspalierException;
import java.util.ArrayList;
import java.util.List;

/** Fills a scope from Verilog's declarations of parameters, types and imports. */
final class VerilogScope {
  final VerilogTrees trees;
  final List<Symbol> parameters = new ArrayList<>();
  private final Scope scope;
  private boolean bodyHasParameters;

  /** A {@code parameter} in a body is local unless {@code bodyHasParameters}. */
  VerilogScope(Scope scope, boolean bodyHasParameters) {
    this.scope = scope;
    this.trees = new VerilogTrees(scope);
    this.bodyHasParameters = bodyHasParameters;
  }

  void declareHeader(VerilogParser.HeaderContext header) {
    header.imports().forEach(this::declareImports);
    if (header.parameterList() == null) {
      return;
    }
    bodyHasParameters = false;
    boolean settable = true;
    boolean isType = false;
    HdlType type = HdlType.IMPLICIT;
    for (var item : header.parameterList().parameter()) {
      // A bare name continues the declaration before it.
      if (item.getChildCount() > 1) {
        settable = item.keyword == null ? settable : item.keyword.getText().equals("parameter");
        isType = item.isType != null;
        type = trees.type(item.dataType());
      }
      declare(item.declarator(), settable, isType, type);
    }
  }

  /** Declares what a statement holds, or returns false if it is about ports or nets. */
  boolean declareStatement(List<Lexeme> statement) {
    Lexeme keyword = statement.get(0);
    if (!keyword.text().matches("parameter|localparam|typedef|import")) {
      return false;
    }
    boolean settable = bodyHasParameters && keyword.is("parameter");
    VerilogParser.DeclarationContext declaration;
    try {
      declaration = VerilogTrees.parse(statement, "a declaration", VerilogParser::declaration);
    } catch (EspalierException e) {
      if (settable) {
        throw e;
      }
      hideNames(statement, Problem.of(e));
      return true;
    }
    if (declaration instanceof VerilogParser.ParametersContext group) {
      HdlType type = trees.type(group.dataType());
      group
          .declarators()
          .declarator()
          .forEach(d -> declare(d, settable, group.isType != null, type));
    } else if (declaration instanceof VerilogParser.TypedefContext typedef) {
      var name = typedef.declarator();
      HdlType type = VerilogTrees.declared(trees.type(typedef.dataType()), name);
      scope.declare(
          new Symbol(
              identifier(name.name().getText()), Symbol.Role.TYPE, type, null, position(name)));
    } else if (declaration instanceof VerilogParser.ImportingContext importing) {
      declareImports(importing.imports());
    }
    return true;
  }

  private void declare(
      VerilogParser.DeclaratorContext text, boolean settable, boolean isType, HdlType type) {
    String name = identifier(text.name().getText());
    Position at = position(text);
    var initial = text.initialiser();
    Symbol symbol;
    if (isType) {
      HdlType value =
          initial == null
              ? Problem.at(at, "the type parameter " + name + " has no default; give it one")
              : trees.typeValue(initial);
      Symbol.Role role = settable ? Symbol.Role.TYPE_PARAMETER : Symbol.Role.TYPE;
      symbol = new Symbol(name, role, value, null, at);
    } else {
      Symbol.Role role = settable ? Symbol.Role.PARAMETER : Symbol.Role.CONSTANT;
      Expr value = initial == null ? null : trees.value(initial);
      symbol = new Symbol(name, role, VerilogTrees.declared(type, text), value, at);
    }
    scope.declare(symbol);
    if (settable) {
      parameters.add(symbol);
    }
  }

  private void declareImports(VerilogParser.ImportsContext imports) {
    for (var item : imports.importItem()) {
      String pack = identifier(item.ID().getText());
      if (item.name() == null) {
        scope.importAll(pack);
      } else {
        scope.importOne(pack, identifier(item.name().getText()));
      }
    }
  }

  /** Keeps the names of an unreadable declaration from meaning something of an outer scope. */
  private void hideNames(List<Lexeme> statement, Problem problem) {
    String follower = statement.get(0).is("typedef") ? ";" : "=";
    int depth = 0;
    for (int i = 1; i < statement.size(); i++) {
      depth += statement.get(i).nesting();
      if (depth == 0 && statement.get(i).is(follower)) {
        Lexeme name = statement.get(i - 1);
        scope.declare(Symbol.unusable(identifier(name.text()), name.position(), problem));
      }
    }
  }
}
