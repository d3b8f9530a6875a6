package espalier.backend.vhdl.internal;

import espalier.backend.internal.lower.Choice;
import espalier.backend.internal.lower.Form;
import espalier.backend.internal.lower.LoweredModule;
import espalier.backend.internal.lower.LoweredModule.Block;
import espalier.backend.internal.lower.LoweredModule.Edge;
import espalier.backend.internal.lower.LoweredModule.Instance;
import espalier.backend.internal.lower.LoweredModule.Reset;
import espalier.backend.internal.lower.LoweredModule.Tristate;
import espalier.backend.internal.lower.Memory;
import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.lower.Term;
import espalier.backend.internal.print.ModulePrinter;
import espalier.backend.internal.print.Syntax;
import espalier.backend.internal.print.Text;
import espalier.netlist.BV;
import espalier.netlist.internal.entities.EntityTypes;
import espalier.netlist.internal.ir.External;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lays out one entity, and writes the statements of its architecture. */
final class VhdlPrinter extends ModulePrinter {
  private final VhdlLiterals literals;
  private final VhdlExpressions expressions;
  private final VhdlAttributes attributes;
  private final VhdlDeclarations declarations;
  private final VhdlComponents components;
  private final VhdlMemories memories;
  private final Set<Term> variables = new HashSet<>();

  VhdlPrinter(
      Syntax syntax,
      LoweredModule module,
      PrintOptions options,
      Function<External, EntityTypes> entities) {
    super(syntax, module, options);

    this.literals = new VhdlLiterals(syntax);
    this.expressions = new VhdlExpressions(syntax, module, literals);
    this.attributes = new VhdlAttributes(syntax, module, literals);
    this.declarations = new VhdlDeclarations(syntax, module, options, literals, expressions);
    this.components = new VhdlComponents(syntax, module, literals, expressions, entities);
    this.memories = new VhdlMemories(syntax, module, options, literals);
    for (Memory memory : module.memories()) {
      if (VhdlMemories.isVariable(memory)) {
        variables.add(memory.array());
      }
    }
  }

  @Override
  protected Text file() {
    List<Object> declared = new ArrayList<>();
    for (Term term : module.uncommonOperators()) {
      if (term.form() == Form.PARITY && declared.isEmpty()) {
        declared.add(syntax.fill("parityFunction"));
      }
    }
    addParagraphs(declared, components.declarations());
    addLines(declared, declarations.constants());
    addLines(declared, declarations.signals());
    addLines(declared, components.relaySignals());
    addParagraphs(declared, Text.each(module.tables(), this::table));
    for (Memory memory : module.memories()) {
      if (!VhdlMemories.isVariable(memory)) {
        declared.add(declaration(memory));
      }
    }
    addLines(declared, attributes.inArchitecture(components.scoped()));
    return syntax
        .fill("module")
        .with("header", header())
        .with("hasComponents", !components.isEmpty())
        .with("name", module.name())
        .with("ports", declarations.ports())
        .with("attributes", attributes.inEntity())
        .with("declarations", declared)
        .with("statements", statements());
  }

  private List<Object> statements() {
    List<Object> paragraphs = new ArrayList<>();
    Set<Term> inProcesses = new HashSet<>();
    for (Memory memory : module.memories()) {
      inProcesses.addAll(memory.lookUps());
    }
    List<Term> wires = new ArrayList<>(assignments(false));
    wires.removeIf(inProcesses::contains);
    addLines(paragraphs, Text.each(wires, wire -> located(wire, assignment(wire))));
    addLines(paragraphs, components.relayAssignments());
    addParagraphs(paragraphs, Text.each(module.blocks(), this::process));
    for (Memory memory : module.memories()) {
      addProcesses(memory, paragraphs);
    }
    addParagraphs(paragraphs, Text.each(module.instances(), this::instance));
    addLines(paragraphs, Text.each(module.tristates(), this::tristate));
    addLines(
        paragraphs, Text.each(assignments(true), output -> located(output, assignment(output))));
    List<Object> monitors = new VhdlMonitors(syntax, module, literals, expressions).processes();
    if (!monitors.isEmpty()) {
      paragraphs.add(syntax.fill("monitors", monitors));
    }
    return paragraphs;
  }

  @Override
  protected Text choice(Term choice, Term target) {
    Term selector = choice.operand(0);
    Choice values = module.choice(choice);
    return syntax
        .fill("selected")
        .with("selector", caseSelector(selector))
        .with("target", target.name())
        .with(
            "arms",
            Text.each(
                values.arms(),
                arm ->
                    syntax
                        .fill("selectedArm")
                        .with("value", value(arm.value(), target))
                        .with("labels", labels(arm.labels(), selector))))
        .with("otherwise", value(values.otherwise(), target));
  }

  private Text table(Term table) {
    Choice entries = module.choice(table);
    String index = module.ownPrefix() + "_index";
    VhdlType type = VhdlType.declared(table);
    int width = entries.selectorWidth();
    Function<Term, Object> give =
        value ->
            syntax.fill(
                "return", value.isNamed() ? value.name() : literals.inContext(value.value(), type));
    return syntax
        .fill("table")
        .with("name", table.name())
        .with("index", index)
        .with("indexType", declarations.type(width == 1 ? VhdlType.BIT : VhdlType.UNSIGNED, width))
        .with("type", syntax.fill(type.mark))
        .with("cases", cases(index, table, entries, give));
  }

  @Override
  protected Object caseSelector(Term term) {
    return expressions.unconverted(term);
  }

  /** The selector of a table is its parameter, which is a number like a constant. */
  @Override
  protected Object label(Term label, Term selector) {
    if (label.isLiteral()) {
      return literals.label(label.value(), VhdlType.declared(label));
    }
    boolean converts =
        selector.form() != Form.TABLE && expressions.ownType(selector) == VhdlType.VECTOR;
    return converts ? expressions.assigned(label, VhdlType.VECTOR) : label.name();
  }

  @Override
  protected String contentsExtension() {
    return "data";
  }

  @Override
  protected String contentsLine(BV word) {
    return VhdlMemories.line(word);
  }

  @Override
  protected Object value(Term term, Term target) {
    return expressions.assigned(term, VhdlType.declared(target));
  }

  @Override
  protected Object arm(Term term, Term target) {
    return value(term, target);
  }

  @Override
  protected Object definition(Term term, Term target) {
    return expressions.definition(term, VhdlType.declared(target));
  }

  @Override
  protected Object test(Term term) {
    return expressions.test(term);
  }

  @Override
  protected Object target(Term term) {
    return expressions.target(term);
  }

  private Text process(Block block) {
    Reset reset = block.reset();
    String clock = block.edge().clock().name();
    if (reset == null) {
      return process(List.of(clock), null, atEdge(syntax, block.edge(), statements(block.body())));
    }
    Text active =
        syntax
            .fill("is")
            .with("a", reset.signal().name())
            .with("digit", reset.activeLow() ? "0" : "1");
    Text body =
        syntax
            .fill("withReset")
            .with("reset", active)
            .with("resets", resets(block.resets()))
            .with("edge", reset.asynchronous() ? edge(syntax, block.edge()) : null)
            .with("body", statements(block.body()));
    return reset.asynchronous()
        ? process(new LinkedHashSet<>(List.of(clock, reset.signal().name())), null, body)
        : process(List.of(clock), null, atEdge(syntax, block.edge(), body));
  }

  private Text process(Collection<String> signals, @Nullable Object declared, Object body) {
    return syntax
        .fill("process")
        .with("signals", List.copyOf(signals))
        .with("declarations", declared)
        .with("body", body);
  }

  private Text declaration(Memory memory) {
    return memories.declaration(
        memory, declarations.wordType(memory.array()), fileOf(memory), headerLines());
  }

  /** A signal has one driver, so all writes share a process, whatever their clocks. */
  private void addProcesses(Memory memory, List<Object> paragraphs) {
    if (VhdlMemories.isVariable(memory)) {
      paragraphs.add(processWithVariable(memory));
      return;
    }
    Set<String> clocks = new LinkedHashSet<>();
    List<Object> writing = new ArrayList<>();
    for (Memory.Port port : memory.portsByEdge()) {
      List<Object> body = new ArrayList<>(statements(port.reads()));
      body.addAll(statements(port.writes()));
      if (port.writes().isEmpty()) {
        paragraphs.add(
            process(List.of(port.edge().clock().name()), null, atEdge(syntax, port.edge(), body)));
      } else {
        clocks.add(port.edge().clock().name());
        writing.add(atEdge(syntax, port.edge(), body));
      }
    }
    if (!writing.isEmpty()) {
      paragraphs.add(process(clocks, null, writing));
    }
  }

  /** A variable changes at once, so clocked reads come before all writes, and the others after. */
  private Text processWithVariable(Memory memory) {
    Set<String> signals = new LinkedHashSet<>();
    List<Object> body = new ArrayList<>();
    List<Object> writing = new ArrayList<>();
    List<Memory.Port> ports = memory.portsByEdge();
    for (Memory.Port port : ports) {
      signals.add(port.edge().clock().name());
      List<Object> later = new ArrayList<>();
      if (ports.size() == 1) {
        later.addAll(statements(port.reads()));
      } else if (!port.reads().isEmpty()) {
        body.add(atEdge(syntax, port.edge(), statements(port.reads())));
      }
      later.addAll(statements(port.writes()));
      if (!later.isEmpty()) {
        writing.add(atEdge(syntax, port.edge(), later));
      }
    }
    body.addAll(writing);
    for (Term word : memory.lookUps()) {
      Term address = word.operand(1);
      Term signal = address.isInline(Form.SLICE) ? address.operand(0) : address;
      if (signal.isNamed() && signal.form() != Form.CONSTANT) {
        signals.add(signal.name());
      }
      Text read = assign(word, expressions.unguarded(word));
      Text test = expressions.isWithinDepth(word);
      body.add(
          test == null
              ? read
              : syntax
                  .fill("conditional")
                  .with(
                      "branches",
                      syntax
                          .fill("branch")
                          .with("first", true)
                          .with("test", test)
                          .with("body", read))
                  .with("otherwise", assign(word, literals.filled(word.width(), "0"))));
    }
    List<Object> declared = new ArrayList<>(List.of(declaration(memory)));
    attributes.specify(memory.array(), declared);
    return process(signals, declared, body);
  }

  @Override
  protected String updateOf(Term target) {
    return target.form() == Form.WORD && variables.contains(target.operand(0))
        ? "updateAtOnce"
        : "update";
  }

  static Text atEdge(Syntax syntax, Edge edge, Object body) {
    return syntax.fill("enabled").with("test", edge(syntax, edge)).with("body", body);
  }

  private static Text edge(Syntax syntax, Edge edge) {
    return syntax.fill("edge").with("falling", edge.falling()).with("clock", edge.clock().name());
  }

  private Text instance(Instance instance) {
    Text statement =
        syntax
            .fill("instance")
            .with("name", instance.label().name())
            .with("isComponent", instance.definition() instanceof External)
            .with("module", instance.module())
            .with("generics", components.genericMap(instance))
            .with("ports", components.portMap(instance));
    if (components.scoped().contains(instance.label())) {
      List<Object> local = new ArrayList<>(List.of(components.component(instance)));
      attributes.specify(instance.label(), local);
      statement =
          syntax
              .fill("scoped")
              .with("name", module.companion(instance.label()))
              .with("declarations", local)
              .with("instance", statement);
    }
    return located(module.site(instance.label()), statement);
  }

  private Text tristate(Tristate driver) {
    Term pad = driver.pad();
    Text released = literals.filled(pad.width(), "Z");
    Text value =
        syntax
            .fill("either")
            .with("test", test(driver.enable()))
            .with("a", value(driver.value(), pad))
            .with("b", released);
    return located(
        driver.site(), syntax.fill("assign").with("target", pad.name()).with("value", value));
  }
}
