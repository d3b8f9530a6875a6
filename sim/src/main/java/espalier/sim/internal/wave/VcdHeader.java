package espalier.sim.internal.wave;

import espalier.backend.internal.signals.HdlNames;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.passes.Flat;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The declarations of a value change dump: the scopes, and a code for each node that they show. */
final class VcdHeader {
  private final Flat flat;
  private final HdlNames names;
  private final StringBuilder text = new StringBuilder();
  private final Map<Integer, String> codes = new LinkedHashMap<>();

  /** Declares the top module's ports, and all that is in the chosen scopes and below them. */
  VcdHeader(Flat flat, List<Flat.Scope> chosen, String timescale) {
    this.flat = flat;
    this.names = HdlNames.of(flat.top());
    Set<Flat.Scope> shown = new HashSet<>(chosen);
    Set<Flat.Scope> above = new HashSet<>();
    for (Flat.Scope scope : chosen) {
      for (Flat.Scope parent = scope.parent(); parent != null; parent = parent.parent()) {
        above.add(parent);
      }
    }
    text.append("$version Espalier $end\n$timescale ").append(timescale).append(" $end\n");
    Deque<Flat.Scope> open = new ArrayDeque<>();
    for (Flat.Scope scope : flat.scopes()) {
      Flat.Scope parent = scope.parent();
      if (shown.contains(parent)) {
        shown.add(scope);
      } else if (!shown.contains(scope) && !above.contains(scope)) {
        continue;
      }
      for (; !Objects.equals(open.peek(), parent); open.pop()) {
        text.append("$upscope $end\n");
      }
      open.push(scope);
      String name =
          parent == null
              ? names.module(scope.module())
              : names.node(parent.module(), scope.instance());
      text.append("$scope module ").append(name).append(" $end\n");
      if (shown.contains(scope) || parent == null) {
        declareSignals(scope, shown.contains(scope));
      }
    }
    text.append("$upscope $end\n".repeat(open.size())).append("$enddefinitions $end\n");
  }

  private void declareSignals(Flat.Scope scope, boolean inner) {
    Netlist module = scope.module();
    Set<String> declared = new HashSet<>();
    for (int i = 0; i < module.ports().size(); i++) {
      String name = names.ports(module).get(i);
      declared.add(name);
      declareSignal(name, scope.flatNode(module.portNode(i)));
    }
    for (int node = 0; inner && node < module.graph().size(); node++) {
      boolean hasValue = module.graph().width(node) > 0 && module.graph().op(node) != Op.MEMORY;
      String name = hasValue ? names.node(module, node) : null;
      if (name != null && declared.add(name)) {
        declareSignal(name, scope.flatNode(node));
      }
    }
  }

  private void declareSignal(String name, int node) {
    String code = codes.get(node);
    if (code == null) {
      code = code(codes.size());
      codes.put(node, code);
    }
    int width = flat.graph().width(node);
    text.append("$var wire ").append(width).append(' ').append(code).append(' ').append(name);
    text.append(width == 1 ? "" : " [" + (width - 1) + ":0]").append(" $end\n");
  }

  /** A number in the printable characters after the dollar sign, so that none spells a keyword. */
  private static String code(int number) {
    int radix = '~' - '$';
    StringBuilder code = new StringBuilder();
    for (int rest = number; rest > 0 || code.isEmpty(); rest /= radix) {
      code.append((char) ('$' + 1 + rest % radix));
    }
    return code.toString();
  }

  String text() {
    return text.toString();
  }

  /** The code of each flat node that is shown, perhaps in several scopes; at most five letters. */
  Map<Integer, String> codes() {
    return codes;
  }
}
