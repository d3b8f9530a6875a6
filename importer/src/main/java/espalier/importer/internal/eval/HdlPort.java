package espalier.importer.internal.eval;

import espalier.netlist.internal.ir.Port;

/**
 * A port of imported HDL, for one choice of parameter values.
 *
 * @param width zero for a VHDL null range
 * @param scalar whether it is a lone bit, as opposed to a vector, which may have one bit too
 * @param buffer whether it is an output of VHDL's mode {@code buffer}
 * @param type the built-in type in lower case and without its range, such as {@code std_logic}
 */
public record HdlPort(
    String name,
    Port.Direction direction,
    int width,
    boolean signed,
    boolean scalar,
    boolean buffer,
    String type,
    Position position) {
  public static String verb(Port.Direction direction) {
    return switch (direction) {
      case IN -> "input";
      case OUT -> "output";
      case INOUT -> "inout";
    };
  }
}
