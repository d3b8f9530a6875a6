package espalier.importer.internal.ghdl;

import static espalier.importer.internal.ghdl.Gates.name;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import espalier.importer.internal.ghdl.Dump.Entity;
import espalier.importer.internal.ghdl.Dump.Gate;
import espalier.importer.internal.ghdl.Dump.Net;
import espalier.importer.internal.tools.Yosys;
import espalier.netlist.EspalierException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Prints one entity of GHDL's netlist as a Verilog module, each gate under its line of the VHDL.
 */
final class EntityPrinter {
  private static final Pattern PLACE = Pattern.compile("(.*):(\\d+):\\d+");

  private final Dump dump;
  private final Entity entity;
  private final UnaryOperator<String> portNames;
  private final StringBuilder out;
  private final Map<Net, Gate> drivers = new HashMap<>();

  /** The port that follows each in a memory's ring of ports. */
  private final Map<Net, Gate> nextPorts = new HashMap<>();

  private final Set<String> taken = new HashSet<>();

  EntityPrinter(Dump dump, Entity entity, UnaryOperator<String> portNames, StringBuilder out) {
    this.dump = dump;
    this.entity = entity;
    this.portNames = portNames;
    this.out = out;
    for (Gate gate : entity.gates()) {
      gate.outputs().forEach(net -> drivers.put(net, gate));
      if (gate.kind().startsWith("$mem_")) {
        nextPorts.put(gate.inputs().get(0), gate);
      }
    }
  }

  /** A name without the marks that GHDL puts on its parts, and safe in a Verilog file. */
  static String path(String name) {
    return name.replaceAll("[\\\\%]", "").replaceAll("[^!-~]|[`\"$/]", "_");
  }

  static String escaped(String name) {
    return "\\" + name + " ";
  }

  private String fresh(String name) {
    String path = path(name).replaceFirst("^\\d+\\.", "");
    while (!taken.add(path)) {
      path += "_";
    }
    return escaped(path);
  }

  void print() {
    List<String> assignments = header(entity.gates().get(0));
    for (Gate gate : entity.gates()) {
      boolean isMemory = gate.kind().startsWith("$mem");
      for (Net net : gate.outputs().subList(isMemory ? 1 : 0, gate.outputs().size())) {
        if (net.exists()) {
          boolean holds = gate.kind().endsWith("dff") || gate.kind().equals("$mem_rd_sync");
          out.append((holds ? "reg " : "wire ") + range(net.width()) + name(net) + ";\n");
        }
      }
    }
    assignments.forEach(out::append);
    for (Gate gate : entity.gates().subList(1, entity.gates().size())) {
      if (gate.outputs().stream().anyMatch(Net::exists)) {
        at(gate);
        gate(gate);
      }
    }
    out.append("\nendmodule\n");
  }

  private static String range(int width) {
    return "[" + (width - 1) + ":0] ";
  }

  private void at(Gate gate) {
    Matcher place = PLACE.matcher(gate.place());
    out.append('\n');
    if (place.matches()) {
      out.append("`line " + place.group(2) + " \"" + Ghdl.encoded(place.group(1)) + "\" 0\n");
    }
  }

  /** Declares the ports, and gives the assignments that join them to their nets. */
  private List<String> header(Gate outside) {
    List<String> ports = new ArrayList<>();
    List<String> assignments = new ArrayList<>();
    for (int i = 0; i < entity.inputs().size(); i++) {
      Net net = outside.outputs().get(i);
      if (net.exists()) {
        String port = port(entity.inputs().get(i));
        ports.add("input " + range(net.width()) + port);
        assignments.add(assign(name(net), port));
      }
    }
    for (int i = 0; i < entity.outputs().size(); i++) {
      Net net = outside.inputs().get(i);
      if (net.exists()) {
        Gate driver = driverOf(net);
        boolean isInout = driver.kind().endsWith("inout") && driver.outputs().get(1).equals(net);
        String port = port(entity.outputs().get(i));
        ports.add((isInout ? Yosys.JOINED + " inout " : "output ") + range(net.width()) + port);
        assignments.add(assign(port, name(net)));
      }
    }
    at(outside);
    out.append("module " + escaped(path(entity.name())) + "(" + String.join(", ", ports) + ");\n");
    return assignments;
  }

  private String port(String name) {
    taken.add(portNames.apply(path(name)));
    return escaped(portNames.apply(path(name)));
  }

  private Gate driverOf(Net net) {
    return requireNonNull(drivers.get(net));
  }

  private static String assign(String target, String value) {
    return "assign " + target + " = " + value + "; ";
  }

  private void gate(Gate gate) {
    List<Net> in = gate.inputs();
    String result = name(gate.outputs().get(0));
    switch (gate.kind()) {
      case "$dff", "$idff", "$adff", "$iadff" -> flipFlop(gate);
      case "$memory", "$memory_init" -> memory(gate);
      case "$mem_rd", "$mem_rd_sync", "$mem_wr_sync" -> {}
      case "$pmux" -> select(gate, name(in.get(0)), in.get(1), in.subList(2, in.size()));
      case "$mux4" -> {
        String conditions = "{S == 2'd1, S == 2'd2, S == 2'd3}".replace("S", name(in.get(0)));
        select(gate, conditions, in.get(1), in.subList(2, 5));
      }
      case "$resolver" -> in.forEach(net -> join(result, net));
      case "$inout", "$iinout" -> {
        out.append(assign(result, name(gate.outputs().get(1))));
        join(name(gate.outputs().get(1)), in.get(0));
      }
      default -> {
        if (gate.kind().startsWith("$")) {
          operator(gate);
        } else {
          instance(gate);
        }
      }
    }
  }

  /** Yosys takes an assignment to make two nets one, so a lone Z must stay apart. */
  private void join(String bus, Net driver) {
    if (driver.exists() && !driverOf(driver).kind().equals("$const_Z")) {
      out.append(assign(bus, name(driver)));
    }
  }

  private void operator(Gate gate) {
    String value = Gates.expression(gate);
    Net result = gate.outputs().get(0);
    if (value == null) {
      String what =
          gate.kind().contains("latch")
              ? "this keeps its value without a clock, and so is a latch"
              : gate.kind().endsWith("dff")
                  ? "this register has more than one clock edge"
                  : "GHDL makes a " + gate.kind() + " gate of this, which is not supported";
      throw new EspalierException(gate.place() + ": " + what);
    }
    out.append(assign(name(result), value));
    if (gate.kind().endsWith("signal") && !gate.name().matches(".*%\\d+")) {
      out.append("wire " + range(result.width()) + fresh(gate.name()) + "= " + name(result) + ";");
    }
  }

  private void select(Gate gate, String conditions, Net otherwise, List<Net> arms) {
    Net result = gate.outputs().get(0);
    out.append("\\$pmux #(.WIDTH(" + result.width() + "), .S_WIDTH(" + arms.size() + ")) ");
    out.append(name(result) + "_select (.A(" + name(otherwise) + "), .B(" + Gates.joined(arms));
    out.append("), .S(" + conditions + "), .Y(" + name(result) + "));");
  }

  private String edge(Net clock) {
    Gate edge = driverOf(clock);
    if (!edge.kind().endsWith("edge")) {
      throw new EspalierException(edge.place() + ": this clock is gated or made by logic");
    }
    return edge.kind().substring(1) + " " + name(edge.inputs().get(0));
  }

  private void flipFlop(Gate gate) {
    List<Net> in = gate.inputs();
    String state = name(gate.outputs().get(0));
    if (gate.kind().startsWith("$i")) {
      String digits = constant(in.get(in.size() - 1));
      out.append("initial " + state + " = " + digits.length() + "'b" + digits + "; ");
    }
    out.append("always @(" + edge(in.get(0)));
    if (gate.kind().endsWith("adff")) {
      String reset = name(in.get(2));
      out.append(", posedge " + reset + ") if (" + reset + ") " + state + " <= " + name(in.get(3)));
      out.append("; else ");
    } else {
      out.append(") ");
    }
    out.append(state + " <= " + name(in.get(1)) + ";");
  }

  /** The bits of an initial value, which may be put together from constants and signals. */
  private String constant(Net net) {
    if (!net.exists()) {
      return "";
    }
    Gate gate = driverOf(net);
    List<Net> in = gate.inputs();
    String digits = Gates.digits(gate);
    if (digits != null) {
      return digits;
    } else if (gate.kind().startsWith("$concat")) {
      return in.stream().map(this::constant).collect(joining());
    } else if (gate.kind().equals("$extract")) {
      String whole = constant(in.get(0));
      int end = whole.length() - (int) gate.parameter(0);
      return whole.substring(end - net.width(), end);
    } else if (gate.kind().matches("\\$i?(signal|output)")) {
      return constant(in.get(in.size() - 1));
    }
    throw new EspalierException(gate.place() + ": this initial value is not constant");
  }

  private void memory(Gate memory) {
    List<Gate> ports = new ArrayList<>();
    for (Gate port = memory; (port = nextPorts.get(port.outputs().get(0))) != null; ) {
      ports.add(port);
    }
    Gate first = ports.get(0);
    int width = (writes(first) ? first.inputs().get(4) : first.outputs().get(1)).width();
    int depth = memory.outputs().get(0).width() / width;
    // GHDL counts the words of an ascending array from its end, by a subtraction at each port.
    boolean reversed =
        ports.stream().allMatch(port -> isSubtractedFromConstant(port.inputs().get(1)));
    String array = fresh(memory.name());
    Function<Gate, String> word =
        port -> {
          Net address = port.inputs().get(1);
          String last = Math.max(1, address.width()) + "'d" + (depth - 1);
          return array + "[" + (reversed ? last + " - " : "") + name(address) + "]";
        };
    out.append("(* nomem2reg *) reg " + range(width) + array + "[0:" + (depth - 1) + "];\n");
    String contents = memory.inputs().size() > 1 ? constant(memory.inputs().get(1)) : "";
    for (int i = 0; i < contents.length() / width; i++) {
      String digits = contents.substring(i * width, (i + 1) * width);
      if (digits.contains("1")) {
        int index = reversed ? i : depth - 1 - i;
        out.append("initial " + array + "[" + index + "] = " + width + "'b" + digits + ";\n");
      }
    }
    memoryPorts(ports, word);
  }

  private boolean isSubtractedFromConstant(Net address) {
    return address.exists()
        && driverOf(address).kind().equals("$sub")
        && Gates.digits(driverOf(driverOf(address).inputs().get(0))) != null;
  }

  private static boolean writes(Gate port) {
    return port.kind().equals("$mem_wr_sync");
  }

  /** Ports act in order: a read sees the earlier writes of its edge, and a later write wins. */
  private void memoryPorts(List<Gate> ports, Function<Gate, String> word) {
    Map<String, List<Gate>> writesByEdge = new LinkedHashMap<>();
    for (Gate port : ports) {
      List<Net> in = port.inputs();
      at(port);
      if (writes(port)) {
        writesByEdge.computeIfAbsent(edge(in.get(2)), unused -> new ArrayList<>()).add(port);
      } else if (port.kind().equals("$mem_rd")) {
        out.append(assign(name(port.outputs().get(1)), word.apply(port)));
      } else {
        String value = word.apply(port);
        for (Gate write : writesByEdge.getOrDefault(edge(in.get(2)), List.of())) {
          List<Net> other = write.inputs();
          String hits = name(other.get(3)) + " && " + name(other.get(1)) + " == " + name(in.get(1));
          value = hits + " ? " + name(other.get(4)) + " : " + value;
        }
        out.append("always @(" + edge(in.get(2)) + ") if (" + name(in.get(3)) + ") ");
        out.append(name(port.outputs().get(1)) + " <= " + value + ";");
      }
    }
    writesByEdge.forEach(
        (edge, writes) -> {
          at(writes.get(0));
          out.append("always @(" + edge + ") begin ");
          for (Gate write : writes) {
            List<Net> in = write.inputs();
            out.append(
                "if ("
                    + name(in.get(3))
                    + ") "
                    + word.apply(write)
                    + " <= "
                    + name(in.get(4))
                    + "; ");
          }
          out.append("end");
        });
  }

  /** A component that VHDL does not bind may be one of the box's Verilog modules. */
  private void instance(Gate gate) {
    Entity child = requireNonNull(dump.entities.get(gate.kind()));
    if (child.gates().isEmpty() && !gate.parameters().isEmpty()) {
      throw new EspalierException(
          gate.place()
              + ": no VHDL source has the entity "
              + path(child.name())
              + ", and GHDL does not pass generics on to Verilog");
    }
    List<String> links = new ArrayList<>();
    link(child.inputs(), gate.inputs(), links);
    link(child.outputs(), gate.outputs(), links);
    out.append(
        escaped(path(child.name())) + fresh(gate.name()) + "(" + String.join(", ", links) + ");");
  }

  private static void link(List<String> ports, List<Net> nets, List<String> links) {
    for (int i = 0; i < ports.size(); i++) {
      if (nets.get(i).exists()) {
        links.add("." + escaped(path(ports.get(i))) + "(" + name(nets.get(i)) + ")");
      }
    }
  }
}
