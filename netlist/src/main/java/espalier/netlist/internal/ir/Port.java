package espalier.netlist.internal.ir;

import espalier.netlist.BV;

/**
 * One port, of one bit or more unless it is among the {@link Definition#emptyPorts}.
 *
 * @param signed whether its values are shown as two's complement
 * @param bound if not zero, all legal values are below it
 * @param picoseconds the period of a clock; zero for other roles
 */
public record Port(
    String name,
    Direction direction,
    int width,
    boolean signed,
    long bound,
    Role role,
    long picoseconds)
    implements Detail {

  /** As seen from inside the module. */
  public enum Direction {
    IN,
    OUT,
    INOUT
  }

  /** Ports of every role but {@link #DATA} exist only where they are used. */
  public enum Role {
    DATA,
    CLOCK,
    RESET_HIGH,
    RESET_LOW,
    CLOCK_ENABLE
  }

  public static Port data(String name, Direction direction, int width, boolean signed, long bound) {
    return new Port(name, direction, width, signed, bound, Role.DATA, 0);
  }

  public static Port clock(String name, Direction direction, int nanoseconds) {
    return clockInPicoseconds(name, direction, 1000L * nanoseconds);
  }

  public static Port clockInPicoseconds(String name, Direction direction, long period) {
    return new Port(name, direction, 1, false, 0, Role.CLOCK, period);
  }

  /** A reset or a clock enable. */
  public static Port control(String name, Role role) {
    return new Port(name, Direction.IN, 1, false, 0, role, 0);
  }

  public boolean isClock() {
    return role == Role.CLOCK;
  }

  public boolean isReset() {
    return role == Role.RESET_HIGH || role == Role.RESET_LOW;
  }

  /**
   * The value of an input that nobody drives: zero, but a reset is inactive and a clock enabled.
   */
  public BV idleValue() {
    return BV.of(width, role == Role.RESET_LOW || role == Role.CLOCK_ENABLE ? 1 : 0);
  }

  /** The value in decimal, signed if the port is. */
  public String format(BV value) {
    return (signed ? value.asSigned() : value.asUnsigned()).toString();
  }
}
