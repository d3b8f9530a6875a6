package espalier.backend.internal.print;

import espalier.backend.internal.lower.Form;
import espalier.backend.internal.lower.LoweredDesign;
import espalier.backend.internal.lower.LoweredModule;
import espalier.backend.internal.lower.LoweredModule.Connection;
import espalier.backend.internal.lower.LoweredModule.Instance;
import espalier.backend.internal.lower.LoweredModule.Step;
import espalier.backend.internal.lower.LoweredModule.Update;
import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.lower.Term;
import espalier.backend.internal.names.DesignNames;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Setting;
import espalier.netlist.internal.ir.Site;
import espalier.support.internal.text.UserText;
import java.util.ArrayList;
import java.util.List;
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

  protected ModulePrinter(Syntax syntax, LoweredModule module, PrintOptions options) {
    this.syntax = syntax;
    this.module = module;
    this.options = options;
  }

  /** The files of a design. Making a printer throws whatever is wrong with its module. */
  public static List<HdlFile> files(
      Netlist top, String extension, Function<LoweredModule, ModulePrinter> printers) {
    DesignNames names = DesignNames.of(top);
    LoweredDesign design = new LoweredDesign(names);
    List<HdlFile> files = new ArrayList<>();
    for (Netlist module : names.modules()) {
      ModulePrinter printer = printers.apply(design.module(module));
      files.add(
          new HdlFile(
              names.module(module) + "." + extension,
              out -> printer.syntax.write(printer.file(), out)));
    }
    return files;
  }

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

  protected final Text header() {
    List<String> lines = UserText.commentLines(module.netlist().description(), COMMENT_COLUMNS);
    List<Object> more =
        Text.each(lines.subList(1, lines.size()), line -> syntax.fill("more", line));
    return syntax.fill("header").with("design", lines.get(0)).with("more", more);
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

  /** Adds the assignments to wires, or those to outputs, which are the last. */
  protected final void addAssignments(List<Object> paragraphs, boolean outputs) {
    List<Term> all = module.assignments();
    int wires = all.size();
    while (wires > 0 && all.get(wires - 1).form() == Form.OUTPUT) {
      wires--;
    }
    List<Term> chosen = outputs ? all.subList(wires, all.size()) : all.subList(0, wires);
    addLines(paragraphs, Text.each(chosen, this::assignment));
  }

  private Object assignment(Term target) {
    boolean passesOn = target.form() == Form.OUTPUT || target.form() == Form.COPY;
    Term source = passesOn ? target.operand(0) : target;
    Text statement;
    if (passesOn && source.isNamed()) {
      statement =
          syntax.fill("assign").with("target", target.name()).with("value", value(source, target));
    } else if (source.form() == Form.MUX) {
      statement = chain(source, target);
    } else {
      statement =
          syntax
              .fill("assign")
              .with("target", target.name())
              .with("value", definition(source, target));
    }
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

  protected final List<Object> steps(List<Step> steps) {
    return Text.each(
        steps,
        step ->
            step.enable() == null
                ? syntax.fill("lines", updates(step.updates()))
                : syntax
                    .fill("enabled")
                    .with("test", test(step.enable()))
                    .with("updates", updates(step.updates())));
  }

  private List<Object> updates(List<Update> updates) {
    return Text.each(updates, update -> located(module.site(update.target()), update(update)));
  }

  protected final List<Object> resets(List<Update> resets) {
    return Text.each(resets, this::update);
  }

  private Text update(Update update) {
    return syntax
        .fill("update")
        .with("target", target(update.target()))
        .with("value", value(update.value(), update.target()));
  }

  /** Puts the Java line above a statement, if the options ask for it. */
  protected final Text located(Site site, Text statement) {
    return options.sourceLines() && site.line() > 0
        ? syntax
            .fill("located")
            .with("file", UserText.visible(site.file()))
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

  /** The name of this language if it has no identifier spelled so, or else null. */
  protected abstract @Nullable String objection(String name);

  /** Refuses the names and values of black boxes and attributes that cannot be printed. */
  protected final void checkForeignNames() {
    checkSettings(null, "attribute", module.netlist().attributes());
    for (Term term : module.annotated()) {
      checkSettings(term, "attribute", module.attributes(term));
    }
    for (Instance instance : module.instances()) {
      if (instance.definition() instanceof External) {
        checkName(instance.label(), "black box", instance.module());
        checkSettings(instance.label(), "parameter", instance.parameters());
        for (Connection connection : instance.connections()) {
          checkName(instance.label(), "black box's port", connection.name());
        }
      }
    }
  }

  private void checkSettings(@Nullable Term term, String kind, List<Setting> settings) {
    for (Setting setting : settings) {
      checkName(term, kind, setting.name());
      if (setting.value() instanceof Double real && !Double.isFinite(real)) {
        throw module.refusal(term, kind, setting.name(), "is " + real + "; give it a finite value");
      }
    }
  }

  private void checkName(@Nullable Term term, String kind, String name) {
    String language = objection(name);
    if (language != null) {
      throw module.refusal(
          term,
          kind,
          name,
          "must be printed as it is, but is not a legal name in "
              + language
              + "; rename it, or generate another language");
    }
  }
}
