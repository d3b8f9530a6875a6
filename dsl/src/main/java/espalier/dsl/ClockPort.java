package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

/**
 * A further clock of a {@link Component}, from {@link Sides#clock}. The component gets it, and its
 * parent sets it; one that is not set becomes a domain of the parent too.
 */
public final class ClockPort {
  final Terminal terminal = new Terminal();
  private final Domain domain;

  ClockPort(Domain domain) {
    this.domain = domain;
  }

  /** The clock, for the component itself; or for a parent, a clock that a black box makes. */
  public Clock get() {
    Instance instance = terminal.instance;
    return instance == null ? terminal.circuit().clock(domain) : instance.clockOutput(domain.name);
  }

  /** Connects it, with its reset, to a clock of the parent. */
  public void set(Clock clock) {
    Instance instance = terminal.instance;
    terminal.circuit().checkOwn(clock);
    if (instance == null || instance.makesClock(domain.name)) {
      throw error(terminal.describe("clock") + " is driven by the other side; read it with get");
    }
    if (instance.takesClock(domain.name)) {
      instance.clock(domain.name, clock);
    }
  }

  /** The name of the clock's port in the HDL, and in a simulation of its component. */
  public String name() {
    return domain.clockPort().name();
  }

  void connect(ClockPort other) {
    boolean takes = takes();
    if (takes && other.takes()) {
      throw error(
          "cannot connect "
              + terminal.describe("clock")
              + " and "
              + other.terminal.describe("clock")
              + ", since neither drives; set both from one clock");
    }
    if (takes || other.takes()) {
      (takes ? this : other).set((takes ? other : this).get());
    }
  }

  private boolean takes() {
    return terminal.instance != null && !terminal.instance.makesClock(domain.name);
  }
}
