package espalier.backend.verilog.internal.bench;

import espalier.backend.internal.bench.TestBenches;
import espalier.backend.internal.print.Templates;

/** Test benches in Verilog-2005 and SystemVerilog. */
public final class VerilogBenches {
  private VerilogBenches() {}

  public static TestBenches verilog() {
    return new TestBenches(Templates.load(VerilogBenches.class, "verilog-bench.stg"), "v");
  }

  public static TestBenches systemVerilog() {
    return new TestBenches(Templates.load(VerilogBenches.class, "systemverilog-bench.stg"), "sv");
  }
}
