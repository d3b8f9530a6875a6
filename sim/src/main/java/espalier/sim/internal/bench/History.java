package espalier.sim.internal.bench;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Words;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.engine.View;
import espalier.sim.internal.wave.TextWaveform;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The ports in the latest cycles. They are kept as raw words, since few runs come to show them. */
final class History {
  /** A power of two. */
  private static final int CYCLES = 16;

  private static final int MOST_PORTS = 40;

  private final Engine engine;
  private final View[] views;

  /** For each view, its words in each cycle. */
  private final long[][] rings;

  /** Null with fewer than two clocks. */
  private final BitSet @Nullable [] ticks;

  private long latest = -1;

  History(Engine engine) {
    this.engine = engine;
    Flat flat = engine.flat();
    List<Port> ports = flat.top().ports();
    int[] nodes =
        IntStream.range(0, ports.size())
            .filter(i -> !ports.get(i).isClock())
            .map(this::node)
            .distinct()
            .toArray();
    this.views = engine.views(nodes).toArray(new View[0]);
    this.rings = new long[views.length][];
    for (int i = 0; i < views.length; i++) {
      rings[i] = new long[CYCLES * views[i].words().length];
    }
    this.ticks =
        flat.top().clocks().size() < 2
            ? null
            : IntStream.range(0, CYCLES).mapToObj(i -> new BitSet()).toArray(BitSet[]::new);
  }

  private int node(int port) {
    return engine.flat().scopes().get(0).flatNode(engine.flat().top().portNode(port));
  }

  /** Keeps the present cycle. */
  void add(BitSet ticking) {
    latest = engine.cycle();
    int slot = (int) latest & (CYCLES - 1);
    engine.settle();
    for (int i = 0; i < views.length; i++) {
      views[i].refresh();
      long[] words = views[i].words();
      System.arraycopy(words, 0, rings[i], slot * words.length, words.length);
    }
    if (ticks != null) {
      ticks[slot].clear();
      ticks[slot].or(ticking);
    }
  }

  /** Draws the cycles up to the present one. */
  String draw() {
    if (latest != engine.cycle()) {
      add(new BitSet());
    }
    long first = Math.max(0, engine.cycle() + 1 - CYCLES);
    List<Port> ports = engine.flat().top().ports();
    Map<Integer, List<BV>> inner = tracesOfNodes(first);
    List<Trace> traces = new ArrayList<>();
    for (int i = 0; i < ports.size(); i++) {
      Port port = ports.get(i);
      if (!port.isClock()) {
        traces.add(new Trace(i, inner.getOrDefault(node(i), List.of())));
      } else if (ticks != null) {
        List<BV> values = new ArrayList<>();
        int input = engine.flat().top().inputs().indexOf(port);
        for (long cycle = first; cycle <= engine.cycle(); cycle++) {
          values.add(BV.bool(ticks[(int) cycle & (CYCLES - 1)].get(input)));
        }
        traces.add(new Trace(i, values));
      }
    }
    List<Trace> drawn =
        traces.stream()
            .sorted(Comparator.comparing(Trace::isSteady))
            .limit(MOST_PORTS)
            .sorted(Comparator.comparing(Trace::port))
            .toList();
    TextWaveform waveform =
        new TextWaveform(
            drawn.stream().map(trace -> ports.get(trace.port())).toList(), first, CYCLES);
    for (int i = 0; i <= engine.cycle() - first; i++) {
      int cycle = i;
      waveform.add(drawn.stream().map(trace -> trace.values().get(cycle)).toList());
    }
    int hidden = traces.size() - drawn.size();
    return waveform + (hidden == 0 ? "" : "and " + hidden + " more ports\n");
  }

  private record Trace(int port, List<BV> values) {
    boolean isSteady() {
      return values.stream().allMatch(values.get(0)::equals);
    }
  }

  private Map<Integer, List<BV>> tracesOfNodes(long first) {
    Map<Integer, List<BV>> traces = new HashMap<>();
    for (int i = 0; i < views.length; i++) {
      View view = views[i];
      for (int position = 0; position < view.size(); position++) {
        int width = engine.flat().graph().width(view.node(position));
        List<BV> values = new ArrayList<>();
        for (long cycle = first; cycle <= engine.cycle(); cycle++) {
          int start = ((int) cycle & (CYCLES - 1)) * view.words().length;
          values.add(Words.toBV(width, rings[i], start + view.offset(position)));
        }
        traces.put(view.node(position), values);
      }
    }
    return traces;
  }
}
