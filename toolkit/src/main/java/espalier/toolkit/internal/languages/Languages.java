package espalier.toolkit.internal.languages;

import espalier.backend.internal.bench.TestBenches;
import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.print.Backend;
import espalier.backend.internal.print.HdlFile;
import espalier.backend.verilog.internal.VerilogBackend;
import espalier.backend.verilog.internal.bench.VerilogBenches;
import espalier.backend.vhdl.internal.VhdlBackend;
import espalier.backend.vhdl.internal.bench.VhdlBenches;
import espalier.importer.internal.check.BlackBoxCheck;
import espalier.netlist.internal.ir.Netlist;
import espalier.toolkit.Language;
import java.util.List;

/** What prints each language. */
public final class Languages {
  private Languages() {}

  /** The files of a design, in compile order. Every job that prints one does so through here. */
  public static List<HdlFile> print(Language language, Netlist top, PrintOptions options) {
    return backend(language).print(top, options);
  }

  public static Backend backend(Language language) {
    return switch (language) {
      case VERILOG -> VerilogBackend.verilog();
      case SYSTEMVERILOG -> VerilogBackend.systemVerilog();
      case VHDL -> new VhdlBackend(BlackBoxCheck.entityTypes());
    };
  }

  public static TestBenches benches(Language language) {
    return switch (language) {
      case VERILOG -> VerilogBenches.verilog();
      case SYSTEMVERILOG -> VerilogBenches.systemVerilog();
      case VHDL -> VhdlBenches.vhdl();
    };
  }

  /** Its name in a sentence. */
  public static String title(Language language) {
    return switch (language) {
      case VERILOG -> "Verilog";
      case SYSTEMVERILOG -> "SystemVerilog";
      case VHDL -> "VHDL";
    };
  }
}
