package espalier.toolkit.internal.constraints;

import espalier.backend.internal.signals.HdlNames;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.support.internal.text.UserText;
import espalier.toolkit.internal.constraints.Crossings.Crossing;
import espalier.toolkit.internal.constraints.Crossings.Kind;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A design's clocks and the exceptions for its crossings. Tools differ in what they call a
 * register, and a FIFO's memory may become anything, so an exception names only clocks and ports
 * unless that would cover a path that needs its timing.
 */
public final class Sdc {
  private record Clock(String name, long picoseconds) {}

  private record Place(Flat.Scope scope, int node) {}

  private final Graph graph;
  private final HdlNames names;
  private final Map<Integer, Place> places = new HashMap<>();
  private final Map<Integer, Clock> clocks = new LinkedHashMap<>();
  private final StringBuilder text = new StringBuilder();

  private Sdc(Netlist top) {
    Flat flat = Flat.of(top, false);
    graph = flat.graph();
    names = HdlNames.of(top);
    for (Flat.Scope scope : flat.scopes()) {
      Graph own = scope.module().graph();
      for (int node = 0; node < own.size(); node++) {
        if (own.op(node).isClocked()
            || own.op(node) == Op.MEMORY
            || own.detail(node) instanceof External) {
          places.put(scope.flatNode(node), new Place(scope, node));
        }
      }
    }
    line(
        "\n# Times are in nanoseconds, and periods are the design's. Add the delays of your pins.");
    createClocks();
    Crossings crossings = new Crossings(flat);
    Map<List<Integer>, List<Crossing>> groups = new LinkedHashMap<>();
    for (Crossing crossing : crossings.all()) {
      groups
          .computeIfAbsent(List.of(crossing.from(), crossing.to()), ends -> new ArrayList<>())
          .add(crossing);
    }
    groups.forEach(
        (ends, group) -> {
          if (clocks.containsKey(ends.get(0))) {
            betweenClocks(clock(ends.get(0)), clock(ends.get(1)), group);
          } else if (graph.detail(ends.get(0)) instanceof Port pin) {
            fromPin(pin, clock(ends.get(1)), group, crossings.onlySynchronised(ends.get(0)));
          }
        });
  }

  /** The text, with no header. */
  public static String of(Netlist top) {
    return new Sdc(top).text.toString();
  }

  private void createClocks() {
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node) == Op.INPUT && graph.detail(node, Port.class).isClock()) {
        Port port = graph.detail(node, Port.class);
        createClock(node, port.name(), port, get("ports", port.name()));
      } else if (graph.op(node) == Op.INSTANCE_OUTPUT) {
        int box = graph.operand(node, 0);
        Port port = graph.detail(box, External.class).outputs().get(graph.parameter(node));
        if (port.isClock()) {
          String pin = path(box) + "/" + port.name();
          line("# If your tool derives this clock from its source, use its name for it instead.");
          createClock(node, pin.replace('/', '.'), port, get("pins", pin));
        }
      }
    }
  }

  private void createClock(int node, String name, Port port, String source) {
    clocks.put(node, new Clock(name, port.picoseconds()));
    line("create_clock -name {" + name + "} -period " + time(port.picoseconds()) + " " + source);
  }

  /** A bound on the delay, unlike a false path, keeps the bits of a Gray code within one step. */
  private void betweenClocks(Clock from, Clock to, List<Crossing> group) {
    line(
        "\n# From "
            + from.name
            + " to "
            + to.name
            + ": within the shorter period, with no hold check.");
    String launch = get("clocks", from.name);
    String capture = get("clocks", to.name);
    Set<String> paths = new LinkedHashSet<>();
    List<Integer> others = cells(group, Kind.OTHER);
    if (others.isEmpty()) {
      paths.add("-from " + launch + " -to " + capture);
    } else {
      for (int cell : cells(group, Kind.SYNCHRONISER)) {
        paths.add("-from " + launch + " -to " + pattern(cell, others));
      }
      for (int cell : cells(group, Kind.MEMORY)) {
        paths.add("-from " + pattern(cell, others) + " -to " + capture);
      }
    }
    for (String path : paths) {
      line("set_max_delay " + time(Math.min(from.picoseconds, to.picoseconds)) + " " + path);
      line("set_false_path -hold " + path);
    }
    for (int cell : others) {
      line(
          "# But paths to "
              + path(cell)
              + " ("
              + graph.site(cell)
              + ") keep their timing; constrain them yourself.");
    }
  }

  private void fromPin(Port pin, Clock to, List<Crossing> group, boolean onlySynchronised) {
    List<Integer> synchronisers = cells(group, Kind.SYNCHRONISER);
    if (synchronisers.isEmpty()) {
      return;
    }
    line("\n# " + pin.name() + " is synchronised to " + to.name + ".");
    String from =
        "set_false_path -from " + get("ports", pin.name() + (pin.width() > 1 ? "[*]" : ""));
    if (onlySynchronised) {
      line(from + " -to " + get("clocks", to.name));
    } else {
      List<Integer> others =
          places.keySet().stream().filter(cell -> !synchronisers.contains(cell)).toList();
      synchronisers.forEach(cell -> line(from + " -to " + pattern(cell, others)));
    }
  }

  private static List<Integer> cells(List<Crossing> group, Kind kind) {
    return group.stream().filter(one -> one.kind() == kind).map(Crossing::cell).distinct().toList();
  }

  /** Where a name starts another's, it takes the ending that most tools give a register. */
  private String pattern(int cell, List<Integer> others) {
    String name = path(cell);
    boolean startsAnother = others.stream().anyMatch(other -> path(other).startsWith(name));
    return get("cells", name + (startsAnother ? "_reg*" : "*"));
  }

  private String path(int cell) {
    Place place = Objects.requireNonNull(places.get(cell));
    Graph own = place.scope.module().graph();
    int node =
        own.op(place.node) == Op.WRITE ? own.operand(place.node, Op.PORT_MEMORY) : place.node;
    String path = String.valueOf(names.node(place.scope.module(), node));
    Flat.Scope scope = place.scope;
    for (Flat.Scope parent; (parent = scope.parent()) != null; scope = parent) {
      path = names.node(parent.module(), scope.instance()) + "/" + path;
    }
    return path;
  }

  private Clock clock(int node) {
    return Objects.requireNonNull(clocks.get(node));
  }

  private static String get(String kind, String pattern) {
    return "[get_" + kind + " {" + pattern + "}]";
  }

  private static String time(long picoseconds) {
    return BigDecimal.valueOf(picoseconds, 3).stripTrailingZeros().toPlainString();
  }

  /** A file's name may have anything in it, and must not end a comment. */
  private void line(String line) {
    text.append(line.startsWith("\n") ? "\n" : "")
        .append(UserText.visible(line.strip()))
        .append('\n');
  }
}
