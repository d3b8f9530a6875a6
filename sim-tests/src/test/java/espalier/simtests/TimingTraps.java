package espalier.simtests;

import static espalier.dsl.ReadDuringWrite.NEW_DATA;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Memory;
import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.dsl.Reset;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import java.util.List;

/** Circuits whose results hang on the order of events, and modules that must not merge. */
record TimingTraps() implements Design {
  private static final Domain FREE = Domain.DEFAULT.withReset(Reset.NONE);
  private static final int LEVELS = 3;
  private static final List<Reset> STYLES =
      List.of(
          Reset.SYNCHRONOUS_HIGH,
          Reset.SYNCHRONOUS_LOW,
          Reset.ASYNCHRONOUS_HIGH,
          Reset.ASYNCHRONOUS_LOW);

  /** A register at each level of a hierarchy, on the way down and on the way up. */
  record Level(int below) implements Design {
    @Override
    public void build(Circuit c) {
      Clock clock = c.clock();
      Unsigned x = clock.delay(c.input("x", Unsigned.type(8)));
      if (below > 0) {
        x =
            clock.delay(
                c.instance(new Level(below - 1)).input("x", x).output("y", Unsigned.type(8)));
      }
      c.output("y", x);
    }
  }

  /** Its parameter shows only in the table. */
  record Table(int factor) implements Design {
    @Override
    public void build(Circuit c) {
      Vec<Unsigned> words = Vec.tabulate(4, i -> Unsigned.of(8, (long) factor * i));
      c.output("y", c.memory(4, Unsigned.type(8), words).read(c.input("x", Unsigned.type(2))));
    }
  }

  @Override
  public void build(Circuit c) {
    Clock clock = c.clock(FREE);
    Unsigned x = c.input("x", Unsigned.type(8));
    Unsigned to = c.input("to_word", Unsigned.type(2));
    Unsigned from = c.input("from_word", Unsigned.type(2));
    Bit fire = c.input("fire", Bit.type());

    Memory<Unsigned> ram = c.memory(4, Unsigned.type(8));
    ram.write(clock, Bit.ONE, to, x);
    c.output("word", ram.read(clock, from, NEW_DATA));

    Bit steady = clock.feedback(Bit.ONE, held -> held);
    c.output("at_time_zero", steady.mux(x, x.not()));

    c.output(
        "late", c.instance(new Level(LEVELS), clock).input("x", x).output("y", Unsigned.type(8)));

    for (int factor : List.of(3, 5)) {
      c.output(
          "times" + factor,
          c.instance(new Table(factor)).input("x", from).output("y", Unsigned.type(8)));
    }

    // High from a rising edge to the falling one, so no rising edge sees it.
    Bit toggle = clock.feedback(Bit.ZERO, fire, Bit::not);
    Bit pulse = toggle.xor(c.clock(FREE.withFallingEdge()).delay(toggle));
    for (Reset style : STYLES) {
      Clock pulsed = clock.withReset(style, style.isActiveLow() ? pulse.not() : pulse);
      c.output("count" + style.ordinal(), pulsed.feedback(Unsigned.of(8, 0), n -> n.add(1)));
    }
  }

  @Override
  public Model model() {
    return new Model() {
      private final long[] ram = new long[4];
      private final long[] pipeline = new long[2 * LEVELS + 1];
      private long word;
      private long edges;
      private long edgesSincePulse;

      @Override
      public void evaluate(Ports ports) {
        ports.set("word", word);
        ports.set("at_time_zero", ports.get("x"));
        ports.set("late", pipeline[pipeline.length - 1]);
        ports.set("times3", 3 * ports.getLong("from_word"));
        ports.set("times5", 5 * ports.getLong("from_word"));
        for (Reset style : STYLES) {
          ports.set(
              "count" + style.ordinal(), (style.isAsynchronous() ? edgesSincePulse : edges) % 256);
        }
      }

      @Override
      public void tick(Ports ports) {
        if (!ports.ticks("clk")) {
          return;
        }
        ram[(int) ports.getLong("to_word")] = ports.getLong("x");
        word = ram[(int) ports.getLong("from_word")];
        System.arraycopy(pipeline, 0, pipeline, 1, pipeline.length - 1);
        pipeline[0] = ports.getLong("x");
        edges++;
        edgesSincePulse = ports.isSet("fire") ? 0 : edgesSincePulse + 1;
      }
    };
  }
}
