package espalier.netlist.internal.entities;

import java.util.List;
import java.util.Map;

/**
 * The types with which the VHDL source of a black box declares it. A component binds to that entity
 * only if it repeats them.
 *
 * @param ports all of them, by name in lower case
 * @param generics those that hold bits, by name in lower case
 * @param emptyInputs the inputs with a null range, which a black box does not list
 */
public record EntityTypes(
    Map<String, Bits> ports, Map<String, Bits> generics, List<String> emptyInputs) {
  /** For a black box with no source in VHDL. */
  public static final EntityTypes UNKNOWN = new EntityTypes(Map.of(), Map.of(), List.of());

  /**
   * A bit, or a vector of any length.
   *
   * @param mark the type's name in lower case, with its package unless that is a usual one
   * @param buffer whether it is a port of that mode
   */
  public record Bits(String mark, boolean scalar, boolean buffer) {}
}
