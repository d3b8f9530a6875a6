package espalier.netlist.internal.passes;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Strength;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Keeps one netlist for each distinct module of a design, so that equal ones are printed once. */
public final class ModuleSet {
  private final Map<Integer, List<Netlist>> byHash = new HashMap<>();

  /**
   * The earlier module that is equal in its name, logic and attributes, or else this one. The
   * modules that it instantiates must have been through this set.
   */
  public Netlist intern(Netlist module) {
    List<Netlist> candidates = byHash.computeIfAbsent(hash(module), hash -> new ArrayList<>());
    for (Netlist candidate : candidates) {
      if (same(candidate, module)) {
        return candidate;
      }
    }
    candidates.add(module);
    return module;
  }

  private static int hash(Netlist module) {
    Graph graph = module.graph();
    int hash = module.name().hashCode();
    for (int node = 0; node < graph.size(); node++) {
      hash = 31 * hash + graph.op(node).ordinal();
      hash = 31 * hash + graph.width(node) + 7 * graph.parameter(node);
      hash = 31 * hash + Objects.hashCode(graph.detail(node));
      for (int i = 0; i < graph.operandCount(node); i++) {
        hash = 31 * hash + graph.operand(node, i);
      }
    }
    return hash;
  }

  private static boolean same(Netlist first, Netlist second) {
    Graph a = first.graph();
    Graph b = second.graph();
    if (!first.name().equals(second.name())
        || !first.attributes().equals(second.attributes())
        || !first.attachments().equals(second.attachments())
        || a.size() != b.size()) {
      return false;
    }
    for (int node = 0; node < a.size(); node++) {
      if (a.op(node) != b.op(node)
          || a.width(node) != b.width(node)
          || a.parameter(node) != b.parameter(node)
          || !Arrays.equals(a.operands(node), b.operands(node))
          || !Objects.equals(a.detail(node), b.detail(node))
          || !a.labels().attributes(node).equals(b.labels().attributes(node))
          || !explicitName(a, node).equals(explicitName(b, node))) {
        return false;
      }
    }
    return true;
  }

  /** Names taken from Java variables depend on the caller, and do not make modules differ. */
  private static String explicitName(Graph graph, int node) {
    String name = graph.labels().name(node);
    return name != null && graph.labels().strength(node) == Strength.EXPLICIT ? name : "";
  }
}
