package espalier.backend.internal.lower;

import espalier.backend.internal.names.DesignNames;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.passes.PortPaths;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The modules of one design as they are printed. Each is lowered when it is first asked for. */
public final class LoweredDesign {
  final Echoes echoes = new Echoes();

  private final DesignNames names;
  private final Set<Definition> onLoops;
  private final Map<Netlist, LoweredModule> lowered = new HashMap<>();

  public LoweredDesign(DesignNames names) {
    this.names = names;
    this.onLoops = PortPaths.onLoops(names.top());
  }

  public DesignNames names() {
    return names;
  }

  boolean isOnALoop(Netlist module) {
    return onLoops.contains(module);
  }

  boolean isTop(Netlist module) {
    return module.equals(names.top());
  }

  public LoweredModule module(Netlist module) {
    LoweredModule result = lowered.get(module);
    if (result == null) {
      result = Lowering.lower(module, this);
      lowered.put(module, result);
    }
    return result;
  }

  /** The name of a node; null for one that is only part of an expression. */
  public @Nullable String nameOf(Netlist module, int node) {
    Term term = module(module).images[node];
    return term == null ? null : term.name;
  }
}
