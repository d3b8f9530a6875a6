package espalier.dsl.internal.build;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.trace.Caller;
import espalier.dsl.internal.trace.CallerTape;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Limits;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Setting;
import espalier.netlist.internal.ir.Site;
import espalier.netlist.internal.ir.Strength;
import espalier.netlist.internal.passes.Conjunctions;
import espalier.netlist.internal.passes.GraphBuilder;
import espalier.netlist.internal.passes.KeptBits;
import espalier.netlist.internal.passes.Passes;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The graph of the module being built. Reading the stack is the dear part of an operation, so nodes
 * get their site in bulk: an operation builds all it needs, and then {@link #seal seals} it.
 */
public final class ModuleBuilder {
  private final String name;
  private final GraphBuilder builder;
  private final Graph graph;
  private final BuildThread thread;

  /** The nodes of the design that are not in this module; counted toward the limit. */
  private int nodesElsewhere;

  /** The innermost combinator that is running, if it keeps one. */
  @Nullable CallerMemo memo;

  private @Nullable CallerTape tape;
  private int sealed;
  private boolean open = true;

  /** What to say of a use while the module is closed, if not that it is the wrong module. */
  private @Nullable String refusal;

  /**
   * Not null in a module that is to be cut into stages, where a choice is built from muxes: for the
   * last of those, the operands of the choice.
   */
  @Nullable Map<Integer, int[]> expandedChoices;

  private boolean finished;
  private boolean folding = true;

  private Site latestSite = Site.UNKNOWN;

  private Op traceOp = Op.WIRE;

  public ModuleBuilder(String name, boolean optimise, int nodesElsewhere, BuildThread thread) {
    this.thread = thread;
    this.name = name;
    this.builder = new GraphBuilder(optimise);
    this.graph = builder.graph();
    this.nodesElsewhere = nodesElsewhere;
  }

  /** Closes the module while one inside it is built, and gives the size of the design so far. */
  public int suspend() {
    checkOpen();
    open = false;
    return designSize();
  }

  int suspend(String refusal) {
    int designSize = suspend();
    this.refusal = refusal;
    return designSize;
  }

  /** An empty module for logic that is to be copied into this one. */
  ModuleBuilder scratch() {
    ModuleBuilder scratch = new ModuleBuilder(name, builder.optimises(), designSize(), thread);
    scratch.expandedChoices = new HashMap<>();
    return scratch;
  }

  public BuildThread thread() {
    return thread;
  }

  Graph graph() {
    return graph;
  }

  public void resume(int designSize) {
    refusal = null;
    nodesElsewhere = designSize - graph.size();
    open = true;
  }

  public int designSize() {
    return nodesElsewhere + graph.size();
  }

  /** The line that built logic last, which is the one to blame once the design's code is done. */
  public Site latestSite() {
    return latestSite;
  }

  /** Ends a build, whether or not it succeeded. */
  public void close() {
    open = false;
    finished = true;
  }

  public Graph finish() {
    checkOpen();
    close();
    return Passes.finish(builder);
  }

  /** Refuses the use of this module's signals from inside another. */
  public void checkOpen() {
    if (!finished) {
      thread.enter();
    }
    if (refusal != null) {
      throw error(refusal);
    }
    checkNotFinished();
    if (!open) {
      throw error(
          "this uses a signal, clock or circuit of module "
              + name
              + " outside that module; pass signals in through ports, and use the Circuit that"
              + " this module is given");
    }
    if (designSize() > Limits.NODES) {
      throw error(
          "the design is past the limit of " + Limits.NODES + " nodes; build a smaller one");
    }
  }

  public void checkNotFinished() {
    if (finished) {
      throw error(
          "this uses a signal, clock or circuit of module "
              + name
              + " after its build ended; keep none in a field or a static variable, since each build"
              + " makes its own, and take signals out of a module through its ports");
    }
  }

  /** Takes the callers of operations from an earlier build of the same design, while it can. */
  public void follow(CallerTape earlier) {
    tape = earlier;
    tape.rewind(graph);
  }

  public @Nullable CallerTape tape() {
    thread.enter();
    return tape;
  }

  /** Gives the nodes made since the last seal their site. */
  public void seal(Site site) {
    thread.enter();
    builder.stamp(sealed, site);
    latestSite = site;
    sealed = graph.size();
  }

  /** Also tells the new nodes which variable they help to compute. */
  public void seal(Caller caller) {
    thread.enter();
    String variable = caller.variable();
    for (int node = sealed; variable != null && node < graph.size(); node++) {
      if (graph.op(node).kind() != Op.Kind.PORT && graph.op(node) != Op.CONSTANT) {
        graph.labels().offer(node, variable, Strength.CONTEXT);
      }
    }
    seal(caller.site());
  }

  /** Whether reading the stack could tell anything new about this net. */
  boolean wantsCaller(Net net) {
    return sealed < graph.size() || isUnnamed(net);
  }

  /** Whether the running operation made this node. */
  boolean isNew(Net net) {
    return net.node() >= sealed;
  }

  boolean isUnnamed(Net net) {
    thread.enter();
    return graph.op(net.node()) != Op.INPUT
        && graph.labels().strength(net.node()).compareTo(Strength.VARIABLE) < 0;
  }

  /** The name of a port or node, if it has one. */
  @Nullable String nameOf(Net net) {
    if (net.isConstant()) {
      return null;
    }
    return graph.detail(net.node()) instanceof Port port
        ? port.name()
        : graph.labels().name(net.node());
  }

  void name(Net net, String wanted, Strength strength) {
    if (strength == Strength.EXPLICIT) {
      checkOpen();
    }
    thread.enter();
    if (open) {
      graph.labels().offer(net.node(), wanted, strength);
    }
  }

  /** Gives the net that carries the attribute: state carries it itself, logic on a buffer. */
  public Net annotate(Net net, Setting attribute) {
    Op op = graph.op(nodeOf(net));
    boolean carries = op == Op.REGISTER || op == Op.MEMORY || op == Op.INSTANCE || op == Op.BUFFER;
    Net carrier = carries ? net : add(Op.BUFFER, net.width(), 0, null, net);
    graph.labels().annotate(carrier.node(), attribute);
    return carrier;
  }

  Net pure(Op op, int width, int parameter, Net... operands) {
    int[] nodes = nodesOf(operands);
    boolean kept = !folding && op.kind() == Op.Kind.MUX;
    return netOf(
        kept
            ? builder.add(op, width, parameter, null, nodes)
            : builder.pure(op, width, parameter, nodes));
  }

  Net netOf(int node) {
    return graph.detail(node) instanceof Detail.Constant constant
        ? Net.of(constant.value(), constant.symbol())
        : new Net(this, node, graph.width(node));
  }

  /** Adds a node that is not a pure operator. No operand may have zero width, but an instance. */
  public Net add(Op op, int width, int parameter, @Nullable Detail detail, Net... operands) {
    checkOpen();
    return new Net(this, builder.add(op, width, parameter, detail, nodesOf(operands)), width);
  }

  /** A net that {@link #drive} gives its value later. */
  public Net wire(int width) {
    checkOpen();
    return width == 0 ? Net.EMPTY : new Net(this, builder.wire(width), width);
  }

  public void drive(Net wire, Net value) {
    if (wire.width() > 0) {
      builder.drive(nodeOf(wire), nodeOf(value));
    }
  }

  /** The same value through a node of its own, so that an error about a loop lists this line. */
  public Net trace(Net value) {
    return value.isConstant() ? value : add(traceOp, value.width(), 0, null, value);
  }

  /** Keeps the nodes of {@link #trace} in the finished module, for errors that span modules. */
  public void keepTraces() {
    traceOp = Op.BUFFER;
  }

  <T> T withMuxesUnfolded(Supplier<T> work) {
    checkOpen();
    boolean before = folding;
    folding = false;
    try {
      return work.get();
    } finally {
      folding = before;
    }
  }

  /** Whether the first bit is plainly never set without the second. */
  public boolean implies(Net premise, Net conclusion) {
    return conclusion.isAllOnes()
        || Conjunctions.implies(graph, nodeOf(premise), nodeOf(conclusion));
  }

  /** Whether two bits are plainly never both set. */
  public boolean areExclusive(Net first, Net second) {
    return first.isZero()
        || second.isZero()
        || Conjunctions.areExclusive(graph, nodeOf(first), nodeOf(second));
  }

  public KeptBits keptBits(Net value, Net old) {
    return value.isConstant() ? KeptBits.none() : KeptBits.of(graph, nodeOf(value), nodeOf(old));
  }

  int[] nodesOf(Net[] nets) {
    int[] nodes = new int[nets.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = nodeOf(nets[i]);
    }
    return nodes;
  }

  int nodeOf(Net net) {
    checkOpen();
    ModuleBuilder owner = net.module();
    if (owner == null) {
      return builder.constant(new Detail.Constant(net.value(), net.symbol()));
    }
    if (owner != this) {
      // Another design's module may be in use on its own thread, which this must not disturb.
      if (owner.thread == thread || owner.finished) {
        owner.checkOpen();
      }
      throw error(
          "this mixes signals of two designs, "
              + name
              + " and "
              + owner.name
              + "; give each design its own signals");
    }
    return net.node();
  }
}
