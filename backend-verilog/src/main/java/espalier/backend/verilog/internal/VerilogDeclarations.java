package espalier.backend.verilog.internal;

import espalier.backend.internal.lower.Form;
import espalier.backend.internal.lower.LoweredModule;
import espalier.backend.internal.lower.Memory;
import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.lower.Procedures;
import espalier.backend.internal.lower.Term;
import espalier.backend.internal.names.ReservedWords;
import espalier.backend.internal.print.ModulePrinter;
import espalier.backend.internal.print.Syntax;
import espalier.backend.internal.print.Text;
import espalier.netlist.internal.ir.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Ports, constants, signals and memories, with their attributes and waivers. */
final class VerilogDeclarations {
  private final Syntax syntax;
  private final LoweredModule module;
  private final PrintOptions options;
  private final VerilogLiterals literals;
  private final VerilogExpressions expressions;
  private final Procedures procedures;
  private final Map<Integer, Integer> rangeLengths = new HashMap<>();

  VerilogDeclarations(
      Syntax syntax,
      LoweredModule module,
      PrintOptions options,
      VerilogLiterals literals,
      VerilogExpressions expressions,
      Procedures procedures) {
    this.syntax = syntax;
    this.module = module;
    this.options = options;
    this.literals = literals;
    this.expressions = expressions;
    this.procedures = procedures;
  }

  List<Object> ports() {
    List<Term> ports = module.ports();
    int column = rangeColumn(ports);
    return Text.each(ports, port -> port(port, column, !port.equals(ports.get(ports.size() - 1))));
  }

  private Text port(Term port, int column, boolean more) {
    Text mode =
        syntax.fill(
            procedures.assigns(port) ? "outOfProcedure" : ModulePrinter.mode(module.port(port)));
    Text line =
        syntax
            .fill("port")
            .with("mode", mode)
            .with("range", range(port.width()))
            .with("padding", padding(port, column))
            .with("name", port.name())
            .with("more", more);
    line = declared(port, line);
    if (ReservedWords.isDislikedByVerilator(port.name())) {
      line = syntax.fill("likeCppWord", line);
    }
    return port.name().equals(module.name()) ? syntax.fill("likeModule", line) : line;
  }

  /** The paragraphs before the statements. */
  List<Object> all(boolean withStart) {
    List<Object> paragraphs = new ArrayList<>();
    int nameColumn = ModulePrinter.column(module.constants(), Term::name);
    addLines(paragraphs, Text.each(module.constants(), term -> constant(term, nameColumn)));
    int rangeColumn = rangeColumn(module.signals());
    addLines(paragraphs, Text.each(module.signals(), signal -> signal(signal, rangeColumn)));
    List<Object> arrays = new ArrayList<>();
    for (Memory memory : module.memories()) {
      Term array = memory.array();
      Text line =
          attributed(
              array,
              syntax
                  .fill("memory")
                  .with("range", range(array.width()))
                  .with("name", array.name())
                  .with("last", memory.depth() - 1));
      arrays.add(memory.writers() > 1 ? syntax.fill("inSeveralBlocks", line) : line);
    }
    addLines(paragraphs, arrays);
    if (withStart) {
      paragraphs.add(syntax.fill("start"));
    }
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
    return paragraphs;
  }

  private Text constant(Term term, int column) {
    Text value = literals.number(term.value());
    return syntax
        .fill("constant")
        .with("high", term.width() - 1)
        .with("name", term.name())
        .with("padding", ModulePrinter.padding(term.name(), column))
        .with("value", value);
  }

  private Text signal(Term signal, int column) {
    Term initial = options.initialValues() ? signal.initial() : null;
    return declared(
        signal,
        syntax
            .fill("signal")
            .with("isRegister", signal.form() == Form.REGISTER || procedures.assigns(signal))
            .with("range", range(signal.width()))
            .with("padding", padding(signal, column))
            .with("name", signal.name())
            .with("value", initial == null ? null : expressions.whole(initial)));
  }

  private Text declared(Term signal, Text declaration) {
    Text line = attributed(signal, declaration);
    return module.isSampledReset(signal) ? syntax.fill("sampledReset", line) : line;
  }

  Text range(int width) {
    return syntax.fill("range", width == 1 ? null : width - 1);
  }

  private int rangeLength(Term term) {
    return rangeLengths.computeIfAbsent(term.width(), width -> range(term.width()).length());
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

  Text attributed(Term term, Text item) {
    Text attributes = attributes(module.attributes(term));
    return attributes == null
        ? item
        : syntax.fill("attributed").with("attributes", attributes).with("item", item);
  }

  @Nullable Text attributes(List<Setting> settings) {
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

  private void addLines(List<Object> paragraphs, List<Object> lines) {
    if (!lines.isEmpty()) {
      paragraphs.add(syntax.fill("lines", lines));
    }
  }
}
