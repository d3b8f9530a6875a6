package espalier.sim.internal.wave;

import espalier.backend.internal.signals.HdlNames;
import espalier.importer.internal.check.Designs;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.internal.access.SignalIndex;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The declarations of a value change dump: the scopes, and a code for each node that they show. */
final class VcdHeader {
  private final Flat flat;
  private final HdlNames names;
  private final StringBuilder text = new StringBuilder();
  private final Map<Integer, String> codes = new LinkedHashMap<>();

  /**
   * Declares the top module's ports, and all that is in the chosen instances, or else everything.
   */
  VcdHeader(Flat flat, List<SignalIndex.Part> chosen, String timescale) {
    this.flat = flat;
    this.names = HdlNames.of(flat.top());
    Set<Flat.Scope> shown = new HashSet<>(chosen.isEmpty() ? flat.scopes() : List.of());
    Set<Flat.Scope> above = new HashSet<>();
    for (SignalIndex.Part part : chosen) {
      if (part.prefix().isEmpty()) {
        shown.add(part.scope());
      }
      for (Flat.Scope scope = part.scope(); scope != null; scope = scope.parent()) {
        above.add(scope);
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
      if (Designs.isConverted(scope.module())) {
        declareExisting(scope, path -> shown.contains(scope) || isChosen(scope, path, chosen));
      } else if (shown.contains(scope) || parent == null) {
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

  private static boolean isChosen(Flat.Scope scope, String path, List<SignalIndex.Part> chosen) {
    return chosen.stream()
        .anyMatch(part -> part.scope().equals(scope) && path.startsWith(part.prefix()));
  }

  /**
   * Existing HDL keeps its own names, which are paths with dots. Sorted, each scope's stand
   * together.
   */
  private void declareExisting(Flat.Scope scope, Predicate<String> wanted) {
    Graph module = scope.module().graph();
    List<String> open = new ArrayList<>();
    new TreeMap<>(SignalIndex.readJavaNames(scope.module()))
        .forEach(
            (path, node) -> {
              if (node >= 0
                  && module.width(node) > 0
                  && module.op(node) != Op.MEMORY
                  && wanted.test(path)) {
                List<String> parts = List.of(path.replaceAll("\\s", "_").split("\\.", -1));
                moveTo(open, parts.subList(0, parts.size() - 1));
                declareSignal(parts.get(parts.size() - 1), scope.flatNode(node));
              }
            });
    moveTo(open, List.of());
  }

  private void moveTo(List<String> open, List<String> scopes) {
    while (open.size() > scopes.size() || !open.equals(scopes.subList(0, open.size()))) {
      open.remove(open.size() - 1);
      text.append("$upscope $end\n");
    }
    for (String scope : scopes.subList(open.size(), scopes.size())) {
      open.add(scope);
      text.append("$scope module ").append(scope).append(" $end\n");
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
