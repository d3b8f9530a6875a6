package espalier.report.internal;

import espalier.backend.internal.signals.HdlNames;
import espalier.importer.internal.check.Designs;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.passes.Liveness;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Everything that a report says about a design. */
public final class Analysis {
  private final HdlNames names;
  private final @Nullable Synthesis synthesis;
  private final Map<Netlist, ModuleFigures> figures = new HashMap<>();
  private final List<ModuleFigures> modules = new ArrayList<>();
  private final Map<Definition, Long> copies;
  private final Map<String, Long> blackBoxes = new TreeMap<>();
  private final Map<String, Long> uncountedBoxes = new TreeMap<>();
  private final String whyNotOpened;
  private final List<Timing.Hop> trail;
  private final List<Step> path;

  private Analysis(Netlist top, @Nullable Synthesis synthesis, String whyNotOpened) {
    this.whyNotOpened = whyNotOpened;
    this.names = HdlNames.of(top);
    this.synthesis = synthesis;
    Map<Netlist, BitSet> hardware = new HashMap<>();
    Function<Netlist, BitSet> hardwareOf = m -> hardware.computeIfAbsent(m, Analysis::hardware);
    Timing whole = new Timing(top, hardwareOf);
    for (Netlist module : names.modules()) {
      Timing timing = module.equals(top) ? whole : new Timing(module, hardwareOf);
      ModuleFigures measured = measure(module, hardwareOf.apply(module), timing.depth());
      figures.put(module, measured);
      modules.add(measured);
    }
    Collections.reverse(modules);
    copies = copiesIn(top);
    trail = whole.trail();
    path = Step.along(trail, names);
  }

  public static Analysis of(Netlist top, @Nullable Synthesis synthesis) {
    Netlist opened = top;
    String whyNotOpened = "";
    try {
      opened = Designs.withBoxesFromSources(top);
    } catch (EspalierException unreadable) {
      // The rest of the design still has its figures.
      whyNotOpened = String.valueOf(unreadable.getMessage());
    }
    Analysis analysis = new Analysis(opened, synthesis, whyNotOpened);
    countBoxes(top, analysis.blackBoxes);
    countBoxes(opened, analysis.uncountedBoxes);
    return analysis;
  }

  private static void countBoxes(Netlist top, Map<String, Long> counts) {
    copiesIn(top)
        .forEach(
            (definition, copies) -> {
              if (definition instanceof External) {
                counts.merge(definition.name(), copies, Long::sum);
              }
            });
  }

  private static Map<Definition, Long> copiesIn(Netlist top) {
    Map<Definition, Long> copies = new HashMap<>(Map.of(top, 1L));
    List<Definition> definitions = top.definitions();
    for (int i = definitions.size() - 1; i >= 0; i--) {
      if (definitions.get(i) instanceof Netlist module) {
        long parents = copies.getOrDefault(module, 0L);
        for (int node = 0; node < module.graph().size(); node++) {
          if (module.graph().detail(node) instanceof Definition child) {
            copies.merge(child, parents, Long::sum);
          }
        }
      }
    }
    return copies;
  }

  private static BitSet hardware(Netlist module) {
    Graph graph = module.graph();
    IntList roots = new IntList();
    for (int node = 0; node < graph.size(); node++) {
      Op op = graph.op(node);
      if (op.kind() == Op.Kind.PORT
          || op == Op.INSTANCE
          || (op == Op.BUFFER && !graph.labels().attributes(node).isEmpty())) {
        roots.add(node);
      }
    }
    return Liveness.from(graph, roots.toArray());
  }

  private ModuleFigures measure(Netlist module, BitSet hardware, long totalDepth) {
    Graph graph = module.graph();
    Size own = new Size();
    Size total = new Size();
    Map<Definition, IntList> children = new LinkedHashMap<>();
    for (int node = hardware.nextSetBit(0); node >= 0; node = hardware.nextSetBit(node + 1)) {
      own.add(graph, node);
      if (graph.detail(node) instanceof Definition child) {
        children.computeIfAbsent(child, unused -> new IntList()).add(node);
        if (child instanceof Netlist inner) {
          total.add(figures(inner).total());
        }
      }
    }
    total.add(own);
    long ownDepth = Timing.ownDepth(graph, hardware);
    return new ModuleFigures(
        module, names.module(module), hardware, children, own, ownDepth, total, totalDepth);
  }

  public HdlNames names() {
    return names;
  }

  public ModuleFigures top() {
    return modules.get(0);
  }

  /** The top module first, and each module before those that it uses. */
  public List<ModuleFigures> modules() {
    return modules;
  }

  public ModuleFigures figures(Netlist module) {
    return Objects.requireNonNull(figures.get(module));
  }

  /** How often the module occurs in the whole design. */
  long copies(ModuleFigures module) {
    return copies.getOrDefault(module.module(), 0L);
  }

  /** How often each black box occurs whose insides are not in the figures. */
  Map<String, Long> uncountedBoxes() {
    return uncountedBoxes;
  }

  /** Why the boxes' sources could not be read; empty if they could. */
  String whyNotOpened() {
    return whyNotOpened;
  }

  /** How often each black box occurs in the whole design. */
  Map<String, Long> blackBoxes() {
    return blackBoxes;
  }

  /** Every node on the critical path; none if nothing in the design ever changes. */
  public List<Timing.Hop> trail() {
    return trail;
  }

  /** The critical path by Java line. */
  public List<Step> path() {
    return path;
  }

  public @Nullable Synthesis synthesis() {
    return synthesis;
  }
}
