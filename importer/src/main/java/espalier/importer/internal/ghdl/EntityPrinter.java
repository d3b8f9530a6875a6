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
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Prints one entity of GHDL's netlist as a Verilog module, each gate under its line of the VHDL.
 */
final class EntityPrinter {

  private final Dump dump;
  private final Entity entity;
  private final UnaryOperator<String> portNames;
  private final StringBuilder out;
  private final Wiring wiring;
  private final Set<String> taken = new HashSet<>();
  private int buffers;

  EntityPrinter(Dump dump, Entity entity, UnaryOperator<String> portNames, StringBuilder out) {
    this.dump = dump;
    this.entity = entity;
    this.portNames = portNames;
    this.out = out;
    this.wiring = new Wiring(entity);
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
        out.append(gate.lineDirective());
        gate(gate);
      }
    }
    out.append("\nendmodule\n");
  }

  private static String range(int width) {
    return "[" + (width - 1) + ":0] ";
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
        Gate driver = wiring.driverOf(net);
        boolean isInout = driver.kind().endsWith("inout") && driver.outputs().get(1).equals(net);
        String port = port(entity.outputs().get(i));
        ports.add((isInout ? Yosys.JOINED + " inout " : "output ") + range(net.width()) + port);
        assignments.add(assign(port, name(net)));
      }
    }
    out.append(outside.lineDirective());
    out.append("module " + escaped(path(entity.name())) + "(" + String.join(", ", ports) + ");\n");
    return assignments;
  }

  private String port(String name) {
    taken.add(portNames.apply(path(name)));
    return escaped(portNames.apply(path(name)));
  }

  private static String assign(String target, String value) {
    return "assign " + target + " = " + value + "; ";
  }

  private void gate(Gate gate) {
    List<Net> in = gate.inputs();
    String result = name(gate.outputs().get(0));
    switch (gate.kind()) {
      case "$dff", "$idff", "$adff", "$iadff" -> flipFlop(gate);
      case "$memory", "$memory_init" ->
          out.append(new MemoryPrinter(wiring, gate, fresh(gate.name())).print());
      case "$mem_rd", "$mem_rd_sync", "$mem_wr_sync" -> {}
      case "$pmux" -> select(gate, name(in.get(0)), in.get(1), in.subList(2, in.size()));
      case "$mux4" -> {
        String conditions = "{S == 2'd3, S == 2'd2, S == 2'd1}".replace("S", name(in.get(0)));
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

  private void join(String bus, Net driver) {
    if (driver.exists()) {
      String net = joinable(driver);
      out.append(assign(bus, net));
    }
  }

  /**
   * Yosys takes an assignment to make two nets one, which lets a submodule read the bus that it
   * drives. Any other driver goes through a buffer, or the bus could become a constant Z.
   */
  private String joinable(Net net) {
    Gate driver = wiring.driverOf(net);
    if (driver.kind().startsWith("$concat")) {
      return driver.inputs().stream()
          .filter(Net::exists)
          .map(this::joinable)
          .collect(joining(", ", "{", "}"));
    }
    while (driver.kind().matches("\\$(port|nop|extract)")) {
      driver = wiring.driverOf(driver.inputs().get(0));
    }
    boolean isSubmodule = !driver.kind().startsWith("$") && !driver.kind().equals(entity.name());
    if (isSubmodule || driver.kind().equals("$resolver")) {
      return name(net);
    }
    String buffered = name(net) + "_" + buffers++;
    out.append("wire " + range(net.width()) + buffered + "; ");
    out.append(
        Yosys.BUFFER + " " + buffered + "_buffer (.A(" + name(net) + "), .Y(" + buffered + ")); ");
    return buffered;
  }

  private void operator(Gate gate) {
    boolean hasInitialValue =
        gate.kind().matches("\\$i(signal|output)") && gate.inputs().get(0).exists();
    String value = hasInitialValue ? withInitialParts(gate) : Gates.expression(gate);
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

  /**
   * The parts of a signal that nothing changes keep their initial value. GHDL 2.0 has a Z for them
   * if they are never assigned, and a wire to themselves if they are assigned their own value.
   */
  private String withInitialParts(Gate signal) {
    Net whole = signal.outputs().get(0);
    Net value = signal.inputs().get(0);
    boolean hasParts = wiring.driverOf(value).kind().startsWith("$concat");
    List<String> parts = new ArrayList<>();
    int lowest = whole.width();
    for (Net part : hasParts ? wiring.driverOf(value).inputs() : List.of(value)) {
      lowest -= part.width();
      if (part.exists()) {
        Gate driver = wiring.driverOf(part);
        boolean isItself =
            part.equals(whole)
                || (driver.kind().equals("$extract")
                    && driver.inputs().get(0).equals(whole)
                    && driver.parameter(0) == lowest);
        boolean keeps = isItself || (hasParts && driver.kind().equals("$const_Z"));
        parts.add(
            keeps
                ? name(signal.inputs().get(1)) + "[" + lowest + " +: " + part.width() + "]"
                : name(part));
      }
    }
    return "{" + String.join(", ", parts) + "}";
  }

  /** The first arm belongs to the lowest bit of the conditions. */
  private void select(Gate gate, String conditions, Net otherwise, List<Net> lowestFirst) {
    List<Net> arms = new ArrayList<>(lowestFirst);
    Collections.reverse(arms);
    Net result = gate.outputs().get(0);
    out.append("\\$pmux #(.WIDTH(" + result.width() + "), .S_WIDTH(" + arms.size() + ")) ");
    out.append(name(result) + "_select (.A(" + name(otherwise) + "), .B(" + Gates.joined(arms));
    out.append("), .S(" + conditions + "), .Y(" + name(result) + "));");
  }

  private void flipFlop(Gate gate) {
    List<Net> in = gate.inputs();
    String state = name(gate.outputs().get(0));
    if (gate.kind().startsWith("$i")) {
      String digits = wiring.constant(in.get(in.size() - 1));
      out.append("initial " + state + " = " + digits.length() + "'b" + digits + "; ");
    }
    out.append("always @(" + wiring.edge(in.get(0)));
    if (gate.kind().endsWith("adff")) {
      String reset = name(in.get(2));
      out.append(", posedge " + reset + ") if (" + reset + ") " + state + " <= " + name(in.get(3)));
      out.append("; else ");
    } else {
      out.append(") ");
    }
    out.append(state + " <= " + name(in.get(1)) + ";");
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
