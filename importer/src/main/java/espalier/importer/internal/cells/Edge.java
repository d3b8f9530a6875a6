package espalier.importer.internal.cells;

import espalier.netlist.internal.ir.Graph;

/**
 * An edge of one of the module's clock inputs.
 *
 * @param clock its node, or NONE for a clock that is tied off and so never comes
 */
record Edge(int clock, boolean falling) {
  /** Follows a cell's clock back through inverters. */
  static Edge of(Nets nets, int clockBit, boolean rising) {
    int bit = clockBit;
    boolean falling = !rising;
    for (int step = 0; step <= nets.cells.all.size(); step++) {
      Nets.Place input = nets.input(bit);
      if (input != null) {
        return atPort(nets, input, falling);
      } else if (nets.cells.drivers(bit).isEmpty()) {
        return new Edge(Graph.NONE, falling);
      }
      Cells.Driver driver = nets.cells.driver(bit);
      if (driver == null || !inverts(driver)) {
        break;
      }
      bit = driver.cell().port("A")[driver.offset()];
      falling = !falling;
    }
    throw nets.refusal(
        "the clock "
            + nets.cells.nameOf(bit)
            + " is gated or made by logic, and is no clock input");
  }

  private static boolean inverts(Cells.Driver driver) {
    int inputs = driver.cell().port("A").length;
    return driver.offset() < inputs
        && (driver.cell().is("$not") || (driver.cell().is("$logic_not") && inputs == 1));
  }

  private static Edge atPort(Nets nets, Nets.Place input, boolean falling) {
    String name = nets.portOf(input).name();
    if (!nets.portOf(input).isClock()) {
      throw nets.refusal(
          name
              + " is used as a clock, but the box has it as data (add it with clock(\""
              + name
              + "\"), or import with --clock "
              + name
              + ")");
    }
    return new Edge(input.node(), falling);
  }

  boolean comes() {
    return clock != Graph.NONE;
  }
}
