package espalier.toolkit.internal.prove.equal;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.rows.Row;
import espalier.sim.SimulationFailure;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.start.Engines;
import espalier.sim.internal.vectors.VectorWriter;
import espalier.toolkit.internal.values.ValueText;
import java.util.ArrayList;
import java.util.List;

/**
 * Inputs on which two circuits differ in the last cycle, with the outputs of each in that cycle.
 * Values are in the order of the first circuit's ports.
 */
record Difference(Netlist top, List<List<BV>> inputs, List<BV> firsts, List<BV> seconds) {
  private static final int SHOWN_OUTPUTS = 8;

  /** What a solver showed. Its signals are the ports' names after a prefix. */
  interface Values {
    BV of(int cycle, String signal, int width);
  }

  /** With {@code ticking}, the solver had no say in the clock. */
  static Difference of(Netlist top, int cycles, boolean ticking, Values values) {
    List<List<BV>> inputs = new ArrayList<>();
    for (int cycle = 0; cycle < cycles; cycle++) {
      List<BV> row = new ArrayList<>();
      for (Port port : top.inputs()) {
        boolean fixed = ticking && port.isClock();
        row.add(fixed ? BV.bool(true) : values.of(cycle, "in_" + port.name(), port.width()));
      }
      inputs.add(row);
    }
    List<BV> firsts = new ArrayList<>();
    List<BV> seconds = new ArrayList<>();
    for (Port port : top.outputs()) {
      firsts.add(values.of(cycles - 1, "gold_" + port.name(), port.width()));
      seconds.add(values.of(cycles - 1, "gate_" + port.name(), port.width()));
    }
    return new Difference(top, inputs, firsts, seconds);
  }

  int cycle() {
    return inputs.size() - 1;
  }

  /** A line for each output that differs, and one for the inputs. */
  String describe() {
    StringBuilder text = new StringBuilder();
    for (int i = 0, shown = 0; i < firsts.size() && shown < SHOWN_OUTPUTS; i++) {
      Port port = top.outputs().get(i);
      if (!firsts.get(i).equals(seconds.get(i))) {
        text.append("  " + port.name() + " is " + ValueText.of(port, firsts.get(i)));
        text.append(" in the first and " + ValueText.of(port, seconds.get(i)) + " in the second\n");
        shown++;
      }
    }
    return text + "  " + ValueText.inputs(top, inputs.get(cycle())) + "\n";
  }

  String vectors() {
    StringBuilder vectors = new StringBuilder();
    VectorWriter writer = VectorWriter.ofInputs(vectors, top);
    inputs.forEach(row -> writer.write(new Row(row, firsts)));
    return vectors.toString();
  }

  /**
   * Replays it on one of the two in the built-in simulator, and gives a line if that does not show
   * the same. A black box would not be simulated as the solver read it, so none is.
   */
  String replay(Netlist side, List<BV> expected) {
    if (!side.blackBoxes().isEmpty()) {
      return "";
    }
    Engine engine = Engines.interpreted(Flat.of(side, true));
    try {
      for (List<BV> row : inputs.subList(0, cycle())) {
        engine.tick(engine.apply(reorder(row, top.inputs(), side.inputs())));
      }
    } catch (SimulationFailure failure) {
      return "  A simulation stops before that cycle: " + failure.getMessage() + "\n";
    }
    engine.apply(reorder(inputs.get(cycle()), top.inputs(), side.inputs()));
    return engine.outputs().equals(reorder(expected, top.outputs(), side.outputs()))
        ? ""
        : "  The built-in simulator gives other outputs for "
            + side.description()
            + ", so its Verilog has an X there.\n";
  }

  private static List<BV> reorder(List<BV> values, List<Port> from, List<Port> to) {
    List<String> names = from.stream().map(Port::name).toList();
    return to.stream().map(port -> values.get(names.indexOf(port.name()))).toList();
  }
}
