package espalier.toolkit;

/** A simulator that {@link Verify} can run a design in. */
public enum Simulator {
  /** Espalier's own, which needs nothing but the JVM. It takes part in every run. */
  BUILT_IN,
  /** Icarus Verilog, which runs the Verilog and then the SystemVerilog. */
  ICARUS,
  /** Verilator, which runs the SystemVerilog and needs a C++ compiler. */
  VERILATOR,
  /** GHDL, which runs the VHDL. */
  GHDL
}
