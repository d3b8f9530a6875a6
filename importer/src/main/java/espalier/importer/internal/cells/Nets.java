package espalier.importer.internal.cells;

import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Site;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Makes words of Yosys's bits. A cell's output is a wire from the moment that something reads it,
 * and the cell is converted later, so nothing recurses and what nobody reads is never converted.
 */
final class Nets extends Words {
  /** A bit of a node. */
  record Place(int node, int offset) {}

  final Cells cells;
  private final Map<Integer, Place> inputs = new HashMap<>();
  private final Map<Integer, Integer> buses = new HashMap<>();
  private final Map<Cell, Integer> wires = new HashMap<>();
  private final Deque<Cell> unconverted = new ArrayDeque<>();
  private Site site;

  Nets(Cells cells) {
    this.cells = cells;
    this.site = cells.place;
    builder.at(shortSite());
  }

  /** What follows is for this cell. One that Yosys made up takes the place of the one before. */
  void at(Cell cell) {
    Site place = cell.place();
    site = place != null ? place : site;
    builder.at(shortSite());
  }

  /** The current place as nodes have it, with no folder. */
  Site shortSite() {
    return new Site(site.file().substring(site.file().lastIndexOf('/') + 1), site.line());
  }

  /** An error at the current cell. */
  EspalierException refusal(String problem) {
    return new EspalierException(site + ": " + problem);
  }

  /** Lets a port of the module give these bits. */
  void addInput(int node, int[] bits) {
    for (int i = 0; i < bits.length; i++) {
      if (Cell.isNet(bits[i])) {
        inputs.putIfAbsent(bits[i], new Place(node, i));
      }
    }
  }

  /** The port that gives a bit, or null if none does. */
  @Nullable Place input(int bit) {
    return inputs.get(bit);
  }

  Port portOf(Place input) {
    return builder.graph().detail(input.node, Port.class);
  }

  /** The node of a cell's output. */
  int output(Cell cell) {
    Integer wire = wires.get(cell);
    if (wire == null) {
      wire = builder.wire(cell.output().length);
      wires.put(cell, wire);
      unconverted.add(cell);
    }
    return wire;
  }

  /** A cell that has been read and not yet converted, or null if there is none. */
  @Nullable Cell nextUnconverted() {
    return unconverted.poll();
  }

  /** Whether the bit has a value among what has been read so far. */
  boolean isKnown(int bit) {
    Place input = inputs.get(bit);
    if (input != null) {
      return !portOf(input).isClock();
    }
    List<Cells.Driver> drivers = cells.drivers(bit);
    return !Cell.isNet(bit)
        || (!drivers.isEmpty() && drivers.stream().allMatch(d -> wires.containsKey(d.cell())));
  }

  /** The nets that several cells drive, of those that have been read. */
  Set<Integer> buses() {
    return new TreeSet<>(buses.keySet());
  }

  /** What the module's own cells put on a net. A released driver gives zero. */
  int driven(int bit) {
    int level = constant(1, 0);
    for (Cells.Driver driver : cells.drivers(bit)) {
      level = apply(Op.OR, level, slice(output(driver.cell()), driver.offset(), 1));
    }
    return level;
  }

  int bit(int bit) {
    return word(new int[] {bit});
  }

  /** The value of a signal, in which an X, a Z and a net without a driver are zero. */
  int word(int[] signal) {
    if (signal.length == 0) {
      return constant(1, 0);
    }
    List<Integer> parts = new ArrayList<>();
    for (int start = 0, end; start < signal.length; start = end) {
      Place first = placeOf(signal[start]);
      end = start + 1;
      while (end < signal.length && continues(first, end - start, placeOf(signal[end]))) {
        end++;
      }
      if (first == null) {
        parts.add(constant(Cell.value(Arrays.copyOfRange(signal, start, end))));
        continue;
      }
      int part = slice(first.node, first.offset, end - start);
      while (end < signal.length && signal[end] == signal[end - 1]) {
        end++;
      }
      parts.add(resized(part, end - start, true));
    }
    return joined(parts);
  }

  private static boolean continues(@Nullable Place first, int distance, @Nullable Place next) {
    return (first == null || next == null)
        ? first == null && next == null
        : next.node == first.node && next.offset == first.offset + distance;
  }

  /** Null for a constant. */
  private @Nullable Place placeOf(int bit) {
    Place input = inputs.get(bit);
    if (input != null && portOf(input).isClock()) {
      throw refusal(
          "the clock "
              + portOf(input).name()
              + " is used as data, as in a gated clock, which has no value in a cycle");
    }
    List<Cells.Driver> drivers = cells.drivers(bit);
    if (input != null || drivers.isEmpty()) {
      return input;
    } else if (drivers.size() == 1) {
      return new Place(output(drivers.get(0).cell()), drivers.get(0).offset());
    }
    return new Place(buses.computeIfAbsent(bit, this::driven), 0);
  }
}
