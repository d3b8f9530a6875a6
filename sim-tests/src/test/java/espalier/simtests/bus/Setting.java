package espalier.simtests.bus;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Component;
import espalier.dsl.Domain;
import espalier.dsl.Reset;
import espalier.dsl.Sides;
import espalier.sim.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Where a part is put: on which reset style, whether on an enable, and whether in an instance. */
record Setting(Reset reset, boolean enabled, boolean nested) {
  static List<Setting> all() {
    List<Setting> all = new ArrayList<>();
    for (Reset reset : Reset.values()) {
      for (int kind = 0; kind < 4; kind++) {
        all.add(new Setting(reset, (kind & 1) != 0, (kind & 2) != 0));
      }
    }
    return all;
  }

  /** The clock of the surroundings, which has no enable. */
  Clock freeClock(Circuit c) {
    return c.clock(Domain.DEFAULT.withReset(reset));
  }

  /**
   * Builds a part on the ports of the module. If it is enabled, that is by the input {@code
   * enable}.
   */
  <I extends Record> Clock place(
      Circuit c, I io, Function<Sides, I> ports, BiConsumer<Clock, I> part) {
    Clock clock = enabled ? freeClock(c).withEnable(c.input("enable", Bit.type())) : freeClock(c);
    if (nested) {
      c.connect(
          io, c.instance(component(ports, (inner, own) -> part.accept(inner.clock(), own)), clock));
    } else {
      part.accept(clock, io);
    }
    return clock;
  }

  void driveEnable(Simulation sim, Random random) {
    if (enabled) {
      sim.set("enable", random.nextInt(3) != 0);
    }
  }

  static <I extends Record> Component<I> component(
      Function<Sides, I> ports, BiConsumer<Circuit, I> body) {
    return new Component<>() {
      @Override
      public I ports(Sides s) {
        return ports.apply(s);
      }

      @Override
      public void build(Circuit c, I io) {
        body.accept(c, io);
      }

      @Override
      public String moduleName() {
        return "part";
      }
    };
  }
}
