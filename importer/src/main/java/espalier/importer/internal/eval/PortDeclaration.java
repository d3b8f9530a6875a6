package espalier.importer.internal.eval;

import espalier.netlist.internal.ir.Port;
import org.jspecify.annotations.Nullable;

/**
 * A port before its width is known.
 *
 * @param portType where Verilog declares a port and then its net, the range that the first gave
 */
public record PortDeclaration(
    String name,
    Port.Direction direction,
    HdlType type,
    @Nullable HdlType portType,
    boolean buffer,
    Position position) {

  public PortDeclaration(
      String name,
      Port.Direction direction,
      HdlType type,
      @Nullable HdlType portType,
      Position position) {
    this(name, direction, type, portType, false, position);
  }
}
