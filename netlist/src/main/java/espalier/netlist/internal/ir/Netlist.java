package espalier.netlist.internal.ir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * One finished module. Its graph has no wire and no dead node, and each node comes after its
 * operands unless its operator {@link Op#breaksOrder breaks order}. Equal modules of one design are
 * one object, so netlists compare by identity.
 */
public final class Netlist implements Definition {
  private final String name;
  private final String description;
  private final List<Setting> attributes;
  private final List<Record> attachments;
  private final Graph graph;
  private final int[] portNodes;
  private final List<Port> ports;
  private final List<Port> inputs;
  private final List<Port> outputs;
  private final List<Port> emptyPorts;

  /** The graph must come from {@code Passes.finish}. */
  public Netlist(
      String name,
      String description,
      List<Setting> attributes,
      Graph graph,
      List<Port> emptyPorts) {
    this(name, description, attributes, graph, emptyPorts, List.of());
  }

  public Netlist(
      String name,
      String description,
      List<Setting> attributes,
      Graph graph,
      List<Port> emptyPorts,
      List<Record> attachments) {
    this.attachments = List.copyOf(attachments);
    this.emptyPorts = List.copyOf(emptyPorts);
    this.name = name;
    this.description = description;
    this.attributes = List.copyOf(attributes);
    this.graph = graph;
    this.portNodes = portNodesOf(graph);
    List<Port> all = new ArrayList<>(portNodes.length);
    for (int node : portNodes) {
      all.add(graph.detail(node, Port.class));
    }
    this.ports = Collections.unmodifiableList(all);
    this.inputs = except(all, Port.Direction.OUT);
    this.outputs = except(all, Port.Direction.IN);
  }

  /**
   * Clocks and resets come first; within each group, by their nodes' parameters and then numbers.
   */
  private static int[] portNodesOf(Graph graph) {
    List<Integer> nodes = new ArrayList<>();
    for (int node = 0; node < graph.size(); node++) {
      if (graph.detail(node) instanceof Port) {
        nodes.add(node);
      }
    }
    nodes.sort(new PortOrder(graph));
    int[] sorted = new int[nodes.size()];
    for (int i = 0; i < sorted.length; i++) {
      sorted[i] = nodes.get(i);
    }
    return sorted;
  }

  /** Not a lambda, since linking one would slow the start. */
  private static final class PortOrder implements Comparator<Integer> {
    private final Graph graph;

    PortOrder(Graph graph) {
      this.graph = graph;
    }

    @Override
    public int compare(Integer a, Integer b) {
      int byRole = Boolean.compare(isData(a), isData(b));
      return byRole != 0 ? byRole : Integer.compare(graph.parameter(a), graph.parameter(b));
    }

    private boolean isData(int node) {
      return graph.detail(node, Port.class).role() == Port.Role.DATA;
    }
  }

  static List<Port> except(List<Port> ports, Port.Direction direction) {
    List<Port> kept = new ArrayList<>();
    for (Port port : ports) {
      if (port.direction() != direction) {
        kept.add(port);
      }
    }
    return Collections.unmodifiableList(kept);
  }

  @Override
  public String name() {
    return name;
  }

  /** The design and its parameters, such as {@code Fir(taps = 64)}. The user's text. */
  public String description() {
    return description;
  }

  public List<Setting> attributes() {
    return attributes;
  }

  /** What libraries say of the module, for tools that know their records. */
  public List<Record> attachments() {
    return attachments;
  }

  public Graph graph() {
    return graph;
  }

  @Override
  public List<Port> ports() {
    return ports;
  }

  @Override
  public List<Port> inputs() {
    return inputs;
  }

  /** The inputs that are clocks. */
  public List<Port> clocks() {
    List<Port> clocks = new ArrayList<>();
    for (Port port : inputs) {
      if (port.isClock()) {
        clocks.add(port);
      }
    }
    return clocks;
  }

  @Override
  public List<Port> outputs() {
    return outputs;
  }

  @Override
  public List<Port> emptyPorts() {
    return emptyPorts;
  }

  /**
   * The {@link Op#INPUT} or {@link Op#OUTPUT} node of the port at this position in {@link #ports}.
   */
  public int portNode(int position) {
    return portNodes[position];
  }

  /** This module and every definition below it, once each, a module after those that it uses. */
  public List<Definition> definitions() {
    Set<Definition> found = new LinkedHashSet<>();
    collect(found);
    return List.copyOf(found);
  }

  /** The black boxes among the {@link #definitions}. */
  public List<External> blackBoxes() {
    List<External> boxes = new ArrayList<>();
    for (Definition definition : definitions()) {
      if (definition instanceof External box) {
        boxes.add(box);
      }
    }
    return boxes;
  }

  // Recurses over the hierarchy, whose depth is limited, and not over nodes.
  private void collect(Set<Definition> found) {
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node) == Op.INSTANCE
          && graph.detail(node) instanceof Definition child
          && !found.contains(child)) {
        if (child instanceof Netlist module) {
          module.collect(found);
        } else {
          found.add(child);
        }
      }
    }
    found.add(this);
  }

  @Override
  public String toString() {
    return name;
  }
}
