package espalier.examples;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Component;
import espalier.dsl.Memory;
import espalier.dsl.Model;
import espalier.dsl.Port;
import espalier.dsl.Sides;
import espalier.dsl.Stimulus;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.library.bus.Interconnect;
import java.nio.file.Path;

/**
 * A small computer on three buses: the core of {@link Rv32i} on Wishbone, with RAM at 0, a serial
 * port on APB at 0x10000000, and {@link AxiTimer} on AXI4-Lite at 0x20000000.
 *
 * @param program a {@link espalier.dsl.MemoryImage} for address 0; if empty, a built-in program
 *     that waits for the timer, prints a line, and then echoes what it receives
 * @param words the size of the RAM
 * @param divisor the number of cycles in a bit, such as 104 for 115,200 baud at 12 MHz
 */
public record Soc(Path program, int words, int divisor) implements Component<Soc.Io> {
  static final int SERIAL_BASE = 0x10000000;
  static final int TIMER_BASE = 0x20000000;

  /**
   * The ports.
   *
   * @param rx the serial line in
   * @param tx the serial line out
   * @param irq the timer's, which a program polls, since the core has no interrupts
   * @param stopped whether a trap or a bus error has stopped the core, until a reset
   */
  public record Io(Port<Bit> rx, Port<Bit> tx, Port<Bit> irq, Port<Bit> stopped) {}

  /**
   * The built-in program in 4 KiB of RAM, and eight cycles in a bit, which keeps simulations short.
   */
  public Soc() {
    this(Path.of(""), 1024, 8);
  }

  @Override
  public Io ports(Sides s) {
    return new Io(s.in(Bit.type()), s.out(Bit.type()), s.out(Bit.type()), s.out(Bit.type()));
  }

  @Override
  public void build(Circuit c, Io io) {
    Cpu.Io cpu = c.instance(new Cpu());
    SerialPort.Io serial = c.instance(new SerialPort(divisor));
    AxiTimer.Io timer = c.instance(new AxiTimer());
    Memory<Unsigned> ram = c.memory(words, Rv32iCore.WORD, image());
    Interconnect bus = Interconnect.from(c.clock(), cpu.bus());
    bus.ram(0, ram).named("ram");
    bus.at(SERIAL_BASE, serial.bus()).named("serial");
    bus.at(TIMER_BASE, timer.sAxi()).named("timer");

    c.connect(io.rx(), serial.rx());
    c.connect(io.tx(), serial.tx());
    c.connect(io.irq(), timer.irq());
    c.connect(io.stopped(), cpu.stopped());
  }

  private Vec<Unsigned> image() {
    return Rv32iCore.image(program, "hello.hex");
  }

  @Override
  public Model model() {
    return new SocModel(new RamModel(words, image()), divisor);
  }

  @Override
  public Stimulus stimulus() {
    UartModel.Traffic traffic = new UartModel.Traffic(divisor);
    return (inputs, random) -> inputs.set("rx", traffic.nextLevel(random));
  }
}
