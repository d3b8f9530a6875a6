package espalier.simtests;

import static espalier.dsl.ReadDuringWrite.NEW_DATA;
import static espalier.dsl.ReadDuringWrite.OLD_DATA;

import espalier.dsl.Attribute;
import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.BlackBox;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.EnumSignal;
import espalier.dsl.Instance;
import espalier.dsl.Memory;
import espalier.dsl.Pin;
import espalier.dsl.Reset;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.netlist.BV;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Designs that between them hold every kind of statement, in its least convenient forms. */
final class AwkwardDesigns {
  /** Would end a comment, a string or an attribute, or be taken for a directive. */
  static final String HOSTILE = "a\nverilator \"b\" */ *) `c 100%d <script> größe \\";

  private AwkwardDesigns() {}

  /** Every style of clock and reset. */
  record Registers() implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned x = c.input("step", Unsigned.type(4));
      Bit enable = c.input("enable", Bit.type());
      for (Reset style : Reset.values()) {
        String name = "d" + style.ordinal();
        Domain domain = Domain.named(name).withReset(style).withPeriod(10 + style.ordinal());
        Clock clock = c.clock(style.isActiveLow() ? domain.withFallingEdge() : domain);
        Unsigned count = clock.feedback(Unsigned.of(4, 9), enable, n -> n.add(x));
        c.output(name + "_count", count);
        c.output(name + "_late", clock.delay(enable.and(x.lt(3)), count.eq(x)));
        c.output(name + "_resetting", clock.inReset());
        clock.assertThat(count.lt(8).or(count.gt(7)), HOSTILE.repeat(3));
      }
    }
  }

  /** Memories of odd sizes, with lanes, several ports and two clocks. */
  record Memories() implements Design {
    @Override
    public void build(Circuit c) {
      Clock clock = c.clock();
      Unsigned address = c.input("address", Unsigned.type(3));
      Unsigned other = c.input("other", Unsigned.type(3));
      Unsigned data = c.input("data", Unsigned.type(16));
      BitVector lanes = c.input("lanes", BitVector.type(2));
      Bit write = c.input("write", Bit.type());

      Memory<Unsigned> five = c.memory(5, Unsigned.type(16), List.of(Unsigned.of(16, 7)));
      five.annotate(Attribute.of("ram_style", "block"));
      five.write(clock, lanes, address, data.add(1));
      five.write(clock, write, other.add(1), data.not());
      c.output("now", five.read(address.add(other)));
      c.output("before_write", five.read(clock, write, other, OLD_DATA));
      c.output("after_write", five.read(clock, other, NEW_DATA));

      Memory<Bit> single = c.memory(1, Bit.type());
      single.write(clock, write, address, data.lt(1000));
      c.output("one_bit", single.read(other).concat(write));

      Memory<Unsigned> squares =
          c.memory(6, Unsigned.type(5), Vec.tabulate(6, i -> Unsigned.of(5, (long) i * i)));
      squares.annotate(Attribute.of("rom_style", "block"));
      c.output("square", squares.read(address).add(squares.read(Unsigned.of(3, 2))));
      c.output("late_square", squares.read(clock, address, OLD_DATA));

      Clock far = c.clock(Domain.named("far").withPeriod(14));
      Memory<Unsigned> dual = c.memory(8, Unsigned.type(16));
      dual.write(clock, write.and(address.lt(4)), address, data);
      dual.write(far, lanes.bit(0).and(other.gt(3)), other, data);
      c.output("near_word", dual.read(clock, address, OLD_DATA));
      c.output("far_word", dual.read(far, other, OLD_DATA));
    }
  }

  /** Its members collide with reserved words, each other and the signals. */
  enum Std {
    LOGIC,
    logic,
    ACCESS,
    last_
  }

  /** Names that some language refuses, on signals, modules and inner ports. */
  record Names(String remark) implements Design {
    static final List<String> AWKWARD =
        AwkwardNames.with(
            "größe",
            "a",
            "A",
            "9",
            "",
            "名前",
            "delete",
            "names",
            "rtl",
            "unused",
            "n".repeat(200),
            HOSTILE);

    @Override
    public void build(Circuit c) {
      Unsigned x = c.input("x", Unsigned.type(8));
      for (String port : List.of("interrupt", "read", "text", "line", "min", "left", "error")) {
        x = x.add(c.input(port, Unsigned.type(8)));
      }
      for (String name : AWKWARD) {
        x = name.isEmpty() ? x : x.add(1).named(name);
      }
      for (String name : List.of("input", "ACCESS", "ps", "a", "A", "work", "x")) {
        x = c.module(name, x, in -> in.add(1).named(name));
      }
      Instance inner = c.instance(new Ports()).named("signal");
      for (String port : Ports.INPUTS) {
        inner.input(port, x);
      }
      c.output("y", inner.output("out", Unsigned.type(8)));
      EnumSignal<Std> member = c.input("member", EnumSignal.type(Std.class));
      c.output("ordinal", member.match(m -> Unsigned.of(2, m.ordinal())));
      c.output("held", c.clock().register(EnumSignal.of(Std.last_), member));
    }
  }

  record Ports() implements Design {
    static final List<String> INPUTS = List.of("in", "a", "A", "ports", "wire", "signal_1");

    @Override
    public void build(Circuit c) {
      c.output("out", Vec.from(INPUTS).map(p -> c.input(p, Unsigned.type(8))).fold(Unsigned::add));
    }
  }

  /** Black boxes, pins, attributes and bits that nothing reads. */
  record Foreign() implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned x = c.input("value", Unsigned.type(16));
      c.input("ignored", Unsigned.type(3));
      c.annotate(Attribute.of("keep_hierarchy", "yes"));
      Unsigned kept = x.add(1).annotate(Attribute.of("note", HOSTILE));
      Unsigned narrow = kept.slice(9, 6).asUnsigned().annotate(Attribute.of("keep", true));
      Instance first = c.instance(offset(4)).input("a", narrow).annotate(Attribute.of("keep", 1));
      Instance second = c.instance(offset(8)).input("a", kept.truncate(8));
      c.output(
          "offsets",
          first.output("y", Unsigned.type(4)).concat(second.output("y", Unsigned.type(8)).bit(2)));
      c.instance(offset(4)).input("a", Unsigned.of(4, 3));

      Instance pad = c.instance(new Pad()).input("x", x.truncate(4));
      pad.inout("bus_pins", c.inout("pins", Unsigned.type(4)));
      c.output("seen", pad.output("seen", Bit.type()));
      Pin<Bit> sda = c.inout("sda", Bit.type());
      sda.drive(x.lt(9), Bit.ZERO);
      c.output("sensed", c.inout("sense", Unsigned.type(2)).get().bit(1));
      c.inout("spare", Bit.type());
    }

    private static BlackBox offset(int width) {
      return BlackBox.named("offset")
          .parameter("WIDTH", width)
          .parameter("STEP", BV.of(4, 5))
          .parameter("TITLE", HOSTILE)
          .parameter("ENABLED", true)
          .parameter("GAIN", -1.5e10)
          .input("a", Unsigned.type(width))
          .output("y", Unsigned.type(width))
          .source(resource("offset.v"))
          .source(resource("offset.vhd"))
          .model(() -> ports -> ports.set("y", ports.get("a").add(BV.of(width, 5))));
    }
  }

  record Pad() implements Design {
    @Override
    public void build(Circuit c) {
      Unsigned x = c.input("x", Unsigned.type(4));
      Pin<Unsigned> pins = c.inout("bus_pins", Unsigned.type(4));
      pins.drive(x.bit(0), x.add(3));
      c.output("seen", pins.get().gt(5));
    }
  }

  static Path resource(String name) {
    try {
      return Path.of(Objects.requireNonNull(AwkwardDesigns.class.getResource(name)).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
