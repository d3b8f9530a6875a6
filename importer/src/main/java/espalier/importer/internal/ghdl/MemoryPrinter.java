package espalier.importer.internal.ghdl;

import static espalier.importer.internal.ghdl.Gates.name;

import espalier.importer.internal.ghdl.Dump.Gate;
import espalier.importer.internal.ghdl.Dump.Net;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Prints a memory of GHDL's netlist. Its ports form a ring and act in that order: a read under a
 * clock edge sees the earlier writes of that edge, as it does in a variable, and a later write
 * wins.
 */
final class MemoryPrinter {
  private final Wiring wiring;
  private final Gate memory;
  private final String array;
  private final List<Gate> ports = new ArrayList<>();
  private final int width;
  private final int depth;
  private final boolean reversed;
  private final Map<String, List<Gate>> writesByEdge = new LinkedHashMap<>();
  private final StringBuilder out = new StringBuilder();

  MemoryPrinter(Wiring wiring, Gate memory, String array) {
    this.wiring = wiring;
    this.memory = memory;
    this.array = array;
    for (Gate port = after(memory); port.kind().startsWith("$mem_"); port = after(port)) {
      ports.add(port);
    }
    Gate first = ports.get(0);
    width = (writes(first) ? first.inputs().get(4) : first.outputs().get(1)).width();
    depth = memory.outputs().get(0).width() / width;
    // GHDL counts the words of an ascending array from its end, by a subtraction at each port.
    reversed = ports.stream().allMatch(port -> isSubtractedFromConstant(address(port)));
  }

  private Gate after(Gate port) {
    return wiring.readersOf(port.outputs().get(0)).get(0);
  }

  private static boolean writes(Gate port) {
    return port.kind().equals("$mem_wr_sync");
  }

  private static Net address(Gate port) {
    return port.inputs().get(1);
  }

  private String edge(Gate port) {
    return wiring.edge(port.inputs().get(2));
  }

  private static String enable(Gate port) {
    return name(port.inputs().get(3));
  }

  private static String data(Gate port) {
    return name(writes(port) ? port.inputs().get(4) : port.outputs().get(1));
  }

  private boolean isSubtractedFromConstant(Net address) {
    return address.exists()
        && wiring.driverOf(address).kind().equals("$sub")
        && Gates.digits(wiring.driverOf(wiring.driverOf(address).inputs().get(0))) != null;
  }

  private String word(Gate port) {
    String last = Math.max(1, address(port).width()) + "'d" + (depth - 1);
    return array + "[" + (reversed ? last + " - " : "") + name(address(port)) + "]";
  }

  String print() {
    // The memory itself comes with the place of some other gate.
    out.append(ports.get(0).lineDirective());
    out.append(
        "(* nomem2reg *) reg [" + (width - 1) + ":0] " + array + "[0:" + (depth - 1) + "];\n");
    String contents = memory.inputs().size() > 1 ? wiring.constant(memory.inputs().get(1)) : "";
    for (int i = 0; i < contents.length() / width; i++) {
      String digits = contents.substring(i * width, (i + 1) * width);
      if (digits.contains("1")) {
        int index = reversed ? i : depth - 1 - i;
        out.append("initial " + array + "[" + index + "] = " + width + "'b" + digits + ";\n");
      }
    }
    for (Gate port : ports) {
      if (writes(port)) {
        writesByEdge.computeIfAbsent(edge(port), unused -> new ArrayList<>()).add(port);
      } else {
        read(port);
      }
    }
    writesByEdge.forEach(this::write);
    return out.toString();
  }

  private void read(Gate port) {
    boolean isClocked = port.kind().equals("$mem_rd_sync");
    List<Gate> earlier = new ArrayList<>();
    if (isClocked) {
      earlier.addAll(writesByEdge.getOrDefault(edge(port), List.of()));
    } else if (wiring.isOnlyStored(port.outputs().get(1))) {
      writesByEdge.values().forEach(earlier::addAll);
    }
    String value = word(port);
    for (Gate write : earlier) {
      String hits = enable(write) + " && " + name(address(write)) + " == " + name(address(port));
      value = hits + " ? " + data(write) + " : " + value;
    }
    out.append(port.lineDirective());
    out.append(isClocked ? "always @(" + edge(port) + ") if (" + enable(port) + ") " : "assign ");
    out.append(data(port) + (isClocked ? " <= " : " = ") + value + ";");
  }

  private void write(String edge, List<Gate> writes) {
    out.append(writes.get(0).lineDirective()).append("always @(" + edge + ") begin ");
    writes.forEach(
        port -> out.append("if (" + enable(port) + ") " + word(port) + " <= " + data(port) + "; "));
    out.append("end");
  }
}
