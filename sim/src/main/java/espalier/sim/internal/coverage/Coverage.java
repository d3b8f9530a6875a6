package espalier.sim.internal.coverage;

import espalier.dsl.Design;
import espalier.dsl.internal.bridge.Dsl;
import espalier.dsl.internal.trace.Warnings;
import espalier.importer.internal.check.Designs;
import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.SimulationFailure;
import espalier.sim.internal.access.SignalIndex;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.start.Engines;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Follows a run on a second copy of the design, in which the arms are marked. The copy that is
 * tested and printed is thus the same with coverage as without.
 */
public final class Coverage {
  private final Engine engine;
  private final SignalIndex names;
  private final List<Port> inputs;

  /** For each input of the copy, its position in a row of the run; below zero if it has none. */
  private final int[] positions;

  private final boolean hasClocks;
  private final List<InstanceArms> instances = new ArrayList<>();

  /** The rows to come are those of {@code top}, which is the design's usual netlist. */
  public Coverage(Design design, Netlist top) {
    // The usual netlist has given the warnings.
    Netlist marked =
        Designs.withBoxesFromSources(
            Warnings.listening(warnings -> {}, () -> Dsl.get().elaborateForCoverage(design)));
    for (External box : marked.blackBoxes()) {
      if (box.model() == null) {
        throw new EspalierException(
            ("coverage is counted in the built-in simulator, but the black box " + box.name())
                + " has no Java model or source; give it one, or leave out coverage");
      }
    }
    Flat flat = Flat.of(marked, true);
    this.engine = Engines.compiled(flat);
    this.names = new SignalIndex(flat);
    this.inputs = flat.top().inputs();
    List<String> given = top.inputs().stream().map(Port::name).toList();
    this.positions = inputs.stream().mapToInt(port -> given.indexOf(port.name())).toArray();
    this.hasClocks = !top.clocks().isEmpty();
    engine.countCovers();
    for (Flat.Scope scope : flat.scopes()) {
      InstanceArms.of(engine, scope).ifPresent(instances::add);
    }
  }

  /** Runs the inputs of the next row. */
  public void add(List<BV> row) {
    List<BV> values = new ArrayList<>(positions.length);
    for (int i = 0; i < positions.length; i++) {
      // An arm may keep alive a register that is otherwise dead, and with it a clock and a reset.
      Port port = inputs.get(i);
      values.add(
          positions[i] >= 0
              ? row.get(positions[i])
              : port.isClock() ? BV.bool(true) : port.idleValue());
    }
    BitSet ticking = engine.apply(values);
    if (!hasClocks || !ticking.isEmpty()) {
      instances.forEach(arms -> arms.count(ticking));
    }
    try {
      engine.tick(ticking);
    } catch (SimulationFailure brokenAssertion) {
      // The run itself reports it.
    }
  }

  /** Sets a word of the memory at a path. */
  public void load(String path, int address, BV word) {
    engine.load(path, names.memory(path), address, word);
  }

  /** The counts so far. */
  public Tally tally() {
    Tally tally = new Tally();
    instances.forEach(arms -> arms.addTo(tally));
    Graph graph = engine.flat().graph();
    engine
        .coverCounts()
        .forEach(
            (node, count) -> {
              String name = graph.detail(node, Detail.Assertion.class).message();
              tally.add(graph.site(node), "cover \"" + name + "\"", count);
            });
    return tally;
  }
}
