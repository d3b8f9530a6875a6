package espalier.backend.verilog.internal;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.names.Dialect;
import espalier.backend.internal.print.Backend;
import espalier.backend.internal.print.HdlFile;
import espalier.backend.internal.print.ModulePrinter;
import espalier.backend.internal.print.Syntax;
import espalier.backend.internal.print.Templates;
import espalier.backend.internal.print.TimeScale;
import espalier.netlist.internal.ir.Netlist;
import java.util.List;

/** Prints Verilog-2005 or SystemVerilog, which differ in their templates. */
public final class VerilogBackend implements Backend {
  private final boolean systemVerilog;

  private VerilogBackend(boolean systemVerilog) {
    this.systemVerilog = systemVerilog;
  }

  public static VerilogBackend verilog() {
    return new VerilogBackend(false);
  }

  public static VerilogBackend systemVerilog() {
    return new VerilogBackend(true);
  }

  @Override
  public String extension() {
    return systemVerilog ? "sv" : "v";
  }

  @Override
  public Dialect dialect() {
    return systemVerilog ? Dialect.SYSTEM_VERILOG : Dialect.VERILOG;
  }

  @Override
  public List<HdlFile> print(Netlist top, PrintOptions options) {
    String group = systemVerilog ? "SystemVerilog.stg" : "Verilog.stg";
    Syntax syntax = new Syntax(Templates.load(VerilogBackend.class, group));
    String timeUnit = TimeScale.unitOf(top);
    return ModulePrinter.files(
        this,
        top,
        options,
        module -> new VerilogPrinter(syntax, module, options, systemVerilog, timeUnit));
  }
}
