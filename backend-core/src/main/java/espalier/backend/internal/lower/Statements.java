package espalier.backend.internal.lower;

import espalier.backend.internal.lower.LoweredModule.Connection;
import espalier.backend.internal.lower.LoweredModule.Edge;
import espalier.backend.internal.lower.LoweredModule.Instance;
import espalier.backend.internal.lower.LoweredModule.Tristate;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Detail.Assertion.Kind;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Site;
import espalier.netlist.internal.ir.Strength;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The part of lowering that makes statements, and notes which terms they use. */
final class Statements {
  final Memories memories;

  private final LoweredModule module;
  private final LoweredDesign design;
  private final Nodes nodes;
  private final Graph graph;
  private final Terms terms;
  private final List<Use> uses = new ArrayList<>();
  private final Map<Integer, List<@Nullable Term>> results = new HashMap<>();
  private final Map<Integer, Term> controls = new HashMap<>();
  private final WeakPaths weakPaths;

  Statements(LoweredModule module, LoweredDesign design, Nodes nodes, Terms terms) {
    this.module = module;
    this.design = design;
    this.nodes = nodes;
    this.graph = nodes.graph;
    this.terms = terms;
    this.weakPaths = new WeakPaths(module, nodes);
    this.memories = new Memories(module, this, nodes, terms);
  }

  /** Gives every output a wire, read or not, since lint tools dislike an open pin. */
  Term declareInstance(int node) {
    Term label = terms.leaf(Form.INSTANCE, 0);
    List<@Nullable Term> outputs = new ArrayList<>();
    for (Port port : graph.detail(node, Definition.class).outputs()) {
      outputs.add(
          port.direction() == Port.Direction.OUT ? terms.leaf(Form.RESULT, port.width()) : null);
    }
    results.put(node, outputs);
    return label;
  }

  /** The wire on an output of an instance, or the pad on an inout. */
  Term result(int instance, int position) {
    Term wire = Objects.requireNonNull(results.get(instance)).get(position);
    if (wire != null) {
      return wire;
    }
    Definition definition = graph.detail(instance, Definition.class);
    return nodes.operand(instance, definition.inputs().indexOf(definition.outputs().get(position)));
  }

  /** Makes the statements, once every value has its term, and returns what they use. */
  List<Use> connect(Radix radix, Choices choices) {
    Registers registers = new Registers(this, nodes, terms, radix, choices);
    for (int node = 0; node < graph.size(); node++) {
      terms.at(node);
      switch (graph.op(node)) {
        case REGISTER -> registers.add(node);
        case MEMORY -> memories.connect(node);
        case INSTANCE -> instance(node);
        case TRISTATE -> tristate(node);
        case ASSERT -> claim(node);
        case PRINT -> print(node);
        default -> {}
      }
    }
    module.blocks.addAll(registers.finish(new Merger(nodes, terms, choices, uses)));
    return uses;
  }

  /** The edge at which a clocked node acts. It is found through weak levels too, with no copy. */
  Edge edge(int node) {
    boolean falling = graph.detail(node, Detail.Timed.class).fallingEdge();
    return new Edge(control(graph.operand(node, Op.CLOCK), "clock", terms::signal), falling);
  }

  Term reset(int node) {
    return control(node, "reset", term -> terms.level(term, module));
  }

  /** The one named signal for a clock or a reset. */
  private Term control(int node, String role, UnaryOperator<Term> asSignal) {
    Term signal = controls.get(node);
    if (signal == null) {
      signal = use(asSignal.apply(nodes.term(node)), Place.NAME, null, role);
      controls.put(node, signal);
    }
    return signal;
  }

  Term use(Term term, Place place, @Nullable Term owner, String role) {
    uses.add(new Use(term, place, owner, role));
    return term;
  }

  private void instance(int node) {
    Definition definition = graph.detail(node, Definition.class);
    Term label = nodes.term(node);
    List<String> portNames = design.names().ports(definition);
    List<Connection> connections = new ArrayList<>();
    int input = 0;
    int output = 0;
    for (Port port : definition.ports()) {
      String name = portNames.get(connections.size());
      Term signal =
          port.direction() == Port.Direction.OUT
              ? result(node, output)
              : use(connectable(port, graph.operand(node, input++)), Place.ATOM, label, name);
      output += port.direction() == Port.Direction.IN ? 0 : 1;
      connections.add(new Connection(name, port, signal));
    }
    module.instances.add(
        new Instance(label, definition, design.names().module(definition), connections));
  }

  /** In VHDL-93, GHDL does not let a port be connected to a concatenation, even of literals. */
  private Term connectable(Port port, int node) {
    Term term = nodes.term(node);
    if (port.direction() == Port.Direction.INOUT) {
      return term;
    }
    if (!module.isOnALoop() && design.echoes.mustSettle(module.netlist(), node)) {
      Term settled = terms.add(Form.COPY, term.width, term);
      settled.settles = true;
      return settled;
    }
    boolean passesAsItIs = term.value != null ? Literals.isOneString(term.width) : port.isClock();
    return passesAsItIs ? term : terms.level(term, module);
  }

  private void tristate(int node) {
    Term pad = use(nodes.operand(node, Op.PAD), Place.NAME, null, "pad");
    Term enable = use(terms.signal(nodes.operand(node, Op.PAD_ENABLE)), Place.TEST, pad, "enable");
    Term value = nodes.operand(node, Op.PAD_VALUE);
    if (weakPaths.reach(graph.operand(node, Op.PAD_VALUE))) {
      value = terms.add(Form.COPY, value.width, value);
    }
    use(value, Place.OPERAND, pad, "out");
    module.tristates.add(new Tristate(pad, enable, value, graph.site(node)));
  }

  private void claim(int node) {
    Detail.Assertion detail = graph.detail(node, Detail.Assertion.class);
    // Where a parent drives the inputs, a prover must check what this module assumes of them.
    boolean isChecked = detail.kind() == Kind.ASSUME && !design.isTop(module.netlist());
    Kind kind = isChecked ? Kind.ASSERT : detail.kind();
    Site site = graph.site(node);
    Term label = terms.leaf(Form.CLAIM, 0);
    label.label =
        kind.name().toLowerCase(Locale.ROOT)
            + "_"
            + site.file().replace(".java", "")
            + "_"
            + site.line();
    label.strength = Strength.VARIABLE;
    Term holds = watched(nodes.operand(node, Op.HOLDS), kind == Kind.COVER ? "reached" : "holds");
    monitor(node).claims().add(new Monitor.Claim(kind, label, holds, site, detail));
  }

  private void print(int node) {
    Detail.Print line = graph.detail(node, Detail.Print.class);
    List<Term> values = new ArrayList<>();
    for (Detail.Print.Format format : line.formats()) {
      Term value = nodes.operand(node, Op.PRINT_ENABLE + 1 + values.size());
      int padding = format == Detail.Print.Format.TEXT ? -value.width & (Byte.SIZE - 1) : 0;
      if (padding > 0) {
        value = terms.add(Form.ZEXT, value.width + padding, terms.signal(value));
      }
      values.add(watched(value, "logged"));
    }
    Term enable = watched(nodes.operand(node, Op.PRINT_ENABLE), "logs");
    monitor(node).prints().add(new Monitor.Print(enable, line, values));
  }

  /** Under a name, it may read an asynchronous reset without lint seeing a synchronous use. */
  private Term watched(Term term, String role) {
    return use(terms.level(term, module), Place.NAME, null, role);
  }

  private Monitor monitor(int node) {
    Edge edge = edge(node);
    for (Monitor monitor : module.monitors) {
      if (monitor.edge().isSame(edge)) {
        return monitor;
      }
    }
    Monitor monitor = new Monitor(edge, new ArrayList<>(), new ArrayList<>());
    module.monitors.add(monitor);
    return monitor;
  }
}
