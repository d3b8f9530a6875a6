package espalier.sim.internal;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Site;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.passes.GraphBuilder;
import espalier.netlist.internal.passes.Passes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/** Seeded random netlists with every kind of logic and state, at the edges of host words. */
public final class RandomGraphs {
  static final int[] WIDTHS = {1, 2, 7, 16, 31, 32, 33, 62, 63, 64, 65, 127, 128, 129, 200};
  static final List<Op> PURE = Arrays.stream(Op.values()).filter(Op::isPure).toList();

  private final Random random;
  private final GraphBuilder builder;
  private final Graph graph;
  private final int[] widths = new int[4];
  private final List<Integer> pool = new ArrayList<>();
  private final List<Integer> clocks = new ArrayList<>();
  private final List<Integer> conditions = new ArrayList<>();
  private final List<Integer> selectors = new ArrayList<>();
  private final List<Integer> wires = new ArrayList<>();
  private final boolean fallingEdges;
  private final int reset;

  /** An input that all state needs, or below zero. */
  private final int clockEnable;

  private final List<Netlist> modules;

  private RandomGraphs(long seed, List<Netlist> modules) {
    this.modules = modules;
    random = new Random(seed * 0x9e3779b97f4a7c15L);
    builder = new GraphBuilder(random.nextBoolean());
    graph = builder.graph();
    fallingEdges = random.nextInt(3) == 0;
    Arrays.setAll(widths, i -> WIDTHS[random.nextInt(WIDTHS.length)]);
    for (int i = random.nextInt(3); i >= 0; i--) {
      clocks.add(input(Port.clock("clk" + i, Port.Direction.IN, 2 + random.nextInt(9))));
    }
    reset = input(Port.control("rst", Port.Role.RESET_HIGH));
    clockEnable = seed % 4 == 0 ? input(Port.data("on", Port.Direction.IN, 1, false, 0)) : -1;
    pool.add(input(Port.data("index", Port.Direction.IN, 3, false, 5)));
    for (int i = 0; i < 6; i++) {
      pool.add(input(Port.data("x" + i, Port.Direction.IN, anyWidth(), false, 0)));
    }
  }

  /** A design of about this many operators. */
  public static Flat design(long seed, int size) {
    return Flat.of(new RandomGraphs(seed, List.of()).build(size), false);
  }

  /** A design with instances two deep, several of each module, whose state often stands still. */
  public static Flat hierarchy(long seed) {
    Netlist leaf = new RandomGraphs(3 * seed, List.of()).build(6 + (int) (seed % 20));
    Netlist middle = new RandomGraphs(3 * seed + 1, List.of(leaf, leaf)).build(8);
    return Flat.of(
        new RandomGraphs(3 * seed + 2, List.of(middle, leaf, leaf, middle)).build(8),
        seed % 2 == 0);
  }

  public static Flat finish(GraphBuilder builder) {
    return Flat.of(module(builder), false);
  }

  private static Netlist module(GraphBuilder builder) {
    return new Netlist("top", "Top", List.of(), Passes.finish(builder), List.of());
  }

  public static void output(GraphBuilder builder, int value) {
    int width = builder.graph().width(value);
    Port port = Port.data("y" + builder.graph().size(), Port.Direction.OUT, width, false, 0);
    builder.add(Op.OUTPUT, width, 0, port, value);
  }

  /** Often a value at which carries, signs or shift distances change. */
  static BV value(int width, Random random) {
    return switch (random.nextInt(10)) {
      case 0 -> BV.zero(width);
      case 1 -> BV.maxUnsigned(width);
      case 2 -> BV.minSigned(width);
      case 3 -> BV.maxSigned(width);
      case 4 -> BV.of(width, random.nextInt(width + 2));
      case 5 -> BV.bit(width, random.nextInt(width));
      case 6 -> BV.random(width, random).ashr(random.nextInt(width));
      default -> BV.random(width, random);
    };
  }

  private Netlist build(int size) {
    for (int i = 0; i < 3; i++) {
      conditions.add(any(1));
    }
    while (wires.size() < size / 3) {
      registers();
    }
    modules.forEach(this::instance);
    for (int i = 0; i < size; i++) {
      pool.add(random.nextInt(25) == 0 ? memory() : operator(anyWidth()));
      if (random.nextInt(12) == 0) {
        conditions.add(builder.pure(Op.PARITY, 1, 0, any(anyWidth())));
      }
    }
    trace();
    for (int wire : wires) {
      builder.drive(wire, random.nextInt(3) == 0 ? choice(graph.width(wire), 3) : like(wire));
    }
    for (int i = 0; i < size / 4; i++) {
      output(builder, pool.get(random.nextInt(pool.size())));
    }
    for (int line = 1; line <= 2 && random.nextInt(4) == 0; line++) {
      int holds = builder.pure(Op.NOT, 1, 0, builder.pure(Op.EQ, 1, 0, any(7), any(7)));
      builder.at(new Site("Top.java", line));
      Detail.Assertion.Kind kind = Detail.Assertion.Kind.values()[random.nextInt(3)];
      builder.add(Op.ASSERT, 0, 0, new Detail.Assertion(edge(), "equal", kind), clock(), holds);
    }
    return module(builder);
  }

  /** Registers that only outputs use, which a parent may leave open. */
  private void trace() {
    Detail style = new Detail.Register(edge(), false, false);
    int enable = enable();
    int clock = clock();
    int resetBy = random.nextBoolean() ? reset : builder.constant(BV.bool(false));
    for (int i = random.nextInt(3); i > 0; i--) {
      int next = pool.get(random.nextInt(pool.size()));
      int width = graph.width(next);
      int start = builder.constant(value(width, random));
      output(
          builder, builder.add(Op.REGISTER, width, 0, style, clock, next, enable, resetBy, start));
    }
  }

  private void instance(Netlist module) {
    int[] operands =
        module.inputs().stream()
            .mapToInt(port -> port.isClock() ? clock() : port.isReset() ? reset : any(port.width()))
            .toArray();
    int instance = builder.add(Op.INSTANCE, 0, 0, module, operands);
    for (int i = 0; i < module.outputs().size(); i++) {
      pool.add(builder.add(Op.INSTANCE_OUTPUT, module.outputs().get(i).width(), i, null, instance));
    }
  }

  /** Often with factors that other enables have too, in the forms that a DSL gives them. */
  private int enable() {
    int enable = random.nextBoolean() ? builder.constant(BV.bool(true)) : wire(1);
    enable = clockEnable < 0 ? enable : builder.pure(Op.AND, 1, 0, enable, clockEnable);
    for (int i = random.nextInt(3); i > 0; i--) {
      int factor = conditions.get(random.nextInt(i));
      enable =
          random.nextBoolean()
              ? builder.pure(Op.AND, 1, 0, factor, enable)
              : builder.pure(Op.MUX, 1, 0, factor, enable, builder.constant(BV.bool(false)));
    }
    return enable;
  }

  /** Registers that share their controls, as those of a record or a pipeline do. */
  private void registers() {
    int clock = clock();
    int enable = enable();
    int kind = clockEnable < 0 ? random.nextInt(4) : 2 * random.nextInt(2);
    int resetBy = kind == 0 ? builder.constant(BV.bool(false)) : kind == 1 ? rarely() : reset;
    Detail style = new Detail.Register(edge(), random.nextBoolean(), kind == 3);
    resetBy = kind == 3 ? builder.pure(Op.NOT, 1, 0, resetBy) : resetBy;
    for (int i = random.nextInt(8); i >= 0; i--) {
      int width = anyWidth();
      int start = builder.constant(value(width, random));
      pool.add(
          builder.add(Op.REGISTER, width, 0, style, clock, wire(width), enable, resetBy, start));
    }
  }

  private int rarely() {
    return builder.pure(Op.AND, 1, 0, wire(1), wire(1));
  }

  private int wire(int width) {
    wires.add(builder.wire(width));
    return wires.get(wires.size() - 1);
  }

  private int memory() {
    int lanes = 1 + random.nextInt(3);
    int width = lanes * anyWidth();
    int depth = 1 + random.nextInt(8);
    int addressBits = depth > 4 ? 3 : depth > 2 ? 2 : 1;
    List<BV> contents = List.of(value(width, random));
    int memory = builder.add(Op.MEMORY, width, 0, new Detail.Memory(depth, contents));
    for (int i = random.nextInt(3); i > 0; i--) {
      Detail edge = new Detail.Clocked(edge());
      int mask = builder.pure(Op.AND, lanes, 0, wire(lanes), fit(enable(), lanes, Op.SEXT));
      builder.add(Op.WRITE, 0, 0, edge, clock(), memory, wire(addressBits), wire(width), mask);
    }
    Detail edge = new Detail.Clocked(edge());
    pool.add(
        builder.add(Op.SYNC_READ, width, 0, edge, clock(), memory, any(addressBits), enable()));
    return builder.add(Op.READ, width, 0, null, memory, any(addressBits));
  }

  private int operator(int width) {
    Op op = PURE.get(random.nextInt(PURE.size()));
    int a = any(width);
    return switch (op.kind()) {
      case REDUCE -> random.nextBoolean() ? builder.pure(op, 1, 0, a) : sumOfBits(a);
      case COMPARE -> builder.pure(op, 1, 0, a, any(width));
      case SHIFT -> builder.pure(op, width, 0, a, any(random.nextBoolean() ? 7 : anyWidth()));
      case MUX -> op == Op.MUX ? choice(width, 2) : cases(width);
      case CONCAT -> random.nextBoolean() ? concat(a) : rotate(any(random.nextBoolean() ? 32 : 40));
      case SLICE -> slice(a, 1 + random.nextInt(width));
      case EXTEND -> builder.pure(op, width + anyWidth(), 0, a);
      default ->
          op == Op.NOT ? builder.pure(op, width, 0, a) : builder.pure(op, width, 0, a, any(width));
    };
  }

  /** A table or a switch, full or sparse, often on the selector of another. */
  private int cases(int width) {
    if (selectors.isEmpty() || random.nextBoolean()) {
      selectors.add(any(random.nextInt(4) == 0 ? anyWidth() : 1 + random.nextInt(10)));
    }
    int selector = selectors.get(random.nextInt(selectors.size()));
    int bits = graph.width(selector);
    Set<BV> labels = new TreeSet<>(Comparator.comparing(BV::asUnsigned));
    boolean low = random.nextBoolean();
    for (int i = random.nextInt(3) * random.nextInt(20); i >= 0; i--) {
      labels.add(low ? BV.of(bits, i) : value(bits, random));
    }
    boolean table = random.nextBoolean();
    List<Integer> operands = new ArrayList<>(List.of(selector));
    operands.add(
        table && random.nextInt(4) > 0 ? builder.constant(value(width, random)) : any(width));
    for (BV label : labels) {
      operands.add(builder.constant(label));
      operands.add(table ? builder.constant(value(width, random)) : choice(width, 0));
    }
    return builder.pure(Op.CHOICE, width, 0, operands.stream().mapToInt(i -> i).toArray());
  }

  private int concat(int a) {
    int b = any(anyWidth());
    int c = any(anyWidth());
    return builder.pure(Op.CONCAT, graph.width(a) + graph.width(b) + graph.width(c), 0, a, b, c);
  }

  private int rotate(int a) {
    int by = 1 + random.nextInt(31);
    int low = builder.pure(Op.SLICE, by, 0, a);
    return builder.pure(Op.CONCAT, 32, 0, low, builder.pure(Op.SLICE, 32 - by, by, a));
  }

  private int sumOfBits(int a) {
    int width = 1 + random.nextInt(4);
    int sum = builder.constant(BV.zero(width));
    for (int i = random.nextInt(9); i >= 0; i--) {
      int bit = slice(a, 1);
      sum = builder.pure(Op.ADD, width, 0, sum, fit(bit, width, Op.ZEXT));
    }
    return sum;
  }

  /** Nested muxes on few conditions, with arms that nothing else uses. */
  private int choice(int width, int depth) {
    if (depth == 0 || random.nextInt(4) == 0) {
      int arm = any(width);
      for (int i = random.nextInt(3) * random.nextInt(8); i > 0; i--) {
        arm = builder.pure(i % 2 == 0 ? Op.ADD : Op.XOR, width, 0, arm, any(width));
      }
      return arm;
    }
    int select = conditions.get(random.nextInt(conditions.size()));
    return builder.pure(
        Op.MUX, width, 0, select, choice(width, depth - 1), choice(width, depth - 1));
  }

  private int like(int node) {
    return any(graph.width(node));
  }

  private int any(int width) {
    if (random.nextInt(10) == 0) {
      return builder.constant(value(width, random));
    }
    int node = pool.get(random.nextInt(pool.size()));
    for (int tries = 0; tries < 6 && graph.width(node) != width; tries++) {
      node = pool.get(random.nextInt(pool.size()));
    }
    return fit(node, width, random.nextBoolean() ? Op.ZEXT : Op.SEXT);
  }

  private int fit(int node, int width, Op extension) {
    if (graph.width(node) == width) {
      return node;
    }
    return graph.width(node) > width ? slice(node, width) : builder.pure(extension, width, 0, node);
  }

  private int slice(int node, int width) {
    return builder.pure(Op.SLICE, width, random.nextInt(graph.width(node) - width + 1), node);
  }

  private int input(Port port) {
    return builder.add(Op.INPUT, port.width(), 0, port);
  }

  private int anyWidth() {
    return random.nextInt(5) == 0 ? 1 : widths[random.nextInt(widths.length)];
  }

  private int clock() {
    return clocks.get(random.nextInt(clocks.size()));
  }

  private boolean edge() {
    return fallingEdges && random.nextInt(3) == 0;
  }
}
