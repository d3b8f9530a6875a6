package espalier.backend.vhdl.internal;

import espalier.backend.internal.lower.Form;
import espalier.backend.internal.lower.LoweredModule;
import espalier.backend.internal.lower.LoweredModule.Instance;
import espalier.backend.internal.lower.Memory;
import espalier.backend.internal.lower.Term;
import espalier.backend.internal.print.Syntax;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Setting;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Synthesis attributes. VHDL declares each once, with a type, so one whose values differ in type,
 * or overflow an integer, is a string.
 */
final class VhdlAttributes {
  private static final String ARCHITECTURE = "rtl";
  private static final String STRING = VhdlLiterals.typeOf("");

  private final Syntax syntax;
  private final LoweredModule module;
  private final VhdlLiterals literals;

  /** The template for each attribute's type, by its name in lower case. */
  private final Map<String, String> types = new LinkedHashMap<>();

  VhdlAttributes(Syntax syntax, LoweredModule module, VhdlLiterals literals) {
    this.syntax = syntax;
    this.module = module;
    this.literals = literals;
    declare(module.netlist().attributes());
    for (Term term : module.annotated()) {
      declare(module.attributes(term));
    }
    for (Term port : module.ports()) {
      checkDistinct(port, port.name(), "port");
    }
    for (Instance instance : module.instances()) {
      if (instance.definition() instanceof External) {
        checkDistinct(instance.label(), instance.module(), "black box");
      }
    }
  }

  private void declare(List<Setting> attributes) {
    for (Setting attribute : attributes) {
      Object value = attribute.value();
      boolean overflows = value instanceof Long whole && whole.longValue() != whole.intValue();
      String type = overflows ? STRING : VhdlLiterals.typeOf(value);
      String earlier = types.get(key(attribute.name()));
      types.put(key(attribute.name()), earlier == null || earlier.equals(type) ? type : STRING);
    }
  }

  private void checkDistinct(Term term, String name, String kind) {
    if (!types.isEmpty() && types.containsKey(key(name))) {
      throw module.refusal(
          term, kind, name, "has the name of an attribute, which VHDL forbids; rename it");
    }
  }

  /** All declarations, and the values for the entity and its ports. */
  List<Object> inEntity() {
    List<Object> lines = new ArrayList<>();
    types.forEach(
        (name, type) ->
            lines.add(
                syntax.fill("attributeType").with("name", name).with("type", syntax.fill(type))));
    if (!isEntityHidden()) {
      specify(null, lines);
    }
    for (Term term : module.annotated()) {
      if (isPort(term)) {
        specify(term, lines);
      }
    }
    return lines;
  }

  /** The values for all else, except variables, and instances that stand in blocks of their own. */
  List<Object> inArchitecture(Set<Term> scoped) {
    List<Object> lines = new ArrayList<>();
    if (isEntityHidden()) {
      specify(null, lines);
    }
    for (Term term : module.annotated()) {
      if (!isPort(term) && !scoped.contains(term) && !isVariable(term)) {
        specify(term, lines);
      }
    }
    return lines;
  }

  /** Adds the values for a term, or without one, for the entity. */
  void specify(@Nullable Term term, List<Object> lines) {
    Set<String> given = new HashSet<>();
    Memory memory = term == null ? null : memory(term);
    for (Setting attribute :
        term == null ? module.netlist().attributes() : module.attributes(term)) {
      String name = key(attribute.name());
      Object value = attribute.value();
      if (given.add(name)) {
        Object text = literals.setting(STRING.equals(types.get(name)) ? value.toString() : value);
        if (term != null && isVariable(term)) {
          text = inConstant(name, text, lines);
        }
        lines.add(
            syntax
                .fill("attribute")
                .with("name", name)
                .with(
                    "item",
                    term != null ? term.name() : isEntityHidden() ? ARCHITECTURE : module.name())
                .with("isEntity", term == null && !isEntityHidden())
                .with("isArchitecture", term == null)
                .with("isLabel", term != null && term.form() == Form.INSTANCE)
                .with("isConstant", memory != null && memory.writers() == 0)
                .with("isVariable", term != null && isVariable(term))
                .with("value", text));
      }
    }
  }

  /** GHDL 5.0 crashes on a string literal in the attribute of a process's variable. */
  private String inConstant(String attribute, Object value, List<Object> lines) {
    String name = module.ownPrefix() + "_" + attribute + "_value";
    lines.add(
        syntax
            .fill("constant")
            .with("name", name)
            .with("padding", "")
            .with("type", syntax.fill(Objects.requireNonNull(types.get(attribute))))
            .with("value", value));
    return name;
  }

  /**
   * A port of the entity's name leaves no way to name the entity, so the architecture stands in.
   */
  private boolean isEntityHidden() {
    for (Term port : module.ports()) {
      if (port.name().equalsIgnoreCase(module.name())) {
        return true;
      }
    }
    return false;
  }

  private boolean isVariable(Term term) {
    Memory memory = memory(term);
    return memory != null && VhdlMemories.isVariable(memory);
  }

  private @Nullable Memory memory(Term term) {
    if (term.form() == Form.MEMORY) {
      for (Memory memory : module.memories()) {
        if (memory.array().equals(term)) {
          return memory;
        }
      }
    }
    return null;
  }

  private static boolean isPort(Term term) {
    return term.form() == Form.INPUT || term.form() == Form.OUTPUT;
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
