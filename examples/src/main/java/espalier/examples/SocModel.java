package espalier.examples;

import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.examples.Rv32i.Trap;
import espalier.examples.Rv32iEmulator.Access;
import org.jspecify.annotations.Nullable;

/** What {@link Soc} should do: an emulator whose steps each take the time of their transfers. */
final class SocModel implements Model {
  /** Who answers a transfer, in which of its cycles, and how many a read and a write take. */
  private enum Target {
    RAM(0, 2, 1),
    SERIAL(2, 4, 4),
    TIMER(2, 5, 5),
    NOTHING(0, 1, 1);

    final int actsAt;
    final int readCycles;
    final int writeCycles;

    Target(int actsAt, int readCycles, int writeCycles) {
      this.actsAt = actsAt;
      this.readCycles = readCycles;
      this.writeCycles = writeCycles;
    }
  }

  private enum Phase {
    FETCH,
    DECODE,
    EXECUTE,
    LOAD,
    STOPPED
  }

  private final Rv32iEmulator emulator = new Rv32iEmulator();
  private final RamModel ram;
  private final int divisor;
  private SerialPortModel serial;
  private TimerModel timer = new TimerModel();
  private Phase phase = Phase.FETCH;
  private int instruction;
  private int word;
  private int cyclesWaited;

  SocModel(RamModel ram, int divisor) {
    this.ram = ram;
    this.divisor = divisor;
    this.serial = new SerialPortModel(divisor);
  }

  @Override
  public void evaluate(Ports ports) {
    ports.set("tx", serial.tx());
    ports.set("irq", timer.irq());
    ports.set("stopped", phase == Phase.STOPPED);
  }

  @Override
  public void tick(Ports ports) {
    if (ports.inReset()) {
      emulator.reset();
      serial = new SerialPortModel(divisor);
      timer = new TimerModel();
      phase = Phase.FETCH;
      cyclesWaited = 0;
      return;
    }
    Access access = currentAccess();
    Target target = access == null ? Target.NOTHING : targetOf(access.address());
    Access store = null;
    if (access != null && cyclesWaited == target.actsAt) {
      word = perform(target, access);
      store = access.stores() ? access : null;
    }
    serial.tick(ports.isSet("rx"), target == Target.SERIAL ? store : null);
    timer.tick(target == Target.TIMER ? store : null);

    if (access == null
        || ++cyclesWaited == (access.stores() ? target.writeCycles : target.readCycles)) {
      cyclesWaited = 0;
      phase = access != null && fails(target, access) ? Phase.STOPPED : advance(access);
    }
  }

  private @Nullable Access currentAccess() {
    return switch (phase) {
      case FETCH -> new Access(false, emulator.pc(), 0xF, 0);
      case EXECUTE -> emulator.access(instruction).orElse(null);
      default -> null;
    };
  }

  private Target targetOf(int address) {
    if (ram.holds(address)) {
      return Target.RAM;
    }
    if ((address & ~0xF) == Soc.SERIAL_BASE) {
      return Target.SERIAL;
    }
    return (address & ~0xFF) == Soc.TIMER_BASE ? Target.TIMER : Target.NOTHING;
  }

  private int perform(Target target, Access access) {
    return switch (target) {
      case RAM -> ram.perform(access);
      case SERIAL -> serial.read(access.address());
      case TIMER -> timer.read(access.address() & 0xFF);
      case NOTHING -> 0;
    };
  }

  private static boolean fails(Target target, Access access) {
    return target == Target.NOTHING
        || (target == Target.TIMER && !TimerModel.holds(access.address() & 0xFF));
  }

  private Phase advance(@Nullable Access access) {
    return switch (phase) {
      case FETCH -> Phase.DECODE;
      case DECODE -> {
        instruction = word;
        yield Phase.EXECUTE;
      }
      case EXECUTE -> access != null && !access.stores() ? Phase.LOAD : finishInstruction();
      case LOAD -> finishInstruction();
      case STOPPED -> Phase.STOPPED;
    };
  }

  private Phase finishInstruction() {
    return emulator.step(instruction, word) == Trap.NONE ? Phase.FETCH : Phase.STOPPED;
  }
}
