package espalier.report.internal.schematic;

import static espalier.report.internal.Counts.count;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Strength;
import espalier.netlist.internal.timing.CostModel;
import espalier.report.internal.Analysis;
import espalier.report.internal.Counts;
import espalier.report.internal.ModuleFigures;
import espalier.report.internal.Operators;
import espalier.report.internal.schematic.Diagram.Outlet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/**
 * Builds a module's schematic, with a cell for each operator. Extensions are part of the wires, a
 * constant operand is part of its operator, and a comparison with the muxes that order its two
 * operands is one cell.
 */
final class OperatorDiagram {
  private final Analysis analysis;
  private final Netlist module;
  private final Graph graph;
  private final int[] nodes;
  private final Diagram diagram;

  /** The comparisons that do nothing but order their operands. */
  private final BitSet exchanges = new BitSet();

  private final BitSet wiredControls = new BitSet();

  private OperatorDiagram(Analysis analysis, ModuleFigures figures) {
    this.analysis = analysis;
    this.module = figures.module();
    this.graph = module.graph();
    this.nodes = figures.hardware().stream().toArray();
    this.diagram = new Diagram(graph.size());
  }

  static Diagram of(Analysis analysis, ModuleFigures figures) {
    OperatorDiagram builder = new OperatorDiagram(analysis, figures);
    builder.survey();
    for (int node : builder.nodes) {
      builder.place(node);
    }
    for (int node : builder.nodes) {
      builder.wire(node);
    }
    return builder.diagram;
  }

  private void survey() {
    for (int node : nodes) {
      Op op = graph.op(node);
      exchanges.set(node, op == Op.ULT || op == Op.SLT);
    }
    for (int node : nodes) {
      for (int i = 0; i < graph.operandCount(node); i++) {
        int operand = graph.operand(node, i);
        if (exchanges.get(operand) && !(i == 0 && orders(node, operand))) {
          exchanges.clear(operand);
        }
        if (!isImplied(node, i)) {
          wiredControls.set(operand);
        }
      }
    }
  }

  private boolean orders(int mux, int comparison) {
    if (graph.op(mux) != Op.MUX) {
      return false;
    }
    int a = graph.operand(comparison, 0);
    int b = graph.operand(comparison, 1);
    int ifSet = graph.operand(mux, 1);
    int ifClear = graph.operand(mux, 2);
    return (ifSet == a && ifClear == b) || (ifSet == b && ifClear == a);
  }

  /** Whether an operand goes without saying: a clock, a reset, or an enable that is always set. */
  private boolean isImplied(int node, int position) {
    Op op = graph.op(node);
    int operand = graph.operand(node, position);
    boolean fixed = graph.op(operand) == Op.CONSTANT;
    return switch (op) {
      case INSTANCE -> Symbols.isControl(graph, operand);
      case REGISTER -> position != Op.NEXT && (fixed || Symbols.isControl(graph, operand));
      case SYNC_READ, WRITE ->
          (Symbols.isControl(graph, operand) && position == Op.CLOCK)
              || isAlwaysEnabled(node, position);
      default -> false;
    };
  }

  private boolean isAlwaysEnabled(int port, int position) {
    BV enable = graph.constant(graph.operand(port, position));
    return position == graph.operandCount(port) - 1
        && enable != null
        && enable.asUnsigned().bitCount() == enable.width();
  }

  private void place(int node) {
    Op op = graph.op(node);
    if (op == Op.CONSTANT || (Symbols.isControl(graph, node) && !wiredControls.get(node))) {
      return;
    }
    int first = graph.operandCount(node) > 0 ? graph.operand(node, 0) : node;
    if (op == Op.BUFFER || op.kind() == Op.Kind.EXTEND) {
      diagram.outletOf[node] = source(first, op);
    } else if (op == Op.INSTANCE_OUTPUT) {
      Definition definition = graph.detail(first, Definition.class);
      Port port = definition.outputs().get(graph.parameter(node));
      String name = analysis.names().ports(definition).get(definition.ports().indexOf(port));
      share(node, first, name);
    } else if (op == Op.MUX && exchanges.get(first)) {
      share(node, first, graph.operand(node, 1) == graph.operand(first, 0) ? "min" : "max");
    } else if (exchanges.get(node)) {
      Cell cell = add(node, Shape.BOX);
      cell.commutes = true;
      cell.tip =
          (Symbols.isSigned(op) ? "signed " : "")
              + "compare and exchange, "
              + count(graph.width(first), "bit");
    } else {
      Cell cell = add(node, constantOperand(node) >= 0 ? Shape.ROUND : Symbols.shape(op));
      describe(node, cell);
      if (op == Op.WRITE || (graph.width(node) > 0 && op != Op.OUTPUT)) {
        diagram.outletOf[node] = Diagram.outlet(cell, "", graph.width(node) != 1, signal(node));
      }
    }
  }

  private Cell add(int node, Shape shape) {
    Cell cell = diagram.add(shape, graph.site(node));
    cell.colour = Symbols.colour(graph.op(node));
    diagram.cellOf[node] = cell;
    return cell;
  }

  /** Shows a node as one more output of another's cell. */
  private void share(int node, int owner, String pin) {
    Cell cell = Objects.requireNonNull(diagram.cellOf[owner]);
    diagram.cellOf[node] = cell;
    diagram.outletOf[node] = Diagram.outlet(cell, pin, graph.width(node) > 1, signal(node));
  }

  /** The position of the constant operand of a binary operator, or -1. */
  private int constantOperand(int node) {
    for (int i = 1; i >= 0 && !Symbols.sign(graph.op(node)).isEmpty(); i--) {
      if (graph.op(graph.operand(node, i)) == Op.CONSTANT) {
        return i;
      }
    }
    return -1;
  }

  private void describe(int node, Cell cell) {
    Op op = graph.op(node);
    String name = name(node);
    cell.commutes = Symbols.commutes(op);
    cell.tip = (Symbols.isSigned(op) ? "signed " : "") + Operators.word(op) + " " + signal(node);
    switch (op) {
      case INPUT, OUTPUT -> cell.label(name);
      case REGISTER -> {
        cell.label(name);
        cell.tip +=
            "\nclock "
                + name(graph.operand(node, Op.CLOCK))
                + (graph.hasReset(node) ? ", resets to " : ", starts at ")
                + Symbols.constant(graph, graph.operand(node, Op.RESET_VALUE), op);
      }
      case MEMORY -> {
        int words = graph.detail(node, Detail.Memory.class).depth();
        cell.label(name).label(Counts.number(words) + " × " + count(graph.width(node), "bit"));
      }
      case INSTANCE -> describeInstance(node, cell);
      case SYNC_READ -> cell.label("clocked read");
      case READ, WRITE, TRISTATE, PARITY -> cell.label(Operators.word(op));
      case CHOICE -> describeChoice(node, cell);
      case CONCAT -> cell.label("{}");
      case SLICE -> {
        int low = graph.parameter(node);
        int high = low + graph.width(node) - 1;
        cell.label(high == low ? "[" + low + "]" : "[" + high + ":" + low + "]");
      }
      default -> cell.label(cell.shape == Shape.ROUND ? formula(node) : "");
    }
    if (op.isPure() && graph.labels().strength(node).compareTo(Strength.VARIABLE) >= 0) {
      cell.caption = Cell.shorten(name);
    }
    if (CostModel.gates(graph, node) > 0) {
      cell.tip += "\n" + Tips.cost(CostModel.gates(graph, node), CostModel.delay(graph, node));
    }
  }

  private void describeChoice(int node, Cell cell) {
    int labels = (graph.operandCount(node) - Op.FIRST_LABEL) / 2;
    cell.label(isTable(node) ? "table" : "choice").label(count(labels, "case"));
  }

  private boolean isTable(int choice) {
    for (int i = Op.DEFAULT; i < graph.operandCount(choice); i += 2) {
      if (graph.op(graph.operand(choice, i)) != Op.CONSTANT) {
        return false;
      }
    }
    return true;
  }

  /** A pin for the selector and, unless it is a table, for the default and each other value. */
  private void wireChoice(int node, Cell cell) {
    diagram.connect(source(graph.operand(node, Op.SELECTOR), Op.CHOICE), cell, "s");
    if (isTable(node)) {
      return;
    }
    int otherwise = graph.operand(node, Op.DEFAULT);
    for (int i = Op.FIRST_LABEL; i < graph.operandCount(node); i += 2) {
      if (graph.operand(node, i + 1) != otherwise) {
        String label = Symbols.constant(graph, graph.operand(node, i), Op.CHOICE);
        diagram.connect(source(graph.operand(node, i + 1), Op.CHOICE), cell, Cell.shorten(label));
      }
    }
    diagram.connect(source(otherwise, Op.CHOICE), cell, "else");
  }

  private void describeInstance(int node, Cell cell) {
    Definition definition = graph.detail(node, Definition.class);
    cell.label(name(node)).label(analysis.names().module(definition));
    cell.tip = Tips.definition(analysis, definition);
    if (definition instanceof Netlist) {
      cell.instance = node;
    } else {
      cell.colour = "wiring";
    }
  }

  private String formula(int node) {
    Op op = graph.op(node);
    int position = constantOperand(node);
    if (position < 0) {
      return Symbols.sign(op);
    }
    String constant = Symbols.constant(graph, graph.operand(node, position), op);
    return position == 1 || Symbols.commutes(op)
        ? Symbols.sign(op) + " " + constant
        : constant + " " + Symbols.sign(op);
  }

  private String name(int node) {
    return Objects.requireNonNullElse(analysis.names().node(module, node), "");
  }

  /** Such as {@code sum (8 bits)}. */
  private String signal(int node) {
    int width = graph.width(graph.op(node) == Op.OUTPUT ? graph.operand(node, 0) : node);
    return (name(node) + (width == 0 ? "" : " (" + count(width, "bit") + ")")).strip();
  }

  private void wire(int node) {
    Op op = graph.op(node);
    Cell cell = diagram.cellOf[node];
    if (cell == null
        || op == Op.INSTANCE_OUTPUT
        || (op == Op.MUX && exchanges.get(graph.operand(node, 0)))) {
      return;
    }
    if (op == Op.CHOICE) {
      wireChoice(node, cell);
      return;
    }
    List<String> ports = graph.detail(node) instanceof Definition child ? inputNames(child) : null;
    for (int i = 0; i < graph.operandCount(node); i++) {
      int operand = graph.operand(node, i);
      if (op == Op.WRITE && graph.op(operand) == Op.MEMORY) {
        diagram.connect(source(node, op), Objects.requireNonNull(diagram.cellOf[operand]), "");
      } else if (!isImplied(node, i) && (exchanges.get(node) || i != constantOperand(node))) {
        diagram.connect(
            source(operand, op), cell, ports == null ? Symbols.pin(op, i) : ports.get(i));
      }
    }
  }

  private List<String> inputNames(Definition definition) {
    List<String> all = analysis.names().ports(definition);
    List<String> inputs = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      if (definition.ports().get(i).direction() != Port.Direction.OUT) {
        inputs.add(all.get(i));
      }
    }
    return inputs;
  }

  /** Each use of a constant gets a cell of its own, which keeps its wire short. */
  private Outlet source(int node, Op user) {
    if (graph.op(node) != Op.CONSTANT) {
      return Objects.requireNonNull(diagram.outletOf[node]);
    }
    Cell cell = diagram.add(Shape.TAG, graph.site(node)).label(Symbols.constant(graph, node, user));
    cell.colour = Symbols.colour(Op.CONSTANT);
    cell.tip = "constant " + signal(node);
    return Diagram.outlet(cell, "", graph.width(node) > 1, cell.tip);
  }
}
