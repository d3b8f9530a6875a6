package espalier.netlist.internal.passes;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Site;
import org.jspecify.annotations.Nullable;

/** Adds nodes to a graph. When optimising, it folds each term and shares equal ones as it goes. */
public final class GraphBuilder {
  private static final int[] NO_OPERANDS = {};

  private final Graph graph;
  private final boolean optimise;
  private final SharedNodes shared;
  private final Simplifier simplifier;
  private Site site = Site.UNKNOWN;

  public GraphBuilder(boolean optimise) {
    this(optimise, 64);
  }

  GraphBuilder(boolean optimise, int capacity) {
    this.graph = new Graph(capacity);
    this.optimise = optimise;
    this.shared = new SharedNodes(graph);
    this.simplifier = new Simplifier(this, graph);
  }

  public Graph graph() {
    return graph;
  }

  public boolean optimises() {
    return optimise;
  }

  /** Sets the site of the nodes added from now on. */
  public void at(Site site) {
    this.site = site;
  }

  /** Sets the site of all nodes from {@code first} on. */
  public void stamp(int first, Site site) {
    for (int node = first; node < graph.size(); node++) {
      graph.setSite(node, site);
    }
  }

  public int constant(BV value) {
    return constant(new Detail.Constant(value, null));
  }

  public int constant(Detail.Constant constant) {
    return shared.intern(Op.CONSTANT, constant.value().width(), 0, constant, site, NO_OPERANDS);
  }

  /** A node with the value of a {@link Op#isPure pure} operator; it may be one that exists. */
  public int pure(Op op, int width, int parameter, int... operands) {
    if (!optimise) {
      return graph.append(op, width, parameter, null, site, operands);
    }
    int simpler = simplifier.simplify(op, width, parameter, operands);
    return simpler != Graph.NONE ? simpler : unsimplified(op, width, parameter, operands);
  }

  int unsimplified(Op op, int width, int parameter, int... operands) {
    return shared.intern(op, width, parameter, null, site, operands);
  }

  /** Always a new node. */
  public int add(Op op, int width, int parameter, @Nullable Detail detail, int... operands) {
    return graph.append(op, width, parameter, detail, site, operands);
  }

  /** A value that {@link #drive} gives later. */
  public int wire(int width) {
    return add(Op.WIRE, width, 0, null, Graph.NONE);
  }

  public void drive(int wire, int value) {
    graph.setOperand(wire, 0, value);
  }
}
