package espalier.importer.internal.verilog;

import static java.util.Objects.requireNonNull;

import espalier.importer.internal.eval.Evaluator;
import espalier.importer.internal.eval.HdlPort;
import espalier.importer.internal.eval.HdlType;
import espalier.importer.internal.eval.ModuleText;
import espalier.importer.internal.eval.PortDeclaration;
import espalier.importer.internal.eval.Position;
import espalier.importer.internal.lex.Lexeme;
import espalier.importer.internal.lex.Parsing;
import espalier.importer.internal.parser.VerilogLexer;
import espalier.netlist.internal.ir.Port;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes SystemVerilog around a module. A probe has only the declarations that its ports lead to,
 * so a compiler can take it even if it cannot take the module.
 */
final class VerilogText implements ModuleText {
  /** A declaration, its text for a probe, and the names that it declares. */
  private record Item(String prefix, List<Lexeme> text, Set<String> names) {}

  private final String module;
  private final List<Item> file = new ArrayList<>();
  private final Map<String, List<Item>> packages = new LinkedHashMap<>();
  private final List<Item> body = new ArrayList<>();
  private final Map<String, Integer> unpackedDimensions = new HashMap<>();
  private final Map<String, HdlType> types = new HashMap<>();
  private final Map<String, Set<String>> mentions = new HashMap<>();

  VerilogText(String module, VerilogOutline outline) {
    this.module = module;
    outline.file().statements().forEach(statement -> addStatement(file, statement));
    for (VerilogUnit unit : outline.packages()) {
      List<Item> items = new ArrayList<>();
      unit.statements().forEach(statement -> addStatement(items, statement));
      packages.put(unit.name().text(), items);
    }
  }

  /** Takes a statement of the module, if it declares a constant, a type or a function. */
  void addStatement(List<Lexeme> statement) {
    addStatement(body, statement);
  }

  private void addStatement(List<Item> unit, List<Lexeme> statement) {
    String first = statement.get(0).text();
    if (Statement.definesConstantsOrTypes(first) || first.equals("function")) {
      add(unit, new Item("", statement, Statement.namesDefinedBy(statement)));
    }
  }

  /** Takes a parameter of the header, or a port. The prefix is whatever its text leaves unsaid. */
  void addDeclaration(String prefix, List<Lexeme> type, List<Lexeme> declarator) {
    List<Lexeme> text = new ArrayList<>(type);
    text.addAll(declarator);
    add(
        body,
        new Item(prefix + " ", text, Set.of(VerilogTrees.identifier(declarator.get(0).text()))));
  }

  /** Takes an import of the header, which lacks its semicolon. */
  void addImports(List<Lexeme> imports) {
    add(body, new Item(" ", imports, Set.of()));
  }

  private void add(List<Item> unit, Item item) {
    unit.add(item);
    for (String name : item.names) {
      Set<String> mentioned = mentions.computeIfAbsent(name, unused -> new HashSet<>());
      item.text.forEach(word -> mentioned.add(VerilogTrees.identifier(word.text())));
    }
  }

  /** The type's outermost arrays are the unpacked ones. */
  void addUnpackedPort(String name, HdlType type, int dimensions) {
    unpackedDimensions.put(name, dimensions);
    types.put(name, type);
  }

  @Override
  public Set<String> namesBehind(PortDeclaration port) {
    return ModuleText.reachable(Set.of(port.name()), mentions);
  }

  @Override
  public Set<String> probeUses() {
    return Set.of();
  }

  @Override
  public String probe(List<PortDeclaration> ports, Setup setup) {
    Set<String> needed =
        ModuleText.reachable(ports.stream().map(PortDeclaration::name).toList(), mentions);
    StringBuilder out = new StringBuilder();
    packages.forEach(
        (name, items) ->
            out.append("package " + name + " ;\n" + print(items, needed, setup) + "endpackage\n"));
    out.append(print(file, needed, setup));
    out.append("module " + LABEL + ";\n" + print(body, needed, setup));
    for (PortDeclaration port : ports) {
      String arguments =
          "(\"" + MARK + " " + ports.indexOf(port) + " %0d\", $bits(" + port.name() + "));\n";
      out.append(
          "`ifdef VERILATOR\n$info"
              + arguments
              + "`else\ninitial $display"
              + arguments
              + "`endif\n");
    }
    Map<String, Object> values = new LinkedHashMap<>(setup.parameters());
    values.keySet().retainAll(needed);
    return out
        + "endmodule\nmodule "
        + PROBE
        + ";\n"
        + VerilogValues.instance(LABEL, values, "unit")
        + ");\nendmodule\n";
  }

  private String print(List<Item> items, Set<String> needed, Setup setup) {
    StringBuilder out = new StringBuilder();
    for (Item item : items) {
      boolean importsAll =
          item.names.isEmpty()
              && item.text.get(0).is("import")
              && packages.containsKey(item.text.get(1).text());
      if (importsAll || !Collections.disjoint(item.names, needed)) {
        for (Lexeme word : item.text) {
          if (word.type() == VerilogLexer.DIRECTIVE) {
            throw Parsing.unexpected(word, "a declaration");
          }
        }
        Position at = item.text.get(0).position();
        String text = Lexeme.text(item.text, word -> word);
        boolean lacksDefault = item.prefix.startsWith("parameter") && !text.contains("=");
        if (lacksDefault && !setup.parameters().keySet().containsAll(item.names)) {
          throw at.error(String.join(", ", item.names) + " has no default; set it");
        }
        out.append(
            "`line "
                + at.line()
                + " \""
                + at.file().toString().replaceAll("[\\s\"\\\\]", "_")
                + "\" 0\n");
        out.append(
            item.prefix
                + text
                + (lacksDefault ? " = 1" : "")
                + (item.prefix.isEmpty() ? "\n" : " ;\n"));
      }
    }
    return out.toString();
  }

  @Override
  public boolean needsAdapter(Map<String, Object> parameters) {
    return !unpackedDimensions.isEmpty();
  }

  @Override
  public String adapter(String name, List<HdlPort> ports, Setup setup) {
    List<String> declared = new ArrayList<>();
    List<String> links = new ArrayList<>();
    StringBuilder arrays = new StringBuilder();
    for (HdlPort port : ports) {
      declared.add(
          HdlPort.verb(port.direction()) + " wire [" + (port.width() - 1) + ":0] " + port.name());
      boolean isArray = unpackedDimensions.containsKey(port.name());
      links.add("." + port.name() + "(" + (isArray ? "espalier_port_" : "") + port.name() + ")");
      if (isArray) {
        arrays.append(array(port, setup.evaluator()));
      }
    }
    return "module "
        + name
        + " (\n  "
        + String.join(",\n  ", declared)
        + "\n);\n"
        + arrays
        + "  "
        + VerilogValues.instance(module, setup.parameters(), LABEL)
        + "\n    "
        + String.join(",\n    ", links)
        + "\n  );\nendmodule\n";
  }

  /** An array with the port's own ranges, whose leftmost element is the top of the vector. */
  private String array(HdlPort port, Evaluator evaluator) {
    String array = "espalier_port_" + port.name();
    HdlType type = requireNonNull(types.get(port.name()));
    StringBuilder ranges = new StringBuilder();
    StringBuilder loops = new StringBuilder();
    StringBuilder element = new StringBuilder(array);
    List<String> offsets = new ArrayList<>();
    long width = port.width();
    for (int i = 0; i < unpackedDimensions.getOrDefault(port.name(), 0); i++) {
      HdlType.Array dimension = (HdlType.Array) type;
      long left = evaluator.index(dimension.left(), dimension.position());
      long right = evaluator.index(dimension.right(), dimension.position());
      long length = Math.abs(left - right) + 1;
      String step = "espalier_i" + i;
      width /= length;
      ranges.append("[" + left + ":" + right + "]");
      loops.append(
          "  for (genvar "
              + step
              + " = 0; "
              + step
              + " < "
              + length
              + "; "
              + step
              + "++) begin : "
              + array
              + "_"
              + i
              + "\n");
      element.append("[" + right + (left < right ? " - " : " + ") + step + "]");
      offsets.add(step + " * " + width);
      type = dimension.element();
    }
    String part = port.name() + "[" + String.join(" + ", offsets) + " +: " + width + "]";
    boolean isInput = port.direction() == Port.Direction.IN;
    return "  logic "
        + (evaluator.outline(type).signed() ? "signed [" : "[")
        + (width - 1)
        + ":0] "
        + array
        + " "
        + ranges
        + ";\n"
        + loops
        + "    assign "
        + (isInput ? element + " = " + part : part + " = " + element)
        + ";\n"
        + "  end\n".repeat(offsets.size());
  }
}
