package espalier.backend.internal.lower;

import espalier.backend.internal.lower.LoweredModule.Edge;
import espalier.backend.internal.lower.Statement.Update;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Lowers memories to the forms from which vendors' tools infer block RAM. Each of two write ports
 * has a block, with the reads of its address. Ports that no block RAM could have share a block at
 * each edge.
 */
final class Memories {
  private static final int PORTS_OF_BLOCK_RAM = 2;
  private static final int SHALLOWEST_BLOCK_RAM = 16;

  private final LoweredModule module;
  private final Statements statements;
  private final Nodes nodes;
  private final Graph graph;
  private final Terms terms;
  private final Map<Integer, Memory> memories = new HashMap<>();

  /** The nodes of each memory's ports of one kind, in order. */
  private final Map<Integer, List<Integer>> writes = new HashMap<>();

  private final Map<Integer, List<Integer>> reads = new HashMap<>();

  /** The memories that are read with no clock. */
  private final BitSet lookedUp = new BitSet();

  Memories(LoweredModule module, Statements statements, Nodes nodes, Terms terms) {
    this.module = module;
    this.statements = statements;
    this.nodes = nodes;
    this.graph = nodes.graph;
    this.terms = terms;
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node) == Op.WRITE || graph.op(node) == Op.SYNC_READ) {
        (graph.op(node) == Op.WRITE ? writes : reads)
            .computeIfAbsent(graph.operand(node, Op.PORT_MEMORY), first -> new ArrayList<>())
            .add(node);
      }
    }
  }

  Term declare(int node) {
    Detail.Memory detail = graph.detail(node, Detail.Memory.class);
    Term array = terms.leaf(Form.MEMORY, graph.width(node));
    int depth = Math.max(detail.depth(), isContested(node) ? 2 : 1);
    Memory memory =
        new Memory(array, depth, detail.contents(), new ArrayList<>(), new ArrayList<>());
    memories.put(node, memory);
    module.memories.add(memory);
    return array;
  }

  /** The word that is at an address now. */
  Term lookUp(int node) {
    int owner = graph.operand(node, Op.READ_MEMORY);
    Memory memory = Objects.requireNonNull(memories.get(owner));
    lookedUp.set(owner);
    Term array = memory.array();
    Term word =
        terms.add(
            Form.READ, array.width, array, address(array, nodes.operand(node, Op.READ_ADDRESS)));
    if (memory.isLarge() && writes.containsKey(owner)) {
      memory.lookUps().add(statements.use(word, Place.NAME, array, "word"));
    }
    return word;
  }

  /** Makes the statements of a memory's clocked ports. */
  void connect(int node) {
    Memory memory = Objects.requireNonNull(memories.get(node));
    List<Integer> writers = writes.getOrDefault(node, List.of());
    boolean apart = writers.size() == PORTS_OF_BLOCK_RAM && suitsBlockRam(node, writers);
    List<Integer> openers = new ArrayList<>();
    for (int port : writers) {
      terms.at(port);
      boolean yields = apart && port == writers.get(0) && isSameEdge(port, writers.get(1));
      int block = apart ? -1 : blockFor(memory, port, openers);
      write(
          port, yields ? writers.get(1) : Graph.NONE, open(memory, block, port, openers).writes());
    }
    for (int port : reads.getOrDefault(node, List.of())) {
      terms.at(port);
      read(port, open(memory, blockFor(memory, port, openers), port, openers).reads());
    }
  }

  /** Of the blocks at the port's edge, one with its address, or else with few reads; or else -1. */
  private int blockFor(Memory memory, int port, List<Integer> openers) {
    int found = -1;
    for (int i = 0; i < openers.size(); i++) {
      int other = openers.get(i);
      boolean sameAddress =
          graph.operand(port, Op.PORT_ADDRESS) == graph.operand(other, Op.PORT_ADDRESS);
      if (isSameEdge(port, other) && sameAddress) {
        return i;
      } else if (isSameEdge(port, other)
          && (found < 0
              || memory.ports().get(i).reads().size() < memory.ports().get(found).reads().size())) {
        found = i;
      }
    }
    return found;
  }

  /** Where a tool makes registers of a memory, two blocks would be two drivers of each. */
  private boolean suitsBlockRam(int memory, List<Integer> writers) {
    for (int port : writers) {
      if (nodes.operand(port, Op.PORT_ADDRESS).value != null) {
        return false;
      }
    }
    return !lookedUp.get(memory) && module.depth(nodes.term(memory)) >= SHALLOWEST_BLOCK_RAM;
  }

  private Memory.Port open(Memory memory, int block, int port, List<Integer> openers) {
    if (block >= 0) {
      return memory.ports().get(block);
    }
    Edge edge = statements.edge(port);
    Memory.Port opened = new Memory.Port(edge, new ArrayList<>(), new ArrayList<>());
    memory.ports().add(opened);
    openers.add(port);
    return opened;
  }

  private boolean isSameEdge(int port, int other) {
    return graph.operand(port, Op.CLOCK) == graph.operand(other, Op.CLOCK)
        && graph.detail(port, Detail.Timed.class).fallingEdge()
            == graph.detail(other, Detail.Timed.class).fallingEdge();
  }

  /**
   * Whether the memory is written at several edges. GHDL synthesises that only if each write has
   * signals for its enable and its address, and so only if there are two words or more.
   */
  private boolean isContested(int memory) {
    List<Integer> writers = writes.getOrDefault(memory, List.of());
    for (int port : writers) {
      if (!isSameEdge(port, writers.get(0))) {
        return true;
      }
    }
    return false;
  }

  private void read(int port, List<Statement> body) {
    Term register = nodes.term(port);
    Term array = nodes.operand(port, Op.PORT_MEMORY);
    register.initial = terms.literal(BV.zero(register.width));
    if (!register.hasOwnLabel()) {
      module.readRegisters.put(register, array);
    }
    Term word = word(array, address(port), 0, register.width, "read_address");
    Update update = new Update(register, word, graph.site(port));
    addEnabled(nodes.operand(port, Op.SYNC_READ_ENABLE), update, array, "read", body);
  }

  /** Blocks run in any order, so a write stands back where a winner in another has its address. */
  private void write(int port, int winner, List<Statement> body) {
    Term array = nodes.operand(port, Op.PORT_MEMORY);
    boolean contested = isContested(graph.operand(port, Op.PORT_MEMORY));
    int width = laneWidth(port);
    Term collides = null;
    if (winner != Graph.NONE) {
      width = BigInteger.valueOf(width).gcd(BigInteger.valueOf(laneWidth(winner))).intValue();
      collides = terms.apply(Form.EQ, false, 1, address(port), address(winner));
    }
    for (int low = 0; low < array.width; low += width) {
      Term enable = enable(port, low);
      if (collides != null) {
        Term lost = terms.apply(Form.AND, terms.signal(enable(winner, low)), collides);
        enable = terms.apply(Form.AND, terms.signal(enable), terms.apply(Form.NOT, lost));
      }
      Term address = contested ? terms.signal(address(port)) : address(port);
      Term target = word(array, address, low, width, "write_address");
      Term data = field(nodes.operand(port, Op.WRITE_DATA), low, width);
      statements.use(data, Place.CLOCKED, array, "write_data");
      Update update = new Update(target, data, graph.site(port));
      addEnabled(contested ? terms.signal(enable) : enable, update, array, "write", body);
    }
  }

  private int laneWidth(int port) {
    return nodes.operand(port, Op.WRITE_DATA).width / nodes.operand(port, Op.WRITE_MASK).width;
  }

  /** Whether the port writes the lane that holds this bit. */
  private Term enable(int port, int bit) {
    Term mask = nodes.operand(port, Op.WRITE_MASK);
    Term lane = field(mask, bit / laneWidth(port), 1);
    if (bit == 0 && lane.form == Form.SLICE && mask.width > 1 && lane.operands[0].equals(mask)) {
      statements.use(mask, Place.NAME, nodes.operand(port, Op.PORT_MEMORY), "write_lanes");
    }
    return lane;
  }

  private void addEnabled(
      Term enable, Update update, Term array, String role, List<Statement> body) {
    if (enable.value != null && enable.value.isAllOnes()) {
      body.add(update);
    } else if (!body.isEmpty()
        && body.get(body.size() - 1) instanceof Statement.If last
        && last.test().equals(enable)) {
      last.then().add(update);
    } else {
      Term test = statements.use(terms.signal(enable), Place.TEST, array, role);
      body.add(new Statement.If(test, new ArrayList<>(List.of(update)), List.of()));
    }
  }

  private Term word(Term array, Term address, int low, int width, String role) {
    Term word =
        terms.add(Form.WORD, width, array, statements.use(address, Place.ATOM, array, role));
    word.low = low;
    return statements.use(word, Place.CLOCKED, array, "word");
  }

  private Term address(int port) {
    return address(nodes.operand(port, Op.PORT_MEMORY), nodes.operand(port, Op.PORT_ADDRESS));
  }

  /**
   * GHDL cannot synthesise a memory of one word with a signal for an address. No tool takes a
   * constant past the end, which only a port that never acts can have.
   */
  private Term address(Term array, Term given) {
    int depth = module.depth(array);
    boolean pastTheEnd = given.value != null && given.value.longValue() >= depth;
    return depth == 1 || pastTheEnd ? terms.literal(BV.zero(given.width)) : given;
  }

  /** A slice, or the part of a concatenation that it would give back. */
  private Term field(Term whole, int low, int width) {
    if (whole.form == Form.REPEAT && !whole.hasOwnLabel() && whole.operands[0].width == width) {
      return whole.operands[0];
    }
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
}
