package espalier.toolkit.bench;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.ClockPort;
import espalier.dsl.Component;
import espalier.dsl.Domain;
import espalier.dsl.Port;
import espalier.dsl.Sides;
import espalier.dsl.Unsigned;
import espalier.library.StreamPort;

/** Small designs for the tests of benches. */
@SuppressWarnings("SameNameButDifferent")
final class Parts {
  private Parts() {}

  /** Counts while it is enabled, and echoes that input at once. */
  record Counter() implements Component<Counter.Io> {
    record Io(Port<Bit> enable, Port<Bit> echo, Port<Unsigned> count, Port<Bit> odd) {}

    @Override
    public Io ports(Sides s) {
      return new Io(
          s.in(Bit.type()), s.out(Bit.type()), s.out(Unsigned.type(8)), s.out(Bit.type()));
    }

    @Override
    public void build(Circuit c, Io io) {
      Unsigned count = c.clock().feedback(Unsigned.of(8, 0), io.enable().get(), n -> n.add(1));
      c.clock().assertThat(count.ne(200), "counted too far");
      io.echo().set(io.enable().get());
      io.count().set(count);
      io.odd().set(count.bit(0));
    }
  }

  /** Takes a stream from the default clock, of 10 ns, to one of 35. */
  record Crossing() implements Component<Crossing.Io> {
    record Io(StreamPort<Unsigned> from, ClockPort slow, StreamPort<Unsigned> to) {}

    @Override
    public Io ports(Sides s) {
      return new Io(
          StreamPort.in(s, Unsigned.type(8)),
          s.clock(Domain.named("slow").withPeriod(35)),
          StreamPort.out(s, Unsigned.type(8)));
    }

    @Override
    public void build(Circuit c, Io io) {
      io.to().set(io.from().get().asyncFifo(c.clock(), io.slow().get(), 4));
    }
  }
}
