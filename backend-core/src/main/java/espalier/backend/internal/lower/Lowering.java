package espalier.backend.internal.lower;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Strength;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a netlist into a {@link LoweredModule}. This class makes the terms for its values. */
final class Lowering {
  /** A constant with more significant bits is declared, rather than repeated. */
  private static final int LONGEST_LITERAL = 128;

  private final Graph graph;
  private final @Nullable Term[] images;
  private final Terms terms = new Terms();
  private final Arithmetic arithmetic = new Arithmetic(terms);
  private final Statements statements;
  private final Nodes nodes;
  private final Radix radix;
  private final Choices choices;
  private final Concatenations concatenations;

  private Lowering(LoweredModule module, LoweredDesign design) {
    this.graph = module.netlist().graph();
    this.images = module.images;
    this.nodes = new Nodes(module);
    this.radix = new Radix(nodes, terms);
    this.choices = new Choices(module, nodes, terms, radix);
    this.concatenations = new Concatenations(nodes, terms);
    this.statements = new Statements(module, design, nodes, terms);
  }

  static LoweredModule lower(Netlist netlist, LoweredDesign design) {
    LoweredModule module = new LoweredModule(netlist, design);
    Lowering lowering = new Lowering(module, design);
    for (int node = 0; node < netlist.graph().size(); node++) {
      lowering.visit(node);
    }
    for (int i = 0; i < netlist.ports().size(); i++) {
      Term port = lowering.nodes.term(netlist.portNode(i));
      port.label = netlist.ports().get(i).name();
      port.name = design.names().ports(netlist).get(i);
      module.ports.add(port);
    }
    List<Use> uses = lowering.statements.connect(lowering.radix, lowering.choices);
    List<Term> live = Inlining.decide(lowering.terms.all(), uses);
    module.terms = live;
    new Naming(module, design, live, uses).nameAll();
    Declarations.list(module, live, uses);
    return module;
  }

  private void visit(int node) {
    terms.at(node);
    Term term = termOf(node);
    images[node] = term;
    boolean isItsOwn = term != null && (term.node == node || term.form == Form.RESULT);
    if (term == null || !isItsOwn || term.value != null) {
      return;
    }
    term.annotated |= term.node == node && !graph.labels().attributes(node).isEmpty();
    Strength strength = graph.labels().strength(node);
    if (strength.compareTo(term.strength) > 0) {
      term.label = graph.labels().name(node);
      term.strength = strength;
    }
  }

  private @Nullable Term termOf(int node) {
    int width = graph.width(node);
    Op op = graph.op(node);
    return switch (op) {
      case CONSTANT -> constant(graph.detail(node, Detail.Constant.class));
      case INPUT -> terms.leaf(Form.INPUT, width);
      case OUTPUT -> terms.add(Form.OUTPUT, operand(node, 0).width, operand(node, 0));
      case BUFFER ->
          nodes.isAnonymous(node)
              ? operand(node, 0)
              : terms.add(Form.COPY, width, operand(node, 0));
      case NOT -> not(node);
      case AND -> commutative(Form.AND, node);
      case OR -> commutative(Form.OR, node);
      case XOR -> commutative(Form.XOR, node);
      case EQ -> equality(node);
      case PARITY -> resize(Form.PARITY, node);
      case ADD, SUB, MUL, UQUOT, UREM, SQUOT, SREM, ULT, SLT, SHL, LSHR, ASHR ->
          arithmetic.lower(op, operand(node, 0), operand(node, 1));
      case MUX -> mux(node);
      case CHOICE -> choices.lower(node);
      case CONCAT -> concatenations.lower(node);
      case SLICE -> terms.slice(operand(node, 0), graph.parameter(node), width);
      case ZEXT -> resize(Form.ZEXT, node);
      case SEXT -> signExtension(node);
      case REGISTER, SYNC_READ -> terms.leaf(Form.REGISTER, width);
      case MEMORY -> statements.memories.declare(node);
      case READ -> statements.memories.lookUp(node);
      case INSTANCE -> statements.declareInstance(node);
      case INSTANCE_OUTPUT -> instanceOutput(node);
      case WRITE, TRISTATE, ASSERT, PRINT -> null;
      case WIRE -> throw new IllegalStateException("a finished netlist has no wire");
    };
  }

  private Term constant(Detail.Constant constant) {
    BV value = constant.value();
    boolean isShort = value.width() - value.clz() <= LONGEST_LITERAL || value.isAllOnes();
    if (constant.symbol() == null && isShort) {
      return terms.literal(value);
    }
    Term term = terms.leaf(Form.CONSTANT, value.width());
    term.value = value;
    if (constant.symbol() != null) {
      term.label = constant.symbol();
      term.strength = Strength.EXPLICIT;
    }
    return term;
  }

  private Term instanceOutput(int node) {
    Term result = statements.result(graph.operand(node, 0), graph.parameter(node));
    return graph.labels().attributes(node).isEmpty()
        ? result
        : terms.add(Form.COPY, result.width, result);
  }

  private Term not(int node) {
    Term value = operand(node, 0);
    if (value.form.isComparison() && nodes.isPrivate(graph.operand(node, 0))) {
      return terms.opposite(value);
    }
    return terms.apply(Form.NOT, value);
  }

  /** Puts a constant on the right. */
  private Term commutative(Form form, int node) {
    int first = operand(node, 0).value == null ? 0 : 1;
    return terms.apply(
        form, false, graph.width(node), operand(node, first), operand(node, 1 - first));
  }

  private Term equality(int node) {
    int first = operand(node, 0).value == null ? 0 : 1;
    Term other = radix.compared(graph.operand(node, first), graph.operand(node, 1 - first));
    return terms.apply(Form.EQ, false, 1, operand(node, first), other);
  }

  private Term signExtension(int node) {
    Term repeated = concatenations.signExtension(node);
    return repeated == null ? resize(Form.SEXT, node) : repeated;
  }

  private Term resize(Form form, int node) {
    Term value = operand(node, 0);
    int width = graph.width(node);
    return value.width == width ? value : terms.add(form, width, terms.signal(value));
  }

  /** Turns the test round where that lets a chain go on in the last arm. */
  private Term mux(int node) {
    Term select = operand(node, 0);
    if (!continuesChain(graph.operand(node, 1)) || continuesChain(graph.operand(node, 2))) {
      return terms.mux(select, arm(node, 1), arm(node, 2));
    }
    Term opposite =
        select.form.isComparison() && nodes.isPrivate(graph.operand(node, 0))
            ? terms.opposite(select)
            : terms.apply(Form.NOT, select);
    return terms.mux(opposite, arm(node, 2), arm(node, 1));
  }

  private boolean continuesChain(int node) {
    return graph.op(node) == Op.MUX && nodes.isPrivate(node);
  }

  private Term arm(int mux, int position) {
    return radix.arm(mux, graph.operand(mux, position));
  }

  private Term operand(int node, int position) {
    return nodes.operand(node, position);
  }
}
