package espalier.importer.internal;

import espalier.netlist.internal.Port;
import org.jspecify.annotations.Nullable;

/**
 * A port before its width is known.
 *
 * @param portType where Verilog declares a port and then its net, the range that the first gave
 */
record PortDeclaration(
    String name,
    Port.Direction direction,
    HdlType type,
    @Nullable HdlType portType,
    boolean buffer,
    Position position) {

  PortDeclaration(
      String name,
      Port.Direction direction,
      HdlType type,
      @Nullable HdlType portType,
      Position position) {
    this(name, direction, type, portType, false, position);
  }
}
