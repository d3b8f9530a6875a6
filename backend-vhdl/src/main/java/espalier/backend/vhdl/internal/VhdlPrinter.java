package espalier.backend.vhdl.internal;

import espalier.backend.internal.lower.Form;
import espalier.backend.internal.lower.LoweredModule;
import espalier.backend.internal.lower.LoweredModule.Assertion;
import espalier.backend.internal.lower.LoweredModule.Block;
import espalier.backend.internal.lower.LoweredModule.Edge;
import espalier.backend.internal.lower.LoweredModule.Instance;
import espalier.backend.internal.lower.LoweredModule.Memory;
import espalier.backend.internal.lower.LoweredModule.Reset;
import espalier.backend.internal.lower.LoweredModule.Tristate;
import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.lower.Term;
import espalier.backend.internal.names.Identifiers;
import espalier.backend.internal.names.ReservedWords;
import espalier.backend.internal.print.ModulePrinter;
import espalier.backend.internal.print.Syntax;
import espalier.backend.internal.print.Text;
import espalier.netlist.internal.entities.EntityTypes;
import espalier.netlist.internal.ir.External;
import java.util.ArrayList;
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

  VhdlPrinter(
      Syntax syntax,
      LoweredModule module,
      PrintOptions options,
      Function<External, EntityTypes> entities) {
    super(syntax, module, options);
    checkForeignNames();
    this.literals = new VhdlLiterals(syntax);
    this.expressions = new VhdlExpressions(syntax, module, literals);
    this.attributes = new VhdlAttributes(syntax, module, literals);
    this.declarations = new VhdlDeclarations(syntax, module, options, literals, expressions);
    this.components = new VhdlComponents(syntax, module, literals, expressions, entities);
  }

  @Override
  protected @Nullable String objection(String name) {
    return Identifiers.isPlain(name) && !ReservedWords.inVhdl(name) ? null : "VHDL";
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
    addParagraphs(declared, declarations.memories());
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
    addAssignments(paragraphs, false);
    for (Block block : module.blocks()) {
      paragraphs.add(process(List.of(block)));
    }
    for (Memory memory : module.memories()) {
      // A signal has one driver, so all writes share a process, whatever their clocks.
      List<Block> writers = new ArrayList<>();
      for (Block block : memory.blocks()) {
        if (block.writesMemory()) {
          writers.add(block);
        } else {
          paragraphs.add(process(List.of(block)));
        }
      }
      if (!writers.isEmpty()) {
        paragraphs.add(process(writers));
      }
    }
    addParagraphs(paragraphs, Text.each(module.instances(), this::instance));
    addLines(paragraphs, Text.each(module.tristates(), this::tristate));
    addAssignments(paragraphs, true);
    if (!module.assertions().isEmpty()) {
      paragraphs.add(syntax.fill("assertions", Text.each(module.assertions(), this::assertion)));
    }
    return paragraphs;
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

  private Text process(List<Block> blocks) {
    Set<String> sensitivity = new LinkedHashSet<>();
    List<Object> body = new ArrayList<>();
    for (Block block : blocks) {
      sensitivity.add(block.edge().clock().name());
      Reset reset = block.reset();
      Text edge = edge(block.edge());
      if (reset == null) {
        body.add(syntax.fill("enabled").with("test", edge).with("updates", steps(block.steps())));
      } else if (reset.asynchronous()) {
        sensitivity.add(reset.signal().name());
        body.add(withReset(block, reset, edge));
      } else {
        body.add(
            syntax
                .fill("enabled")
                .with("test", edge)
                .with("updates", withReset(block, reset, null)));
      }
    }
    return syntax.fill("process").with("signals", List.copyOf(sensitivity)).with("body", body);
  }

  private Text withReset(Block block, Reset reset, @Nullable Text edge) {
    Text active =
        syntax
            .fill("is")
            .with("a", reset.signal().name())
            .with("digit", reset.activeLow() ? "0" : "1");
    return syntax
        .fill("withReset")
        .with("reset", active)
        .with("resets", resets(block.resets()))
        .with("edge", edge)
        .with("steps", steps(block.steps()));
  }

  private Text edge(Edge edge) {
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

  private Text assertion(Assertion check) {
    Text statement =
        syntax
            .fill("assertion")
            .with("holds", check.holds().name())
            .with("message", literals.string(check.message()));
    return syntax
        .fill("process")
        .with("signals", check.edge().clock().name())
        .with(
            "body",
            syntax.fill("enabled").with("test", edge(check.edge())).with("updates", statement));
  }
}
