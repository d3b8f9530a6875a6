package espalier.sim.internal.access;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.backend.internal.signals.HdlNames;
import espalier.importer.internal.check.Designs;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Labels;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Strength;
import espalier.netlist.internal.passes.Flat;
import espalier.support.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds signals and memories by paths such as {@code fifo.count}. Each part is the name of a port,
 * a name from the Java source that only one thing in its module has, or else a name in the HDL.
 */
public final class SignalIndex {
  private static final int AMBIGUOUS = -2;

  /**
   * A node of the flat graph, with its path and its sign as a port's. Only ports are signed. A port
   * of no bits has no node.
   */
  public record Signal(int node, Port port) {}

  /** An instance. Existing HDL is one scope, in which the names of an instance have a prefix. */
  public record Part(Flat.Scope scope, String prefix) {}

  private final Flat flat;
  private final Map<String, Signal> found = new HashMap<>();
  private final Map<Netlist, Map<String, Integer>> javaNames = new HashMap<>();
  private final Map<Netlist, Map<String, Integer>> hdlNames = new HashMap<>();
  private @Nullable HdlNames designNames;

  public SignalIndex(Flat flat) {
    this.flat = flat;
    Netlist top = flat.top();
    for (int i = 0; i < top.ports().size(); i++) {
      Port port = top.ports().get(i);
      found.put(port.name(), new Signal(flat.scopes().get(0).flatNode(top.portNode(i)), port));
    }
    for (Port port : top.emptyPorts()) {
      found.put(port.name(), new Signal(Graph.NONE, port));
    }
  }

  public Signal signal(String path) {
    Signal signal = find(path, "signal");
    if (isMemory(signal)) {
      throw error(path + " is a memory; read its words with memory(\"" + path + "\")");
    }
    return signal;
  }

  public int memory(String path) {
    Signal signal = find(path, "memory");
    if (!isMemory(signal)) {
      throw error(path + " is a signal, not a memory; read it with get");
    }
    return signal.node();
  }

  /** The instance at a path, which may lie within existing HDL. */
  public Part instance(String path) {
    Flat.Scope scope = flat.scopes().get(0);
    for (int start = 0, end; start <= path.length(); start = end + 1) {
      String prefix = path.substring(start) + ".";
      if (Designs.isConverted(scope.module())) {
        List<String> inner = new ArrayList<>();
        for (String name : javaNames(scope.module()).keySet()) {
          if (name.startsWith(prefix)) {
            return new Part(scope, prefix);
          }
          if (name.contains(".")) {
            inner.add(path.substring(0, start) + name.substring(0, name.lastIndexOf('.')));
          }
        }
        throw error(
            "there is no instance "
                + path
                + "; "
                + Suggestions.hint(path, new LinkedHashSet<>(inner)));
      }
      end = start + prefix.indexOf('.');
      scope = child(scope, path.substring(0, end), start);
    }
    return new Part(scope, "");
  }

  private boolean isMemory(Signal signal) {
    return signal.node() != Graph.NONE && flat.graph().op(signal.node()) == Op.MEMORY;
  }

  private Signal find(String path, String kind) {
    Signal signal = found.get(path);
    if (signal == null) {
      signal = resolve(path, kind);
      found.put(path, signal);
    }
    return signal;
  }

  private Signal resolve(String path, String kind) {
    Flat.Scope scope = flat.scopes().get(0);
    int start = 0;
    for (int dot; (dot = path.indexOf('.', start)) >= 0; start = dot + 1) {
      if (Designs.isConverted(scope.module())
          || javaNames(scope.module()).containsKey(path.substring(start))) {
        break;
      }
      scope = child(scope, path.substring(0, dot), start);
    }
    Graph graph = scope.module().graph();
    int node = node(scope.module(), path, start, kind);
    if (graph.width(node) == 0) {
      throw error(path + " is an instance; name a signal in it, as in " + path + ".name");
    }
    boolean signed = graph.detail(node) instanceof Port port && port.signed();
    return new Signal(
        scope.flatNode(node), Port.data(path, Port.Direction.OUT, graph.width(node), signed, 0));
  }

  private Flat.Scope child(Flat.Scope parent, String path, int start) {
    int instance = node(parent.module(), path, start, "instance");
    for (Flat.Scope scope : flat.scopes()) {
      if (parent.equals(scope.parent()) && scope.instance() == instance) {
        return scope;
      }
    }
    throw error(path + " is not an instance of a design, so it has no signals inside");
  }

  private int node(Netlist module, String path, int start, String kind) {
    String name = path.substring(start);
    int node = javaNames(module).getOrDefault(name, Graph.NONE);
    if (node >= 0) {
      return node;
    }
    Integer inHdl = hdlNames(module).get(name);
    if (inHdl != null) {
      return inHdl;
    }
    if (node == AMBIGUOUS) {
      throw error("several things are called " + path + "; tell them apart with named(...)");
    }
    throw error(
        "there is no "
            + kind
            + " "
            + path
            + " (what is constant or unused has been removed); "
            + Suggestions.hint(path, choices(module, path.substring(0, start), kind)));
  }

  private List<String> choices(Netlist module, String prefix, String kind) {
    Map<String, Integer> names = new LinkedHashMap<>(javaNames(module));
    names.putAll(hdlNames(module));
    List<String> choices = new ArrayList<>();
    names.forEach(
        (name, node) -> {
          if (node >= 0 && kindOf(module.graph().op(node)).equals(kind)) {
            choices.add(prefix + name);
          }
        });
    return choices;
  }

  private static String kindOf(Op op) {
    return op == Op.INSTANCE ? "instance" : op == Op.MEMORY ? "memory" : "signal";
  }

  private Map<String, Integer> javaNames(Netlist module) {
    return javaNames.computeIfAbsent(module, SignalIndex::readJavaNames);
  }

  /** The nodes of a module by their names in its source; below zero where a name is ambiguous. */
  public static Map<String, Integer> readJavaNames(Netlist module) {
    Map<String, Integer> names = new LinkedHashMap<>();
    for (int i = 0; i < module.ports().size(); i++) {
      names.put(module.ports().get(i).name(), module.portNode(i));
    }
    Labels labels = module.graph().labels();
    for (Strength strength : List.of(Strength.EXPLICIT, Strength.VARIABLE)) {
      Map<String, Integer> equals = new LinkedHashMap<>();
      for (int node = 0; node < module.graph().size(); node++) {
        if (labels.strength(node) == strength) {
          equals.merge(labels.name(node), node, SignalIndex::same);
        }
      }
      for (Labels.Alias alias : labels.aliases()) {
        if (alias.strength() == strength) {
          equals.merge(alias.name(), alias.node(), SignalIndex::same);
        }
      }
      equals.forEach(names::putIfAbsent);
    }
    return names;
  }

  private static int same(int node, int other) {
    return node == other ? node : AMBIGUOUS;
  }

  private Map<String, Integer> hdlNames(Netlist module) {
    return hdlNames.computeIfAbsent(module, this::readHdlNames);
  }

  private Map<String, Integer> readHdlNames(Netlist module) {
    if (Designs.isConverted(module)) {
      return Map.of();
    }
    if (designNames == null) {
      designNames = HdlNames.of(flat.top());
    }
    Map<String, Integer> names = new LinkedHashMap<>();
    for (int node = 0; node < module.graph().size(); node++) {
      String name = designNames.node(module, node);
      if (name != null) {
        names.putIfAbsent(name, node);
      }
    }
    return names;
  }
}
