package espalier.netlist.internal.passes;

import espalier.netlist.internal.ir.Site;

/** Something legal that a check of the whole design warns of. The message ends with the fix. */
public record Suspicion(Kind kind, Site site, String message) {
  /** Users see the member of the same name in {@code Slip}. */
  public enum Kind {
    BLACK_BOX_CROSSING,
    RESET_GLITCH,
    PIN_LOOP
  }
}
