package espalier.importer.internal.vhdl;

import static java.util.Objects.requireNonNull;

import espalier.importer.internal.eval.HdlPort;
import espalier.importer.internal.eval.HdlType;
import espalier.importer.internal.eval.ModuleText;
import espalier.importer.internal.eval.PortDeclaration;
import espalier.importer.internal.eval.SourceLanguage;
import espalier.importer.internal.eval.Symbol;
import espalier.importer.internal.lex.Lexeme;
import espalier.netlist.internal.ir.Port;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes VHDL around an entity. Its generics become constants, so that the text of each port's type
 * means there what it means in the entity.
 */
final class VhdlText implements ModuleText {
  /** The type is empty for the length of a port with no range, which the entity does not have. */
  record Generic(Symbol symbol, List<Lexeme> type, List<Lexeme> initial) {
    String key() {
      return SourceLanguage.VHDL.key(symbol.name);
    }
  }

  private static final String SIGNAL = "espalier_port_";

  private final Lexeme entity;
  private final List<List<Lexeme>> context;
  private final List<Generic> generics;
  private final List<VhdlPort> ports;
  private final Map<String, Set<String>> mentions = new HashMap<>();

  VhdlText(
      Lexeme entity, List<List<Lexeme>> context, List<Generic> generics, List<VhdlPort> ports) {
    this.entity = entity;
    this.context = context;
    this.generics = generics;
    this.ports = ports;
    for (Generic generic : generics) {
      Set<String> names = words(generic.type);
      names.addAll(words(generic.initial));
      mentions.put(generic.key(), names);
    }
  }

  private static Set<String> words(List<Lexeme> text) {
    return text.stream()
        .map(word -> SourceLanguage.VHDL.key(word.text()))
        .collect(Collectors.toCollection(HashSet::new));
  }

  private VhdlPort owner(PortDeclaration part) {
    return ports.stream()
        .filter(port -> port.declaration().position().equals(part.position()))
        .findFirst()
        .orElseThrow();
  }

  private static Set<String> words(VhdlPort port) {
    Set<String> names = words(port.type());
    if (port.openLength() != null) {
      names.add(SourceLanguage.VHDL.key(port.openLength()));
    }
    return names;
  }

  @Override
  public Set<String> namesBehind(PortDeclaration port) {
    return ModuleText.reachable(words(owner(port)), mentions);
  }

  @Override
  public Set<String> probeUses() {
    Set<String> names = new HashSet<>();
    context.forEach(clause -> names.addAll(words(clause)));
    mentions.values().forEach(names::addAll);
    ports.forEach(port -> names.addAll(words(port)));
    return names;
  }

  @Override
  public boolean needsAdapter(Map<String, Object> parameters) {
    return ports.stream().anyMatch(port -> !port.isPlain())
        || generics.stream()
            .anyMatch(each -> each.symbol.isWrittenOut() && parameters.containsKey(each.key()));
  }

  @Override
  public String probe(List<PortDeclaration> wanted, Setup setup) {
    List<VhdlPort> owners = wanted.stream().map(this::owner).distinct().toList();
    StringBuilder out = new StringBuilder("entity " + PROBE + " is\nend entity;\n\n");
    out.append(declarations(PROBE, owners, Set.of(), setup)).append(Packing.WIDTH_FUNCTION);
    out.append("begin\n  process\n    variable " + Packing.INDEX + " : integer;\n  begin\n");
    for (PortDeclaration port : wanted) {
      VhdlPort owner = owner(port);
      VhdlPort.Leaf leaf =
          owner.leaves().stream()
              .filter(each -> each.name().equals(port.name()))
              .findFirst()
              .orElseThrow();
      out.append(packing(owner, leaf, setup).count());
      out.append(
          "    report \""
              + MARK
              + " "
              + wanted.indexOf(port)
              + " \" & integer'image("
              + Packing.INDEX
              + ");\n");
    }
    return out + "    wait;\n  end process;\nend architecture;\n";
  }

  private static boolean hasOwnRange(VhdlPort port) {
    return port.layout() instanceof Layout.Whole && words(port.type()).contains("range");
  }

  /** A name for an integer port's subtype. GHDL 2.0 crashes on a subtype that only renames. */
  private String subtype(VhdlPort port, Setup setup) {
    return hasOwnRange(port) ? "espalier_range_" + port.name() : text(port.type(), setup);
  }

  private Packing packing(VhdlPort port, VhdlPort.Leaf leaf, Setup setup) {
    return new Packing(
        SIGNAL + port.name(), subtype(port, setup), leaf, port.declaration().position(), setup);
  }

  @Override
  public String adapter(String name, List<HdlPort> flat, Setup setup) {
    Map<String, HdlPort> byName = new HashMap<>();
    flat.forEach(port -> byName.put(port.name(), port));
    List<VhdlPort> converted = new ArrayList<>();
    List<String> links = new ArrayList<>();
    StringBuilder processes = new StringBuilder();
    for (VhdlPort port : ports) {
      String link =
          port.layout().isPlain() ? directLink(requireNonNull(byName.get(port.name()))) : null;
      links.add(link != null ? link : port.name() + " => " + SIGNAL + port.name());
      if (link == null) {
        converted.add(port);
        port.leaves()
            .forEach(
                leaf ->
                    processes.append(
                        packing(port, leaf, setup)
                            .process(requireNonNull(byName.get(leaf.name())))));
      }
    }
    List<String> values =
        generics.stream()
            .filter(
                generic -> !generic.type.isEmpty() && setup.parameters().containsKey(generic.key()))
            .map(generic -> generic.symbol.name + " => " + generic.symbol.name)
            .toList();
    List<String> declared =
        flat.stream().filter(port -> port.width() > 0).map(VhdlText::declaration).toList();
    return "library ieee;\nuse ieee.std_logic_1164.all;\n\nentity "
        + name
        + " is"
        + clause("\n  port", declared, ";", "  ")
        + (declared.isEmpty() ? "" : ";")
        + "\nend entity;\n\n"
        + declarations(name, converted, setup.parameters().keySet(), setup)
        + (processes.indexOf(Packing.NUMBER) < 0 ? "" : Packing.NUMBER_FUNCTION)
        + "begin\n  "
        + LABEL
        + " : entity "
        + library(setup)
        + "."
        + entity.text()
        + clause("\n    generic map", values, ",", "    ")
        + clause("\n    port map", links, ",", "    ")
        + ";\n"
        + processes
        + "end architecture;\n";
  }

  /** Null for a port that must go through a signal of its own type. */
  private static @Nullable String directLink(HdlPort port) {
    String name = port.name();
    boolean isInout = port.direction() == Port.Direction.INOUT;
    boolean fits =
        port.scalar()
            ? port.type().startsWith("std_")
            : port.width() > 1 && port.type().equals("std_logic_vector");
    if (fits && !port.buffer()) {
      return name + " => " + name;
    } else if (isInout && port.width() == 1) {
      return name + "(0) => " + name;
    }
    return isInout && port.width() > 0
        ? "std_logic_vector(" + name + ") => " + port.type() + "(" + name + ")"
        : null;
  }

  private static String declaration(HdlPort port) {
    String type =
        port.width() == 1 ? "std_logic" : "std_logic_vector(" + (port.width() - 1) + " downto 0)";
    return port.name() + " : " + port.direction().name().toLowerCase(Locale.ROOT) + " " + type;
  }

  private static String clause(
      String keyword, List<String> items, String separator, String indent) {
    String inner = "\n  " + indent;
    return items.isEmpty()
        ? ""
        : keyword + " (" + inner + String.join(separator + inner, items) + "\n" + indent + ")";
  }

  private String library(Setup setup) {
    return setup.project().library(entity.position().file());
  }

  /** The start of an architecture, with a signal for each of these ports. */
  private String declarations(
      String owner, List<VhdlPort> signals, Set<String> alsoNeeded, Setup setup) {
    Set<String> clauses = new LinkedHashSet<>(List.of("library ieee;", "use ieee.numeric_std;"));
    new TreeSet<>(setup.project().libraries().values())
        .forEach(library -> clauses.add("library " + library + ";"));
    context.forEach(clause -> clauses.add(text(clause, setup)));
    StringBuilder out = new StringBuilder(String.join("\n", clauses)).append('\n');
    out.append("\narchitecture rtl of " + owner + " is\n");
    Set<String> needed = new HashSet<>(alsoNeeded);
    signals.forEach(port -> needed.addAll(words(port)));
    needed.addAll(ModuleText.reachable(needed, mentions));
    for (Generic generic : generics) {
      if (needed.contains(generic.key())) {
        out.append("  constant " + generic.symbol.name + " : " + constant(generic, setup) + ";\n");
      }
    }
    for (VhdlPort port : signals) {
      String range = port.openLength() == null ? "" : "(" + port.openLength() + " - 1 downto 0)";
      String type = text(port.type(), setup) + range;
      if (hasOwnRange(port)) {
        out.append("  subtype " + subtype(port, setup) + " is " + type + ";\n");
      }
      out.append("  signal " + SIGNAL + port.name() + " : " + type + ";\n");
    }
    return out.toString();
  }

  /** What follows the colon. */
  private String constant(Generic generic, Setup setup) {
    Object value = setup.parameters().get(generic.key());
    String type = generic.type.isEmpty() ? "positive" : text(generic.type, setup);
    if (value == null && generic.initial.isEmpty()) {
      throw generic.symbol.position.error(generic.symbol.name + " has no default; set it");
    } else if (value == null) {
      return type + " := " + text(generic.initial, setup);
    }
    HdlType.Form form = setup.evaluator().formOf(generic.symbol.type);
    String literal = VhdlValues.literal(generic.symbol, form, value);
    boolean isOpen = form == HdlType.Form.UNCONSTRAINED;
    return type + (isOpen ? "(" + (literal.length() - 3) + " downto 0)" : "") + " := " + literal;
  }

  /** Our file is in work, which may not be the entity's library. */
  private String text(List<Lexeme> lexemes, Setup setup) {
    return Lexeme.text(lexemes, word -> word.equalsIgnoreCase("work") ? library(setup) : word);
  }
}
