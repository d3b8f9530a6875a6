package espalier.sim.internal.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.netlist.BV;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.rows.Row;
import espalier.sim.SimulationFailure;
import espalier.sim.internal.RandomGraphs;
import espalier.sim.internal.access.NamedInputs;
import espalier.sim.internal.access.SignalIndex;
import espalier.sim.internal.engine.ClockSchedule;
import espalier.sim.internal.engine.Clocks;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.start.Engines;
import espalier.sim.internal.stimulus.RandomRows;
import espalier.sim.internal.vectors.Rows;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * That the optimisations across instances set in, both where they should and in the random tests.
 */
class UnitsTest {
  private static final Type<Unsigned> WORD = Unsigned.type(32);

  /** Stirs its state until it has counted down, and has a trace that parents leave open. */
  private record Worker() implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned x = c.input("x", WORD);
      Unsigned left = c.clock().feedback(Unsigned.of(8, 200), n -> n.eq(0).mux(n, n.sub(1)));
      Unsigned state = c.clock().feedback(Unsigned.of(32, 1), left.ne(0), s -> stir(s).add(x));
      c.output("y", state);
      c.output("trace", c.clock().delay(stir(state.not())));
    }

    private static Unsigned stir(Unsigned start) {
      Unsigned value = start;
      for (int i = 1; i < 60; i++) {
        value = value.xor(value.shiftRight(1 + i % 7)).add(i);
      }
      return value;
    }
  }

  private static final Design WORKERS =
      c -> {
        Unsigned x = c.input("x", WORD);
        BitVector on = c.input("on", BitVector.type(6));
        Vec<Unsigned> results =
            Vec.tabulate(
                6,
                i ->
                    c.instance(new Worker(), c.clock().withEnable(on.bit(i)))
                        .named("w" + i)
                        .input("x", x.add(i + 1))
                        .output("y", WORD));
        c.output("y", results.fold(Unsigned::xor));
      };

  private record Plan(Retiming retimed, List<Unit> units, StateLayout layout) {
    static Plan of(Flat flat, Tuning tuning) {
      Clocks clocks = new Clocks(flat);
      Retiming retimed = new Retiming(flat, tuning);
      BitSet kept = SharedLogic.of(flat, tuning);
      List<Unit> units = UnitFinder.find(flat, retimed, clocks, kept, tuning);
      return new Plan(retimed, units, new StateLayout(retimed.graph(), clocks, kept, units));
    }

    long shapes() {
      return units.stream().map(Unit::shape).distinct().count();
    }

    long asleepIn(Engine engine) {
      long[] state = ((CompiledCore) engine.core()).words();
      return IntStream.range(0, units.size()).filter(i -> state[layout.base(i)] == 0).count();
    }
  }

  @Test
  void equalInstancesShareOneProgramAndSleepOnceTheyStandStill() {
    Flat flat = Engines.flatten(WORKERS);
    Plan plan = Plan.of(flat, Tuning.USUAL);
    assertThat(plan.units()).hasSize(6).noneMatch(unit -> unit.gate().isEmpty());
    assertThat(plan.shapes()).isEqualTo(1);
    assertThat(plan.retimed().graph().size()).isGreaterThan(flat.graph().size());

    Engine engine = Engines.compiled(flat);
    BitSet clock = new ClockSchedule(flat.top().inputs()).advance();
    engine.set(new NamedInputs(engine).position("on"), BV.of(6, 0b1111));
    IntStream.range(0, 100).forEach(cycle -> engine.tick(clock));
    assertThat(plan.asleepIn(engine)).isEqualTo(2);
    IntStream.range(0, 1200).forEach(cycle -> engine.tick(clock));
    assertThat(plan.asleepIn(engine)).isEqualTo(6);
  }

  @Test
  void aTraceThatIsLeftOpenCanStillBeRead() {
    Flat flat = Engines.flatten(WORKERS);
    int trace = new SignalIndex(flat).signal("w2.trace").node();
    Engine oracle = Engines.interpreted(flat);
    Engine compiled = Engines.compiled(flat);
    Rows rows = new RandomRows(flat.top(), 60, 1, (inputs, random) -> {});
    for (Row row; (row = rows.next()) != null; ) {
      assertThat(compiled.tap(trace).bits()).isEqualTo(oracle.value(trace));
      assertThat(compiled.run(row)).isEqualTo(oracle.run(row));
    }
  }

  @Test
  void theRandomHierarchiesHaveEachOptimisation() {
    Set<String> found = new HashSet<>();
    for (int seed = 0; seed < 30; seed++) {
      Flat flat = RandomGraphs.hierarchy(seed);
      Plan plan = Plan.of(flat, Tuning.EAGER);
      found.add(plan.shapes() < plan.units().size() ? "shared" : "");
      found.add(plan.units().stream().anyMatch(unit -> unit.gate().size() > 1) ? "gated" : "");
      found.add(plan.retimed().graph().size() > flat.graph().size() ? "retimed" : "");
      found.add(SharedLogic.of(flat, Tuning.EAGER).isEmpty() ? "" : "kept");
      Engine engine = Engines.eager(flat);
      ClockSchedule schedule = new ClockSchedule(flat.top().inputs());
      try {
        IntStream.range(0, 20).forEach(cycle -> engine.tick(schedule.advance()));
        found.add(plan.asleepIn(engine) > 0 ? "asleep" : "");
      } catch (SimulationFailure randomAssertion) {
        // Another design will do.
      }
    }
    assertThat(found).contains("shared", "gated", "retimed", "kept", "asleep");
  }
}
