package espalier.examples;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Component;
import espalier.dsl.Model;
import espalier.dsl.Port;
import espalier.dsl.Sides;
import espalier.dsl.Stimulus;
import espalier.dsl.Unsigned;
import espalier.library.bus.AxiLite;
import espalier.library.registers.RegisterMap;

/**
 * A timer on AXI4-Lite. While it is enabled, it counts cycles from 0 to its limit, and then expires
 * and starts again. {@code irq} stays set from then until software clears it.
 */
public record AxiTimer() implements Component<AxiTimer.Io> {
  /**
   * The ports.
   *
   * @param sAxi the bus, with 8 bits of address and 32 of data
   * @param irq whether the timer has expired
   */
  public record Io(AxiLite sAxi, Port<Bit> irq) {}

  @Override
  public Io ports(Sides s) {
    return new Io(AxiLite.subordinate(s, 8), s.out(Bit.type()));
  }

  @Override
  public void build(Circuit c, Io io) {
    Unsigned zero = Unsigned.of(32, 0);
    RegisterMap map = RegisterMap.on(c.clock(), io.sAxi());
    Bit enable = map.at(0x0).readWrite("enable", 0, Bit.ZERO);
    Unsigned limit = map.at(0x4).readWrite("limit", 0, zero.not());
    Unsigned count = c.clock().feedback(zero, enable, n -> n.eq(limit).mux(zero, n.add(1)));
    map.at(0x8).readOnly("count", 0, count);
    Bit expires = enable.and(count.eq(limit));
    io.irq().set(map.at(0xc).writeOneToClear("expired", 0, expires));
    c.clock().cover(expires, "the timer expires");
  }

  @Override
  public String moduleName() {
    return "timer";
  }

  @Override
  public Model model() {
    return new AxiTimerModel();
  }

  @Override
  public Stimulus stimulus() {
    return new AxiTimerModel.Traffic();
  }
}
