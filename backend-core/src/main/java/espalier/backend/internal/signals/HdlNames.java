package espalier.backend.internal.signals;

import espalier.backend.internal.lower.LoweredDesign;
import espalier.backend.internal.names.DesignNames;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Netlist;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the HDL of one design calls its modules, ports and signals. */
public final class HdlNames {
  private final LoweredDesign design;

  private HdlNames(Netlist top) {
    this.design = new LoweredDesign(DesignNames.of(top));
  }

  public static HdlNames of(Netlist top) {
    return new HdlNames(top);
  }

  /** The modules in compile order, which ends with the top one. */
  public List<Netlist> modules() {
    return design.names().modules();
  }

  public String module(Definition definition) {
    return design.names().module(definition);
  }

  public List<String> ports(Definition definition) {
    return design.names().ports(definition);
  }

  /**
   * The name of a port, signal, memory or instance; null for a node that is only part of an
   * expression. Only lowering can tell the two apart, so the first call for a module costs that.
   */
  public @Nullable String node(Netlist module, int node) {
    return design.nameOf(module, node);
  }
}
