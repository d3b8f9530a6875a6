package espalier.importer.internal.verilog;

import static espalier.importer.internal.lex.Parsing.position;
import static espalier.importer.internal.verilog.VerilogTrees.identifier;

import espalier.importer.internal.eval.Bounds;
import espalier.importer.internal.eval.HdlType;
import espalier.importer.internal.eval.ModuleInterface;
import espalier.importer.internal.eval.PortDeclaration;
import espalier.importer.internal.eval.Position;
import espalier.importer.internal.eval.Scope;
import espalier.importer.internal.eval.SourceLanguage;
import espalier.importer.internal.eval.UnparsedModule;
import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.lex.LexemeStream;
import espalier.importer.internal.lex.Parsing;
import espalier.importer.internal.parser.VerilogParser;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Port.Direction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds the interface of one Verilog module from its outline. */
public final class VerilogReader {
  private final VerilogScope scope;
  private final VerilogText text;
  private final Map<String, Position> listed = new LinkedHashMap<>();
  private final Map<String, PortDeclaration> ports = new HashMap<>();
  private final Map<String, HdlType> nets = new HashMap<>();
  private boolean bodyListsPorts;

  private VerilogReader(Scope file, VerilogText text) {
    this.text = text;
    scope = new VerilogScope(file.inner(), true);
  }

  public static List<UnparsedModule> read(
      Iterator<LexemeStream> files, Map<String, String> defines, List<Path> includeDirectories) {
    Bounds bounds = new Bounds();
    Preprocessor preprocessor =
        new Preprocessor(files, defines, new Includes(includeDirectories), bounds);
    LexemeStream lexemes = new LexemeStream(preprocessor::next);
    VerilogOutline outline = VerilogOutline.of(lexemes, bounds);
    Scope scope = new Scope(SourceLanguage.VERILOG);
    outline.file().statements().forEach(new VerilogScope(scope, false)::declareStatement);
    for (VerilogUnit unit : outline.packages()) {
      Scope inner = scope.declarePackage(identifier(unit.name().text()));
      unit.statements().forEach(new VerilogScope(inner, false)::declareStatement);
    }
    List<UnparsedModule> entries = new ArrayList<>();
    for (VerilogUnit unit : outline.modules()) {
      Lexeme name = unit.name();
      entries.add(
          new UnparsedModule(
              identifier(name.text()),
              name.position(),
              () -> new VerilogReader(scope, new VerilogText(name.text(), outline)).build(unit)));
    }
    return entries;
  }

  private ModuleInterface build(VerilogUnit unit) {
    var header = VerilogTrees.parse(unit.header(), "a module's header", VerilogParser::header);
    if (!header.moduleName.getText().equals(unit.name().text())) {
      throw Parsing.unexpected(unit.header().get(2), "a module's header");
    } else if (unit.fault() != null) {
      throw unit.fault().error();
    }
    scope.declareHeader(header);
    noteHeader(header);
    if (header.portList() != null) {
      declarePortList(header.portList());
    }
    for (List<Lexeme> statement : unit.statements()) {
      text.addStatement(statement);
      if (!scope.declareStatement(statement) && !statement.get(0).is("function")) {
        declareSignals(statement);
      }
    }
    List<PortDeclaration> all = new ArrayList<>();
    listed.forEach((name, position) -> all.add(merged(name, position)));
    Lexeme name = unit.name();
    return new ModuleInterface(
        identifier(name.text()),
        SourceLanguage.VERILOG,
        name.position(),
        scope.parameters,
        all,
        text,
        VerilogEvaluator::new);
  }

  private void noteHeader(VerilogParser.HeaderContext header) {
    header.imports().forEach(imports -> text.addImports(Parsing.lexemes(imports)));
    if (header.parameterList() == null) {
      return;
    }
    String keyword = "parameter";
    List<Lexeme> type = List.of();
    for (var item : header.parameterList().parameter()) {
      if (item.getChildCount() > 1) {
        keyword = item.keyword == null ? keyword : item.keyword.getText();
        type =
            item.isType != null ? List.of(Parsing.lexeme(item.isType)) : lexemes(item.dataType());
      }
      text.addDeclaration(keyword, type, Parsing.lexemes(item.declarator()));
    }
  }

  private static List<Lexeme> lexemes(VerilogParser.@Nullable DataTypeContext type) {
    return type == null ? List.of() : Parsing.lexemes(type);
  }

  private void declarePortList(VerilogParser.PortListContext list) {
    bodyListsPorts = list.open != null;
    boolean namesOnly = !list.port().isEmpty() && list.port(0).getChildCount() == 1;
    Direction direction = Direction.INOUT;
    HdlType type = HdlType.IMPLICIT;
    VerilogParser.DataTypeContext typeText = null;
    for (var item : list.port()) {
      if (!(item instanceof VerilogParser.DataPortContext port)) {
        throw position(item)
            .error("interface ports cannot be imported; wrap this module in one with plain ports");
      }
      var declarator = port.declarator();
      String name = identifier(declarator.name().getText());
      if (listed.put(name, position(declarator)) != null) {
        throw position(declarator).error("port " + name + " is listed twice; remove one");
      }
      if (namesOnly) {
        if (port.getChildCount() > 1 || declarator.getChildCount() > 1) {
          throw position(port)
              .error(
                  "this port list starts with a bare name, so it can hold only names;"
                      + " declare all ports in the list, or all in the body");
        }
        continue;
      }
      // A bare name continues the declaration before it; anything more keeps only its direction.
      if (port.getChildCount() > 1) {
        direction = port.direction() == null ? direction : direction(port.direction());
        typeText = port.dataType();
        type = scope.trees.type(typeText);
      }
      declarePort(declarator, direction, type, typeText);
    }
  }

  private void declareSignals(List<Lexeme> statement) {
    if (!Statement.declaresPorts(statement.get(0).text())
        && !Statement.declaresAny(statement, listed.keySet())) {
      return;
    }
    var declaration = VerilogTrees.parse(statement, "a declaration", VerilogParser::declaration);
    if (declaration instanceof VerilogParser.PortsContext group) {
      HdlType type = scope.trees.type(group.dataType());
      for (var declarator : group.declarators().declarator()) {
        declarePort(declarator, direction(group.direction()), type, group.dataType());
      }
    } else if (declaration instanceof VerilogParser.NetsContext group) {
      HdlType type = scope.trees.type(group.dataType());
      for (var declarator : group.declarators().declarator()) {
        String name = identifier(declarator.name().getText());
        if (nets.put(name, VerilogTrees.declared(type, declarator)) != null) {
          throw declaredTwice(name, position(declarator));
        }
      }
    }
  }

  private void declarePort(
      VerilogParser.DeclaratorContext declarator,
      Direction direction,
      HdlType type,
      VerilogParser.@Nullable DataTypeContext typeText) {
    String name = identifier(declarator.name().getText());
    Position at = position(declarator);
    if (bodyListsPorts) {
      listed.put(name, at);
    } else if (!listed.containsKey(name)) {
      throw at.error(name + " is declared as a port but is not in the port list; add it there");
    }
    HdlType whole = scope.trees.flattened(type, declarator);
    List<Lexeme> named = Parsing.lexemes(declarator.name());
    declarator.dimension().forEach(dimension -> named.addAll(Parsing.lexemes(dimension)));
    text.addDeclaration(
        typeText == null || typeText.baseType() == null ? "reg" : "", lexemes(typeText), named);
    if (!declarator.dimension().isEmpty() && direction == Direction.INOUT) {
      throw at.error(
          "the inout " + name + " is an unpacked array; write the range before the name");
    } else if (!declarator.dimension().isEmpty()) {
      text.addUnpackedPort(name, whole, declarator.dimension().size());
    }
    if (ports.put(name, new PortDeclaration(name, direction, whole, null, at)) != null) {
      throw declaredTwice(name, at);
    }
  }

  private static EspalierException declaredTwice(String name, Position position) {
    return position.error(name + " is declared twice; remove one");
  }

  /** A port that is declared again as a net has the net's type, and is signed if either says so. */
  private PortDeclaration merged(String name, Position listing) {
    PortDeclaration port = ports.get(name);
    if (port == null) {
      throw listing.error(
          "port " + name + " has no direction; declare it as input, output or inout");
    }
    HdlType net = nets.get(name);
    if (net == null) {
      return port;
    }
    HdlType type = isBare(net) ? port.type() : net;
    if (isSigned(net) || isSigned(port.type())) {
      type = new HdlType.Signing(type, true);
    }
    HdlType portType = isBare(port.type()) ? null : port.type();
    return new PortDeclaration(name, port.direction(), type, portType, port.position());
  }

  private static boolean isSigned(HdlType type) {
    return type instanceof HdlType.Signing signing && signing.signed();
  }

  private static boolean isBare(HdlType type) {
    HdlType inner = type instanceof HdlType.Signing signing ? signing.type() : type;
    return inner instanceof HdlType.Basic basic && basic.width() == 1;
  }

  private static Direction direction(VerilogParser.DirectionContext text) {
    return switch (text.getText()) {
      case "input" -> Direction.IN;
      case "output" -> Direction.OUT;
      default -> Direction.INOUT;
    };
  }
}
