package espalier.netlist.internal.passes;

import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A whole design as one graph, ordered like a {@link Netlist}'s. Dead nodes stay, so that every
 * signal of every module can be observed.
 *
 * <p>Only instances of {@link External}s remain, and no {@link Op#TRISTATE}: the level of an inout
 * is ordinary logic over its drivers and its {@link Op#INPUT} node, which is what the outside gives
 * it. For an inout of a black box there is an {@link Op#INSTANCE_OUTPUT} with one extra top bit,
 * set while the black box drives.
 */
public final class Flat {
  /** One instance of a module, or the top module. */
  public static final class Scope {
    private final @Nullable Scope parent;
    private final int instance;
    private final Netlist module;
    private final int[] flatNodes;

    Scope(@Nullable Scope parent, int instance, Netlist module, int[] flatNodes) {
      this.parent = parent;
      this.instance = instance;
      this.module = module;
      this.flatNodes = flatNodes;
    }

    /** Null for the top module. */
    public @Nullable Scope parent() {
      return parent;
    }

    /** The {@link Op#INSTANCE} node in the parent's module. */
    public int instance() {
      return instance;
    }

    public Netlist module() {
      return module;
    }

    /** The flat node that has the value of a node of the module, an output port's too. */
    public int flatNode(int node) {
      return flatNodes[node];
    }

    void moveTo(int[] images) {
      for (int node = 0; node < flatNodes.length; node++) {
        flatNodes[node] = flatNodes[node] == Graph.NONE ? Graph.NONE : images[flatNodes[node]];
      }
    }
  }

  private final Graph graph;
  private final List<Scope> scopes;
  private final int[] inputNodes;
  private final int[] outputNodes;

  Flat(Graph graph, List<Scope> scopes, int[] inputNodes) {
    this.graph = graph;
    this.scopes = List.copyOf(scopes);
    this.inputNodes = inputNodes;
    Scope top = scopes.get(0);
    IntList outputs = new IntList();
    for (int i = 0; i < top.module.ports().size(); i++) {
      if (top.module.ports().get(i).direction() != Port.Direction.IN) {
        outputs.add(top.flatNode(top.module.portNode(i)));
      }
    }
    this.outputNodes = outputs.toArray();
  }

  /** Flattens a design; when optimising, constants fold and terms are shared across modules. */
  public static Flat of(Netlist top, boolean optimise) {
    return Flattener.flatten(top, optimise, alreadyReported -> {});
  }

  public Netlist top() {
    return scopes.get(0).module;
  }

  /** Its {@link Op#OUTPUT} nodes, if any, can be ignored. */
  public Graph graph() {
    return graph;
  }

  /** The top module first, then depth first. */
  public List<Scope> scopes() {
    return scopes;
  }

  /** The {@link Op#INPUT} node for a position in the top module's inputs. */
  public int inputNode(int position) {
    return inputNodes[position];
  }

  /** The node with the value for a position in the top module's outputs. */
  public int outputNode(int position) {
    return outputNodes[position];
  }
}
