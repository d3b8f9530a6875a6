package espalier.sim.internal;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Ports;
import espalier.dsl.Stimulus;
import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.passes.GraphBuilder;
import espalier.netlist.internal.rows.Row;
import espalier.sim.SimulationFailure;
import espalier.sim.internal.compiler.CompiledPorts;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.start.Engines;
import espalier.sim.internal.stimulus.Checksum;
import espalier.sim.internal.stimulus.PackedPorts;
import espalier.sim.internal.stimulus.RandomInputs;
import espalier.sim.internal.stimulus.RandomRows;
import espalier.sim.internal.vectors.Rows;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

/** The bytecode engine against the interpreter. {@code -Dgraphs=N} runs a longer search. */
class CompiledEngineTest {
  private static final int GRAPHS = Integer.getInteger("graphs", 180);

  @Test
  void everyOperatorAgreesAtEveryWidth() {
    for (int width : RandomGraphs.WIDTHS) {
      GraphBuilder builder = new GraphBuilder(false);
      int a = builder.add(Op.INPUT, width, 0, Port.data("a", Port.Direction.IN, width, false, 0));
      int b = builder.add(Op.INPUT, width, 0, Port.data("b", Port.Direction.IN, width, false, 0));
      int low = builder.pure(Op.SLICE, 1, 0, b);
      for (Op op : RandomGraphs.PURE) {
        int result =
            switch (op.kind()) {
              case REDUCE -> builder.pure(op, 1, 0, a);
              case COMPARE -> builder.pure(op, 1, 0, a, b);
              case MUX ->
                  op == Op.MUX
                      ? builder.pure(op, width, 0, low, a, b)
                      : builder.pure(
                          op,
                          width,
                          0,
                          a,
                          b,
                          builder.constant(BV.zero(width)),
                          a,
                          builder.constant(BV.maxUnsigned(width)),
                          builder.pure(Op.NOT, width, 0, b));
              case CONCAT -> builder.pure(op, 2 * width + 1, 0, a, low, b);
              case SLICE -> builder.pure(op, width - width / 3, width / 3, a);
              case EXTEND -> builder.pure(op, width + 70, 0, a);
              default ->
                  op == Op.NOT ? builder.pure(op, width, 0, a) : builder.pure(op, width, 0, a, b);
            };
        RandomGraphs.output(builder, result);
      }
      assertAgrees(RandomGraphs.finish(builder), width, 300, 1);
    }
  }

  @Test
  void randomDesignsAgreeOnEveryNode() {
    for (int seed = 0; seed < GRAPHS; seed++) {
      assertAgrees(RandomGraphs.design(seed, size(seed)), seed, 24, 1);
    }
  }

  /** Inputs stay as they are for long stretches, so that instances fall asleep and are woken. */
  @Test
  void randomHierarchiesAgreeOnEveryNode() {
    for (int seed = 0; seed < GRAPHS / 3; seed++) {
      assertAgrees(RandomGraphs.hierarchy(seed), seed, 60, 12);
    }
  }

  @Test
  void aCompiledRandomRunEndsLikeTheInterpretedRows() {
    for (int i = 0; i < GRAPHS; i++) {
      int seed = i;
      Flat flat = RandomGraphs.design(seed, size(seed));
      Stimulus stimulus = seed % 3 == 1 ? CompiledEngineTest::meddle : Stimulus.RANDOM;
      assertThat(outcome(() -> compiledChecksum(flat, seed, stimulus)))
          .as("seed %d", seed)
          .isEqualTo(outcome(() -> interpretedChecksum(flat, seed, stimulus)));
    }
  }

  /** Reads and sets data, a reset and a clock, where the design has kept those ports. */
  private static void meddle(Ports inputs, RandomGenerator random) {
    inputs.set("x0", inputs.get("x0").complement());
    inputs.set("index", (inputs.get("x0").popCount() + inputs.cycle()) % 5);
    for (String control : List.of("rst", "clk0")) {
      try {
        if (random.nextInt(5) == 0) {
          inputs.set(control, !inputs.isSet(control));
        }
      } catch (EspalierException unusedPort) {
        // Nothing in this design needs it.
      }
    }
  }

  /** Some are large enough to need many methods. */
  private static int size(int seed) {
    return seed % 25 == 0 ? 600 : 8 + seed % 60;
  }

  private static long compiledChecksum(Flat flat, long seed, Stimulus stimulus) {
    Engine engine = Engines.eager(flat);
    PackedPorts ports = new CompiledPorts(engine, seed);
    RandomInputs inputs = new RandomInputs(engine, ports, stimulus);
    while (engine.cycle() < 30) {
      BitSet clocks = inputs.next();
      ports.sumOutputs();
      engine.tick(clocks);
    }
    return ports.checksum();
  }

  private static long interpretedChecksum(Flat flat, long seed, Stimulus stimulus) {
    Engine engine = Engines.interpreted(flat);
    Checksum checksum = new Checksum(engine);
    Rows rows = new RandomRows(flat.top(), 30, seed, Dsl.get().constraint(stimulus, flat.top()));
    for (Row row; (row = rows.next()) != null; ) {
      BitSet clocks = engine.apply(row.inputs());
      checksum.add();
      engine.tick(clocks);
    }
    return checksum.value();
  }

  private static void assertAgrees(Flat flat, long seed, int cycles, int steadiness) {
    Random random = new Random(seed);
    Engine oracle = Engines.interpreted(flat);
    Engine compiled = Engines.eager(flat);
    List<Port> ports = flat.top().inputs();
    List<BV> inputs = new ArrayList<>(ports.stream().map(Port::idleValue).toList());
    for (int cycle = 0; cycle < cycles; cycle++) {
      boolean changes = random.nextInt(steadiness) == 0;
      for (int i = 0; i < ports.size(); i++) {
        Port port = ports.get(i);
        if (port.isClock()) {
          inputs.set(i, BV.bool(random.nextInt(8) < 6));
        } else if (changes) {
          inputs.set(
              i,
              port.role() == Port.Role.DATA
                  ? RandomGraphs.value(port.width(), random)
                  : BV.bool(random.nextInt(8) == 0));
        }
      }
      if (random.nextInt(16) == 0) {
        loadSomeWord(oracle, compiled, random);
      }
      BitSet clocks = oracle.apply(inputs);
      compiled.apply(inputs);
      assertSameValues(oracle, compiled, seed);
      assertThat(tick(compiled, clocks)).as("seed %d", seed).isEqualTo(tick(oracle, clocks));
    }
  }

  private static void loadSomeWord(Engine oracle, Engine compiled, Random random) {
    Graph graph = oracle.flat().graph();
    for (int node = random.nextInt(graph.size()); node < graph.size(); node++) {
      if (graph.op(node) == Op.MEMORY) {
        BV word = BV.random(graph.width(node), random);
        oracle.load("", node, 0, word);
        compiled.load("", node, 0, word);
        return;
      }
    }
  }

  private static void assertSameValues(Engine oracle, Engine compiled, long seed) {
    Graph graph = oracle.flat().graph();
    for (int node = 0; node < graph.size(); node++) {
      boolean hasValue = graph.width(node) > 0 && graph.op(node) != Op.MEMORY;
      if (hasValue && !compiled.tap(node).bits().equals(oracle.value(node))) {
        assertThat(compiled.tap(node).bits())
            .as("seed %d, cycle %d, %s %d", seed, oracle.cycle(), graph.op(node), node)
            .isEqualTo(oracle.value(node));
      }
    }
  }

  private static Object tick(Engine engine, BitSet clocks) {
    return outcome(
        () -> {
          engine.tick(clocks);
          return engine.cycle();
        });
  }

  private static Object outcome(Supplier<Object> run) {
    try {
      return run.get();
    } catch (SimulationFailure failure) {
      return failure.getMessage();
    }
  }
}
