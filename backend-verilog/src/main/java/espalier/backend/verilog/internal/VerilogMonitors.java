package espalier.backend.verilog.internal;

import espalier.backend.internal.lower.Monitor;
import espalier.backend.internal.lower.Monitor.Claim;
import espalier.backend.internal.lower.Term;
import espalier.backend.internal.print.Syntax;
import espalier.backend.internal.print.Text;
import espalier.netlist.internal.ir.Detail.Print.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Lines of log and claims, once for simulators and once for provers. */
final class VerilogMonitors {
  private final Syntax syntax;
  private final VerilogLiterals literals;

  VerilogMonitors(Syntax syntax, VerilogLiterals literals) {
    this.syntax = syntax;
    this.literals = literals;
  }

  Text all(List<Monitor> monitors) {
    List<Object> proved = new ArrayList<>();
    List<Object> simulated = new ArrayList<>();
    boolean stops = false;
    for (Monitor monitor : monitors) {
      if (!monitor.claims().isEmpty()) {
        proved.add(block(monitor, Text.each(monitor.claims(), this::claim)));
      }
      if (monitor.isSimulated()) {
        List<Object> body = new ArrayList<>(Text.each(monitor.prints(), this::print));
        body.addAll(Text.each(monitor.checks(), this::check));
        simulated.add(block(monitor, body));
        stops |= !monitor.checks().isEmpty();
      }
    }
    return syntax
        .fill("monitors")
        .with("proved", proved)
        .with("stops", stops)
        .with("simulated", simulated);
  }

  private Text block(Monitor monitor, List<Object> body) {
    return syntax
        .fill("block")
        .with("ofRegisters", false)
        .with("edge", VerilogPrinter.edge(syntax, monitor.edge()))
        .with("body", body);
  }

  private Text claim(Claim claim) {
    return syntax
        .fill("claim")
        .with("remarks", Text.each(claim.commentLines(), line -> syntax.fill("remark", line)))
        .with("label", claim.label().name())
        .with("kind", claim.kind().name().toLowerCase(Locale.ROOT))
        .with("holds", claim.holds().name());
  }

  private Text check(Claim claim) {
    return syntax
        .fill("check")
        .with("holds", claim.holds().name())
        .with("message", literals.message(claim.failure(), ""));
  }

  private Text print(Monitor.Print print) {
    List<Object> body = new ArrayList<>();
    List<Object> arguments = new ArrayList<>();
    List<String> texts = print.line().texts();
    for (int i = 0; i < print.values().size(); i++) {
      Term value = print.values().get(i);
      Format format = print.line().formats().get(i);
      arguments.addAll(literals.message(texts.get(i), specifier(format, value)));
      if (format != Format.TEXT) {
        arguments.add(format == Format.SIGNED ? syntax.fill("signed", value.name()) : value.name());
        continue;
      }
      if (!arguments.isEmpty()) {
        body.add(syntax.fill("write", arguments));
        arguments = new ArrayList<>();
      }
      for (int low = value.width() - Byte.SIZE; low >= 0; low -= Byte.SIZE) {
        body.add(
            syntax.fill(
                "writeCharacter",
                syntax
                    .fill("select")
                    .with("a", value.name())
                    .with("high", low + Byte.SIZE - 1)
                    .with("low", low)));
      }
    }
    arguments.addAll(literals.message(texts.get(texts.size() - 1), ""));
    body.add(syntax.fill("display", arguments));
    return syntax.fill("enabled").with("test", print.enable().name()).with("body", body);
  }

  /** Unless told how many digits, Verilator gives eight to a value that it finds to be constant. */
  private static String specifier(Format format, Term value) {
    return switch (format) {
      case UNSIGNED, SIGNED -> "%0d";
      case HEX -> "%0" + (value.width() + 3) / 4 + "h";
      case BINARY -> "%0" + value.width() + "b";
      case TEXT -> "";
    };
  }
}
