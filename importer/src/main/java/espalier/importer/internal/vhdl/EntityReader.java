package espalier.importer.internal.vhdl;

import static espalier.importer.internal.lex.Parsing.lexemes;
import static espalier.importer.internal.lex.Parsing.position;

import espalier.importer.internal.eval.Expr;
import espalier.importer.internal.eval.HdlType;
import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.eval.PortDeclaration;
import espalier.importer.internal.eval.Position;
import espalier.importer.internal.eval.Scope;
import espalier.importer.internal.eval.SourceLanguage;
import espalier.importer.internal.eval.Symbol;
import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.lex.Parsing;
import espalier.importer.internal.parser.VhdlParser;
import espalier.netlist.internal.ir.Port.Direction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Builds the interface of one entity from its header. */
final class EntityReader {
  private static final Set<String> AFTER_HEADER =
      Set.of(
          ("end begin attribute constant type subtype signal shared file alias function pure impure"
                  + " procedure use group disconnect package property sequence default")
              .split(" ", -1));

  private final Scope scope;
  private final VhdlTrees trees;
  private final Layouts layouts;
  private final List<VhdlText.Generic> generics = new ArrayList<>();
  private final List<VhdlPort> ports = new ArrayList<>();

  EntityReader(Scope scope, Layouts layouts) {
    this.scope = scope;
    this.trees = new VhdlTrees(scope);
    this.layouts = layouts;
  }

  /** The context is the library and use clauses before the entity. */
  ModuleInterface read(Lexeme name, List<List<Lexeme>> context, List<Lexeme> text) {
    var header = VhdlTrees.parse(text, "an entity's header", VhdlParser::header);
    Lexeme follower = Parsing.lexeme(header.follower);
    if (!AFTER_HEADER.contains(SourceLanguage.VHDL.key(follower.text()))) {
      throw Parsing.unexpected(follower, "an entity's header");
    }
    if (header.generics() != null) {
      header.generics().generic().forEach(this::readGenerics);
    }
    if (header.ports() != null) {
      header.ports().port().forEach(this::readPorts);
    }
    List<PortDeclaration> flat = new ArrayList<>();
    ports.forEach(port -> flat.addAll(port.flattened()));
    Set<String> seen = new HashSet<>();
    for (PortDeclaration port : flat) {
      if (!seen.add(SourceLanguage.VHDL.key(port.name()))) {
        throw port.position().error("port " + port.name() + " is listed twice; remove one");
      }
    }
    return new ModuleInterface(
        name.text(),
        SourceLanguage.VHDL,
        name.position(),
        generics.stream().map(VhdlText.Generic::symbol).toList(),
        flat,
        new VhdlText(name, context, generics, ports),
        VhdlEvaluator::new);
  }

  private void readGenerics(VhdlParser.GenericContext text) {
    if (!(text instanceof VhdlParser.ValueGenericContext generic)) {
      throw position(text)
          .error("generic types cannot be imported; wrap this entity in one that sets them");
    }
    HdlType type = trees.type(generic.type);
    Expr value = trees.value(generic.initial);
    List<Lexeme> indication = lexemes(generic.type);
    List<Lexeme> initial = generic.initial == null ? List.of() : lexemes(generic.initial);
    boolean isWrittenOut = layouts.isWrittenOut(indication, trees);
    for (TerminalNode name : generic.names().ID()) {
      Symbol.Role role = isWrittenOut ? Symbol.Role.WRITTEN_PARAMETER : Symbol.Role.PARAMETER;
      Symbol symbol = new Symbol(name.getText(), role, type, value, position(name.getSymbol()));
      declare(new VhdlText.Generic(symbol, indication, initial));
    }
  }

  private void declare(VhdlText.Generic generic) {
    scope.declare(generic.symbol());
    generics.add(generic);
  }

  private void readPorts(VhdlParser.PortContext port) {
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
    Layout layout = layouts.of(lexemes(port.type), trees);
    for (TerminalNode name : port.names().ID()) {
      Position at = position(name.getSymbol());
      var declaration =
          new PortDeclaration(name.getText(), direction, type, null, mode.equals("buffer"), at);
      if (layout instanceof Layout.Row row && row.lengths().isEmpty()) {
        Expr.Name length = lengthParameter(name.getText(), at);
        Layout sized = new Layout.Row(List.of(length), row.element(), row.vector());
        ports.add(new VhdlPort(declaration, lexemes(port.type), sized, length.name()));
      } else {
        ports.add(new VhdlPort(declaration, lexemes(port.type), layout, null));
      }
    }
  }

  /** Whoever uses a port with no range chooses its length, which we offer as one more parameter. */
  private Expr.Name lengthParameter(String port, Position at) {
    HdlType natural = new HdlType.Basic("positive", HdlType.Form.INTEGER, 32, true);
    Symbol symbol = new Symbol(port + "_length", Symbol.Role.PARAMETER, natural, null, at);
    declare(new VhdlText.Generic(symbol, List.of(), List.of()));
    return new Expr.Name("", symbol.name, scope, at);
  }
}
