package espalier.backend.internal.lower;

import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds chains of instances in which Icarus would multiply one change into very many, as sixty
 * modules that each add a word to itself would. No module alone shows that to {@link Procedures}.
 * It recurses over the hierarchy, whose depth is limited.
 */
final class Echoes {
  private static final float TOLERABLE = 4096;
  private static final float COUNTLESS = 1e9f;

  /**
   * @param gains for each output, how often it may change at once for one change of each input
   * @param settled the nodes whose values must wait for a wave before they enter an instance
   */
  private record Summary(List<Float> gains, BitSet settled) {}

  private final Map<Netlist, Summary> summaries = new HashMap<>();

  /** Whether a block must stand between this node and the instance whose input it is. */
  boolean mustSettle(Netlist module, int node) {
    return summary(module).settled.get(node);
  }

  private Summary summary(Netlist module) {
    Summary known = summaries.get(module);
    if (known == null) {
      known = summarise(module);
      summaries.put(module, known);
    }
    return known;
  }

  /** The order of instances is not known, so all that could be in one chain are taken to be. */
  private Summary summarise(Netlist module) {
    Graph graph = module.graph();
    BitSet fromInstance = new BitSet();
    float[] paths = paths(graph, fromInstance);
    BitSet links = new BitSet();
    float chain = 1;
    float steepest = 1;
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node) == Op.INSTANCE && graph.detail(node) instanceof Netlist child) {
        float gain = 0;
        for (float ofOutput : summary(child).gains) {
          gain = Math.max(gain, ofOutput);
        }
        steepest = Math.max(steepest, gain);
        float link = 1;
        for (int i = 0; i < graph.operandCount(node); i++) {
          int input = graph.operand(node, i);
          if (fromInstance.get(input)
              && gain * paths[input] > 1
              && child.inputs().get(i).role() == Port.Role.DATA) {
            links.set(input);
            link = Math.max(link, gain * paths[input]);
          }
        }
        chain = Math.min(COUNTLESS, chain * link);
      }
    }
    boolean settles = steepest * chain > TOLERABLE;
    List<Float> gains = new ArrayList<>();
    for (int i = 0; i < module.ports().size(); i++) {
      int port = module.portNode(i);
      if (module.ports().get(i).direction() != Port.Direction.IN) {
        float through = fromInstance.get(port) ? steepest * (settles ? 1 : chain) : 1;
        gains.add(Math.min(COUNTLESS, paths[port] * through));
      }
    }
    return new Summary(gains, settles ? links : new BitSet());
  }

  /** Counts the paths from ports to each node that pass only operators that never wait. */
  private float[] paths(Graph graph, BitSet fromInstance) {
    float[] paths = new float[graph.size()];
    for (int node = 0; node < graph.size(); node++) {
      Op op = graph.op(node);
      if (op == Op.INPUT) {
        paths[node] = 1;
      } else if (op == Op.INSTANCE_OUTPUT) {
        boolean follows =
            graph.detail(graph.operand(node, 0)) instanceof Netlist child
                && summary(child).gains.get(graph.parameter(node)) > 0;
        paths[node] = follows ? 1 : 0;
        fromInstance.set(node, follows);
      } else if (!op.breaksOrder()
          && op.kind() != Op.Kind.LOGIC
          && op.kind() != Op.Kind.MUX
          && op != Op.SLICE) {
        for (int i = 0; i < graph.operandCount(node); i++) {
          int operand = graph.operand(node, i);
          paths[node] = Math.min(COUNTLESS, paths[node] + paths[operand]);
          if (fromInstance.get(operand)) {
            fromInstance.set(node);
          }
        }
      }
    }
    return paths;
  }
}
