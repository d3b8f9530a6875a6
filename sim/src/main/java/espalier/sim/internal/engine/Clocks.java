package espalier.sim.internal.engine;

import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the clocks of a design: first its inputs, then those that black boxes generate. */
public final class Clocks {
  /** The input position of a clock that runs freely. */
  public static final int FREE = -1;

  private record Source(int input, long picoseconds) {}

  private final Graph graph;
  private final List<Source> sources = new ArrayList<>();
  private final Map<Integer, Integer> clockAtNode = new HashMap<>();
  private boolean fallingEdges;

  public Clocks(Flat flat) {
    graph = flat.graph();
    List<Port> inputs = flat.top().inputs();
    for (int i = 0; i < inputs.size(); i++) {
      if (inputs.get(i).isClock()) {
        add(flat.inputNode(i), new Source(i, inputs.get(i).picoseconds()));
      }
    }
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node) == Op.INSTANCE_OUTPUT) {
        External box = graph.detail(graph.operand(node, 0), External.class);
        Port port = box.outputs().get(graph.parameter(node));
        if (port.isClock()) {
          add(node, new Source(FREE, port.picoseconds()));
        }
      } else if (graph.detail(node) instanceof Detail.Timed timed) {
        fallingEdges |= timed.fallingEdge();
      }
    }
  }

  private void add(int node, Source source) {
    clockAtNode.put(node, sources.size());
    sources.add(source);
  }

  public int count() {
    return sources.size();
  }

  /** The clock's position in the top module's inputs, or {@link #FREE}. */
  public int input(int clock) {
    return sources.get(clock).input();
  }

  public long picoseconds(int clock) {
    return sources.get(clock).picoseconds();
  }

  /** Whether anything acts on a falling edge. */
  public boolean hasFallingEdges() {
    return fallingEdges;
  }

  /** The clock that drives a clocked node. */
  public int driving(int clocked) {
    return at(graph.operand(clocked, Op.CLOCK));
  }

  /** The clock that a node carries. */
  public int at(int node) {
    int clock = find(node);
    if (clock == Graph.NONE) {
      throw new IllegalStateException(graph.site(node) + ": " + graph.op(node) + " is no clock");
    }
    return clock;
  }

  /** The clock that a node carries, or {@link Graph#NONE} if it carries data. */
  public int find(int node) {
    int source = node;
    while (graph.op(source) == Op.BUFFER) {
      source = graph.operand(source, 0);
    }
    return clockAtNode.getOrDefault(source, Graph.NONE);
  }
}
