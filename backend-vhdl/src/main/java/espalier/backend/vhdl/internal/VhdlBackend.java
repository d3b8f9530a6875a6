package espalier.backend.vhdl.internal;

import espalier.backend.internal.Backend;
import espalier.backend.internal.HdlFile;
import espalier.backend.internal.ModulePrinter;
import espalier.backend.internal.PrintOptions;
import espalier.backend.internal.Syntax;
import espalier.backend.internal.Templates;
import espalier.netlist.internal.Netlist;
import java.util.List;

/** Prints VHDL that is valid as 93 and as 2008. */
public final class VhdlBackend implements Backend {
  @Override
  public String extension() {
    return "vhd";
  }

  @Override
  public List<HdlFile> print(Netlist top, PrintOptions options) {
    Syntax syntax = new Syntax(Templates.load(VhdlBackend.class, "Vhdl.stg"));
    return ModulePrinter.files(
        top, extension(), module -> new VhdlPrinter(syntax, module, options));
  }
}
