package espalier.backend.verilog.internal;

import espalier.backend.internal.lower.Choice;
import espalier.backend.internal.lower.Form;
import espalier.backend.internal.lower.LoweredModule;
import espalier.backend.internal.lower.LoweredModule.Block;
import espalier.backend.internal.lower.LoweredModule.Connection;
import espalier.backend.internal.lower.LoweredModule.Edge;
import espalier.backend.internal.lower.LoweredModule.Instance;
import espalier.backend.internal.lower.LoweredModule.Reset;
import espalier.backend.internal.lower.LoweredModule.Tristate;
import espalier.backend.internal.lower.Memory;
import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.lower.Procedures;
import espalier.backend.internal.lower.Statement;
import espalier.backend.internal.lower.Term;
import espalier.backend.internal.names.ReservedWords;
import espalier.backend.internal.print.ModulePrinter;
import espalier.backend.internal.print.Syntax;
import espalier.backend.internal.print.Text;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Setting;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lays out one module. */
final class VerilogPrinter extends ModulePrinter {
  private final VerilogLiterals literals;
  private final VerilogExpressions expressions;
  private final Procedures procedures;
  private final boolean systemVerilog;
  private final @Nullable String timeUnit;
  private final VerilogDeclarations declarations;

  VerilogPrinter(
      Syntax syntax,
      LoweredModule module,
      PrintOptions options,
      boolean systemVerilog,
      @Nullable String timeUnit) {
    super(syntax, module, options);
    this.literals = new VerilogLiterals(syntax);
    this.expressions = new VerilogExpressions(syntax, literals);
    this.systemVerilog = systemVerilog;
    this.timeUnit = timeUnit;
    this.procedures = new Procedures(module);
    this.declarations =
        new VerilogDeclarations(syntax, module, options, literals, expressions, procedures);
  }

  @Override
  protected Text file() {
    List<Object> paragraphs = declarations.all(needsStart());
    addParagraphs(paragraphs, Text.each(module.tables(), this::table));
    addAssignments(paragraphs, false);
    addParagraphs(paragraphs, Text.each(module.blocks(), this::block));
    VerilogMemories memories = new VerilogMemories(syntax, literals);
    for (Memory memory : module.memories()) {
      if (memory.hasFile(options)) {
        paragraphs.add(
            syntax.fill("load").with("file", fileOf(memory)).with("memory", memory.array().name()));
      } else if (memory.isInitialised(options)) {
        addLines(paragraphs, memories.contents(memory));
      }
      addParagraphs(paragraphs, Text.each(memory.ports(), this::block));
    }
    addParagraphs(paragraphs, Text.each(module.instances(), this::instance));
    addLines(paragraphs, Text.each(module.tristates(), this::tristate));
    addAssignments(paragraphs, true);
    if (!module.unused().isEmpty()) {
      paragraphs.add(syntax.fill("unused", Text.each(module.unused(), expressions::whole)));
    }
    if (!module.monitors().isEmpty()) {
      paragraphs.add(new VerilogMonitors(syntax, literals).all(module.monitors()));
    }
    Text text =
        syntax
            .fill("module")
            .with("attributes", declarations.attributes(module.netlist().attributes()))
            .with("name", module.name())
            .with("ports", declarations.ports())
            .with("paragraphs", paragraphs);
    text = hasKeywordPort() ? syntax.fill("withOldKeywords", text) : text;
    text = module.hasOrder() ? syntax.fill("withOrder", text) : text;
    return syntax
        .fill("file")
        .with("header", header())
        .with("timeUnit", timeUnit)
        .with("module", module.isOnALoop() ? syntax.fill("onALoop", text) : text)
        .with("hasInitialValues", options.initialValues() && hasRegisters());
  }

  private boolean hasRegisters() {
    return !module.signals().isEmpty() && module.signals().get(0).form() == Form.REGISTER;
  }

  private boolean hasKeywordPort() {
    for (Term port : module.ports()) {
      if (ReservedWords.inSystemVerilog(port.name())) {
        return true;
      }
    }
    return false;
  }

  /** A block of several lines is a paragraph, and so are the single lines between two. */
  private void addAssignments(List<Object> paragraphs, boolean outputs) {
    // Each is one result of a block, or a run of lines.
    List<List<Term>> runs = new ArrayList<>();
    List<Term> lines = null;
    for (Term target : assignments(outputs)) {
      if (isLine(target)) {
        if (lines == null) {
          lines = new ArrayList<>();
          runs.add(lines);
        }
        lines.add(target);
      } else if (procedures.isResult(target)) {
        runs.add(List.of(target));
        lines = null;
      }
    }
    addParagraphs(paragraphs, Text.each(runs, this::paragraph));
  }

  private boolean isLine(Term target) {
    Form form = target.source().form();
    return !procedures.assigns(target)
        || (procedures.isAlone(target) && form != Form.CHOICE && form != Form.MUX);
  }

  private Text paragraph(List<Term> run) {
    if (isLine(run.get(0))) {
      return syntax.fill("lines", Text.each(run, this::line));
    }
    List<Term> block = procedures.endingIn(run.get(0));
    return syntax.fill(
        isPlain(block) ? "alwaysComb" : "procedure",
        Text.each(block, step -> located(step, assignment(step))));
  }

  private Text line(Term target) {
    String template =
        !procedures.assigns(target)
            ? "continuous"
            : isPlain(List.of(target)) ? "alwaysCombLine" : "procedureLine";
    return located(target, syntax.fill(template, assignment(target)));
  }

  private boolean needsStart() {
    if (!systemVerilog || procedures.isEmpty()) {
      return !procedures.isEmpty();
    }
    for (Term target : module.assignments()) {
      if (procedures.assigns(target) && VerilogExpressions.selectsBits(target)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a block can be an {@code always_comb}. Icarus apologises for a select of bits in one.
   */
  private boolean isPlain(List<Term> block) {
    boolean plain = systemVerilog;
    for (int i = 0; plain && i < block.size(); i++) {
      plain = !VerilogExpressions.selectsBits(block.get(i));
    }
    return plain;
  }

  @Override
  protected Text choice(Term choice, Term target) {
    Term selector = choice.operand(0);
    return cases(
        caseSelector(selector),
        selector,
        module.choice(choice),
        value -> assign(target, expressions.whole(value)));
  }

  private Text table(Term table) {
    Choice entries = module.choice(table);
    return syntax
        .fill("table")
        .with("range", declarations.range(table.width()))
        .with("name", table.name())
        .with("indexRange", declarations.range(entries.selectorWidth()))
        .with(
            "cases",
            cases(
                syntax.fill("tableIndex"),
                table,
                entries,
                value -> assign(table, expressions.whole(value))));
  }

  @Override
  protected Object caseSelector(Term term) {
    return expressions.whole(term);
  }

  @Override
  protected Object label(Term label, Term selector) {
    return expressions.whole(label);
  }

  @Override
  protected String contentsExtension() {
    return "mem";
  }

  @Override
  protected String contentsLine(BV word) {
    return VerilogMemories.line(word);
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

  private Text block(Block block) {
    Reset reset = block.reset();
    if (reset == null) {
      return block(true, block.edge(), block.body());
    }
    String signal = reset.signal().name();
    return syntax
        .fill("blockWithReset")
        .with("edge", edge(syntax, block.edge()))
        .with(
            "resetEdge",
            reset.asynchronous() ? edge(syntax, new Edge(reset.signal(), reset.activeLow())) : null)
        .with("low", reset.activeLow())
        .with("reset", signal)
        .with("resets", resets(block.resets()))
        .with("body", statements(block.body()));
  }

  private Text block(Memory.Port port) {
    List<Statement> body = new ArrayList<>(port.reads());
    body.addAll(port.writes());
    return block(port.writes().isEmpty(), port.edge(), body);
  }

  private Text block(boolean ofRegisters, Edge edge, List<Statement> body) {
    return syntax
        .fill("block")
        .with("ofRegisters", ofRegisters)
        .with("edge", edge(syntax, edge))
        .with("body", statements(body));
  }

  static Text edge(Syntax syntax, Edge edge) {
    return syntax.fill("edge").with("falling", edge.falling()).with("signal", edge.clock().name());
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
    return located(
        module.site(instance.label()), declarations.attributed(instance.label(), statement));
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
}
