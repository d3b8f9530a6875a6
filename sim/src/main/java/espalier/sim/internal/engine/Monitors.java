package espalier.sim.internal.engine;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Logs a design's prints and counts its covers, each only once someone has asked for that. */
public final class Monitors {
  private record Monitor(int node, int clock, boolean falling, Tap condition, List<Tap> values) {}

  private final Engine engine;
  private final Graph graph;
  private final Clocks clocks;
  private final List<Monitor> prints = new ArrayList<>();
  private final List<Monitor> covers = new ArrayList<>();
  private long[] counts = new long[0];
  private Consumer<String> log = line -> {};
  private boolean active;

  Monitors(Engine engine, Clocks clocks) {
    this.engine = engine;
    this.graph = engine.flat().graph();
    this.clocks = clocks;
  }

  /** Whether the node is an assertion or an assumption, which can fail, and not a cover. */
  public static boolean canFail(Graph graph, int node) {
    return graph.detail(node) instanceof Detail.Assertion claim
        && claim.kind() != Detail.Assertion.Kind.COVER;
  }

  void onPrint(Consumer<String> listener) {
    log = listener;
    prints.clear();
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node) == Op.PRINT) {
        prints.add(monitor(node, Op.PRINT_ENABLE));
      }
    }
  }

  void countCovers() {
    covers.clear();
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node) == Op.ASSERT && !canFail(graph, node)) {
        covers.add(monitor(node, Op.HOLDS));
      }
    }
    counts = new long[covers.size()];
  }

  private Monitor monitor(int node, int condition) {
    active = true;
    List<Tap> values = new ArrayList<>();
    for (int i = condition + 1; i < graph.operandCount(node); i++) {
      values.add(engine.tap(graph.operand(node, i)));
    }
    boolean falling = graph.detail(node, Detail.Timed.class).fallingEdge();
    Tap tap = engine.tap(graph.operand(node, condition));
    return new Monitor(node, clocks.driving(node), falling, tap, values);
  }

  Map<Integer, Long> coverCounts() {
    Map<Integer, Long> all = new LinkedHashMap<>();
    for (int i = 0; i < counts.length; i++) {
      all.put(covers.get(i).node(), counts[i]);
    }
    return all;
  }

  boolean isActive() {
    return active;
  }

  /** Looks at the settled design just before an edge. */
  void sample(BitSet ticking, boolean falling) {
    for (int i = 0; i < counts.length; i++) {
      counts[i] += fires(covers.get(i), ticking, falling) ? 1 : 0;
    }
    for (Monitor print : prints) {
      if (fires(print, ticking, falling)) {
        log.accept(line(print));
      }
    }
  }

  private static boolean fires(Monitor monitor, BitSet ticking, boolean falling) {
    return monitor.falling() == falling
        && ticking.get(monitor.clock())
        && monitor.condition().word(0) != 0;
  }

  private String line(Monitor print) {
    Detail.Print detail = graph.detail(print.node(), Detail.Print.class);
    StringBuilder line = new StringBuilder(detail.texts().get(0));
    for (int i = 0; i < print.values().size(); i++) {
      line.append(format(print.values().get(i).bits(), detail.formats().get(i)));
      line.append(detail.texts().get(i + 1));
    }
    return line.toString();
  }

  private static String format(BV value, Detail.Print.Format format) {
    return switch (format) {
      case UNSIGNED -> value.asUnsigned().toString();
      case SIGNED -> value.asSigned().toString();
      case HEX -> padded(value.asUnsigned().toString(16), (value.width() + 3) / 4);
      case BINARY -> padded(value.asUnsigned().toString(2), value.width());
      case TEXT ->
          new String(value.asUnsigned().toByteArray(), StandardCharsets.ISO_8859_1)
              .replace("\0", "");
    };
  }

  private static String padded(String digits, int length) {
    return "0".repeat(length - digits.length()) + digits;
  }
}
