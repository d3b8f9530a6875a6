import espalier.dsl.*;

/** Uses both imported wrappers. */
public record Wrapped() implements Design {
  @Override
  public void build(Circuit c) {
    GrayCounter counter = new GrayCounter().withWidth(3);
    BlackBox counting = counter.blackBox().model(() -> ports -> ports.set("code", 5));
    Bit step = c.input("step", Bit.type());
    BitVector code = counter.instance(c, counting, new GrayCounter.Inputs(c.clock(), step)).code();
    Inverter inverter = new Inverter().withWidth(3);
    BlackBox inverting = inverter.blackBox().model(() -> ports -> ports.set("y", 7 - ports.getLong("a")));
    c.output("y", inverter.instance(c, inverting, new Inverter.Inputs(code)).y());
  }
}
