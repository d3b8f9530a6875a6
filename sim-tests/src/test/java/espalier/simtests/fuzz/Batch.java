package espalier.simtests.fuzz;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Signal;
import espalier.dsl.Vec;
import espalier.dsl.internal.bridge.Dsl;
import espalier.dsl.internal.trace.Warnings;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.netlist.internal.rows.Row;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.start.Engines;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Many circuits in one design. Circuit 7 is the module {@code circuit_7}, and the port {@code
 * from_circuit_7} joins its outputs. Inputs are shared, and their values depend on their names
 * alone, so a circuit sees the same stimulus in any company.
 */
final class Batch implements Design {
  static final int CYCLES = 24;
  private static final int WIDEST_LIVELY = 65;
  private static final int INPUTS_PER_WIDTH = 4;

  /**
   * Legal ports, which a template could take for its own attributes. The narrowest inputs have
   * them.
   */
  private static final List<String> TEMPLATE_WORDS =
      List.of(
          "key", "keys", "values", "name", "length", "first", "last", "rest", "it", "i", "i0",
          "size", "width", "value", "empty", "ports");

  private final List<Recipe> recipes;
  private @Nullable Netlist optimised;
  private @Nullable List<Row> expected;

  Batch(List<Recipe> recipes) {
    this.recipes = recipes;
  }

  List<Recipe> recipes() {
    return recipes;
  }

  @Override
  public void build(Circuit c) {
    Map<String, BitVector> shared = new HashMap<>();
    for (int i = 0; i < recipes.size(); i++) {
      List<Signal<?>> outputs =
          new RandomCircuit(recipes.get(i)).place(c, "circuit_" + i, in -> input(c, in, shared));
      // The extra bit keeps the port when all outputs are empty.
      c.output("from_circuit_" + i, Vec.from(outputs).prepend(Bit.ZERO).pack());
    }
  }

  private static Signal<?> input(Circuit c, Step step, Map<String, BitVector> shared) {
    int number = step.choice() % INPUTS_PER_WIDTH;
    int slot = (step.width() - 1) * INPUTS_PER_WIDTH + number;
    String name =
        slot >= 0 && slot < TEMPLATE_WORDS.size()
            ? TEMPLATE_WORDS.get(slot)
            : "x" + step.width() + "_" + number;
    return step.kind()
        .from(shared.computeIfAbsent(name, port -> c.input(port, BitVector.type(step.width()))));
  }

  /** Random circuits are full of slips. */
  private Netlist elaborate(boolean optimise) {
    return Warnings.listening(warnings -> {}, () -> Dsl.get().elaborate(this, optimise));
  }

  Netlist optimised() {
    if (optimised == null) {
      optimised = elaborate(true);
    }
    return optimised;
  }

  /** The inputs of the optimised design, and what the unoptimised one gives when interpreted. */
  List<Row> expected() {
    if (expected == null) {
      Netlist plain = elaborate(false);
      Engine oracle = Engines.interpreted(Flat.of(plain, false));
      List<Row> rows = new ArrayList<>();
      for (int cycle = 0; cycle < CYCLES; cycle++) {
        List<BV> outputs = oracle.run(new Row(stimulus(plain, cycle), List.of()));
        // Inouts may lie elsewhere among the ports once logic has been folded.
        List<BV> inOrder =
            optimised().outputs().stream()
                .map(port -> outputs.get(plain.outputs().indexOf(port)))
                .toList();
        rows.add(new Row(stimulus(optimised(), cycle), inOrder));
      }
      expected = rows;
    }
    return expected;
  }

  private static List<BV> stimulus(Netlist top, int cycle) {
    List<BV> values = new ArrayList<>();
    for (Port port : top.inputs()) {
      // GHDL multiplies and divides bit by bit, so wide inputs change in every third cycle only.
      int moment = port.width() > WIDEST_LIVELY ? cycle - cycle % 3 : cycle;
      Choices choose = new Choices((long) hashOf(port) * CYCLES + moment);
      if (port.isClock()) {
        values.add(BV.bool(!choose.oneIn(5)));
      } else if (port.isReset()) {
        values.add(cycle > 1 && choose.oneIn(7) ? port.idleValue().complement() : port.idleValue());
      } else {
        values.add(data(port, moment, choose));
      }
    }
    return values;
  }

  /** Without the circuit's number, which a pin's name has, and which changes with its company. */
  private static int hashOf(Port port) {
    return port.name().replaceFirst("^circuit_\\d+_", "").hashCode();
  }

  /** In a few cycles all inputs are equal, or pair the most negative value with -1. */
  private static BV data(Port port, int cycle, Choices choose) {
    int width = port.width();
    boolean even = hashOf(port) % 2 == 0;
    return switch (cycle) {
      case 6, 18 -> new Choices(cycle).bits(width);
      case 9, 12 -> even == (cycle == 9) ? BV.minSigned(width) : BV.maxUnsigned(width);
      default -> choose.bits(width);
    };
  }
}
