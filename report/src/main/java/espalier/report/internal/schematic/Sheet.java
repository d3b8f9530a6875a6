package espalier.report.internal.schematic;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.report.internal.Analysis;
import espalier.report.internal.ModuleFigures;
import espalier.report.internal.Timing;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the page shows one module: as fully as the layout can do within seconds.
 *
 * @param diagram laid out; null if even the summary is too large
 * @param summarised whether a cell stands for a whole Java line
 * @param critical the nodes that are on the critical path in some instance
 */
record Sheet(
    int id, ModuleFigures figures, @Nullable Diagram diagram, boolean summarised, BitSet critical) {
  /** Past this no diagram is even built. */
  private static final int MOST_NODES = 1500;

  /** The limits are in {@link Diagram#effort}, not in time, so that output is repeatable. */
  private static final long MODULE_EFFORT = 8000;

  private static final long PAGE_EFFORT = 80_000;

  /** Small modules get a careful layout, until the page has had this much in all. */
  private static final long CAREFUL_PAGE_EFFORT = 8000;

  private static final long CAREFUL_MODULE_EFFORT = 1500;

  /** Outer modules come first, so they have the first call on the page's effort. */
  static Map<Netlist, Sheet> all(Analysis analysis) {
    Map<Netlist, BitSet> criticalNodes = new HashMap<>();
    for (Timing.Hop hop : Marks.hops(analysis)) {
      criticalNodes.computeIfAbsent(hop.scope().module(), module -> new BitSet()).set(hop.node());
    }
    Map<Netlist, Sheet> sheets = new LinkedHashMap<>();
    long left = PAGE_EFFORT;
    for (ModuleFigures figures : analysis.modules()) {
      BitSet critical = criticalNodes.getOrDefault(figures.module(), new BitSet());
      long limit = Math.min(left, MODULE_EFFORT);
      Diagram diagram = isSmall(figures) ? OperatorDiagram.of(analysis, figures) : null;
      boolean summarised = diagram == null || diagram.effort() > limit;
      if (diagram == null || summarised) {
        diagram = LineDiagram.of(analysis, figures, critical);
      }
      boolean fits = diagram.effort() <= limit;
      if (fits) {
        left -= diagram.effort();
        boolean careful =
            diagram.effort() <= CAREFUL_MODULE_EFFORT && PAGE_EFFORT - left <= CAREFUL_PAGE_EFFORT;
        Layout.arrange(diagram, careful ? Layout.Manner.CAREFUL : Layout.Manner.QUICK);
      }
      Sheet sheet = new Sheet(sheets.size(), figures, fits ? diagram : null, summarised, critical);
      sheets.put(figures.module(), sheet);
    }
    return sheets;
  }

  private static boolean isSmall(ModuleFigures figures) {
    Graph graph = figures.module().graph();
    return figures.hardware().cardinality() <= MOST_NODES
        && figures.hardware().stream().mapToLong(graph::operandCount).sum() <= MODULE_EFFORT;
  }
}
