package espalier.examples;

import espalier.dsl.EnumSignal;
import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.examples.Rv32i.Trap;

/** What {@link Rv32i} should do: the steps of an emulator, at the core's pace. */
final class Rv32iModel implements Model {
  private final Rv32iEmulator emulator;
  private Trap trap = Trap.NONE;
  private int cyclesSpent;
  private boolean retired;
  private int retiredPc;

  Rv32iModel(Rv32iEmulator emulator) {
    this.emulator = emulator;
  }

  @Override
  public void evaluate(Ports ports) {
    ports.set("gpio_out", emulator.gpioOut());
    ports.set("trap", EnumSignal.of(trap));
    ports.set("trace_valid", retired);
    if (trap != Trap.NONE) {
      ports.set("trace_pc", Integer.toUnsignedLong(emulator.pc()));
    } else if (retired) {
      ports.set("trace_pc", Integer.toUnsignedLong(retiredPc));
      ports.set("trace_rd", emulator.lastWritten());
      if (emulator.lastWritten() != 0) {
        ports.set("trace_value", Integer.toUnsignedLong(emulator.register(emulator.lastWritten())));
      }
    }
  }

  @Override
  public void tick(Ports ports) {
    retired = false;
    if (ports.inReset()) {
      emulator.reset();
      trap = Trap.NONE;
      cyclesSpent = 0;
    } else if (trap != Trap.NONE) {
      if ((trap == Trap.ECALL || trap == Trap.EBREAK) && !ports.isSet("hold")) {
        emulator.skip();
        trap = Trap.NONE;
      }
    } else if (++cyclesSpent == (emulator.isAboutToLoad() ? 4 : 3)) {
      cyclesSpent = 0;
      retiredPc = emulator.pc();
      trap = emulator.step((int) ports.getLong("gpio_in"));
      retired = trap == Trap.NONE;
    }
  }
}
