package espalier.sim.internal.wave;

import espalier.backend.internal.signals.HdlNames;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.internal.engine.Clocks;
import espalier.sim.internal.engine.Engine;
import espalier.support.internal.files.AtomicFiles;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Streams a value change dump of every signal that the HDL names, under those names. Inputs change
 * and clocks fall halfway between two rising edges.
 */
public final class VcdWriter implements Engine.Observer, AutoCloseable {
  /** In units of 100 ps, half of any whole number of nanoseconds is whole too. */
  private static final int UNITS_PER_HALF_NANOSECOND = 5;

  private static final int NANOSECONDS_WITHOUT_CLOCK = 10;
  private static final int BUFFER_SIZE = 1 << 14;

  /** One flat node, which several scopes may show. */
  private static final class Trace {
    final int node;
    final int clock;
    final String code;
    @Nullable BV shown;

    Trace(int node, int clock, String code) {
      this.node = node;
      this.clock = clock;
      this.code = code;
    }
  }

  private final Engine engine;
  private final Path file;
  private final AtomicFiles files = new AtomicFiles();
  private final Writer out;
  private final StringBuilder text = new StringBuilder();
  private final Map<Integer, Trace> traces = new LinkedHashMap<>();
  private long time;
  private long halfGap = (long) NANOSECONDS_WITHOUT_CLOCK * UNITS_PER_HALF_NANOSECOND;

  /** Starts to observe the engine. Nothing appears at the path until {@link #commit}. */
  public VcdWriter(Engine engine, Path file) {
    this.engine = engine;
    this.file = file;
    declare(HdlNames.of(engine.flat().top()));
    this.out = files.open(file);
    engine.observe(this);
  }

  private void declare(HdlNames names) {
    Clocks clocks = new Clocks(engine.flat());
    text.append("$version Espalier $end\n$timescale 100ps $end\n");
    Deque<Flat.Scope> open = new ArrayDeque<>();
    for (Flat.Scope scope : engine.flat().scopes()) {
      Flat.Scope parent = scope.parent();
      for (; !Objects.equals(open.peek(), parent); open.pop()) {
        text.append("$upscope $end\n");
      }
      open.push(scope);
      String name =
          parent == null
              ? names.module(scope.module())
              : names.node(parent.module(), scope.instance());
      text.append("$scope module ").append(name).append(" $end\n");
      declareSignals(scope, names, clocks);
    }
    text.append("$upscope $end\n".repeat(open.size())).append("$enddefinitions $end\n");
  }

  private void declareSignals(Flat.Scope scope, HdlNames names, Clocks clocks) {
    Netlist module = scope.module();
    Set<String> declared = new HashSet<>();
    for (int i = 0; i < module.ports().size(); i++) {
      String name = names.ports(module).get(i);
      declared.add(name);
      declareSignal(name, scope.flatNode(module.portNode(i)), clocks);
    }
    for (int node = 0; node < module.graph().size(); node++) {
      boolean hasValue = module.graph().width(node) > 0 && module.graph().op(node) != Op.MEMORY;
      String name = hasValue ? names.node(module, node) : null;
      if (name != null && declared.add(name)) {
        declareSignal(name, scope.flatNode(node), clocks);
      }
    }
  }

  private void declareSignal(String name, int node, Clocks clocks) {
    Trace trace = traces.get(node);
    if (trace == null) {
      trace = new Trace(node, clocks.find(node), code(traces.size()));
      traces.put(node, trace);
    }
    int width = engine.flat().graph().width(node);
    text.append("$var wire ").append(width).append(' ').append(trace.code).append(' ').append(name);
    text.append(width == 1 ? "" : " [" + (width - 1) + ":0]").append(" $end\n");
  }

  /** A number in the printable characters after the dollar sign, so that none spells a keyword. */
  private static String code(int number) {
    int radix = '~' - '$';
    StringBuilder code = new StringBuilder();
    for (int rest = number; rest > 0 || code.isEmpty(); rest /= radix) {
      code.append((char) ('$' + 1 + rest % radix));
    }
    return code.toString();
  }

  @Override
  public void beforeRise(long gap) {
    halfGap = (gap == 0 ? NANOSECONDS_WITHOUT_CLOCK : gap) * UNITS_PER_HALF_NANOSECOND;
    sampleLow();
  }

  private void sampleLow() {
    time += time == 0 ? 0 : halfGap;
    sample(new BitSet());
  }

  @Override
  public void afterRise(BitSet clocks) {
    time += halfGap;
    sample(clocks);
  }

  private void sample(BitSet high) {
    text.append('#').append(time).append(time == 0 ? "\n$dumpvars\n" : "\n");
    for (Trace trace : traces.values()) {
      BV value =
          trace.clock == Graph.NONE ? engine.value(trace.node) : BV.bool(high.get(trace.clock));
      if (!value.equals(trace.shown)) {
        trace.shown = value;
        if (value.width() == 1) {
          text.append(value.longValue());
        } else {
          text.append('b').append(binary(value)).append(' ');
        }
        text.append(trace.code).append('\n');
      }
    }
    text.append(time == 0 ? "$end\n" : "");
    if (text.length() >= BUFFER_SIZE) {
      flush();
    }
  }

  private static String binary(BV value) {
    return value.width() <= Long.SIZE ? Long.toBinaryString(value.longValue()) : value.toString(2);
  }

  private void flush() {
    try {
      out.append(text);
      text.setLength(0);
    } catch (IOException e) {
      throw AtomicFiles.cannotWrite(file, e);
    }
  }

  /** Ends the dump with the present values, and puts the file in its place. */
  public void commit() {
    sampleLow();
    flush();
    files.commit();
  }

  /** Stops observing, and discards the dump unless it was committed. */
  @Override
  public void close() {
    engine.observe(null);
    files.close();
  }
}
