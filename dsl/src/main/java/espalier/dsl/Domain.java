package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.netlist.internal.ir.Port;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Describes a clock input and its reset; {@link Circuit#clock(Domain)} gives the clock. Domains are
 * immutable: {@code Domain.named("rx").withReset(Reset.ASYNCHRONOUS_LOW).withPeriod(8)} has the
 * ports {@code rx_clk} and {@code rx_rst_n}. Domains with one clock port are one clock, so paths
 * between its two edges are not crossings.
 */
@CheckReturnValue
public final class Domain {
  /** The rising edge of {@code clk}, with {@code rst} synchronous and active high. */
  public static final Domain DEFAULT =
      new Domain("", false, Reset.SYNCHRONOUS_HIGH, 10_000, 100, null, null);

  private static final double SHORTEST_PERIOD = 0.01;

  final String name;
  final boolean fallingEdge;
  final Reset reset;
  final long picoseconds;

  /** As it was given: from the rounded period, 150 MHz would come back as 149.99. */
  final double megahertz;

  private final @Nullable String clockPort;
  private final @Nullable String resetPort;

  private Domain(
      String name,
      boolean fallingEdge,
      Reset reset,
      long picoseconds,
      double megahertz,
      @Nullable String clockPort,
      @Nullable String resetPort) {
    this.name = name;
    this.fallingEdge = fallingEdge;
    this.reset = reset;
    this.picoseconds = picoseconds;
    this.megahertz = megahertz;
    this.clockPort = clockPort;
    this.resetPort = resetPort;
  }

  /** A domain like the default one, with the ports {@code name_clk} and {@code name_rst}. */
  public static Domain named(String name) {
    return new Domain(
        name, false, DEFAULT.reset, DEFAULT.picoseconds, DEFAULT.megahertz, null, null);
  }

  /** The same domain on the falling edge of its clock. */
  public Domain withFallingEdge() {
    return new Domain(name, true, reset, picoseconds, megahertz, clockPort, resetPort);
  }

  /** The same domain with another style of reset. An active-low port's name ends in {@code _n}. */
  public Domain withReset(Reset style) {
    return new Domain(name, fallingEdge, style, picoseconds, megahertz, clockPort, resetPort);
  }

  /** The same domain with another period in simulations and test benches; the default is 10. */
  public Domain withPeriod(int nanoseconds) {
    return withPicoseconds(1000L * checkPeriod(nanoseconds));
  }

  /** As {@link #withPeriod(int)}, rounded to a picosecond. */
  public Domain withPeriod(double nanoseconds) {
    if (!(nanoseconds >= SHORTEST_PERIOD && nanoseconds <= Integer.MAX_VALUE)) {
      throw error(
          "a clock cannot have a period of "
              + nanoseconds
              + " ns; use 0.01 to "
              + Integer.MAX_VALUE);
    }
    return withPicoseconds(Math.round(1000 * nanoseconds));
  }

  /** The same domain with the period of this frequency, rounded to a picosecond. */
  public Domain withMegahertz(double frequency) {
    if (!(frequency >= 1e-6 && frequency <= 1000 / SHORTEST_PERIOD)) {
      throw error("a clock cannot run at " + frequency + " MHz; use 0.000001 to 100000");
    }
    return withRate(withPeriod(1000 / frequency).picoseconds, frequency);
  }

  Domain withPicoseconds(long period) {
    return withRate(period, 1e6 / period);
  }

  Domain withRate(long period, double frequency) {
    return new Domain(name, fallingEdge, reset, period, frequency, clockPort, resetPort);
  }

  /** The same domain with other names for its ports. */
  public Domain withPorts(String clock, String reset) {
    return new Domain(name, fallingEdge, this.reset, picoseconds, megahertz, clock, reset);
  }

  static int checkPeriod(int nanoseconds) {
    if (nanoseconds < 1) {
      throw error("a clock's period must be positive, but got " + nanoseconds + "; use 1 or more");
    }
    return nanoseconds;
  }

  /** The default domain with this one's edge, reset style and period. */
  Domain asDefault() {
    return new Domain(DEFAULT.name, fallingEdge, reset, picoseconds, megahertz, null, null);
  }

  /** Equal for domains that differ in nothing. */
  List<Object> key() {
    return List.of(
        name,
        fallingEdge,
        reset,
        picoseconds,
        megahertz,
        String.valueOf(clockPort),
        String.valueOf(resetPort));
  }

  Port clockPort() {
    return Port.clockInPicoseconds(
        clockPort != null ? clockPort : prefixed("clk"), Port.Direction.IN, picoseconds);
  }

  Port resetPort() {
    boolean low = reset.isActiveLow();
    return Port.control(
        resetPort != null ? resetPort : prefixed(low ? "rst_n" : "rst"),
        low ? Port.Role.RESET_LOW : Port.Role.RESET_HIGH);
  }

  private String prefixed(String port) {
    return name.isEmpty() ? port : name + "_" + port;
  }

  @Override
  public String toString() {
    return clockPort().name();
  }
}
