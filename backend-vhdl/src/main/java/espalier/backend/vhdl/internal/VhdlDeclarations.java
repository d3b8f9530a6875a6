package espalier.backend.vhdl.internal;

import static espalier.backend.internal.print.ModulePrinter.column;
import static espalier.backend.internal.print.ModulePrinter.mode;
import static espalier.backend.internal.print.ModulePrinter.padding;

import espalier.backend.internal.lower.LoweredModule;
import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.lower.SettledValues;
import espalier.backend.internal.lower.Term;
import espalier.backend.internal.print.Syntax;
import espalier.backend.internal.print.Text;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Port;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Ports, signals and memories. With initial values, wires and outputs have them too: numeric_std
 * warns about any 'U' that it meets while the first delta cycles settle.
 */
final class VhdlDeclarations {
  private final Syntax syntax;
  private final LoweredModule module;
  private final PrintOptions options;
  private final VhdlLiterals literals;
  private final VhdlExpressions expressions;

  VhdlDeclarations(
      Syntax syntax,
      LoweredModule module,
      PrintOptions options,
      VhdlLiterals literals,
      VhdlExpressions expressions) {
    this.syntax = syntax;
    this.module = module;
    this.options = options;
    this.literals = literals;
    this.expressions = expressions;
  }

  List<Object> ports() {
    int column = column(module.ports(), Term::name);
    return Text.each(
        module.ports(),
        term -> port(term.name(), column, module.port(term), start(module.port(term))));
  }

  /** An inout starts released, since even a port with no driver adds its default to the wire. */
  private @Nullable Text start(Port port) {
    return switch (port.direction()) {
      case IN -> null;
      case OUT -> options.initialValues() ? literals.filled(port.width(), "0") : null;
      case INOUT -> literals.filled(port.width(), "Z");
    };
  }

  private Text port(String name, int column, Port port, @Nullable Text value) {
    Text type = type(VhdlType.ofPort(port.width()), port.width());
    return syntax
        .fill("port")
        .with("name", name)
        .with("padding", padding(name, column))
        .with("mode", syntax.fill(mode(port)))
        .with("type", type)
        .with("value", value);
  }

  List<Object> constants() {
    int column = column(module.constants(), Term::name);
    return Text.each(
        module.constants(),
        term ->
            object(
                "constant", term, column, literals.label(term.value(), VhdlType.declared(term))));
  }

  List<Object> signals() {
    int column = column(module.signals(), Term::name);
    Map<Term, BV> settled = options.initialValues() ? SettledValues.of(module) : Map.of();
    return Text.each(
        module.signals(),
        term ->
            object(
                "signal",
                term,
                column,
                options.initialValues() ? initial(term, settled.get(term)) : null));
  }

  private Object initial(Term signal, @Nullable BV settled) {
    Term initial = signal.initial();
    if (initial == null && settled != null) {
      return literals.assigned(settled, VhdlType.declared(signal));
    }
    return initial == null
        ? literals.filled(signal.width(), "0")
        : expressions.assigned(initial, VhdlType.declared(signal));
  }

  private Text object(String template, Term term, int column, @Nullable Object value) {
    Text type = type(VhdlType.declared(term), term.width());
    return syntax
        .fill(template)
        .with("name", term.name())
        .with("padding", padding(term.name(), column))
        .with("type", type)
        .with("value", value);
  }

  Text type(VhdlType type, int width) {
    return type == VhdlType.BIT
        ? syntax.fill("bitType")
        : syntax.fill(type == VhdlType.VECTOR ? "vectorType" : "unsignedType", width - 1);
  }

  Text wordType(Term term) {
    return type(VhdlType.declared(term), term.width());
  }
}
