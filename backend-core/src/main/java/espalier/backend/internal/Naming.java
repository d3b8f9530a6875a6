package espalier.backend.internal;

import espalier.backend.internal.LoweredModule.Connection;
import espalier.backend.internal.LoweredModule.Instance;
import espalier.backend.internal.LoweredModule.Memory;
import espalier.netlist.internal.External;
import espalier.netlist.internal.Netlist;
import espalier.netlist.internal.Setting;
import espalier.netlist.internal.Strength;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Names the terms of one module: first those that the user named, then the rest after them. */
final class Naming {
  private static final String REGISTER_SUFFIX = "_reg";
  private static final String INSTANCE_PREFIX = "u_";

  private final LoweredModule module;
  private final DesignNames names;
  private final List<Term> terms;
  private final List<Use> uses;
  private final Namespace scope;

  Naming(LoweredModule module, DesignNames names, List<Term> terms, List<Use> uses) {
    this.module = module;
    this.names = names;
    this.terms = terms;
    this.uses = uses;
    this.scope = module.scope;
  }

  void nameAll() {
    reserveFixedNames();
    for (Instance instance : module.instances) {
      nameInstance(instance);
    }
    nameAfterOutputs();
    claimLabels(Strength.EXPLICIT);
    claimLabels(Strength.VARIABLE);
    for (Term term : terms) {
      if (lacksName(term) && term.hasOwnLabel() && term.label != null) {
        term.name = scope.claim(term.label);
      }
    }
    for (Instance instance : module.instances) {
      for (Connection connection : instance.connections()) {
        if (connection.signal().form == Form.RESULT
            && connection.signal().node == instance.label().node) {
          name(connection.signal(), stem(instance.label()), connection.name());
        }
      }
    }
    spreadStems();
    for (Term term : terms) {
      if (term.form == Form.REGISTER || term.form == Form.MEMORY) {
        name(term, term.label, word(term));
      }
    }
    for (Use use : uses) {
      name(use.term(), use.owner() == null ? use.term().label : stem(use.owner()), use.role());
    }
    for (Term term : terms) {
      name(term, term.label, word(term));
    }
    nameCompanions();
  }

  private void nameCompanions() {
    for (Memory memory : module.memories) {
      module.companions.put(memory.array(), scope.claim(memory.array().name() + "_type"));
    }
    for (Instance instance : module.instances) {
      if (instance.definition() instanceof External) {
        module.companions.put(instance.label(), scope.claim(instance.label().name() + "_block"));
      }
    }
  }

  /** VHDL has one scope for signals, attributes, components and the entity. */
  private void reserveFixedNames() {
    scope.reserve(module.name());
    for (Term port : module.ports) {
      scope.reserve(port.name());
    }
    for (Instance instance : module.instances) {
      if (instance.definition() instanceof External) {
        scope.reserve(instance.module());
      }
    }
    reserve(module.netlist().attributes());
    for (Term term : terms) {
      if (term.annotated) {
        reserve(module.attributes(term));
      }
    }
  }

  private void reserve(List<Setting> attributes) {
    for (Setting attribute : attributes) {
      scope.reserve(attribute.name());
    }
  }

  /** Avoids the names inside the module too, which Verilator would see as hiding this one. */
  private void nameInstance(Instance instance) {
    Term label = instance.label();
    String own = label.hasOwnLabel() ? label.label : null;
    if (own != null && !isInside(instance, own) && scope.claimExactly(own)) {
      label.name = own;
      return;
    }
    do {
      label.name = scope.claim(INSTANCE_PREFIX + (own == null ? instance.module() : own));
    } while (isInside(instance, label.name));
  }

  private boolean isInside(Instance instance, String name) {
    return instance.definition() instanceof Netlist child
        ? names.lowered(child).scope.contains(name)
        : names.ports(instance.definition()).contains(name);
  }

  /** VHDL-93 cannot read an output, so what drives {@code total} is {@code total_reg}. */
  private void nameAfterOutputs() {
    Map<String, Term> outputs = new HashMap<>();
    for (Term port : module.ports) {
      if (port.form == Form.OUTPUT) {
        outputs.put(port.label, port);
        Term value = port.operands[0];
        if (value.form == Form.REGISTER && !value.hasOwnLabel()) {
          value.label = port.label;
          value.strength = Strength.VARIABLE;
        }
      }
    }
    for (Term term : terms) {
      Term output = lacksName(term) && term.hasOwnLabel() ? outputs.get(term.label) : null;
      if (output != null && term.form == Form.REGISTER) {
        term.label = output.name() + REGISTER_SUFFIX;
      } else if (output != null && output.operands[0].equals(term)) {
        term.label = output.name() + "_int";
      }
    }
  }

  /** Takes the labels that need no change, before any other is numbered into their way. */
  private void claimLabels(Strength strength) {
    for (Term term : terms) {
      if (lacksName(term)
          && term.strength == strength
          && term.label != null
          && scope.claimExactly(term.label)) {
        term.name = term.label;
      }
    }
  }

  /** Gives each term without a label the stem of a signal that it helps to compute. */
  private void spreadStems() {
    Map<Term, Term> nextValues = new HashMap<>();
    for (Use use : uses) {
      if (use.owner() != null) {
        offer(use.term(), stem(use.owner()));
        if (use.place() == Place.CLOCKED) {
          nextValues.put(use.owner(), use.term());
        }
      }
    }
    for (int i = terms.size() - 1; i >= 0; i--) {
      Term term = terms.get(i);
      String stem = stem(term);
      for (Term operand : term.operands) {
        offer(operand, stem);
      }
      Term next = term.form == Form.REGISTER ? nextValues.get(term) : null;
      if (next != null) {
        offer(next, stem);
      }
    }
  }

  private static void offer(Term term, @Nullable String stem) {
    if (term.label == null) {
      term.label = stem;
    }
  }

  private static @Nullable String stem(Term term) {
    String name = term.name;
    if (name == null) {
      return term.label;
    }
    if (term.form == Form.REGISTER && name.endsWith(REGISTER_SUFFIX)) {
      return name.substring(0, name.length() - REGISTER_SUFFIX.length());
    }
    boolean prefixed = term.form == Form.INSTANCE && name.startsWith(INSTANCE_PREFIX);
    return prefixed ? name.substring(INSTANCE_PREFIX.length()) : name;
  }

  private void name(Term term, @Nullable String stem, String word) {
    if (lacksName(term)) {
      term.name = scope.claim(stem == null ? word : stem.concat("_").concat(word));
    }
  }

  private static String word(Term term) {
    return switch (term.form) {
      case REGISTER -> "reg";
      case MEMORY -> "mem";
      case CONSTANT, COPY -> "value";
      case PRODUCT -> "mul";
      case CONCAT -> "cat";
      case ZEXT, SEXT -> "ext";
      case SLICE -> "bits";
      default -> term.form.word();
    };
  }

  private static boolean lacksName(Term term) {
    return term.named && term.name == null;
  }
}
