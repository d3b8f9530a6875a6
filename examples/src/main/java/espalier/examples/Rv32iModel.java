package espalier.examples;

import espalier.dsl.EnumSignal;
import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.examples.Rv32i.Trap;
import espalier.examples.Rv32iEmulator.Access;

/** What {@link Rv32i} should do: the steps of an emulator, at the core's pace. */
final class Rv32iModel implements Model {
  private final Rv32iEmulator emulator = new Rv32iEmulator();
  private final RamModel ram;
  private int gpioOut;
  private Trap trap = Trap.NONE;
  private int cyclesSpent;
  private boolean retired;
  private int retiredPc;

  Rv32iModel(RamModel ram) {
    this.ram = ram;
  }

  @Override
  public void evaluate(Ports ports) {
    ports.set("gpio_out", gpioOut);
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
      gpioOut = 0;
      trap = Trap.NONE;
      cyclesSpent = 0;
    } else if (trap != Trap.NONE) {
      if ((trap == Trap.ECALL || trap == Trap.EBREAK) && !ports.isSet("hold")) {
        emulator.skip();
        trap = Trap.NONE;
      }
    } else {
      run((int) ports.getLong("gpio_in"));
    }
  }

  private void run(int gpioIn) {
    int instruction = ram.read(emulator.pc());
    Access access = emulator.access(instruction).orElse(null);
    if (++cyclesSpent < (access != null && !access.stores() ? 4 : 3)) {
      return;
    }
    cyclesSpent = 0;
    retiredPc = emulator.pc();
    trap = emulator.step(instruction, access == null ? 0 : perform(access, gpioIn));
    retired = trap == Trap.NONE;
  }

  private int perform(Access access, int gpioIn) {
    if (access.address() >= 0) {
      return ram.perform(access);
    }
    if (access.stores()) {
      gpioOut = access.data() >> (8 * (access.address() & 3)) & 0xFF;
    }
    return gpioIn;
  }
}
