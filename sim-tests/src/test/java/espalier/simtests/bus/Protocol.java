package espalier.simtests.bus;

import espalier.dsl.Sides;
import espalier.library.bus.Apb;
import espalier.library.bus.AxiLite;
import espalier.library.bus.Bus;
import espalier.library.bus.Wishbone;

/** The three buses, for tests that hold for each. */
enum Protocol {
  AXI,
  APB,
  WISHBONE;

  Bus subordinate(Sides s, int addressBits) {
    return switch (this) {
      case AXI -> AxiLite.subordinate(s, addressBits);
      case APB -> Apb.subordinate(s, addressBits);
      case WISHBONE -> Wishbone.subordinate(s, addressBits);
    };
  }

  Bus manager(Sides s, int addressBits) {
    return subordinate(s.flipped(), addressBits);
  }
}
