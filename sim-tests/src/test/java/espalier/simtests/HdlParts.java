package espalier.simtests;

import static espalier.simtests.Part.clocked;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.BlackBox;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Design;
import espalier.dsl.Instance;
import espalier.dsl.Model;
import espalier.dsl.Pin;
import espalier.dsl.Reset;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.netlist.BV;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Black boxes, whose real sources outside simulators run, and inout pins. */
final class HdlParts {
  private static final Type<BitVector> NIBBLE = BitVector.type(4);

  private HdlParts() {}

  static List<Part> all() {
    BlackBox cell =
        withSources("io_cell")
            .inout("pad", NIBBLE)
            .input("drive", Bit.type())
            .input("d", NIBBLE)
            .output("q", NIBBLE)
            .model(HdlParts::ioCellModel);
    return List.of(
        stirrer("stir_a", 8, 0x5A, false, "add", 0.25),
        stirrer("stir_b", 5, 0x93, true, "sub", 1.5),
        new Part("own_pin", c -> new Pad("own_", 0).build(c), () -> padModel("own_")),
        new Part("deep_pin", c -> new Pad("deep_", 2).build(c), () -> padModel("deep_")),
        new Part(
            "boxed_pin", c -> passPad(c, "boxed_", c.instance(cell)), () -> padModel("boxed_")),
        openDrain(),
        pulledUp(),
        bridged());
  }

  static Path resource(String name) {
    try {
      return Path.of(Objects.requireNonNull(HdlParts.class.getResource(name), name).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static BlackBox withSources(String name) {
    return BlackBox.named(name).source(resource(name + ".v")).source(resource(name + ".vhd"));
  }

  private static Part stirrer(
      String name, int width, int mask, boolean invert, String mode, double gain) {
    record Stirring(int width, long mask, int sign, long step) {
      Model on(String d, String q, String clear) {
        long[] total = {0};
        return clocked(
            ports -> ports.set(q, BV.of(width, total[0] ^ ports.getLong(d) ^ mask)),
            ports -> total[0] = ports.isSet(clear) ? 0 : total[0] + sign * ports.getLong(d) + step);
      }
    }
    Stirring stirring =
        new Stirring(width, invert ? ~mask : mask, mode.equals("sub") ? -1 : 1, (long) (4 * gain));
    Type<Unsigned> word = Unsigned.type(width);
    BlackBox box =
        withSources("stirrer")
            .parameter("WIDTH", width)
            .parameter("MASK", BV.of(8, mask))
            .parameter("INVERT", invert)
            .parameter("MODE", mode)
            .parameter("GAIN", gain)
            .clock("clk")
            .input("clear", Bit.type())
            .input("d", word)
            .output("q", word)
            .model(() -> stirring.on("d", "q", "clear"));
    return new Part(
        name,
        c -> {
          Instance placed = c.instance(box).input("clear", c.clock().inReset());
          c.output(name + "_q", placed.input("d", c.input(name + "_d", word)).output("q", word));
        },
        () -> stirring.on(name + "_d", name + "_q", "rst"));
  }

  /** Does what io_cell does, as many modules down as asked. */
  record Pad(String prefix, int levels) implements Design {
    @Override
    public void build(Circuit c) {
      if (levels > 0) {
        passPad(c, prefix, c.instance(new Pad("", levels - 1)));
        return;
      }
      Pin<BitVector> pad = c.inout(prefix + "pad", NIBBLE);
      pad.drive(c.input(prefix + "drive", Bit.type()), c.input(prefix + "d", NIBBLE));
      c.output(prefix + "q", pad.get().not());
    }
  }

  private static void passPad(Circuit c, String prefix, Instance inner) {
    inner.inout("pad", c.inout(prefix + "pad", NIBBLE));
    inner.input("drive", c.input(prefix + "drive", Bit.type()));
    c.output(prefix + "q", inner.input("d", c.input(prefix + "d", NIBBLE)).output("q", NIBBLE));
  }

  /** A black box drives an inout by setting it. */
  private static Model ioCellModel() {
    return ports -> {
      if (ports.isSet("drive")) {
        ports.set("pad", ports.get("d"));
      }
      ports.set("q", ports.get("pad").complement());
    };
  }

  private static Model padModel(String prefix) {
    return ports -> {
      BV level = ports.get(prefix + (ports.isSet(prefix + "drive") ? "d" : "pad"));
      ports.set(prefix + "pad", level);
      ports.set(prefix + "q", level.complement());
    };
  }

  /** Pins, which a bench pulls weakly, go whole and in part to an instance, and reset a flag. */
  private static Part pulledUp() {
    Design chooser =
        c -> {
          Bit whole = c.input("whole", Bit.type());
          Bit part = c.input("part", Bit.type());
          c.output(
              "y", whole.mux(Unsigned.of(2, 2), part.mux(Unsigned.of(2, 1), Unsigned.of(2, 3))));
        };
    return new Part(
        "pulled_up",
        c -> {
          Bit one = c.inout("up_one", Bit.type()).get();
          Bit ofFour = c.inout("up_four", NIBBLE).get().bit(2);
          Instance placed = c.instance(chooser).input("whole", one).input("part", ofFour);
          c.output("up_both", placed.output("y", Unsigned.type(2)));
          Clock cleared = c.clock().withReset(Reset.SYNCHRONOUS_HIGH, one);
          c.output("up_flag", cleared.register(Bit.ZERO, Bit.ONE));
        },
        () -> {
          boolean[] flag = {false};
          return clocked(
              ports -> {
                ports.set("up_one", ports.get("up_one"));
                ports.set("up_four", ports.get("up_four"));
                int otherwise = ports.get("up_four").testBit(2) ? 1 : 3;
                ports.set("up_both", ports.isSet("up_one") ? 2 : otherwise);
                ports.set("up_flag", flag[0]);
              },
              ports -> flag[0] = !ports.isSet("up_one"));
        });
  }

  /** A pin that is only pulled drives another, which is pulled the other way as often as not. */
  private static Part bridged() {
    return new Part(
        "bridged",
        c -> {
          Pin<BitVector> from = c.inout("bridge_from", NIBBLE);
          from.drive(Bit.ZERO, BitVector.of(4, 3));
          c.inout("bridge_to", NIBBLE).drive(Bit.ONE, from.get());
        },
        () ->
            ports -> {
              ports.set("bridge_from", ports.get("bridge_from"));
              ports.set("bridge_to", ports.get("bridge_from"));
            });
  }

  /** A pin that a register pulls low, and that another samples. */
  private static Part openDrain() {
    return new Part(
        "open_drain",
        c -> {
          Pin<Bit> sda = c.inout("sda", Bit.type());
          sda.drive(c.clock().delay(c.input("sda_pull", Bit.type())), Bit.ZERO);
          c.output("sda_seen", c.clock().delay(sda.get()));
        },
        () -> {
          var state =
              new Object() {
                boolean pulling;
                boolean seen;
              };
          return clocked(
              ports -> {
                ports.set("sda", ports.isSet("sda") && !state.pulling);
                ports.set("sda_seen", state.seen);
              },
              ports -> {
                state.seen = ports.isSet("sda") && !state.pulling;
                state.pulling = ports.isSet("sda_pull");
              });
        });
  }
}
