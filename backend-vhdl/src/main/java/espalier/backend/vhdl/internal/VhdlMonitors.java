package espalier.backend.vhdl.internal;

import espalier.backend.internal.lower.LoweredModule;
import espalier.backend.internal.lower.Monitor;
import espalier.backend.internal.lower.Term;
import espalier.backend.internal.print.Syntax;
import espalier.backend.internal.print.Text;
import espalier.netlist.internal.ir.Detail.Print.Format;
import java.util.ArrayList;
import java.util.List;

/** Lines of log and assertions. VHDL-93 has nothing for a prover, so covers are left out. */
final class VhdlMonitors {
  private final Syntax syntax;
  private final LoweredModule module;
  private final VhdlLiterals literals;
  private final VhdlExpressions expressions;

  VhdlMonitors(
      Syntax syntax, LoweredModule module, VhdlLiterals literals, VhdlExpressions expressions) {
    this.syntax = syntax;
    this.module = module;
    this.literals = literals;
    this.expressions = expressions;
  }

  List<Object> processes() {
    List<Object> processes = new ArrayList<>();
    for (Monitor monitor : module.monitors()) {
      if (monitor.isSimulated()) {
        processes.add(process(monitor));
      }
    }
    return processes;
  }

  private Text process(Monitor monitor) {
    List<Object> body = new ArrayList<>(Text.each(monitor.prints(), this::print));
    body.addAll(Text.each(monitor.checks(), this::check));
    return syntax
        .fill("process")
        .with("signals", monitor.edge().clock().name())
        .with(
            "declarations",
            monitor.prints().isEmpty() ? null : syntax.fill("logging", module.ownPrefix()))
        .with("body", VhdlPrinter.atEdge(syntax, monitor.edge(), body));
  }

  private Text check(Monitor.Claim claim) {
    return syntax
        .fill("assertion")
        .with("holds", claim.holds().name())
        .with("message", literals.string(claim.failure()));
  }

  private Text print(Monitor.Print print) {
    List<Object> body = new ArrayList<>();
    String own = module.ownPrefix();
    for (int i = 0; i < print.line().texts().size(); i++) {
      String text = print.line().texts().get(i);
      if (!text.isEmpty()) {
        body.add(syntax.fill("logString").with("own", own).with("text", literals.string(text)));
      }
      if (i < print.values().size()) {
        body.add(value(print.values().get(i), print.line().formats().get(i)));
      }
    }
    body.add(syntax.fill("logLine", own));
    return syntax.fill("enabled").with("test", expressions.test(print.enable())).with("body", body);
  }

  private Text value(Term value, Format format) {
    Text call =
        switch (format) {
          case UNSIGNED, SIGNED ->
              syntax.fill("logDecimal").with("isSigned", format == Format.SIGNED);
          case HEX -> syntax.fill("logDigits").with("bits", 4);
          case BINARY -> syntax.fill("logDigits").with("bits", 1);
          case TEXT -> syntax.fill("logDigits").with("bits", Byte.SIZE);
        };
    return call.with("own", module.ownPrefix()).with("value", expressions.number(value));
  }
}
