package espalier.backend.internal.print;

import espalier.backend.internal.lower.Choice;
import espalier.backend.internal.lower.Form;
import espalier.backend.internal.lower.LoweredDesign;
import espalier.backend.internal.lower.LoweredModule;
import espalier.backend.internal.lower.Memory;
import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.lower.Statement;
import espalier.backend.internal.lower.Term;
import espalier.backend.internal.names.DesignNames;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Site;
import espalier.support.internal.text.UserText;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What printing a module has in common in every language, whose groups share some templates. */
public abstract class ModulePrinter {
  /** One long name does not push a whole column to the right. */
  private static final int WIDEST_COLUMN = 32;

  /** Leaves room on a line for a comment's indent and prefix. */
  private static final int COMMENT_COLUMNS = 80;

  protected final Syntax syntax;
  protected final LoweredModule module;
  protected final PrintOptions options;

  private final Map<String, String> visibleFiles = new HashMap<>();

  protected ModulePrinter(Syntax syntax, LoweredModule module, PrintOptions options) {
    this.syntax = syntax;
    this.module = module;
    this.options = options;
  }

  /** The files of a design. Making a printer throws whatever is wrong with its module. */
  public static List<HdlFile> files(
      Backend backend,
      Netlist top,
      PrintOptions options,
      Function<LoweredModule, ModulePrinter> printers) {
    DesignNames names = DesignNames.in(backend.dialect(), top, options.prefix());
    LoweredDesign design = new LoweredDesign(names);
    List<HdlFile> files = new ArrayList<>();
    for (Netlist netlist : names.modules()) {
      LoweredModule module = design.module(netlist);
      new ForeignNames(module, backend.dialect()).check();
      ModulePrinter printer = printers.apply(module);
      for (Memory memory : module.memories()) {
        if (memory.hasFile(options)) {
          files.add(
              new HdlFile(
                  printer.fileOf(memory), out -> printer.writeContents(memory, out), false));
        }
      }
      files.add(
          new HdlFile(
              module.name() + "." + backend.extension(),
              out -> printer.syntax.write(printer.file(), out)));
    }
    return files;
  }

  /** No name has a hyphen, so no two memories of a design have one file. */
  protected final String fileOf(Memory memory) {
    return module.name() + "-" + memory.array().name() + "." + contentsExtension();
  }

  private void writeContents(Memory memory, Writer out) throws IOException {
    syntax.write(header(), out);
    for (int address = 0; address < memory.depth(); address++) {
      out.write(contentsLine(memory.word(address)));
      out.write('\n');
    }
  }

  protected abstract String contentsExtension();

  protected abstract String contentsLine(BV word);

  protected abstract Text file();

  /** An expression that is all of what is assigned to the target. */
  protected abstract Object value(Term term, Term target);

  /** One of the values between which a mux chooses. */
  protected abstract Object arm(Term term, Term target);

  /** The expression of a named term that is not a mux. */
  protected abstract Object definition(Term term, Term target);

  protected abstract Object test(Term term);

  /** The test of a mux. */
  protected Object selector(Term term) {
    return test(term);
  }

  protected abstract Object target(Term term);

  /** The template that updates a target in a clocked block. */
  protected String updateOf(Term target) {
    return "update";
  }

  /** What a case statement selects by, as it is declared. */
  protected abstract Object caseSelector(Term term);

  protected abstract Object label(Term label, Term selector);

  /** The statement that gives a signal the value of a {@link Form#CHOICE}. */
  protected abstract Text choice(Term choice, Term target);

  protected final Text header() {
    List<String> lines = description();
    List<Object> more =
        Text.each(lines.subList(1, lines.size()), line -> syntax.fill("more", line));
    return syntax.fill("header").with("design", lines.get(0)).with("more", more);
  }

  protected final int headerLines() {
    return description().size() + 1;
  }

  private List<String> description() {
    return UserText.commentLines(module.netlist().description(), COMMENT_COLUMNS);
  }

  /** Adds a paragraph of lines, unless there are none. */
  protected final void addLines(List<Object> paragraphs, List<?> lines) {
    if (!lines.isEmpty()) {
      paragraphs.add(syntax.fill("lines", lines));
    }
  }

  /** Adds paragraphs that are made as they are written. */
  protected final void addParagraphs(List<Object> paragraphs, List<Object> more) {
    if (!more.isEmpty()) {
      paragraphs.add(syntax.fill("paragraphs", more));
    }
  }

  /** The assignments to wires, or those to outputs, which are the last. */
  protected final List<Term> assignments(boolean outputs) {
    List<Term> all = module.assignments();
    int wires = all.size();
    while (wires > 0 && all.get(wires - 1).form() == Form.OUTPUT) {
      wires--;
    }
    return outputs ? all.subList(wires, all.size()) : all.subList(0, wires);
  }

  /** Gives a wire or an output its value. */
  protected final Text assignment(Term target) {
    Term source = target.source();
    if (!source.equals(target) && source.isNamed()) {
      return assign(target, value(source, target));
    }
    return switch (source.form()) {
      case MUX -> chain(source, target);
      case CHOICE -> choice(source, target);
      default -> assign(target, definition(source, target));
    };
  }

  protected final Text assign(Term target, Object value) {
    return syntax.fill("assign").with("target", target.name()).with("value", value);
  }

  /** Puts the Java line of a wire's value above its assignment, if the options ask for it. */
  protected final Text located(Term target, Text statement) {
    Term source = target.source();
    return located(
        module.site(source.isNamed() || source.isLiteral() ? target : source), statement);
  }

  private Text chain(Term first, Term target) {
    List<Object> arms = new ArrayList<>();
    Term rest = first;
    do {
      arms.add(
          syntax
              .fill("arm")
              .with("test", selector(rest.operand(0)))
              .with("value", arm(rest.operand(1), target)));
      rest = rest.operand(2);
    } while (rest.isInline(Form.MUX));
    String layout = arms.size() == 1 ? "choice" : "chain";
    return syntax
        .fill(layout)
        .with("target", target.name())
        .with("arms", arms)
        .with("otherwise", arm(rest, target));
  }

  protected final List<Object> statements(List<Statement> statements) {
    return Text.each(statements, this::statement);
  }

  private Text statement(Statement statement) {
    if (statement instanceof Statement.Update update) {
      return located(update.site(), update(update));
    }
    return statement instanceof Statement.If first
        ? conditional(first)
        : cases((Statement.Case) statement);
  }

  private Text conditional(Statement.If first) {
    List<Object> branches = new ArrayList<>();
    List<Statement> rest = List.of(first);
    while (rest.size() == 1 && rest.get(0) instanceof Statement.If branch) {
      branches.add(
          syntax
              .fill("branch")
              .with("first", branches.isEmpty())
              .with("test", test(branch.test()))
              .with("body", statements(branch.then())));
      rest = branch.otherwise();
    }
    return syntax
        .fill("conditional")
        .with("branches", branches)
        .with("otherwise", statements(rest));
  }

  private Text cases(Statement.Case cases) {
    Term selector = cases.selector();
    String rest = cases.rest();
    return syntax
        .fill("case")
        .with("selector", caseSelector(selector))
        .with(
            "arms",
            Text.each(
                cases.arms(), arm -> caseArm(labels(arm.labels(), selector), null, arm.body())))
        .with(
            "otherwise",
            caseArm(
                List.of(),
                rest == null || rest.length() > WIDEST_COLUMN ? null : UserText.visible(rest),
                cases.otherwise()));
  }

  /** A lone update stays on the line of its labels. An arm with no labels is the default. */
  private Text caseArm(List<Object> labels, @Nullable String remark, List<Statement> body) {
    boolean isShort =
        !options.sourceLines() && body.size() == 1 && body.get(0) instanceof Statement.Update;
    return syntax
        .fill(isShort || body.isEmpty() ? "shortArm" : "longArm")
        .with("labels", labels)
        .with("remark", remark)
        .with("body", statements(body));
  }

  protected final Text shortArm(List<Object> labels, Object statement) {
    return syntax
        .fill("shortArm")
        .with("labels", labels)
        .with("remark", null)
        .with("body", statement);
  }

  protected final List<Object> labels(List<Term> labels, Term selector) {
    return Text.each(labels, label -> label(label, selector));
  }

  /** A case statement in which each arm does one thing with its value. */
  protected final Text cases(
      Object selectorText, Term selector, Choice choice, Function<Term, Object> use) {
    return syntax
        .fill("case")
        .with("selector", selectorText)
        .with(
            "arms",
            Text.each(
                choice.arms(),
                arm -> shortArm(labels(arm.labels(), selector), use.apply(arm.value()))))
        .with("otherwise", shortArm(List.of(), use.apply(choice.otherwise())));
  }

  protected final List<Object> resets(List<Statement.Update> resets) {
    return Text.each(resets, this::update);
  }

  private Text update(Statement.Update update) {
    return syntax
        .fill(updateOf(update.target()))
        .with("target", target(update.target()))
        .with("value", value(update.value(), update.target()));
  }

  /** Puts the Java line above a statement, if the options ask for it. */
  protected final Text located(Site site, Text statement) {
    return options.sourceLines() && site.line() > 0
        ? syntax
            .fill("located")
            .with("file", visibleFiles.computeIfAbsent(site.file(), UserText::visible))
            .with("line", site.line())
            .with("statement", statement)
        : statement;
  }

  /** The width of a column for these items' names. */
  public static <T> int column(List<T> items, Function<T, String> name) {
    int widest = 0;
    for (T item : items) {
      int length = name.apply(item).length();
      widest = length <= WIDEST_COLUMN ? Math.max(widest, length) : widest;
    }
    return widest;
  }

  /** The spaces that fill a column after the text. */
  public static String padding(String text, int column) {
    return " ".repeat(Math.max(0, column - text.length()));
  }

  /** The template for a port's direction. */
  public static String mode(Port port) {
    return switch (port.direction()) {
      case IN -> "in";
      case OUT -> "out";
      case INOUT -> "inout";
    };
  }
}
