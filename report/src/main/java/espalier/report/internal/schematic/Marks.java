package espalier.report.internal.schematic;

import espalier.netlist.internal.passes.Flat;
import espalier.report.internal.Analysis;
import espalier.report.internal.Timing;
import espalier.report.internal.schematic.Diagram.Link;
import espalier.report.internal.schematic.Diagram.Outlet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The cells and wires that the critical path takes in one instance of a module. */
final class Marks {
  private record Leg(Outlet from, Cell to) {}

  private final Diagram diagram;
  private final BitSet cells = new BitSet();
  private final Set<Leg> legs = new HashSet<>();
  private @Nullable Outlet previous;

  Marks(Diagram diagram) {
    this.diagram = diagram;
  }

  /** The instances around the start of the critical path, which it may never leave, and then it. */
  static List<Timing.Hop> hops(Analysis analysis) {
    List<Timing.Hop> hops = new ArrayList<>();
    Flat.Scope inner = analysis.trail().isEmpty() ? null : analysis.trail().get(0).scope();
    while (inner != null && inner.parent() != null) {
      hops.add(new Timing.Hop(inner.parent(), inner.instance()));
      inner = inner.parent();
    }
    hops.addAll(analysis.trail());
    return hops;
  }

  /** Takes the path's nodes in this instance, in order. */
  void visit(int node) {
    Cell cell = diagram.cellOf[node];
    Outlet outlet = diagram.outletOf[node];
    if (cell != null) {
      cells.set(cell.id);
      if (previous != null) {
        legs.add(new Leg(previous, cell));
      }
    } else if (outlet != null) {
      cells.set(outlet.cell().id);
    }
    previous = outlet;
  }

  String cells() {
    StringJoiner ids = new StringJoiner(" ");
    cells.stream().forEach(id -> ids.add(Integer.toString(id)));
    return ids.toString();
  }

  String wires() {
    StringJoiner ids = new StringJoiner(" ");
    for (Link link : diagram.links) {
      if (legs.contains(new Leg(link.from(), link.to()))) {
        ids.add(Integer.toString(link.id()));
      }
    }
    return ids.toString();
  }
}
