package espalier.importer.internal.cells;

import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Works out when nets are driven. Only a mux can pass a Z on, so each mux that a Z can reach gets a
 * twin, which selects among the enables of its arms.
 */
final class Tristates {
  private final Nets nets;
  private final Selections selections;
  private final Set<Cell> mayRelease = new HashSet<>();
  private final Map<Cell, Integer> twins = new HashMap<>();
  private final Deque<Cell> unbuilt = new ArrayDeque<>();

  Tristates(Nets nets, Selections selections) {
    this.nets = nets;
    this.selections = selections;
    for (int known = -1; known < mayRelease.size(); ) {
      known = mayRelease.size();
      for (Cell cell : nets.cells.all) {
        if (Selections.selects(cell) && (mayFloat(cell.port("A")) || mayFloat(cell.port("B")))) {
          mayRelease.add(cell);
        }
      }
    }
  }

  private boolean mayFloat(int[] signal) {
    for (int bit : signal) {
      if (bit == Cell.RELEASED || (!mayRelease.isEmpty() && hasOnlyReleasingDrivers(bit))) {
        return true;
      }
    }
    return false;
  }

  private boolean hasOnlyReleasingDrivers(int bit) {
    List<Cells.Driver> drivers = nets.cells.drivers(bit);
    return !drivers.isEmpty() && drivers.stream().allMatch(d -> mayRelease.contains(d.cell()));
  }

  /** Refuses a net that several cells drive, unless each of them can let go. */
  void checkBus(int bit) {
    for (Cells.Driver driver : nets.cells.drivers(bit)) {
      if (!mayRelease.contains(driver.cell()) && nets.cells.drivers(bit).size() > 1) {
        nets.at(driver.cell());
        throw nets.refusal(nets.cells.nameOf(bit) + " is driven here and in another place");
      }
    }
  }

  /** Drives an inout's pad from what the module puts on its nets. */
  void drive(int pad, int[] bits) {
    List<Integer> enables = new ArrayList<>();
    List<Integer> values = new ArrayList<>();
    for (int i = 0; i < bits.length; i++) {
      Nets.Place source = nets.input(bits[i]);
      boolean isOwn = new Nets.Place(pad, i).equals(source);
      if (!isOwn && source != null && nets.portOf(source).direction() == Port.Direction.INOUT) {
        throw nets.refusal(
            "the inout " + nets.portOf(source).name() + " is wired straight to another");
      }
      checkBus(bits[i]);
      enables.add(isOwn ? isDriven(bits[i]) : enable(bits[i]));
      values.add(isOwn ? nets.driven(bits[i]) : nets.bit(bits[i]));
    }
    boolean together = enables.stream().distinct().count() == 1;
    nets.builder.add(
        Op.TRISTATE,
        0,
        0,
        null,
        pad,
        together ? enables.get(0) : nets.joined(enables),
        nets.joined(values));
    while (!unbuilt.isEmpty()) {
      Cell cell = unbuilt.remove();
      nets.at(cell);
      nets.builder.drive(twin(cell), selections.convert(cell, this::enables));
    }
  }

  private int enables(int[] signal) {
    return nets.joined(Arrays.stream(signal).mapToObj(this::enable).toList());
  }

  /** Whether a bit has a level that a mux can pass on. */
  private int enable(int bit) {
    return Cell.isNet(bit) && nets.input(bit) == null
        ? isDriven(bit)
        : nets.constant(1, bit == Cell.RELEASED ? 0 : 1);
  }

  private int isDriven(int bit) {
    int any = nets.constant(1, 0);
    for (Cells.Driver driver : nets.cells.drivers(bit)) {
      int drives =
          mayRelease.contains(driver.cell())
              ? nets.slice(twin(driver.cell()), driver.offset(), 1)
              : nets.constant(1, 1);
      any = nets.apply(Op.OR, any, drives);
    }
    return any;
  }

  private int twin(Cell cell) {
    return twins.computeIfAbsent(
        cell,
        unused -> {
          unbuilt.add(cell);
          return nets.builder.wire(cell.output().length);
        });
  }
}
