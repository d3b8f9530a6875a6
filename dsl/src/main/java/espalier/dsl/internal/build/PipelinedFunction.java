package espalier.dsl.internal.build;

import espalier.dsl.internal.trace.Caller;
import espalier.dsl.internal.trace.Errors;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Labels;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Semantics;
import espalier.netlist.internal.ir.Setting;
import espalier.netlist.internal.ir.Site;
import espalier.netlist.internal.ir.Strength;
import espalier.netlist.internal.timing.CostModel;
import espalier.netlist.internal.timing.PipelineCuts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * A combinational function, built in a scratch module where its graph can be cut, and then copied
 * into the caller's module with registers on the cuts. Nodes keep their lines and names.
 */
public final class PipelinedFunction {
  private static final String USES_OUTSIDE =
      "a pipelined function must be combinational and use only its argument, but this uses a"
          + " signal, clock or circuit from outside it; pass signals in as part of the argument,"
          + " and keep registers, memories and instances outside";
  private static final String ESCAPES =
      "this uses a signal from inside a pipelined function, where it has no fixed latency; return"
          + " it as part of the function's result";

  private final ModuleBuilder caller;
  private final Graph graph;

  /** The argument's signals, which are also the first nodes of the graph. */
  private final List<Net> inputs = new ArrayList<>();

  private final Map<Integer, int[]> choices;
  private final int[] outputs;
  private final PipelineCuts cuts;

  /** Runs the function once. It sees the constants in its argument as they are. */
  public PipelinedFunction(
      ModuleBuilder caller, List<Net> argument, UnaryOperator<List<Net>> function) {
    this.caller = caller;
    ModuleBuilder scratch = caller.scratch();
    this.graph = scratch.graph();
    this.choices = Objects.requireNonNull(scratch.expandedChoices);
    List<Net> parameters = new ArrayList<>();
    for (Net net : argument) {
      if (net.isConstant()) {
        parameters.add(net);
      } else {
        caller.nodeOf(net);
        inputs.add(net);
        Port port = Port.data("arg", Port.Direction.IN, net.width(), false, 0);
        parameters.add(scratch.add(Op.INPUT, net.width(), 0, port));
      }
    }
    Site site = Caller.line();
    caller.seal(site);
    int designSize = caller.suspend(USES_OUTSIDE);
    try {
      List<Net> results = function.apply(parameters);
      this.outputs = new int[results.size()];
      for (int i = 0; i < outputs.length; i++) {
        outputs[i] = scratch.nodeOf(results.get(i));
      }
      scratch.seal(site);
      scratch.suspend(ESCAPES);
    } finally {
      caller.resume(designSize);
    }
    this.cuts = new PipelineCuts(graph, outputs);
  }

  /** The fewest stages that leave no more than this many gates between registers. */
  public int stagesFor(int depth) {
    int slow = cuts.slowerThan(depth);
    if (slow != Graph.NONE) {
      throw Errors.error(
          "a depth of "
              + depth
              + " is too small for the "
              + graph.op(slow).name().toLowerCase(Locale.ROOT)
              + " at "
              + graph.site(slow)
              + ", which is about "
              + CostModel.delay(graph, slow)
              + " gates deep and cannot be cut; allow that depth, or build it from smaller"
              + " operations, as the library's Adders and Compressors do");
    }
    return cuts.cutsFor(depth);
  }

  /**
   * Builds the function in the caller's module, and gives its result.
   *
   * @param register makes a register from its next value and its power-up value
   */
  public List<Net> build(int stages, BiFunction<Net, BV, Net> register) {
    return new Copy(cuts.slices(stages), register).build(stages);
  }

  private final class Copy {
    private final int[] slices;
    private final BiFunction<Net, BV, Net> register;

    /** For each node, its value in its own slice, and then after each further cut. */
    private final List<List<Net>> images = new ArrayList<>();

    /** Each node's value for an argument of zeros, so that registers power up consistently. */
    private final BV[] atRest = new BV[graph.size()];

    Copy(int[] slices, BiFunction<Net, BV, Net> register) {
      this.slices = slices;
      this.register = register;
    }

    List<Net> build(int stages) {
      for (int node = 0; node < graph.size(); node++) {
        images.add(new ArrayList<>(1));
        if (graph.detail(node) instanceof Detail.Constant constant) {
          atRest[node] = constant.value();
          images.get(node).add(Net.of(constant.value(), constant.symbol()));
        } else if (slices[node] != Graph.NONE) {
          Net image = copy(node);
          caller.seal(graph.site(node));
          images.get(node).add(image);
          String name = graph.labels().name(node);
          if (name != null) {
            offer(image, name, graph.labels().strength(node));
          }
        }
      }
      for (Labels.Alias alias : graph.labels().aliases()) {
        if (slices[alias.node()] != Graph.NONE) {
          offer(images.get(alias.node()).get(0), alias.name(), alias.strength());
        }
      }
      List<Net> results = new ArrayList<>();
      for (int output : outputs) {
        results.add(inSlice(output, stages));
      }
      return results;
    }

    private Net copy(int node) {
      Op op = graph.op(node);
      if (op == Op.INPUT) {
        atRest[node] = BV.zero(graph.width(node));
        return inputs.get(node);
      }
      int[] sources = choices.get(node);
      if (sources != null && isUncut(node, sources)) {
        op = Op.CHOICE;
      } else {
        sources = graph.operands(node);
      }
      Net[] operands = new Net[sources.length];
      BV[] values = new BV[operands.length];
      for (int i = 0; i < operands.length; i++) {
        operands[i] = inSlice(sources[i], slices[node]);
        values[i] = atRest[sources[i]];
      }
      if (op == Op.BUFFER) {
        atRest[node] = values[0];
        Net buffer = caller.add(op, graph.width(node), 0, graph.detail(node), operands);
        for (Setting attribute : graph.labels().attributes(node)) {
          caller.annotate(buffer, attribute);
        }
        return buffer;
      }
      atRest[node] = Semantics.evaluate(op, graph.width(node), graph.parameter(node), values);
      return caller.pure(op, graph.width(node), graph.parameter(node), operands);
    }

    /** Whether all the muxes that stand for a choice lie in one slice, so that it can be whole. */
    private boolean isUncut(int last, int[] operands) {
      Set<Integer> seen = new HashSet<>();
      for (int operand : operands) {
        if (graph.op(operand) != Op.CONSTANT && slices[operand] == Graph.NONE) {
          return false;
        }
        seen.add(operand);
      }
      Deque<Integer> pending = new ArrayDeque<>(List.of(last));
      while (!pending.isEmpty()) {
        int node = pending.pop();
        if (slices[node] != slices[last] || !graph.op(node).isPure()) {
          return false;
        }
        for (int operand : graph.operands(node)) {
          if (graph.op(operand) != Op.CONSTANT && seen.add(operand)) {
            pending.push(operand);
          }
        }
      }
      return true;
    }

    private Net inSlice(int node, int slice) {
      List<Net> delayed = images.get(node);
      int cutsCrossed = graph.op(node) == Op.CONSTANT ? 0 : slice - slices[node];
      while (delayed.size() <= cutsCrossed) {
        Net held = register.apply(delayed.get(delayed.size() - 1), atRest[node]);
        caller.seal(graph.site(node));
        String name = caller.nameOf(delayed.get(0));
        String stage = "stage" + (slices[node] + delayed.size());
        held.name(name == null ? stage : name + "_" + stage, Strength.CONTEXT);
        delayed.add(held);
      }
      return delayed.get(cutsCrossed);
    }

    private void offer(Net image, String name, Strength strength) {
      if (strength == Strength.EXPLICIT || image.isUnnamed()) {
        image.name(name, strength);
      }
    }
  }
}
