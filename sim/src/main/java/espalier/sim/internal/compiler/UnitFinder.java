package espalier.sim.internal.compiler;

import static espalier.sim.internal.compiler.Operations.NONE;

import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.IntList;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Words;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.internal.engine.Clocks;
import espalier.sim.internal.engine.Cones;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the instances that become units, from the innermost out. One must be repeated, or be part
 * of a large design; and its own logic must far outweigh what passes over its border, which is
 * worked out in every cycle whether or not it is needed.
 */
final class UnitFinder {
  private static final int FEWEST_REPEATS = 4;
  private static final int LARGE_DESIGN = 8000;

  /** In nodes, as the next. */
  private static final int CALL_COST = 12;

  private static final int INPUT_COST = 3;
  private static final int BODY_PER_OVERHEAD = 4;

  private final Graph graph;
  private final Retiming retimed;
  private final Clocks clocks;
  private final BitSet kept;
  private final boolean eager;
  private final List<Flat.Scope> scopes;
  private final int[] parents;

  /** The scopes within each one follow it, up to this position. */
  private final int[] ends;

  /** For a logic node, the innermost scope that holds all that made it; NONE if folding made it. */
  private final int[] owners;

  /** The cost of each node's logic, with what several nodes use divided among them. */
  private final float[] shares;

  /** For each scope, the state within it that no unit has taken. */
  private final IntList[] freeParts;

  /** Each node's number in the present walk, which counts from {@link #firstNumber}. */
  private final int[] numbers;

  private int firstNumber;
  private int nextNumber;

  private UnitFinder(Flat flat, Retiming retimed, Clocks clocks, BitSet kept, boolean eager) {
    this.retimed = retimed;
    this.graph = retimed.graph();
    this.clocks = clocks;
    this.kept = kept;
    this.eager = eager;
    this.scopes = flat.scopes();
    this.parents = new int[scopes.size()];
    this.ends = new int[scopes.size()];
    this.owners = Operations.nones(graph.size());
    this.shares = shares(graph);
    this.freeParts = new IntList[scopes.size()];
    this.numbers = Operations.nones(graph.size());
  }

  static List<Unit> find(Flat flat, Retiming retimed, Clocks clocks, BitSet kept, Tuning tuning) {
    return flat.scopes().size() == 1
        ? List.of()
        : new UnitFinder(flat, retimed, clocks, kept, tuning.eager()).find();
  }

  private static float[] shares(Graph graph) {
    int[] uses = new int[graph.size()];
    for (int node = 0; node < graph.size(); node++) {
      for (int i = 0; i < graph.operandCount(node); i++) {
        uses[graph.operand(node, i)]++;
      }
    }
    float[] shares = new float[graph.size()];
    for (int node = 0; node < graph.size(); node++) {
      if (Cones.isLogic(graph.op(node))) {
        shares[node] = Words.count(graph.width(node));
        for (int i = 0; i < graph.operandCount(node); i++) {
          shares[node] += shares[graph.operand(node, i)] / uses[graph.operand(node, i)];
        }
      }
    }
    return shares;
  }

  private List<Unit> find() {
    Map<Netlist, Integer> repeats = new HashMap<>();
    nest();
    for (int scope = 0; scope < scopes.size(); scope++) {
      Netlist module = scopes.get(scope).module();
      repeats.put(module, repeats.getOrDefault(module, 0) + 1);
      claim(scope);
    }
    List<Unit> units = new ArrayList<>();
    for (int scope = scopes.size() - 1; scope > 0; scope--) {
      boolean repeated = repeats.getOrDefault(scopes.get(scope).module(), 0) >= FEWEST_REPEATS;
      Unit unit = eager || repeated || graph.size() >= LARGE_DESIGN ? tryUnit(scope) : null;
      if (unit != null) {
        units.add(unit);
      }
      for (int part : freeParts[scope].toArray()) {
        freeParts[parents[scope]].add(part);
      }
    }
    Collections.reverse(units);
    return units;
  }

  private void nest() {
    for (int scope = 1; scope < scopes.size(); scope++) {
      int parent = scope - 1;
      while (!scopes.get(parent).equals(scopes.get(scope).parent())) {
        parent = parents[parent];
      }
      parents[scope] = parent;
    }
    for (int scope = scopes.size() - 1; scope >= 0; scope--) {
      ends[scope] = Math.max(ends[scope], scope + 1);
      ends[parents[scope]] = Math.max(ends[parents[scope]], ends[scope]);
    }
  }

  private void claim(int scope) {
    Graph module = scopes.get(scope).module().graph();
    freeParts[scope] = new IntList();
    for (int node = 0; node < module.size(); node++) {
      Op op = module.op(node);
      int image = scopes.get(scope).flatNode(node);
      if (image == Graph.NONE) {
        continue;
      }
      if (op == Op.REGISTER || op == Op.MEMORY || op == Op.SYNC_READ || op == Op.WRITE) {
        for (int part : retimed.stateFor(image)) {
          freeParts[scope].add(part);
        }
      } else if (Cones.isLogic(op) || op == Op.INPUT) {
        // What comes in through a port was made outside.
        int maker = op == Op.INPUT ? parents[scope] : scope;
        int owner = owners[image] == NONE ? maker : owners[image];
        while (!holds(owner, maker)) {
          owner = parents[owner];
        }
        owners[image] = owner;
      }
    }
  }

  private boolean holds(int outer, int inner) {
    return inner >= outer && inner < ends[outer];
  }

  private @Nullable Unit tryUnit(int scope) {
    int[] free = freeParts[scope].toArray();
    int clock = NONE;
    BitSet refused = new BitSet();
    for (int part : free) {
      if (graph.detail(part) instanceof Detail.Timed timed) {
        int own = clocks.at(graph.operand(part, Op.CLOCK));
        clock = clock == NONE ? own : clock;
        if (timed.fallingEdge() || own != clock) {
          refused.set(holder(part));
        }
      }
    }
    IntList parts = new IntList();
    IntList others = new IntList();
    for (int part : free) {
      (refused.get(holder(part)) ? others : parts).add(part);
    }
    if (clock == NONE || parts.isEmpty()) {
      return null;
    }
    Walk walk = new Walk(scope, parts.toArray());
    if (!eager && walk.body < BODY_PER_OVERHEAD * walk.overhead()) {
      return null;
    }
    freeParts[scope] = others;
    Unit.Shape shape = new Unit.Shape(walk.structure.toArray(), walk.details);
    return new Unit(graph, clock, parts.toArray(), walk.inputs.toArray(), shape);
  }

  /** A memory's ports go wherever it goes. */
  private int holder(int part) {
    boolean isPort = graph.op(part) == Op.SYNC_READ || graph.op(part) == Op.WRITE;
    return isPort ? graph.operand(part, Op.PORT_MEMORY) : part;
  }

  /** Numbers all that some parts need, as far as the scope's border, and notes its shape. */
  private final class Walk {
    final IntList inputs = new IntList();
    final IntList structure = new IntList();
    final List<Object> details = new ArrayList<>();
    long body;
    private final int scope;
    private final IntList inside = new IntList();

    Walk(int scope, int[] parts) {
      this.scope = scope;
      firstNumber = nextNumber;
      for (int part : parts) {
        numbers[part] = nextNumber++;
        inside.add(part);
      }
      structure.add(parts.length);
      for (int i = 0; i < inside.size(); i++) {
        describe(inside.get(i));
      }
    }

    private void describe(int node) {
      Op op = graph.op(node);
      body += op == Op.CONSTANT ? 0 : Words.count(graph.width(node));
      structure.add(op.ordinal());
      structure.add(graph.width(node));
      structure.add(graph.parameter(node));
      structure.add(graph.operandCount(node));
      if (graph.detail(node) instanceof Detail.Constant constant) {
        details.add(constant.value());
      } else if (graph.detail(node) instanceof Detail.Register style) {
        details.add(style.resetActiveLow());
      } else if (graph.detail(node) instanceof Detail.Memory memory) {
        details.add(memory.depth());
      }
      for (int i = op.isClocked() ? Op.CLOCK + 1 : 0; i < graph.operandCount(node); i++) {
        int operand = graph.operand(node, i);
        if (numbers[operand] < firstNumber) {
          boolean within = isInside(operand);
          numbers[operand] = nextNumber++;
          (within ? inside : inputs).add(operand);
          structure.add(within ? NONE : -1 - graph.width(operand));
        }
        structure.add(numbers[operand] - firstNumber);
      }
    }

    private boolean isInside(int node) {
      Op op = graph.op(node);
      if (op == Op.READ && numbers[graph.operand(node, Op.READ_MEMORY)] < firstNumber) {
        return false;
      }
      return op == Op.CONSTANT
          || (Cones.isLogic(op)
              && !kept.get(node)
              && (owners[node] == NONE || holds(scope, owners[node])));
    }

    /** The call, the inputs, and the logic that the instance's outputs need as well. */
    double overhead() {
      double cost = CALL_COST;
      for (int input : inputs.toArray()) {
        cost +=
            INPUT_COST * Words.count(graph.width(input)) + (kept.get(input) ? 0 : shares[input]);
      }
      Netlist module = scopes.get(scope).module();
      for (int i = 0; i < module.ports().size(); i++) {
        if (module.ports().get(i).direction() == Port.Direction.OUT) {
          cost += shares[scopes.get(scope).flatNode(module.portNode(i))] / 2;
        }
      }
      return cost;
    }
  }
}
