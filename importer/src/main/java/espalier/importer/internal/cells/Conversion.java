package espalier.importer.internal.cells;

import static java.util.Objects.requireNonNull;

import espalier.importer.internal.eval.HdlPort;
import espalier.importer.internal.tools.Yosys;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Labels;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Setting;
import espalier.netlist.internal.ir.Strength;
import espalier.netlist.internal.passes.Passes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Makes a module with a black box's ports, and with the behaviour and the names of its HDL. */
public final class Conversion {
  /** The attribute of each module that is made here, which no user can write. */
  public static final Setting CONVERTED = new Setting("from sources", true);

  private static final Setting KEEP = new Setting("keep", true);

  private final External box;
  private final Cells cells;
  private final Nets nets;
  private final Selections selections;
  private final Tristates tristates;
  private final UnaryOperator<String> naming;

  private Conversion(External box, Cells cells, UnaryOperator<String> naming) {
    this.box = box;
    this.cells = cells;
    this.naming = naming;
    this.nets = new Nets(cells);
    this.selections = new Selections(nets);
    this.tristates = new Tristates(nets, selections);
  }

  /**
   * Converts Yosys's JSON.
   *
   * @param naming gives the name of a signal from its path in that netlist, or nothing to hide it
   * @throws espalier.netlist.EspalierException at the line of the HDL that cannot be simulated
   */
  public static Netlist of(External box, String json, UnaryOperator<String> naming) {
    return new Conversion(box, new Cells(json, naming), naming).convert();
  }

  private Netlist convert() {
    checkPorts();
    checkModules();
    Map<Port, Integer> inputs = addInputs();
    for (Port port : box.outputs()) {
      if (port.direction() == Port.Direction.INOUT) {
        tristates.drive(requireNonNull(inputs.get(port)), bits(port));
      } else {
        int value = port.isClock() ? forwardedClock(port) : nets.word(bits(port));
        nets.builder.add(Op.OUTPUT, port.width(), 0, port, value);
      }
    }
    for (Cell cell; (cell = nets.nextUnconverted()) != null; ) {
      nets.at(cell);
      nets.builder.graph().setSite(nets.output(cell), nets.shortSite());
      nets.builder.drive(nets.output(cell), convert(cell));
    }
    nets.buses().forEach(tristates::checkBus);
    addNames();
    return new Netlist(
        box.name(), box.name(), List.of(CONVERTED), Passes.finish(nets.builder), List.of());
  }

  private int convert(Cell cell) {
    return switch (cell.type) {
      case "$dff", "$adff", "$aldff", "$dffsr" -> new Registers(nets, cell).convert();
      case "$mem", "$mem_v2" -> new Memories(nets, cell).convert(naming);
      case "$dlatch", "$adlatch", "$dlatchsr", "$sr" ->
          throw nets.refusal(
              cells.nameOf(cell.output()[0])
                  + " keeps its value without a clock, and so is a latch");
      default ->
          Selections.selects(cell)
              ? selections.convert(cell, nets::word)
              : new Operators(nets, cell).convert();
    };
  }

  private int[] bits(Port port) {
    return requireNonNull(cells.ports.get(port.name())).bits();
  }

  private void checkPorts() {
    for (Port port : box.ports()) {
      Cells.Terminal real = cells.ports.get(port.name());
      if (real == null) {
        throw nets.refusal("the module has no port " + port.name());
      } else if (real.direction() != port.direction() || real.bits().length != port.width()) {
        throw nets.refusal(
            "Yosys makes port "
                + port.name()
                + " "
                + HdlPort.describe(real.direction(), real.bits().length)
                + ", and not "
                + HdlPort.describe(port.direction(), port.width()));
      }
    }
    for (String name : cells.ports.keySet()) {
      if (box.ports().stream().noneMatch(port -> port.name().equals(name))) {
        throw nets.refusal("the box lacks port " + name);
      }
    }
  }

  private void checkModules() {
    for (Cell cell : cells.all) {
      if (!cell.type.startsWith("$") && !cell.is(Yosys.BUFFER)) {
        nets.at(cell);
        throw nets.refusal(
            "no source that can be used here has the body of module "
                + cell.type
                + " (add its file with source(...), or name it to import)");
      }
    }
  }

  /** Inputs come before inouts, so that an inout which is wired to an input is driven by it. */
  private Map<Port, Integer> addInputs() {
    Map<Port, Integer> nodes = new HashMap<>();
    for (Port.Direction direction : List.of(Port.Direction.IN, Port.Direction.INOUT)) {
      for (Port port : box.ports()) {
        if (port.direction() == direction) {
          int node = nets.builder.add(Op.INPUT, port.width(), 0, port);
          nets.addInput(node, bits(port));
          nodes.put(port, node);
        }
      }
    }
    return nodes;
  }

  private int forwardedClock(Port port) {
    Edge edge = Edge.of(nets, bits(port)[0], true);
    if (!edge.comes() || edge.falling()) {
      throw nets.refusal("the clock output " + port.name() + " is not one of the clock inputs");
    }
    return edge.clock();
  }

  /**
   * Outer names come first, so that they win. Each is kept alive, even if folding goes round it.
   */
  private void addNames() {
    Labels labels = nets.builder.graph().labels();
    List<String> paths = new ArrayList<>(cells.signals.keySet());
    paths.removeAll(cells.ports.keySet());
    paths.sort(Comparator.comparingLong(path -> path.chars().filter(c -> c == '.').count()));
    for (String name : paths) {
      int[] bits = requireNonNull(cells.signals.get(name));
      if (bits.length > 0 && Arrays.stream(bits).allMatch(nets::isKnown)) {
        int node = nets.word(bits);
        int kept = nets.builder.add(Op.BUFFER, bits.length, 0, null, node);
        labels.annotate(kept, KEEP);
        boolean isComputed = nets.builder.graph().op(node) == Op.WIRE;
        labels.offer(kept, name, Strength.EXPLICIT);
        if (isComputed) {
          labels.offer(node, name, Strength.CONTEXT);
        }
      }
    }
  }
}
