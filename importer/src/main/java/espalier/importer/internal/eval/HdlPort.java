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
  /** The width of a port that only a full compiler can work out. */
  public static final int UNKNOWN = -1;

  public HdlPort withWidth(int bits) {
    return new HdlPort(name, direction, bits, signed, scalar, buffer, type, position);
  }

  /** Such as {@code an input of 8 bits}. */
  public static String describe(Port.Direction direction, int width) {
    String size = width == UNKNOWN ? "" : " of " + width + (width == 1 ? " bit" : " bits");
    return "an " + verb(direction) + size;
  }

  public static String verb(Port.Direction direction) {
    return switch (direction) {
      case IN -> "input";
      case OUT -> "output";
      case INOUT -> "inout";
    };
  }
}
