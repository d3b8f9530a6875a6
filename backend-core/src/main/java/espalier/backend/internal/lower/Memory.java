package espalier.backend.internal.lower;

import espalier.backend.internal.lower.LoweredModule.Edge;
import espalier.netlist.BV;
import java.util.ArrayList;
import java.util.List;

/**
 * A memory as it is printed.
 *
 * @param contents the first words at power-up; the others are zero
 * @param ports the clocked ones
 * @param lookUps the named {@link Form#READ} terms of a memory that {@link #isLarge}
 */
public record Memory(
    Term array, int depth, List<BV> contents, List<Port> ports, List<Term> lookUps) {
  /** GHDL takes 400 bytes for each bit of a signal. */
  private static final long MOST_SIGNAL_BITS = 1 << 18;

  /** Fewer zeros in a row are listed like other words. */
  private static final int SHORTEST_FILL = 16;

  private static final int MOST_WORDS_IN_PLACE = 256;

  /** What one block does with the memory. The reads do not see the writes. */
  public record Port(Edge edge, List<Statement> reads, List<Statement> writes) {}

  /** The addresses from {@code start} up to {@code end}, which is not one of them. */
  public record Run(int start, int end, boolean isZero) {}

  /** The number of ports that write it, which is zero for a ROM. */
  public int writers() {
    int writers = 0;
    for (Port port : ports) {
      writers += port.writes.isEmpty() ? 0 : 1;
    }
    return writers;
  }

  /** The ports, with those that act at one edge made one. */
  public List<Port> portsByEdge() {
    List<Port> joined = new ArrayList<>();
    for (Port port : ports) {
      int at = 0;
      while (at < joined.size() && !joined.get(at).edge.isSame(port.edge)) {
        at++;
      }
      if (at == joined.size()) {
        joined.add(new Port(port.edge, new ArrayList<>(), new ArrayList<>()));
      }
      joined.get(at).reads.addAll(port.reads);
      joined.get(at).writes.addAll(port.writes);
    }
    return joined;
  }

  public boolean isLarge() {
    return (long) depth * array.width() > MOST_SIGNAL_BITS;
  }

  /** A table is part of the logic, so its contents are printed whatever the options. */
  public boolean isInitialised(PrintOptions options) {
    return options.initialValues() || !contents.isEmpty() || writers() == 0;
  }

  public boolean hasFile(PrintOptions options) {
    return options.memoryFiles() && depth > MOST_WORDS_IN_PLACE && isInitialised(options);
  }

  /** The word at an address at power-up. */
  public BV word(int address) {
    return address < contents.size() ? contents.get(address) : BV.zero(array.width());
  }

  /** All addresses in order, as long runs of zeros and the words between those. */
  public List<Run> runs() {
    List<Run> runs = new ArrayList<>();
    int listedFrom = 0;
    int zerosFrom = 0;
    for (int address = 0; address <= contents.size(); address++) {
      boolean atEnd = address == contents.size();
      if (atEnd || !contents.get(address).isZero()) {
        int zerosEnd = atEnd ? depth : address;
        if (zerosEnd - zerosFrom >= Math.min(SHORTEST_FILL, depth)) {
          addRun(runs, listedFrom, zerosFrom, false);
          addRun(runs, zerosFrom, zerosEnd, true);
          listedFrom = zerosEnd;
        }
        zerosFrom = address + 1;
      }
    }
    addRun(runs, listedFrom, depth, false);
    return runs;
  }

  private static void addRun(List<Run> runs, int start, int end, boolean isZero) {
    if (start < end) {
      runs.add(new Run(start, end, isZero));
    }
  }
}
