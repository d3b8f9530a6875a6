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
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Lays out one module. */
final class VerilogPrinter extends ModulePrinter {
  private final VerilogLiterals literals;
  private final VerilogExpressions expressions;
  private final boolean systemVerilog;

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
    return syntax.fill("module", header(), attributes, module.name(), ports(), paragraphs);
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
    Text line = syntax.fill("port", mode, range(port), padding(port, column), port.name(), more);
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
          attributed(array, syntax.fill("memory", range(array), array.name(), memory.depth() - 1));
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
      paragraphs.add(syntax.fill("longDivision", width, width - 1, width - 2));
    }
  }

  private Text constant(Term term, int column) {
    Text value = literals.number(term.value());
    return syntax.fill(
        "constant", term.width() - 1, term.name(), padding(term.name(), column), value);
  }

  private Text signal(Term signal, int column) {
    Term initial = options.initialValues() ? signal.initial() : null;
    return declared(
        signal,
        syntax.fill(
            "signal",
            signal.form() == Form.REGISTER,
            range(signal),
            padding(signal, column),
            signal.name(),
            initial == null ? null : expressions.whole(initial)));
  }

  private Text declared(Term signal, Text declaration) {
    Text line = attributed(signal, declaration);
    return module.isSampledReset(signal) ? syntax.fill("sampledReset", line) : line;
  }

  private Text range(Term term) {
    return syntax.fill("range", term.width() == 1 ? null : term.width() - 1);
  }

  private int rangeColumn(List<Term> terms) {
    Term widest = null;
    for (Term term : terms) {
      widest = widest == null || term.width() > widest.width() ? term : widest;
    }
    return widest == null ? 0 : range(widest).length();
  }

  private String padding(Term term, int column) {
    return " ".repeat(column - range(term).length());
  }

  private Text block(Block block) {
    Reset reset = block.reset();
    if (reset == null) {
      return syntax.fill("block", block.writesMemory(), edge(block.edge()), steps(block.steps()));
    }
    String signal = reset.signal().name();
    return syntax.fill(
        "blockWithReset",
        edge(block.edge()),
        reset.asynchronous() ? syntax.fill("edge", reset.activeLow(), signal) : null,
        reset.activeLow(),
        signal,
        resets(block.resets()),
        steps(block.steps()));
  }

  private Text edge(Edge edge) {
    return syntax.fill("edge", edge.falling(), edge.clock().name());
  }

  private Text contents(Memory memory) {
    String name = memory.array().name();
    return syntax.fill(
        "contents",
        name,
        memory.depth(),
        memory.isSparse() ? literals.number(BV.zero(memory.array().width())) : null,
        Text.each(
            memory.listedAddresses(),
            at -> syntax.fill("initialWord", name, at, literals.pattern(memory.word(at)))));
  }

  private Text instance(Instance instance) {
    int parameterColumn = column(instance.parameters(), Setting::name);
    int portColumn = column(instance.connections(), Connection::name);
    Text statement =
        syntax.fill(
            "instance",
            instance.module(),
            Text.each(
                instance.parameters(),
                p -> connection(p.name(), parameterColumn, literals.setting(p.value()))),
            instance.label().name(),
            Text.each(
                instance.connections(),
                c -> connection(c.name(), portColumn, expressions.whole(c.signal()))));
    return located(module.site(instance.label()), attributed(instance.label(), statement));
  }

  private Text connection(String name, int column, Object value) {
    return syntax.fill("connection", name, padding(name, column), value);
  }

  private Text tristate(Tristate driver) {
    Term pad = driver.pad();
    Object value = expressions.isolated(driver.value());
    return located(
        driver.site(),
        syntax.fill("tristate", pad.name(), selector(driver.enable()), value, pad.width()));
  }

  private Text assertion(Assertion check) {
    return syntax.fill(
        "assertion", edge(check.edge()), check.holds().name(), literals.message(check.message()));
  }

  private Text attributed(Term term, Text item) {
    Text attributes = attributes(module.attributes(term));
    return attributes == null ? item : syntax.fill("attributed", attributes, item);
  }

  private @Nullable Text attributes(List<Setting> settings) {
    if (settings.isEmpty()) {
      return null;
    }
    return syntax.fill(
        "attributes",
        Text.each(settings, s -> syntax.fill("attribute", s.name(), literals.setting(s.value()))));
  }
}
