package espalier.backend.vhdl.internal;

import espalier.backend.internal.lower.PrintOptions;
import espalier.backend.internal.names.Dialect;
import espalier.backend.internal.print.Backend;
import espalier.backend.internal.print.HdlFile;
import espalier.backend.internal.print.ModulePrinter;
import espalier.backend.internal.print.Syntax;
import espalier.backend.internal.print.Templates;
import espalier.netlist.internal.entities.EntityTypes;
import espalier.netlist.internal.ir.External;
import espalier.netlist.internal.ir.Netlist;
import java.util.List;
import java.util.function.Function;

/** Prints VHDL that is valid as 93 and as 2008. */
public final class VhdlBackend implements Backend {
  private final Function<External, EntityTypes> entities;

  /** Takes the ports of every black box to be std_logic and std_logic_vector. */
  public VhdlBackend() {
    this(box -> EntityTypes.UNKNOWN);
  }

  /** Declares black boxes with the types that their sources have. */
  public VhdlBackend(Function<External, EntityTypes> entities) {
    this.entities = entities;
  }

  @Override
  public String extension() {
    return "vhd";
  }

  @Override
  public Dialect dialect() {
    return Dialect.VHDL;
  }

  @Override
  public List<HdlFile> print(Netlist top, PrintOptions options) {
    Syntax syntax = new Syntax(Templates.load(VhdlBackend.class, "Vhdl.stg"));
    return ModulePrinter.files(
        this, top, options, module -> new VhdlPrinter(syntax, module, options, entities));
  }
}
