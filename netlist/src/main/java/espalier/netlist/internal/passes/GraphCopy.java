package espalier.netlist.internal.passes;

import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Labels;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Setting;
import espalier.netlist.internal.ir.Strength;
import java.util.Arrays;

/** Copies nodes into a builder, with their sites and labels, and remembers where each went. */
final class GraphCopy {
  private final Graph source;
  private final GraphBuilder target;
  private final int[] images;
  private final IntList unconnected = new IntList();

  GraphCopy(Graph source, GraphBuilder target) {
    this.source = source;
    this.target = target;
    this.images = new int[source.size()];
    Arrays.fill(images, Graph.NONE);
  }

  /** For each source node, the node that has its value, or {@link Graph#NONE}. */
  int[] images() {
    return images;
  }

  /** Copies a node whose operands are copied already, unless it breaks order. Wires vanish. */
  void copy(int node) {
    Op op = source.op(node);
    int width = source.width(node);
    int parameter = source.parameter(node);
    int[] operands = imagesOfOperands(node);
    target.at(source.site(node));
    if (op == Op.WIRE) {
      replace(node, operands[0]);
    } else if (op == Op.CONSTANT) {
      replace(node, target.constant(source.detail(node, Detail.Constant.class)));
    } else if (op.isPure()) {
      replace(node, target.pure(op, width, parameter, operands));
    } else {
      replace(node, target.add(op, width, parameter, source.detail(node), operands));
      if (op.breaksOrder()) {
        unconnected.add(node);
      }
    }
  }

  /** Lets an existing node of the target stand for a source node. */
  void replace(int node, int image) {
    images[node] = image;
    String name = source.labels().name(node);
    if (name != null) {
      name(image, name, source.labels().strength(node));
    }
    for (Setting attribute : source.labels().attributes(node)) {
      target.graph().labels().annotate(image, attribute);
    }
  }

  int[] imagesOfOperands(int node) {
    int[] operands = source.operands(node);
    for (int i = 0; i < operands.length; i++) {
      operands[i] = images[operands[i]];
    }
    return operands;
  }

  /** Connects the operands that came after their nodes. */
  Graph finish() {
    for (int i = 0; i < unconnected.size(); i++) {
      int node = unconnected.get(i);
      for (int position = 0; position < source.operandCount(node); position++) {
        target.graph().setOperand(images[node], position, images[source.operand(node, position)]);
      }
    }
    for (Labels.Alias alias : source.labels().aliases()) {
      if (images[alias.node()] != Graph.NONE) {
        name(images[alias.node()], alias.name(), alias.strength());
      }
    }
    return target.graph();
  }

  private void name(int image, String name, Strength strength) {
    // Unrelated logic shares a constant, so no one name suits it.
    if (target.graph().op(image) != Op.CONSTANT) {
      target.graph().labels().offer(image, name, strength);
    }
  }
}
