package espalier.report.internal.schematic;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.report.internal.Analysis;
import espalier.report.internal.Counts;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;

/** A still schematic of a small module, as the manual shows. */
public final class Picture {
  private Picture() {}

  /**
   * An SVG file in which each column is one step of depth. Operators show their widths if those
   * differ, and never their names.
   */
  public static String of(Netlist module, String title) {
    Analysis analysis = Analysis.of(module, null);
    Diagram diagram = OperatorDiagram.of(analysis, analysis.top());
    Graph graph = module.graph();
    Map<Cell, Integer> widths = new LinkedHashMap<>();
    for (int node = 0; node < graph.size(); node++) {
      Cell cell = diagram.cellOf[node];
      if (cell != null) {
        cell.caption = "";
        if (graph.op(node).kind() == Op.Kind.ARITHMETIC) {
          widths.put(cell, graph.width(node));
        }
      }
    }
    if (new HashSet<>(widths.values()).size() > 1) {
      widths.forEach((cell, width) -> cell.caption = Counts.count(width, "bit"));
    }
    if (!Lanes.arrange(diagram)) {
      Layout.arrange(diagram, Layout.Manner.BY_DEPTH);
    }
    return Svg.picture(diagram, title);
  }
}
