package espalier.toolkit.internal.replay;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.rows.Row;
import espalier.sim.internal.engine.Cones;
import espalier.sim.internal.engine.Engine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a bench does into rows: one for each cycle, and one in which no clock ticks for each
 * look that would otherwise go unchecked. A look is a read after which an input changes again.
 */
final class Recorder implements Engine.Listener {
  /** Takes what is recorded. */
  interface Sink {
    void add(Row row);

    /** A word of the memory at this path and flat node has been set. */
    void load(String path, int memory, int address, BV word);
  }

  private static final BitSet NO_CLOCK = new BitSet();

  private final Engine engine;
  private final List<Port> inputs;
  private final List<Sink> sinks;

  /** The positions of the inputs that reach an output within a cycle. */
  private final BitSet showing = new BitSet();

  /** The numbers of the rows that end no cycle. */
  private final BitSet extraRows = new BitSet();

  private long rows;
  private @Nullable Row look;
  private @Nullable Row latest;

  Recorder(Engine engine, List<Sink> sinks) {
    this.engine = engine;
    this.inputs = engine.flat().top().inputs();
    this.sinks = sinks;
    Flat flat = engine.flat();
    BitSet roots = new BitSet();
    for (int i = 0; i < flat.top().outputs().size(); i++) {
      roots.set(flat.outputNode(i));
    }
    Graph graph = flat.graph();
    for (int node = 0; node < graph.size(); node++) {
      // A black box may pass any input straight on.
      for (int i = 0; graph.op(node) == Op.INSTANCE && i < graph.operandCount(node); i++) {
        roots.set(graph.operand(node, i));
      }
    }
    BitSet cone = Cones.feeding(graph, roots);
    for (int i = 0; i < inputs.size(); i++) {
      showing.set(i, !inputs.get(i).isClock() && cone.get(flat.inputNode(i)));
    }
    engine.onLook(() -> look = present(NO_CLOCK));
    engine.onResetPulse(this::addPresent);
  }

  @Override
  public void beforeTick(BitSet ticking) {
    write(present(ticking));
  }

  @Override
  public void afterLoad(String path, int memory, int address, BV word) {
    look = null;
    sinks.forEach(sink -> sink.load(path, memory, address, word));
  }

  /** Adds the design as it stands, such as at the end of the run. */
  void addPresent() {
    addExtra(present(NO_CLOCK));
  }

  /** The cycle of the bench to which a row belongs. */
  long cycleOf(long row) {
    return row - extraRows.get(0, (int) Math.min(row, Integer.MAX_VALUE)).cardinality();
  }

  /** Takes the ports, and first settles the fate of the look before. */
  private Row present(BitSet ticking) {
    List<BV> values = new ArrayList<>(inputs.size());
    for (int i = 0; i < inputs.size(); i++) {
      values.add(inputs.get(i).isClock() ? BV.bool(ticking.get(i)) : engine.input(i).get());
    }
    Row row = new Row(values, engine.outputs());
    if (look != null && tellsMore(look, row)) {
      addExtra(look);
    }
    look = null;
    return row;
  }

  private boolean tellsMore(Row earlier, Row later) {
    return !earlier.outputs().equals(later.outputs())
        || showing.stream().anyMatch(i -> !earlier.inputs().get(i).equals(later.inputs().get(i)));
  }

  private void addExtra(Row row) {
    if (!row.equals(latest)) {
      extraRows.set((int) Math.min(rows, Integer.MAX_VALUE - 1));
      write(row);
    }
  }

  private void write(Row row) {
    latest = row;
    rows++;
    sinks.forEach(sink -> sink.add(row));
  }
}
