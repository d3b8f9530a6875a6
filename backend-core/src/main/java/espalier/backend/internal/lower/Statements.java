package espalier.backend.internal.lower;

import espalier.backend.internal.lower.LoweredModule.Assertion;
import espalier.backend.internal.lower.LoweredModule.Block;
import espalier.backend.internal.lower.LoweredModule.Connection;
import espalier.backend.internal.lower.LoweredModule.Edge;
import espalier.backend.internal.lower.LoweredModule.Instance;
import espalier.backend.internal.lower.LoweredModule.Memory;
import espalier.backend.internal.lower.LoweredModule.Reset;
import espalier.backend.internal.lower.LoweredModule.Step;
import espalier.backend.internal.lower.LoweredModule.Tristate;
import espalier.backend.internal.lower.LoweredModule.Update;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The part of lowering that turns registers, memories, instances and assertions to statements. */
final class Statements {
  private final LoweredModule module;
  private final LoweredDesign design;
  private final Graph graph;
  private final Terms terms;
  private final List<Use> uses = new ArrayList<>();
  private final Map<Integer, Memory> memories = new HashMap<>();
  private final Map<Integer, List<@Nullable Term>> results = new HashMap<>();
  private final Map<Integer, Term> controls = new HashMap<>();
  private final Map<List<Integer>, Block> blocks = new HashMap<>();
  private final Map<List<Integer>, Step> steps = new HashMap<>();

  /**
   * The memories that are written at several edges. GHDL synthesises one only if each write has
   * signals for its enable and its address, and so only if it has two words or more.
   */
  private final BitSet contested = new BitSet();

  Statements(LoweredModule module, LoweredDesign design, Terms terms) {
    this.module = module;
    this.design = design;
    this.graph = module.netlist().graph();
    this.terms = terms;
    findContestedMemories();
  }

  private void findContestedMemories() {
    Map<Integer, Integer> edges = new HashMap<>();
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node) == Op.WRITE) {
        boolean falling = graph.detail(node, Detail.Timed.class).fallingEdge();
        int edge = 2 * graph.operand(node, Op.CLOCK) + (falling ? 1 : 0);
        Integer other = edges.put(graph.operand(node, Op.PORT_MEMORY), edge);
        if (other != null && other != edge) {
          contested.set(graph.operand(node, 1));
        }
      }
    }
  }

  Term declareMemory(int node) {
    Detail.Memory detail = graph.detail(node, Detail.Memory.class);
    Term array = terms.leaf(Form.MEMORY, graph.width(node));
    int depth = Math.max(detail.depth(), contested.get(node) ? 2 : 1);
    Memory memory = new Memory(array, depth, detail.contents(), new ArrayList<>());
    memories.put(node, memory);
    module.memories.add(memory);
    return array;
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
    return operand(instance, definition.inputs().indexOf(definition.outputs().get(position)));
  }

  /** Makes the statements, once every value has its term, and returns what they use. */
  List<Use> connect() {
    for (int node = 0; node < graph.size(); node++) {
      terms.at(node);
      switch (graph.op(node)) {
        case REGISTER -> register(node);
        case SYNC_READ -> read(node);
        case WRITE -> write(node);
        case INSTANCE -> instance(node);
        case TRISTATE -> tristate(node);
        case ASSERT -> assertion(node);
        default -> {}
      }
    }
    return uses;
  }

  private void register(int node) {
    Term register = image(node);
    Detail.Register detail = graph.detail(node, Detail.Register.class);
    int clock = graph.operand(node, Op.CLOCK);
    int reset = graph.hasReset(node) ? graph.operand(node, Op.RESET) : Graph.NONE;
    int style = detail.fallingEdge() ? 1 : 0;
    if (reset != Graph.NONE) {
      style += (detail.asynchronousReset() ? 2 : 0) + (detail.resetActiveLow() ? 4 : 0);
    }
    Block block = blocks.get(List.of(clock, reset, style));
    if (block == null) {
      Reset how = reset == Graph.NONE ? null : reset(reset, detail);
      block = new Block(edge(node), how, new ArrayList<>(), new ArrayList<>());
      blocks.put(List.of(clock, reset, style), block);
      module.blocks.add(block);
    }
    Term initial = operand(node, Op.RESET_VALUE);
    if (reset == Graph.NONE) {
      register.initial = terms.literal(initial.value());
    } else {
      register.initial = use(initial, Place.CLOCKED, register, "reset");
      block.resets().add(new Update(register, initial));
    }
    List<Integer> key = List.of(clock, reset, style, graph.operand(node, Op.ENABLE));
    Step step = steps.get(key);
    if (step == null) {
      step = step(block, operand(node, Op.ENABLE), register, "enable");
      steps.put(key, step);
    }
    Term next = operand(node, Op.NEXT);
    if (next.equals(register) && reset != Graph.NONE && detail.asynchronousReset()) {
      // It never leaves its reset value, and GHDL would take its holding that for a latch.
      next = initial;
    }
    step.updates().add(new Update(register, use(next, Place.CLOCKED, register, "next")));
  }

  private Reset reset(int node, Detail.Register detail) {
    return new Reset(control(node, "reset"), detail.asynchronousReset(), detail.resetActiveLow());
  }

  private Edge edge(int node) {
    boolean falling = graph.detail(node, Detail.Timed.class).fallingEdge();
    return new Edge(control(graph.operand(node, Op.CLOCK), "clock"), falling);
  }

  /** The one named signal for a clock or a reset. */
  private Term control(int node, String role) {
    Term signal = controls.get(node);
    if (signal == null) {
      signal = use(terms.signal(image(node)), Place.NAME, null, role);
      controls.put(node, signal);
    }
    return signal;
  }

  private Step step(Block block, Term enable, Term owner, String role) {
    boolean always = enable.value != null && enable.value.isAllOnes();
    Step last = block.steps().isEmpty() ? null : block.steps().get(block.steps().size() - 1);
    if (last != null && enable.equals(last.enable())) {
      return last;
    }
    Term test = always ? null : use(terms.signal(enable), Place.TEST, owner, role);
    Step step = new Step(test, new ArrayList<>());
    block.steps().add(step);
    return step;
  }

  private void read(int node) {
    Term register = image(node);
    register.initial = terms.literal(BV.zero(register.width));
    Term word = word(node, 0, register.width, "read_address");
    step(
            memoryBlock(node),
            operand(node, Op.SYNC_READ_ENABLE),
            operand(node, Op.PORT_MEMORY),
            "read")
        .updates()
        .add(new Update(register, word));
  }

  private void write(int node) {
    Term array = operand(node, Op.PORT_MEMORY);
    Term mask = operand(node, Op.WRITE_MASK);
    int width = array.width / mask.width;
    for (int lane = 0; lane < mask.width; lane++) {
      Term target = word(node, lane * width, width, "write_address");
      Term data = field(operand(node, Op.WRITE_DATA), lane * width, width);
      step(memoryBlock(node), signalIfContested(node, field(mask, lane, 1)), array, "write")
          .updates()
          .add(new Update(target, use(data, Place.CLOCKED, array, "write_data")));
    }
  }

  private Term signalIfContested(int port, Term term) {
    boolean needed =
        graph.op(port) == Op.WRITE && contested.get(graph.operand(port, Op.PORT_MEMORY));
    return needed ? terms.signal(term) : term;
  }

  private Term word(int port, int low, int width, String role) {
    Term array = operand(port, Op.PORT_MEMORY);
    Term address =
        use(
            signalIfContested(port, address(array, operand(port, Op.PORT_ADDRESS))),
            Place.ATOM,
            array,
            role);
    Term word = terms.add(Form.WORD, width, array, address);
    word.low = low;
    return use(word, Place.CLOCKED, array, "word");
  }

  /**
   * GHDL cannot synthesise a memory of one word with a signal for an address. No tool takes a
   * constant past the end, which only a port that never acts can have.
   */
  Term address(Term array, Term given) {
    int depth = module.depth(array);
    boolean pastTheEnd = given.value != null && given.value.longValue() >= depth;
    return depth == 1 || pastTheEnd ? terms.literal(BV.zero(given.width)) : given;
  }

  /** A slice, or the part of a concatenation that it would give back. */
  private Term field(Term whole, int low, int width) {
    if (whole.form == Form.CONCAT && !whole.hasOwnLabel()) {
      int offset = whole.width;
      for (Term part : whole.operands) {
        offset -= part.width;
        if (offset == low && part.width == width) {
          return part;
        }
      }
    }
    return terms.slice(whole, low, width);
  }

  private Block memoryBlock(int port) {
    Memory memory = Objects.requireNonNull(memories.get(graph.operand(port, Op.PORT_MEMORY)));
    Edge edge = edge(port);
    for (Block block : memory.blocks()) {
      if (block.edge().clock().equals(edge.clock()) && block.edge().falling() == edge.falling()) {
        return block;
      }
    }
    Block block = new Block(edge, null, List.of(), new ArrayList<>());
    memory.blocks().add(block);
    return block;
  }

  private void instance(int node) {
    Definition definition = graph.detail(node, Definition.class);
    Term label = image(node);
    List<String> portNames = design.names().ports(definition);
    List<Connection> connections = new ArrayList<>();
    int input = 0;
    int output = 0;
    for (Port port : definition.ports()) {
      String name = portNames.get(connections.size());
      Term signal =
          port.direction() == Port.Direction.OUT
              ? result(node, output)
              : use(connectable(operand(node, input++)), Place.ATOM, label, name);
      output += port.direction() == Port.Direction.IN ? 0 : 1;
      connections.add(new Connection(name, port, signal));
    }
    module.instances.add(
        new Instance(label, definition, design.names().module(definition), connections));
  }

  /** In VHDL-93, GHDL does not let a port be connected to a concatenation, even of literals. */
  private Term connectable(Term term) {
    return Literals.isOneString(term.width) ? term : terms.signal(term);
  }

  private void tristate(int node) {
    Term pad = use(operand(node, Op.PAD), Place.NAME, null, "pad");
    Term enable = use(terms.signal(operand(node, Op.PAD_ENABLE)), Place.TEST, pad, "enable");
    Term value = use(operand(node, Op.PAD_VALUE), Place.OPERAND, pad, "out");
    module.tristates.add(new Tristate(pad, enable, value, graph.site(node)));
  }

  private void assertion(int node) {
    // Under a name, it may read an asynchronous reset without lint seeing a synchronous use.
    Term holds = use(terms.signal(operand(node, Op.HOLDS)), Place.NAME, null, "holds");
    String message = graph.detail(node, Detail.Assertion.class).message();
    module.assertions.add(
        new Assertion(edge(node), holds, graph.site(node) + ": assertion failed: " + message));
  }

  private Term use(Term term, Place place, @Nullable Term owner, String role) {
    uses.add(new Use(term, place, owner, role));
    return term;
  }

  private Term operand(int node, int position) {
    return image(graph.operand(node, position));
  }

  private Term image(int node) {
    return Objects.requireNonNull(module.images[node]);
  }
}
