package espalier.toolkit.internal.replay;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.passes.Flat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Words that a bench loads before its first cycle, which become the contents of the memories. */
final class Preloads {
  private final Netlist top;
  private final Flat flat;

  /** By the flat node of the memory. */
  private final Map<Integer, List<BV>> contents = new HashMap<>();

  /** The flat design may have modules in place of the black boxes of {@code top}. */
  Preloads(Netlist top, Flat flat) {
    this.top = top;
    this.flat = flat;
  }

  /** Whether a memory is the design's own, and not a black box's. */
  boolean isPrinted(int memory) {
    return contents.containsKey(memory)
        || flat.scopes().stream()
            .anyMatch(scope -> memoriesOf(scope).anyMatch(node -> scope.flatNode(node) == memory));
  }

  void set(int memory, int address, BV word) {
    List<BV> words =
        contents.computeIfAbsent(
            memory,
            node -> new ArrayList<>(flat.graph().detail(node, Detail.Memory.class).contents()));
    while (words.size() <= address) {
      words.add(BV.zero(word.width()));
    }
    words.set(address, word);
  }

  boolean isEmpty() {
    return contents.isEmpty();
  }

  /** The top module. An instance with a loaded memory, at any depth, gets a module of its own. */
  Netlist applied() {
    Map<Flat.Scope, Map<Integer, Detail>> changes = new HashMap<>();
    Netlist module = top;
    // Backwards, each instance comes before its parent, and the top module last.
    for (int i = flat.scopes().size() - 1; i >= 0 && !isEmpty(); i--) {
      Flat.Scope scope = flat.scopes().get(i);
      Map<Integer, Detail> own = changes.computeIfAbsent(scope, unused -> new HashMap<>());
      for (int node : memoriesOf(scope).toArray()) {
        List<BV> words = contents.get(scope.flatNode(node));
        if (words != null) {
          int depth = scope.module().graph().detail(node, Detail.Memory.class).depth();
          own.put(node, new Detail.Memory(depth, List.copyOf(words)));
        }
      }
      if (!own.isEmpty()) {
        module = withDetails(printed(scope).orElseThrow(), own);
        changes
            .computeIfAbsent(scope.parent(), unused -> new HashMap<>())
            .put(scope.instance(), module);
      }
    }
    return module;
  }

  private IntStream memoriesOf(Flat.Scope scope) {
    Graph graph = scope.module().graph();
    return IntStream.range(0, printed(scope).isPresent() ? graph.size() : 0)
        .filter(node -> graph.op(node) == Op.MEMORY);
  }

  /** The module that is printed for an instance, whose nodes have the same numbers. */
  private Optional<Netlist> printed(Flat.Scope scope) {
    Flat.Scope parent = scope.parent();
    return parent == null
        ? Optional.of(top)
        : printed(parent)
            .map(
                module ->
                    module.graph().detail(scope.instance()) instanceof Netlist own ? own : null);
  }

  private static Netlist withDetails(Netlist module, Map<Integer, Detail> details) {
    Graph graph = module.graph();
    Graph copy = new Graph(graph.size());
    for (int node = 0; node < graph.size(); node++) {
      copy.append(
          graph.op(node),
          graph.width(node),
          graph.parameter(node),
          details.containsKey(node) ? details.get(node) : graph.detail(node),
          graph.site(node),
          graph.operands(node));
    }
    copy.labels().copyFrom(graph.labels());
    return new Netlist(
        module.name(), module.description(), module.attributes(), copy, module.emptyPorts());
  }
}
