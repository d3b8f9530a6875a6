package espalier.importer.internal.check;

import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Copies a design with other definitions in place of its black boxes. */
final class BoxReplacement {
  private BoxReplacement() {}

  /**
   * Each replacement has the ports of its box, in any order, less any clocks that it does not use.
   */
  static Netlist apply(Netlist top, Function<External, Definition> replacement) {
    Map<Definition, Definition> images = new HashMap<>();
    for (Definition definition : top.definitions()) {
      Definition image =
          definition instanceof Netlist module
              ? copy(module, images)
              : replacement.apply((External) definition);
      if (!image.equals(definition)) {
        images.put(definition, image);
      }
    }
    return (Netlist) images.getOrDefault(top, top);
  }

  /** Nodes keep their numbers. */
  private static Netlist copy(Netlist module, Map<Definition, Definition> images) {
    Graph old = module.graph();
    if (images.isEmpty()
        || IntStream.range(0, old.size())
            .noneMatch(
                node ->
                    old.detail(node) instanceof Definition child && images.containsKey(child))) {
      return module;
    }
    Graph graph = new Graph(old.size());
    for (int node = 0; node < old.size(); node++) {
      Detail detail = old.detail(node);
      int parameter = old.parameter(node);
      int[] operands = old.operands(node);
      if (detail instanceof Definition child) {
        Definition image = images.getOrDefault(child, child);
        int[] given = operands;
        operands =
            image.inputs().stream().mapToInt(port -> given[child.inputs().indexOf(port)]).toArray();
        detail = image;
      } else if (old.op(node) == Op.INSTANCE_OUTPUT) {
        Definition child = old.detail(operands[0], Definition.class);
        parameter =
            images.getOrDefault(child, child).outputs().indexOf(child.outputs().get(parameter));
      }
      graph.append(old.op(node), old.width(node), parameter, detail, old.site(node), operands);
    }
    graph.labels().copyFrom(old.labels());
    return new Netlist(
        module.name(),
        module.description(),
        module.attributes(),
        graph,
        module.emptyPorts(),
        module.attachments());
  }
}
