package espalier.backend.verilog.internal;

import espalier.backend.internal.lower.Form;
import espalier.backend.internal.lower.LoweredModule;
import espalier.backend.internal.lower.LoweredModule.Assertion;
import espalier.backend.internal.lower.LoweredModule.Block;
import espalier.backend.internal.lower.LoweredModule.Connection;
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
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Lays out one module. */
final class VerilogPrinter extends ModulePrinter {
  private final VerilogLiterals literals;
  private final VerilogExpressions expressions;
  private final boolean systemVerilog;
  private final Map<Integer, Integer> rangeLengths = new HashMap<>();

  VerilogPrinter(Syntax syntax, LoweredModule module, PrintOptions options, boolean systemVerilog) {
    super(syntax, module, options);
    this.literals = new VerilogLiterals(syntax);
    this.expressions = new VerilogExpressions(syntax, literals);
    this.systemVerilog = systemVerilog;
    checkForeignNames();
  }

  @Override
  protected @Nullable String objection(String name) {
    boolean reserved =
        systemVerilog ? ReservedWords.inSystemVerilog(name) : ReservedWords.inVerilog(name);
    return !reserved && Identifiers.isSimpleInVerilog(name)
        ? null
        : systemVerilog ? "SystemVerilog" : "Verilog";
  }

  @Override
  protected Text file() {
    List<Object> paragraphs = new ArrayList<>();
    addDeclarations(paragraphs);
    addAssignments(paragraphs, false);
    for (Block block : module.blocks()) {
      paragraphs.add(block(block));
    }
    for (Memory memory : module.memories()) {
      if (memory.isInitialised(options)) {
        paragraphs.add(contents(memory));
      }
      for (Block block : memory.blocks()) {
        paragraphs.add(block(block));
      }
    }
    addParagraphs(paragraphs, Text.each(module.instances(), this::instance));
    addLines(paragraphs, Text.each(module.tristates(), this::tristate));
    addAssignments(paragraphs, true);
    if (!module.unused().isEmpty()) {
      paragraphs.add(syntax.fill("unused", Text.each(module.unused(), expressions::whole)));
    }
    if (!module.assertions().isEmpty()) {
      paragraphs.add(syntax.fill("assertions", Text.each(module.assertions(), this::assertion)));
    }
    Text attributes = attributes(module.netlist().attributes());
    return syntax
        .fill("module")
        .with("header", header())
        .with("attributes", attributes)
        .with("name", module.name())
        .with("ports", ports())
        .with("paragraphs", paragraphs);
  }

  @Override
  protected Object value(Term term, Term target) {
    return expressions.whole(term);
  }

  @Override
  protected Object arm(Term term, Term target) {
    return expressions.isolated(term);
  }

  @Override
  protected Object definition(Term term, Term target) {
    return expressions.definition(term);
  }

  @Override
  protected Object test(Term term) {
    return expressions.test(term);
  }

  @Override
  protected Object selector(Term term) {
    boolean joined = !term.isNamed() && term.form().isLogic() && term.form() != Form.NOT;
    return joined ? syntax.fill("brackets", test(term)) : test(term);
  }

  @Override
  protected Object target(Term term) {
    return expressions.whole(term);
  }

  private List<Object> ports() {
    List<Term> ports = module.ports();
    int column = rangeColumn(ports);
    return Text.each(ports, port -> port(port, column, !port.equals(ports.get(ports.size() - 1))));
  }

  private Text port(Term port, int column, boolean more) {
    Text mode = syntax.fill(mode(module.port(port)));
    Text line =
        syntax
            .fill("port")
            .with("mode", mode)
            .with("range", range(port))
            .with("padding", padding(port, column))
            .with("name", port.name())
            .with("more", more);
    line = declared(port, line);
    if (ReservedWords.isDislikedByVerilator(port.name())) {
      line = syntax.fill("likeCppWord", line);
    }
    return port.name().equals(module.name()) ? syntax.fill("likeModule", line) : line;
  }

  private void addDeclarations(List<Object> paragraphs) {
    int nameColumn = column(module.constants(), Term::name);
    addLines(paragraphs, Text.each(module.constants(), term -> constant(term, nameColumn)));
    int rangeColumn = rangeColumn(module.signals());
    addLines(paragraphs, Text.each(module.signals(), signal -> signal(signal, rangeColumn)));
    List<Object> arrays = new ArrayList<>();
    boolean loops = false;
    for (Memory memory : module.memories()) {
      Term array = memory.array();
      Text line =
          attributed(
              array,
              syntax
                  .fill("memory")
                  .with("range", range(array))
                  .with("name", array.name())
                  .with("last", memory.depth() - 1));
      arrays.add(memory.writers() > 1 ? syntax.fill("onSeveralClocks", line) : line);
      loops |= memory.isInitialised(options) && memory.isSparse();
    }
    if (loops) {
      arrays.add(syntax.fill("wordIndex"));
    }
    addLines(paragraphs, arrays);
    Set<Integer> widths = new TreeSet<>();
    for (Term term : module.uncommonOperators()) {
      if (VerilogExpressions.needsLongDivision(term)) {
        widths.add(term.width());
      }
    }
    for (int width : widths) {
      paragraphs.add(
          syntax
              .fill("longDivision")
              .with("width", width)
              .with("high", width - 1)
              .with("below", width - 2));
    }
  }

  private Text constant(Term term, int column) {
    Text value = literals.number(term.value());
    return syntax
        .fill("constant")
        .with("high", term.width() - 1)
        .with("name", term.name())
        .with("padding", padding(term.name(), column))
        .with("value", value);
  }

  private Text signal(Term signal, int column) {
    Term initial = options.initialValues() ? signal.initial() : null;
    return declared(
        signal,
        syntax
            .fill("signal")
            .with("isRegister", signal.form() == Form.REGISTER)
            .with("range", range(signal))
            .with("padding", padding(signal, column))
            .with("name", signal.name())
            .with("value", initial == null ? null : expressions.whole(initial)));
  }

  private Text declared(Term signal, Text declaration) {
    Text line = attributed(signal, declaration);
    return module.isSampledReset(signal) ? syntax.fill("sampledReset", line) : line;
  }

  private Text range(Term term) {
    return syntax.fill("range", term.width() == 1 ? null : term.width() - 1);
  }

  private int rangeLength(Term term) {
    return rangeLengths.computeIfAbsent(term.width(), width -> range(term).length());
  }

  private int rangeColumn(List<Term> terms) {
    Term widest = null;
    for (Term term : terms) {
      widest = widest == null || term.width() > widest.width() ? term : widest;
    }
    return widest == null ? 0 : rangeLength(widest);
  }

  private String padding(Term term, int column) {
    return " ".repeat(column - rangeLength(term));
  }

  private Text block(Block block) {
    Reset reset = block.reset();
    if (reset == null) {
      return syntax
          .fill("block")
          .with("writesMemory", block.writesMemory())
          .with("edge", edge(block.edge()))
          .with("steps", steps(block.steps()));
    }
    String signal = reset.signal().name();
    return syntax
        .fill("blockWithReset")
        .with("edge", edge(block.edge()))
        .with(
            "resetEdge",
            reset.asynchronous()
                ? syntax.fill("edge").with("falling", reset.activeLow()).with("signal", signal)
                : null)
        .with("low", reset.activeLow())
        .with("reset", signal)
        .with("resets", resets(block.resets()))
        .with("steps", steps(block.steps()));
  }

  private Text edge(Edge edge) {
    return syntax.fill("edge").with("falling", edge.falling()).with("signal", edge.clock().name());
  }

  private Text contents(Memory memory) {
    String name = memory.array().name();
    return syntax
        .fill("contents")
        .with("memory", name)
        .with("depth", memory.depth())
        .with("zero", memory.isSparse() ? literals.number(BV.zero(memory.array().width())) : null)
        .with(
            "words",
            Text.each(
                memory.listedAddresses(),
                at ->
                    syntax
                        .fill("initialWord")
                        .with("memory", name)
                        .with("address", at)
                        .with("value", literals.pattern(memory.word(at)))));
  }

  private Text instance(Instance instance) {
    int parameterColumn = column(instance.parameters(), Setting::name);
    int portColumn = column(instance.connections(), Connection::name);
    Text statement =
        syntax
            .fill("instance")
            .with("module", instance.module())
            .with(
                "parameters",
                Text.each(
                    instance.parameters(),
                    p -> connection(p.name(), parameterColumn, literals.setting(p.value()))))
            .with("name", instance.label().name())
            .with(
                "connections",
                Text.each(
                    instance.connections(),
                    c -> connection(c.name(), portColumn, expressions.whole(c.signal()))));
    return located(module.site(instance.label()), attributed(instance.label(), statement));
  }

  private Text connection(String name, int column, Object value) {
    return syntax
        .fill("connection")
        .with("name", name)
        .with("padding", padding(name, column))
        .with("value", value);
  }

  private Text tristate(Tristate driver) {
    Term pad = driver.pad();
    Object value = expressions.isolated(driver.value());
    return located(
        driver.site(),
        syntax
            .fill("tristate")
            .with("pad", pad.name())
            .with("enable", selector(driver.enable()))
            .with("value", value)
            .with("width", pad.width()));
  }

  private Text assertion(Assertion check) {
    return syntax
        .fill("assertion")
        .with("edge", edge(check.edge()))
        .with("holds", check.holds().name())
        .with("message", literals.message(check.message()));
  }

  private Text attributed(Term term, Text item) {
    Text attributes = attributes(module.attributes(term));
    return attributes == null
        ? item
        : syntax.fill("attributed").with("attributes", attributes).with("item", item);
  }

  private @Nullable Text attributes(List<Setting> settings) {
    if (settings.isEmpty()) {
      return null;
    }
    return syntax.fill(
        "attributes",
        Text.each(
            settings,
            s ->
                syntax
                    .fill("attribute")
                    .with("name", s.name())
                    .with("value", literals.setting(s.value()))));
  }
}
