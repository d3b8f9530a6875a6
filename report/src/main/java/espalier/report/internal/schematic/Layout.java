package espalier.report.internal.schematic;

import espalier.netlist.internal.ir.Graph;
import espalier.report.internal.schematic.Diagram.Link;
import espalier.report.internal.schematic.Diagram.Point;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.FixedAlignment;
import org.eclipse.elk.alg.layered.options.LayerConstraint;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.LayeringStrategy;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.KVector;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.options.NodeLabelPlacement;
import org.eclipse.elk.core.options.PortAlignment;
import org.eclipse.elk.core.options.PortConstraints;
import org.eclipse.elk.core.options.PortSide;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkBendPoint;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkPort;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** Places a diagram's cells and routes its wires, by ELK's layered algorithm. */
final class Layout {
  /** How much care a layout gets. */
  enum Manner {
    QUICK,
    /** Straighter wires and ports in order, at several times the cost. */
    CAREFUL,
    /** Careful, and a cell's column is the number of cells on the longest way to it. */
    BY_DEPTH
  }

  private Layout() {}

  static void arrange(Diagram diagram, Manner manner) {
    // This registers the options, without which their defaults cannot be read.
    LayoutMetaDataService.getInstance();
    ElkNode root = root(manner != Manner.QUICK, manner == Manner.BY_DEPTH);
    List<ElkNode> nodes = new ArrayList<>();
    for (Cell cell : diagram.cells) {
      nodes.add(node(root, cell));
    }
    List<ElkEdge> edges = new ArrayList<>();
    for (Link link : diagram.links) {
      Cell from = link.from().cell();
      ElkEdge edge =
          ElkGraphUtil.createSimpleEdge(
              nodes.get(from.id).getPorts().get(from.inputs.size() + link.from().pin()),
              nodes.get(link.to().id).getPorts().get(link.pin()));
      // A loop should turn back where it enters state, so that logic reads from left to right.
      boolean holds = link.to().colour.equals("state") || link.to().instance != Graph.NONE;
      edge.setProperty(LayeredOptions.PRIORITY_DIRECTION, holds ? 0 : 100);
      edges.add(edge);
    }
    new LayeredLayoutProvider().layout(root, new NullElkProgressMonitor());
    for (Cell cell : diagram.cells) {
      cell.x = round(nodes.get(cell.id).getX());
      cell.y = round(nodes.get(cell.id).getY());
    }
    for (Link link : diagram.links) {
      readRoute(edges.get(link.id()), link);
    }
    diagram.width = round(root.getWidth());
    diagram.height = round(root.getHeight());
  }

  private static ElkNode root(boolean careful, boolean byDepth) {
    ElkNode root = ElkGraphUtil.createGraph();
    root.setProperty(LayeredOptions.DIRECTION, Direction.RIGHT);
    root.setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.ORTHOGONAL);
    root.setProperty(LayeredOptions.SEPARATE_CONNECTED_COMPONENTS, false);
    root.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.GREEDY);
    root.setProperty(LayeredOptions.CROSSING_MINIMIZATION_SEMI_INTERACTIVE, careful);
    root.setProperty(LayeredOptions.THOROUGHNESS, careful ? 10 : 1);
    root.setProperty(
        LayeredOptions.LAYERING_STRATEGY,
        byDepth ? LayeringStrategy.LONGEST_PATH_SOURCE : LayeringStrategy.NETWORK_SIMPLEX);
    root.setProperty(
        LayeredOptions.NODE_PLACEMENT_STRATEGY,
        careful && !byDepth
            ? NodePlacementStrategy.NETWORK_SIMPLEX
            : NodePlacementStrategy.BRANDES_KOEPF);
    root.setProperty(
        LayeredOptions.NODE_PLACEMENT_BK_FIXED_ALIGNMENT,
        byDepth ? FixedAlignment.BALANCED : FixedAlignment.NONE);
    root.setProperty(LayeredOptions.SPACING_NODE_NODE, 14.0);
    root.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 28.0);
    root.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 12.0);
    root.setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, 8.0);
    root.setProperty(LayeredOptions.SPACING_EDGE_EDGE, 8.0);
    root.setProperty(LayeredOptions.SPACING_LABEL_NODE, 1.0);
    root.setProperty(LayeredOptions.SPACING_PORT_PORT, (double) Cell.ROW);
    return root;
  }

  private static ElkNode node(ElkNode root, Cell cell) {
    ElkNode node = ElkGraphUtil.createNode(root);
    int width = cell.width();
    node.setDimensions(width, cell.height());
    boolean free = cell.commutes && cell.inputs.size() > 1;
    node.setProperty(
        LayeredOptions.PORT_CONSTRAINTS,
        free ? PortConstraints.FIXED_SIDE : PortConstraints.FIXED_POS);
    node.setProperty(LayeredOptions.PORT_ALIGNMENT_DEFAULT, PortAlignment.CENTER);
    for (int pin = 0; pin < cell.inputs.size(); pin++) {
      port(node, PortSide.WEST, 0, cell.pinY(pin, cell.inputs.size()));
    }
    for (int pin = 0; pin < cell.outputs.size(); pin++) {
      port(node, PortSide.EAST, width, cell.pinY(pin, cell.outputs.size()));
    }
    if (cell.shape == Shape.INPUT || cell.shape == Shape.OUTPUT) {
      node.setProperty(
          LayeredOptions.LAYERING_LAYER_CONSTRAINT,
          cell.shape == Shape.INPUT
              ? LayerConstraint.FIRST_SEPARATE
              : LayerConstraint.LAST_SEPARATE);
      // Ports keep the order in which they were declared.
      node.setProperty(LayeredOptions.POSITION, new KVector(0, cell.id));
    }
    if (!cell.caption.isEmpty()) {
      ElkLabel label = ElkGraphUtil.createLabel(cell.caption, node);
      label.setDimensions(2 * Math.ceil(cell.caption.length() * Cell.SMALL_LETTER / 2), 11);
      node.setProperty(LayeredOptions.NODE_LABELS_PLACEMENT, NodeLabelPlacement.outsideTopCenter());
    }
    return node;
  }

  private static void port(ElkNode node, PortSide side, int x, int y) {
    ElkPort port = ElkGraphUtil.createPort(node);
    port.setLocation(x, y);
    port.setProperty(LayeredOptions.PORT_SIDE, side);
  }

  private static void readRoute(ElkEdge edge, Link link) {
    ElkEdgeSection section = edge.getSections().get(0);
    link.route().add(point(section.getStartX(), section.getStartY()));
    for (ElkBendPoint bend : section.getBendPoints()) {
      link.route().add(point(bend.getX(), bend.getY()));
    }
    link.route().add(point(section.getEndX(), section.getEndY()));
    for (KVector junction : edge.getProperty(LayeredOptions.JUNCTION_POINTS)) {
      link.junctions().add(point(junction.x, junction.y));
    }
  }

  private static Point point(double x, double y) {
    return new Point(round(x), round(y));
  }

  private static int round(double coordinate) {
    return (int) Math.round(coordinate);
  }
}
