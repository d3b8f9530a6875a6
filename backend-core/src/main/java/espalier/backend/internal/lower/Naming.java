package espalier.backend.internal.lower;

import static espalier.backend.internal.lower.Phrases.INSTANCE_PREFIX;
import static espalier.backend.internal.lower.Phrases.REGISTER_SUFFIX;
import static espalier.backend.internal.lower.Phrases.describeCase;
import static espalier.backend.internal.lower.Phrases.describeTest;
import static espalier.backend.internal.lower.Phrases.isNamedByUser;
import static espalier.backend.internal.lower.Phrases.member;
import static espalier.backend.internal.lower.Phrases.stem;
import static espalier.backend.internal.lower.Phrases.word;

import espalier.backend.internal.lower.LoweredModule.Connection;
import espalier.backend.internal.lower.LoweredModule.Instance;
import espalier.backend.internal.names.Namespace;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Setting;
import espalier.netlist.internal.ir.Strength;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Names the terms of one module: first those that the user named, then the rest after them. */
final class Naming {
  private static final String NEXT_SUFFIX = "_next";
  private static final String ARM_INFIX = "_if_";
  private static final String STAGE = "stage";

  private static final int MOST_STAGES = 64;
  private static final List<Term> NONE = List.of();

  private final LoweredModule module;
  private final LoweredDesign design;
  private final List<Term> all;

  /** Those that get names. */
  private final List<Term> terms = new ArrayList<>();

  private final List<Use> uses;
  private final Namespace scope;

  Naming(LoweredModule module, LoweredDesign design, List<Term> terms, List<Use> uses) {
    this.module = module;
    this.design = design;
    this.all = terms;
    for (Term term : terms) {
      if (term.named) {
        this.terms.add(term);
      }
    }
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
      Term memory = term.form == Form.REGISTER ? module.readRegisters.get(term) : null;
      if (memory != null) {
        name(term, stem(memory), "read_data");
      } else if (term.form == Form.REGISTER && lacksName(term) && stageOf(term) != null) {
        nameStage(term);
      } else if (term.form == Form.REGISTER || term.form == Form.MEMORY) {
        name(term, term.label, word(term));
      }
    }
    for (Use use : uses) {
      // One role would misname a value that has others.
      if ((use.term().uses == 1 || use.place() == Place.ATOM || use.place() == Place.NAME)
          && !use.term().testsState()) {
        name(use.term(), use.owner() == null ? use.term().label : stem(use.owner()), use.role());
      }
    }
    nameArms();
    for (Term term : terms) {
      if (lacksName(term)) {
        nameAfterItsOperator(term);
      }
    }
    nameCompanions();
  }

  /** The end of the label that the pipeliner gives a register, such as {@code stage2}; or null. */
  private static @Nullable String stageOf(Term term) {
    String label =
        term.form == Form.REGISTER && term.strength == Strength.CONTEXT ? term.label : null;
    int start = label == null ? -1 : label.lastIndexOf(STAGE);
    return label != null && start >= 0 && label.substring(start).matches(STAGE + "[0-9]+")
        ? label.substring(start)
        : null;
  }

  /** A pipeline's register is called after the very signal that it holds: {@code sum_7_stage2}. */
  private void nameStage(Term register) {
    Graph graph = module.netlist().graph();
    Term held = register;
    for (int step = 0; held != null && stageOf(held) != null && step < MOST_STAGES; step++) {
      held =
          graph.op(held.node) == Op.REGISTER
              ? module.images[graph.operand(held.node, Op.NEXT)]
              : null;
    }
    String subject =
        held == null
            ? null
            : held.isInline(Form.SLICE) && held.width == 1 && held.operands[0].name != null
                ? held.operands[0].name + "_" + held.low
                : held.name;
    register.name =
        scope.claim(
            subject == null || stageOf(Objects.requireNonNull(held)) != null
                ? Objects.requireNonNull(register.label)
                : subject + "_" + stageOf(register));
  }

  /** What a mux gives in one case alone is called after both, as in {@code phase_if_IDLE}. */
  private void nameArms() {
    for (Term head : terms) {
      String name = head.form == Form.CHOICE ? stem(head) : head.name;
      if (head.form == Form.OUTPUT && !head.operands[0].named && isChoosing(head.operands[0])) {
        nameArms(head.operands[0], head.name());
      } else if (isChoosing(head) && name != null && !name.contains(ARM_INFIX)) {
        boolean next = name.endsWith(NEXT_SUFFIX);
        nameArms(head, next ? name.substring(0, name.length() - NEXT_SUFFIX.length()) : name);
      }
    }
  }

  private static boolean isChoosing(Term term) {
    return term.form == Form.MUX || term.form == Form.CHOICE;
  }

  private void nameArms(Term chain, String subject) {
    if (chain.form == Form.CHOICE) {
      for (Choice.Arm arm : module.choice(chain).arms()) {
        nameArm(arm.value(), subject, member(arm.labels().get(0)));
      }
      return;
    }
    Term mux = chain;
    do {
      nameArm(mux.operands[1], subject, describeCase(mux.operands[0]));
      mux = mux.operands[2];
    } while (mux.isInline(Form.MUX));
  }

  private void nameArm(Term arm, String subject, @Nullable String when) {
    if (lacksName(arm)
        && arm.uses == 1
        && when != null
        && subject.length() + when.length() <= Phrases.LONGEST) {
      arm.name = scope.claim(subject + ARM_INFIX + when);
    }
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
        ? design.module(child).scope.contains(name)
        : design.names().ports(instance.definition()).contains(name);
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

  /** Gives each term without a label the stem of the first signal that it helps to compute. */
  private void spreadStems() {
    Map<Term, List<Term>> inputs = new HashMap<>();
    for (Use use : uses) {
      if (use.owner() != null) {
        inputs.computeIfAbsent(use.owner(), owner -> new ArrayList<>(2)).add(use.term());
      }
    }
    List<Term> pending = new ArrayList<>();
    for (Term term : all) {
      if (stem(term) != null) {
        pending.add(term);
      }
    }
    Collections.reverse(pending);
    while (!pending.isEmpty()) {
      Term term = pending.remove(pending.size() - 1);
      String stem = stem(term);
      for (Term operand : term.operands) {
        offer(operand, stem, pending);
      }
      for (Term input : term.form.isDeclared() ? inputs.getOrDefault(term, NONE) : NONE) {
        offer(input, stem, pending);
      }
    }
  }

  private static void offer(Term term, @Nullable String stem, List<Term> pending) {
    if (term.label == null && term.name == null) {
      term.label = stem;
      pending.add(term);
    }
  }

  private void name(Term term, @Nullable String stem, String word) {
    if (lacksName(term)) {
      term.name = scope.claim(stem == null ? word : stem.concat("_").concat(word));
    }
  }

  private void nameAfterItsOperator(Term term) {
    String description = describeTest(term);
    if (description != null) {
      term.name = scope.claim(description);
    } else if (term.form == Form.CONCAT
        && term.operands.length == 2
        && isNamedByUser(term.operands[1])) {
      name(term, stem(term.operands[1]), word(term));
    } else {
      name(term, isViewOfASignal(term) ? stem(term.operands[0]) : term.label, word(term));
    }
  }

  /** Such a term is called after its source, as in {@code gain_ext}. */
  private static boolean isViewOfASignal(Term term) {
    return switch (term.form) {
      case ZEXT, SEXT, REPEAT, SLICE, NOT ->
          term.operands[0].form.isDeclared() || term.operands[0].hasOwnLabel();
      default -> false;
    };
  }

  private static boolean lacksName(Term term) {
    return term.named && term.name == null;
  }
}
