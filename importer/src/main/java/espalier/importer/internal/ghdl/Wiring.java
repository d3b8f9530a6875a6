package espalier.importer.internal.ghdl;

import static espalier.importer.internal.ghdl.Gates.name;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import espalier.importer.internal.ghdl.Dump.Gate;
import espalier.importer.internal.ghdl.Dump.Net;
import espalier.netlist.EspalierException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What drives and what reads each net of one entity. */
final class Wiring {
  private final Map<Net, Gate> drivers = new HashMap<>();
  private final Map<Net, List<Gate>> readers = new HashMap<>();

  Wiring(Dump.Entity entity) {
    for (Gate gate : entity.gates()) {
      gate.outputs().forEach(net -> drivers.put(net, gate));
      gate.inputs()
          .forEach(net -> readers.computeIfAbsent(net, unused -> new ArrayList<>(1)).add(gate));
    }
  }

  Gate driverOf(Net net) {
    return requireNonNull(drivers.get(net));
  }

  List<Gate> readersOf(Net net) {
    return readers.getOrDefault(net, List.of());
  }

  /** Whether a value goes only into state, as that of an expression under a clock edge does. */
  boolean isOnlyStored(Net value) {
    Set<Net> seen = new HashSet<>(Set.of(value));
    Deque<Net> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      for (Gate reader : readersOf(pending.remove())) {
        if (!reader.kind().startsWith("$") || reader.kind().matches(".*(signal|output|inout)")) {
          return false;
        } else if (reader.kind().equals("$mem_rd")) {
          reader.outputs().stream().skip(1).filter(seen::add).forEach(pending::add);
        } else if (!reader.kind().matches(".*(dff|_sync)")) {
          reader.outputs().stream().filter(seen::add).forEach(pending::add);
        }
      }
    }
    return true;
  }

  /** Such as {@code posedge clk}. */
  String edge(Net clock) {
    Gate edge = driverOf(clock);
    if (!edge.kind().endsWith("edge")) {
      throw new EspalierException(edge.place() + ": this clock is gated or made by logic");
    }
    return edge.kind().substring(1) + " " + name(edge.inputs().get(0));
  }

  /** The bits of an initial value, which may be put together from constants and signals. */
  String constant(Net net) {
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
}
