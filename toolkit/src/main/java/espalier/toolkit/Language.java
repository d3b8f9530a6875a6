package espalier.toolkit;

/** A language that designs are printed in. */
public enum Language {
  /** Verilog-2005, in files that end in {@code .v}. */
  VERILOG,
  /** SystemVerilog, in files that end in {@code .sv}. */
  SYSTEMVERILOG,
  /** VHDL that is valid as VHDL-93 and as VHDL-2008, in files that end in {@code .vhd}. */
  VHDL
}
