package espalier.report.internal.schematic;

import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Site;
import espalier.report.internal.Analysis;
import espalier.report.internal.Counts;
import espalier.report.internal.ModuleFigures;
import espalier.report.internal.Operators;
import espalier.report.internal.Size;
import espalier.report.internal.schematic.Diagram.Outlet;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds the summary of a large module: a block for all that one Java line made. */
final class LineDiagram {
  /** The ports, the logic and each module's instances of one line are separate blocks. */
  private record Key(Site site, Shape shape, @Nullable Definition definition) {}

  private static final class Block {
    final IntList nodes = new IntList();
    final Size size = new Size();
  }

  private final Analysis analysis;
  private final ModuleFigures figures;
  private final Graph graph;
  private final Diagram diagram;
  private final BitSet critical;

  private LineDiagram(Analysis analysis, ModuleFigures figures, BitSet critical) {
    this.analysis = analysis;
    this.figures = figures;
    this.graph = figures.module().graph();
    this.diagram = new Diagram(graph.size());
    this.critical = critical;
  }

  /** A block of instances opens one that is among the critical nodes, if it has any. */
  static Diagram of(Analysis analysis, ModuleFigures figures, BitSet critical) {
    LineDiagram builder = new LineDiagram(analysis, figures, critical);
    int[] nodes = figures.hardware().stream().toArray();
    builder.group(nodes).forEach(builder::place);
    builder.wire(nodes);
    return builder.diagram;
  }

  private Map<Key, Block> group(int[] nodes) {
    Map<Key, Block> blocks = new LinkedHashMap<>();
    for (int node : nodes) {
      Op op = graph.op(node);
      if (op != Op.CONSTANT && !followsOperand(op) && !Symbols.isControl(graph, node)) {
        Shape shape = op == Op.INPUT || op == Op.OUTPUT ? Symbols.shape(op) : Shape.BOX;
        Definition definition = graph.detail(node) instanceof Definition child ? child : null;
        Block block =
            blocks.computeIfAbsent(
                new Key(graph.site(node), shape, definition), key -> new Block());
        block.nodes.add(node);
        block.size.add(graph, node);
      }
    }
    return blocks;
  }

  /** Whether the node is only a view of its first operand. */
  private static boolean followsOperand(Op op) {
    return op == Op.INSTANCE_OUTPUT
        || op == Op.SLICE
        || op == Op.BUFFER
        || op.kind() == Op.Kind.EXTEND;
  }

  private void place(Key key, Block block) {
    Cell cell = diagram.add(key.shape(), key.site());
    int first = block.nodes.get(0);
    int count = block.nodes.size();
    if (key.shape() != Shape.BOX) {
      cell.colour = Symbols.colour(Op.INPUT);
      cell.label(names(block.nodes));
      cell.tip = Counts.count(count, Operators.word(graph.op(first)));
    } else if (key.definition() != null) {
      describeInstances(cell, key.definition(), block.nodes);
    } else {
      describeLogic(cell, block);
    }
    Outlet outlet = key.shape() == Shape.OUTPUT ? null : Diagram.outlet(cell, "", true, cell.tip);
    for (int i = 0; i < count; i++) {
      diagram.cellOf[block.nodes.get(i)] = cell;
      diagram.outletOf[block.nodes.get(i)] = outlet;
    }
  }

  private void describeInstances(Cell cell, Definition definition, IntList instances) {
    String module = analysis.names().module(definition);
    cell.label(instances.size() == 1 ? module : Counts.number(instances.size()) + " × " + module);
    cell.label(cell.site.toString());
    cell.tip = Tips.definition(analysis, definition);
    cell.colour = definition instanceof Netlist ? "module" : "wiring";
    if (definition instanceof Netlist) {
      cell.instance = representative(instances, critical);
    }
  }

  /** The first of the instances that is critical, or else the first. */
  static int representative(IntList instances, BitSet critical) {
    for (int i = 0; i < instances.size(); i++) {
      if (critical.get(instances.get(i))) {
        return instances.get(i);
      }
    }
    return instances.get(0);
  }

  private void describeLogic(Cell cell, Block block) {
    Size size = block.size;
    String operators = Counts.list(size.operators());
    String name = names(block.nodes);
    cell.label(cell.site.toString()).label(name).label(operators);
    Tips.amounts(size).forEach(cell::label);
    cell.tip = String.join("\n", name, operators, String.join(", ", Tips.amounts(size))).strip();
    if (size.registerBits() + size.memoryBits() > 0) {
      cell.colour = "state";
    } else {
      cell.colour = operators.isEmpty() ? "wiring" : "arithmetic";
    }
  }

  /** The first and the last of the nodes' names. */
  private String names(IntList nodes) {
    String first = "";
    String last = "";
    for (int i = 0; i < nodes.size(); i++) {
      last =
          Objects.requireNonNullElse(analysis.names().node(figures.module(), nodes.get(i)), last);
      first = first.isEmpty() ? last : first;
    }
    return first.equals(last) ? first : first + " … " + last;
  }

  private void wire(int[] nodes) {
    for (int node : nodes) {
      if (followsOperand(graph.op(node))) {
        diagram.outletOf[node] = diagram.outletOf[graph.operand(node, 0)];
      }
    }
    Set<Long> linked = new HashSet<>();
    for (int node : nodes) {
      for (int i = 0; i < graph.operandCount(node); i++) {
        int operand = graph.operand(node, i);
        boolean writes = graph.op(node) == Op.WRITE && graph.op(operand) == Op.MEMORY;
        Outlet from = diagram.outletOf[writes ? node : operand];
        Cell to = diagram.cellOf[writes ? operand : node];
        if (from != null
            && to != null
            && !from.cell().equals(to)
            && linked.add((long) from.cell().id * graph.size() + to.id)) {
          to.commutes = true;
          diagram.connect(from, to, "");
        }
      }
    }
  }
}
