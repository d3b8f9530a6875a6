package espalier.netlist.internal.passes;

import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Copies each instance's module into one graph, joined by wires, and then resolves the wires. */
final class Flattener {
  /** An instance whose module is still to be copied; its output wires are NONE where unused. */
  private static final class Pending {
    final Flat.@Nullable Scope parent;
    final int instance;
    final Netlist module;
    final int[] outputWires;
    int[] inputs = new int[0];

    Pending(Flat.@Nullable Scope parent, int instance, Netlist module) {
      this.parent = parent;
      this.instance = instance;
      this.module = module;
      this.outputWires = new int[module.outputs().size()];
      Arrays.fill(outputWires, Graph.NONE);
    }
  }

  private final GraphBuilder builder = new GraphBuilder(false);
  private final List<Flat.Scope> scopes = new ArrayList<>();
  private final Deque<Pending> pending = new ArrayDeque<>();

  /** For the wire that is the level of each inout, that level given the drivers seen so far. */
  private final Map<Integer, Integer> padLevels = new LinkedHashMap<>();

  /** Gives what is copied for an instance of a module, which has the same inputs and outputs. */
  private final UnaryOperator<Netlist> substitute;

  private Flattener(UnaryOperator<Netlist> substitute) {
    this.substitute = substitute;
  }

  static Flat flatten(Netlist top, boolean optimise, Consumer<Suspicion> warn) {
    return flatten(top, optimise, warn, UnaryOperator.identity());
  }

  static Flat flatten(
      Netlist top, boolean optimise, Consumer<Suspicion> warn, UnaryOperator<Netlist> substitute) {
    Graph graph = top.graph();
    boolean hasInout = top.inputs().size() + top.outputs().size() > top.ports().size();
    return hasInout || Passes.contains(graph, Op.INSTANCE)
        ? new Flattener(substitute).expand(top, optimise, warn)
        : alreadyFlat(top);
  }

  private static Flat alreadyFlat(Netlist top) {
    Graph graph = top.graph();
    int[] nodes = new int[graph.size()];
    for (int node = 0; node < nodes.length; node++) {
      nodes[node] = graph.op(node) == Op.OUTPUT ? graph.operand(node, 0) : node;
    }
    Flat.Scope scope = new Flat.Scope(null, Graph.NONE, top, nodes);
    return new Flat(graph, List.of(scope), portNodes(top, Port.Direction.OUT));
  }

  private Flat expand(Netlist top, boolean optimise, Consumer<Suspicion> warn) {
    Pending root = new Pending(null, Graph.NONE, top);
    int[] pins = portNodes(top, Port.Direction.OUT);
    root.inputs = new int[pins.length];
    for (int i = 0; i < pins.length; i++) {
      Port port = top.inputs().get(i);
      builder.at(top.graph().site(pins[i]));
      pins[i] = builder.add(Op.INPUT, port.width(), 0, port);
      root.inputs[i] = pins[i];
      if (port.direction() == Port.Direction.INOUT) {
        root.inputs[i] = builder.wire(port.width());
        padLevels.put(root.inputs[i], pins[i]);
      }
    }
    Map<Integer, Integer> outside = new LinkedHashMap<>(padLevels);
    pending.push(root);
    while (!pending.isEmpty()) {
      copyModule(pending.pop());
    }
    padLevels.forEach(builder::drive);
    PadLoops.open(builder, outside, warn);

    GraphCopy resolved = Passes.resolveWires(builder.graph(), optimise);
    for (Flat.Scope scope : scopes) {
      scope.moveTo(resolved.images());
    }
    for (int i = 0; i < pins.length; i++) {
      pins[i] = resolved.images()[pins[i]];
    }
    return new Flat(resolved.finish(), scopes, pins);
  }

  private void copyModule(Pending instance) {
    Graph graph = instance.module.graph();
    GraphCopy copy = new GraphCopy(graph, builder);
    int[] images = copy.images();
    Flat.Scope scope = new Flat.Scope(instance.parent, instance.instance, instance.module, images);
    scopes.add(scope);
    int[] inputNodes = portNodes(instance.module, Port.Direction.OUT);
    for (int i = 0; i < inputNodes.length; i++) {
      images[inputNodes[i]] = instance.inputs[i];
    }

    List<Pending> children = new ArrayList<>();
    Map<Integer, Pending> childAt = new HashMap<>();
    IntList blackBoxes = new IntList();
    for (int node = 0; node < graph.size(); node++) {
      Op op = graph.op(node);
      builder.at(graph.site(node));
      Pending owner = op == Op.INSTANCE_OUTPUT ? childAt.get(graph.operand(node, 0)) : null;
      if (graph.detail(node) instanceof Netlist module) {
        Pending child = new Pending(scope, node, substitute.apply(module));
        children.add(child);
        childAt.put(node, child);
      } else if (owner != null) {
        int position = graph.parameter(node);
        if (owner.outputWires[position] == Graph.NONE) {
          owner.outputWires[position] = builder.wire(graph.width(node));
        }
        copy.replace(node, owner.outputWires[position]);
      } else if (op == Op.OUTPUT) {
        images[node] = passThrough(images[graph.operand(node, 0)]);
      } else if (op == Op.TRISTATE) {
        int[] operands = copy.imagesOfOperands(node);
        addDriver(operands[Op.PAD], operands[Op.PAD_ENABLE], operands[Op.PAD_VALUE]);
      } else if (op != Op.INPUT) {
        copy.copy(node);
        if (op == Op.INSTANCE) {
          blackBoxes.add(node);
        }
      }
    }
    copy.finish();

    int[] outputNodes = portNodes(instance.module, Port.Direction.IN);
    for (int i = 0; i < outputNodes.length; i++) {
      if (instance.outputWires[i] != Graph.NONE) {
        builder.drive(instance.outputWires[i], images[outputNodes[i]]);
      }
    }
    for (int i = 0; i < blackBoxes.size(); i++) {
      addInoutDrivers(images[blackBoxes.get(i)]);
    }
    for (int i = children.size() - 1; i >= 0; i--) {
      Pending child = children.get(i);
      child.inputs = copy.imagesOfOperands(child.instance);
      pending.push(child);
    }
  }

  /** A wire that only records the current site, for the error about a loop through it. */
  private int passThrough(int value) {
    return builder.add(Op.WIRE, builder.graph().width(value), 0, null, value);
  }

  private void addInoutDrivers(int blackBox) {
    External external = builder.graph().detail(blackBox, External.class);
    List<Port> inputs = external.inputs();
    List<Port> outputs = external.outputs();
    for (int position = 0; position < outputs.size(); position++) {
      Port port = outputs.get(position);
      if (port.direction() == Port.Direction.INOUT) {
        int drive = builder.add(Op.INSTANCE_OUTPUT, port.width() + 1, position, null, blackBox);
        addDriver(
            builder.graph().operand(blackBox, inputs.indexOf(port)),
            builder.pure(Op.SLICE, 1, port.width(), drive),
            builder.pure(Op.SLICE, port.width(), 0, drive));
      }
    }
  }

  private void addDriver(int pad, int enable, int value) {
    Integer otherwise = padLevels.get(pad);
    if (otherwise == null) {
      throw new IllegalStateException("only the pad of an inout can be driven");
    }
    int width = builder.graph().width(value);
    if (builder.graph().width(enable) == 1) {
      padLevels.put(pad, builder.pure(Op.MUX, width, 0, enable, value, otherwise));
    } else {
      int released =
          builder.pure(Op.AND, width, 0, builder.pure(Op.NOT, width, 0, enable), otherwise);
      padLevels.put(
          pad,
          builder.pure(Op.OR, width, 0, builder.pure(Op.AND, width, 0, enable, value), released));
    }
  }

  private static int[] portNodes(Netlist module, Port.Direction except) {
    IntList nodes = new IntList();
    for (int i = 0; i < module.ports().size(); i++) {
      if (module.ports().get(i).direction() != except) {
        nodes.add(module.portNode(i));
      }
    }
    return nodes.toArray();
  }
}
