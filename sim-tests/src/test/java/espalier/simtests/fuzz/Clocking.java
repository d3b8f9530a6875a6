package espalier.simtests.fuzz;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Domain;
import espalier.dsl.Reset;
import espalier.dsl.Signal;
import java.util.function.Supplier;

/** The clock, edge and reset on which a step's state lives. */
enum Clocking {
  DEFAULT,
  FALLING,
  NO_RESET,
  ENABLED,
  LOW_RESET,
  ASYNCHRONOUS_HIGH,
  ASYNCHRONOUS_LOW_FALLING,
  LOGIC_RESET_HIGH,
  LOGIC_RESET_LOW,
  REGISTERED_ASYNCHRONOUS_RESET,
  OTHER,
  OTHER_FALLING;

  boolean isOtherClock() {
    return this == OTHER || this == OTHER_FALLING;
  }

  /** Outputs are sampled once a cycle, so a falling edge shows only after a rising one. */
  Signal<?> fromRisingEdge(Circuit c, Signal<?> value) {
    return switch (this) {
      case FALLING, ASYNCHRONOUS_LOW_FALLING -> c.clock().delay(value);
      case OTHER_FALLING -> c.clock().acceptCrossing(c.clock(Domain.named("other")).delay(value));
      default -> value;
    };
  }

  /** The control is an enable or a reset, for those that take one from logic. */
  Clock in(Circuit c, Supplier<Bit> control) {
    Clock main = c.clock();
    return switch (this) {
      case DEFAULT -> main;
      case FALLING -> c.clock(Domain.DEFAULT.withFallingEdge());
      case NO_RESET -> main.withoutReset();
      case ENABLED -> main.withEnable(control.get());
      case LOW_RESET -> c.clock(onMainClock("low", Reset.SYNCHRONOUS_LOW));
      case ASYNCHRONOUS_HIGH -> c.clock(onMainClock("async_high", Reset.ASYNCHRONOUS_HIGH));
      case ASYNCHRONOUS_LOW_FALLING ->
          c.clock(onMainClock("async_low", Reset.ASYNCHRONOUS_LOW).withFallingEdge());
      case LOGIC_RESET_HIGH -> main.withReset(Reset.SYNCHRONOUS_HIGH, control.get());
      case LOGIC_RESET_LOW -> main.withReset(Reset.SYNCHRONOUS_LOW, control.get());
      // Straight from logic, an asynchronous reset would see glitches, which no two tools share.
      case REGISTERED_ASYNCHRONOUS_RESET ->
          main.withReset(Reset.ASYNCHRONOUS_LOW, main.delay(control.get()));
      case OTHER -> c.clock(Domain.named("other"));
      case OTHER_FALLING -> c.clock(Domain.named("other").withFallingEdge());
    };
  }

  private static Domain onMainClock(String name, Reset style) {
    return Domain.named(name).withReset(style).withPorts("clk", name + "_reset");
  }
}
