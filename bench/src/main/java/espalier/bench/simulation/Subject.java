package espalier.bench.simulation;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.print.HdlFile;
import espalier.backend.verilog.internal.VerilogBackend;
import espalier.dsl.Design;
import espalier.dsl.internal.bridge.Dsl;
import espalier.examples.Fir;
import espalier.examples.Popcount;
import espalier.examples.Rv32i;
import espalier.examples.Sha256;
import espalier.examples.Sorter;
import espalier.netlist.internal.ir.Netlist;
import java.util.List;
import java.util.Locale;

/** The designs that are measured. None has more than one clock. */
enum Subject {
  FIR(new Fir()),
  SORTER(new Sorter()),
  SHA256(new Sha256()),
  RV32I(new Rv32i()),
  POPCOUNT(new Popcount(1024), "-p", "width=1024");

  @SuppressWarnings("ImmutableEnumChecker") // Each is a record of numbers and strings.
  private final Design design;

  private final String parameters;

  Subject(Design design, String... parameters) {
    this.design = design;
    this.parameters = String.join(" ", parameters);
  }

  Design design() {
    return design;
  }

  /** The same circuit on plain random inputs, which every simulator's driver can repeat. */
  Design withoutStimulus() {
    return circuit -> design.build(circuit);
  }

  /** How {@code hdl-gen} is told the design. */
  List<String> arguments() {
    return List.of((this + " " + parameters).strip().split(" "));
  }

  Netlist netlist() {
    return Dsl.get().elaborate(design);
  }

  List<HdlFile> verilog() {
    return VerilogBackend.verilog().print(netlist(), PrintOptions.DEFAULT);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
