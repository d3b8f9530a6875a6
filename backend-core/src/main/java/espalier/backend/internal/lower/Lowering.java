package espalier.backend.internal.lower;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Strength;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns a netlist into a {@link LoweredModule}. This class makes the terms for its values. */
final class Lowering {
  /** A constant with more significant bits is declared, rather than repeated. */
  private static final int LONGEST_LITERAL = 128;

  /** A concatenation of fewer parts is merged into the one that holds it. */
  private static final int LONGEST_MERGED = 16;

  private final Graph graph;
  private final @Nullable Term[] images;
  private final Terms terms = new Terms();
  private final Arithmetic arithmetic = new Arithmetic(terms);
  private final Statements statements;
  private final int[] readers;

  private Lowering(LoweredModule module, LoweredDesign design) {
    this.graph = module.netlist().graph();
    this.images = module.images;
    this.statements = new Statements(module, design, terms);
    this.readers = new int[graph.size()];
    for (int node = 0; node < graph.size(); node++) {
      for (int i = 0; i < graph.operandCount(node); i++) {
        readers[graph.operand(node, i)]++;
      }
    }
  }

  static LoweredModule lower(Netlist netlist, LoweredDesign design) {
    LoweredModule module = new LoweredModule(netlist, design);
    Lowering lowering = new Lowering(module, design);
    for (int node = 0; node < netlist.graph().size(); node++) {
      lowering.visit(node);
    }
    for (int i = 0; i < netlist.ports().size(); i++) {
      Term port = lowering.image(netlist.portNode(i));
      port.label = netlist.ports().get(i).name();
      port.name = design.names().ports(netlist).get(i);
      module.ports.add(port);
    }
    List<Use> uses = lowering.statements.connect();
    List<Term> live = Inlining.decide(lowering.terms.all(), uses);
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
          isAnonymous(node) ? operand(node, 0) : terms.add(Form.COPY, width, operand(node, 0));
      case NOT -> not(node);
      case AND -> commutative(Form.AND, node);
      case OR -> commutative(Form.OR, node);
      case XOR -> commutative(Form.XOR, node);
      case EQ -> commutative(Form.EQ, node);
      case PARITY -> resize(Form.PARITY, node);
      case ADD, SUB, MUL, UQUOT, UREM, SQUOT, SREM, ULT, SLT, SHL, LSHR, ASHR ->
          arithmetic.lower(op, operand(node, 0), operand(node, 1));
      case MUX -> mux(node);
      case CONCAT -> concat(node);
      case SLICE -> terms.slice(operand(node, 0), graph.parameter(node), width);
      case ZEXT -> resize(Form.ZEXT, node);
      case SEXT -> resize(Form.SEXT, node);
      case REGISTER, SYNC_READ -> terms.leaf(Form.REGISTER, width);
      case MEMORY -> statements.declareMemory(node);
      case READ -> read(operand(node, Op.READ_MEMORY), operand(node, Op.READ_ADDRESS));
      case INSTANCE -> statements.declareInstance(node);
      case INSTANCE_OUTPUT -> instanceOutput(node);
      case WRITE, TRISTATE, ASSERT -> null;
      default -> throw new IllegalStateException(op + " is not lowered");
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

  private Term read(Term array, Term address) {
    return terms.add(Form.READ, array.width, array, statements.address(array, address));
  }

  private Term instanceOutput(int node) {
    Term result = statements.result(graph.operand(node, 0), graph.parameter(node));
    return graph.labels().attributes(node).isEmpty()
        ? result
        : terms.add(Form.COPY, result.width, result);
  }

  private Term not(int node) {
    Term value = operand(node, 0);
    if (value.form.isComparison() && isPrivate(graph.operand(node, 0))) {
      return terms.apply(value.form.opposite(), value.signed, 1, value.operands.clone());
    }
    return terms.apply(Form.NOT, value);
  }

  /** Puts a constant on the right. */
  private Term commutative(Form form, int node) {
    int first = operand(node, 0).value == null ? 0 : 1;
    return terms.apply(
        form, false, graph.width(node), operand(node, first), operand(node, 1 - first));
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
      return terms.mux(select, operand(node, 1), operand(node, 2));
    }
    Term opposite =
        select.form.isComparison() && isPrivate(graph.operand(node, 0))
            ? terms.apply(select.form.opposite(), select.signed, 1, select.operands.clone())
            : terms.apply(Form.NOT, select);
    return terms.mux(opposite, operand(node, 2), operand(node, 1));
  }

  private boolean continuesChain(int node) {
    return graph.op(node) == Op.MUX && isPrivate(node);
  }

  private Term concat(int node) {
    List<Term> parts = new ArrayList<>(graph.operandCount(node));
    for (int i = 0; i < graph.operandCount(node); i++) {
      Term part = operand(node, i);
      boolean isShort = part.form == Form.CONCAT && part.operands.length < LONGEST_MERGED;
      if (isShort && isPrivate(graph.operand(node, i))) {
        parts.addAll(part.operands());
      } else {
        parts.add(part);
      }
    }
    return terms.concat(parts.toArray(new Term[0]));
  }

  /** Whether the node's one reader may rewrite it without a name or any sharing being lost. */
  private boolean isPrivate(int node) {
    return readers[node] == 1 && isAnonymous(node) && image(node).node == node;
  }

  private boolean isAnonymous(int node) {
    return graph.labels().strength(node).compareTo(Strength.VARIABLE) < 0
        && graph.labels().attributes(node).isEmpty();
  }

  private Term operand(int node, int position) {
    return image(graph.operand(node, position));
  }

  private Term image(int node) {
    return Objects.requireNonNull(images[node]);
  }
}
