package espalier.sim.internal.bench;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Words;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.engine.Sampler;
import espalier.sim.internal.wave.TextWaveform;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The ports in the latest cycles. They are kept as raw words, since few runs come to show them. */
final class History {
  /** A power of two. */
  private static final int CYCLES = 16;

  private static final int MOST_PORTS = 40;

  private record Trace(Port port, List<BV> values) {
    boolean isSteady() {
      return values.stream().allMatch(values.get(0)::equals);
    }
  }

  private final Engine engine;
  private final Netlist top;
  private final Sampler inputs;
  private final Sampler outputs;
  private final long[][] outputWords;

  /** The inputs stand still in most cycles, so these are their latest changes. */
  private final long[][] inputWords;

  /** For each cycle, which of those it had. */
  private final int[] inputSlots = new int[CYCLES];

  /** Null with fewer than two clocks. */
  private final BitSet @Nullable [] ticks;

  private long changes;
  private long latest = -1;

  History(Engine engine) {
    this.engine = engine;
    this.top = engine.flat().top();
    this.inputs = sampler(true);
    this.outputs = sampler(false);
    this.inputWords = new long[CYCLES][inputs.size()];
    this.outputWords = new long[CYCLES][outputs.size()];
    this.ticks =
        top.clocks().size() < 2
            ? null
            : IntStream.range(0, CYCLES).mapToObj(i -> new BitSet()).toArray(BitSet[]::new);
  }

  private Sampler sampler(boolean ofInputs) {
    List<Port> ports = top.ports();
    return new Sampler(
        engine,
        IntStream.range(0, ports.size())
            .filter(i -> !ports.get(i).isClock() && isInput(ports.get(i)) == ofInputs)
            .map(i -> engine.flat().scopes().get(0).flatNode(top.portNode(i)))
            .toArray());
  }

  private static boolean isInput(Port port) {
    return port.direction() == Port.Direction.IN;
  }

  /** Keeps the present cycle. */
  void add(BitSet ticking, boolean inputsWereSet) {
    int slot = slot(engine.cycle());
    outputs.copyTo(outputWords[slot]);
    if (inputsWereSet) {
      inputs.copyTo(inputWords[slot(++changes)]);
    }
    inputSlots[slot] = slot(changes);
    if (ticks != null) {
      ticks[slot].clear();
      ticks[slot].or(ticking);
    }
    latest = engine.cycle();
  }

  private static int slot(long cycle) {
    return (int) cycle & (CYCLES - 1);
  }

  /** Draws the cycles up to the present one. Of many ports, those that change are preferred. */
  String draw() {
    if (latest != engine.cycle()) {
      add(new BitSet(), true);
    }
    List<Trace> all = traces();
    List<Trace> drawn = new ArrayList<>(all);
    drawn.retainAll(
        all.stream().sorted(Comparator.comparing(Trace::isSteady)).limit(MOST_PORTS).toList());
    TextWaveform waveform =
        new TextWaveform(drawn.stream().map(Trace::port).toList(), first(), CYCLES);
    for (int i = 0; i <= latest - first(); i++) {
      int cycle = i;
      waveform.add(drawn.stream().map(trace -> trace.values().get(cycle)).toList());
    }
    int hidden = all.size() - drawn.size();
    return waveform + (hidden == 0 ? "" : "and " + hidden + " more ports\n");
  }

  private long first() {
    return Math.max(0, latest + 1 - CYCLES);
  }

  private List<Trace> traces() {
    List<Trace> traces = new ArrayList<>();
    BitSet[] edges = ticks;
    int nextInput = 0;
    int nextOutput = 0;
    for (Port port : top.ports()) {
      if (!isInput(port) && !port.isClock()) {
        int offset = nextOutput;
        traces.add(trace(port, slot -> Words.toBV(port.width(), outputWords[slot], offset)));
        nextOutput += Words.count(port.width());
      } else if (!port.isClock()) {
        int offset = nextInput;
        traces.add(
            trace(port, slot -> Words.toBV(port.width(), inputWords[inputSlots[slot]], offset)));
        nextInput += Words.count(port.width());
      } else if (edges != null && isInput(port)) {
        traces.add(trace(port, slot -> BV.bool(edges[slot].get(top.inputs().indexOf(port)))));
      }
    }
    return traces;
  }

  private Trace trace(Port port, IntFunction<BV> valueIn) {
    return new Trace(
        port,
        LongStream.rangeClosed(first(), latest)
            .mapToObj(cycle -> valueIn.apply(slot(cycle)))
            .toList());
  }
}
