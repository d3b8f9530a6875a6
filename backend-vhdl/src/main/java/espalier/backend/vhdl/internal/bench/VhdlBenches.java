package espalier.backend.vhdl.internal.bench;

import espalier.backend.internal.bench.TestBenches;
import espalier.backend.internal.print.Templates;

/** Test benches that are valid as VHDL-93 and as VHDL-2008. */
public final class VhdlBenches {
  private VhdlBenches() {}

  public static TestBenches vhdl() {
    return new TestBenches(Templates.load(VhdlBenches.class, "vhdl-bench.stg"), "vhd");
  }
}
