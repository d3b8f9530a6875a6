package espalier.simtests;

import static espalier.dsl.ReadDuringWrite.NEW_DATA;
import static espalier.dsl.ReadDuringWrite.OLD_DATA;
import static espalier.simtests.Part.clocked;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Data;
import espalier.dsl.Domain;
import espalier.dsl.HexFile;
import espalier.dsl.Index;
import espalier.dsl.Memory;
import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.dsl.Signed;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.netlist.BV;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;

/** Memories of every kind, each against a map from addresses to words. */
final class MemoryParts {
  record Sample(Unsigned time, Signed level) implements Data {
    static Type<Sample> type() {
      return Type.record(Sample.class, Unsigned.type(32), Signed.type(32));
    }
  }

  private MemoryParts() {}

  static List<Part> onOneClock() {
    List<Domain> one = List.of(Domain.DEFAULT);
    List<Domain> two = List.of(Domain.DEFAULT, Domain.DEFAULT);
    return List.of(
        new Ram<>("plain", 4, 2, Unsigned.type(8), 1, one, false).part(),
        new Ram<>("one_bit", 1, 2, Bit.type(), 1, one, false).part(),
        new Ram<>("records", 5, 3, Sample.type(), 2, one, false).part(),
        new Ram<>("bytes", 6, 64, BitVector.type(32), 4, one, false).part(),
        new Ram<>("short_address", 9, 2, Vec.type(3, Signed.type(43)), 3, one, false).part(),
        new Ram<>("two_writers", 3, 2, BitVector.type(16), 2, two, false).part(),
        new Ram<>("true_dual", 4, 3, BitVector.type(16), 2, two, true).part(),
        romFromHex(),
        writtenInWhen());
  }

  static List<Part> onSeveralClocks() {
    List<Domain> two = List.of(ClockParts.FAST, ClockParts.SLOW);
    List<Domain> falling = List.of(ClockParts.FAST.withFallingEdge());
    return List.of(
        new Ram<>("dual_clock", 4, 2, BitVector.type(16), 2, two, true).part(),
        new Ram<>("on_falling", 3, 2, Unsigned.type(8), 1, falling, false).part());
  }

  /**
   * A RAM whose first word starts as all ones, with a port on each of the clocks. A port writes,
   * and reads in all three ways, at the same address or at one of its own.
   */
  private record Ram<T extends Data>(
      String name,
      int depth,
      int addressBits,
      Type<T> word,
      int lanes,
      List<Domain> clocks,
      boolean sharedAddress) {
    Part part() {
      return new Part(name, this::build, Words::new, this::constrain);
    }

    private String port(int port, String signal) {
      return name + port + "_" + signal;
    }

    private void build(Circuit c) {
      T ones = word.unpack(BitVector.of(word.width(), 0).not());
      Memory<T> memory = c.memory(depth, word, List.of(ones));
      for (int p = 0; p < clocks.size(); p++) {
        Clock clock = c.clock(clocks.get(p));
        Unsigned to = c.input(port(p, "to"), Unsigned.type(addressBits));
        Unsigned from = sharedAddress ? to : c.input(port(p, "from"), Unsigned.type(addressBits));
        Bit enable = c.input(port(p, "read"), Bit.type());
        c.output(port(p, "new"), memory.read(clock, enable, from, NEW_DATA));
        BitVector mask = c.input(port(p, "lanes"), BitVector.type(lanes));
        memory.write(clock, mask, to, c.input(port(p, "data"), word));
        c.output(port(p, "old"), memory.read(clock, enable, from, OLD_DATA));
        c.output(port(p, "now"), memory.read(from));
      }
    }

    private void constrain(Ports inputs, RandomGenerator random) {
      for (int p = 0; p < clocks.size(); p++) {
        for (String address : sharedAddress ? List.of("to") : List.of("to", "from")) {
          long far = random.nextInt(6) == 0 ? 1L << random.nextInt(addressBits) : 0;
          inputs.set(port(p, address), BV.of(addressBits, random.nextInt(depth + 1) | far));
        }
      }
      // Two clocks that use one word at the same instant have no defined order.
      boolean twoClocks = Set.copyOf(clocks).size() == 2;
      if (twoClocks && ticks(inputs, 0) && ticks(inputs, 1)) {
        inputs.set(port(1, "to"), inputs.get(port(0, "to")).complement());
      }
    }

    private boolean ticks(Ports ports, int port) {
      return ports.ticks(clocks.get(port).toString());
    }

    private final class Words implements Model {
      private final BV zero = BV.zero(word.width());
      private final Map<Long, BV> words = new HashMap<>(Map.of(0L, zero.complement()));
      private final Map<String, BV> latched = new HashMap<>();

      private BV read(Ports ports, int port) {
        return words.getOrDefault(ports.getLong(port(port, sharedAddress ? "to" : "from")), zero);
      }

      @Override
      public void evaluate(Ports ports) {
        for (int p = 0; p < clocks.size(); p++) {
          ports.set(port(p, "now"), word.unpack(BitVector.of(read(ports, p))));
          for (String output : List.of(port(p, "old"), port(p, "new"))) {
            ports.set(output, word.unpack(BitVector.of(latched.getOrDefault(output, zero))));
          }
        }
      }

      @Override
      public void tick(Ports ports) {
        latch(ports, "old");
        for (int p = 0; p < clocks.size(); p++) {
          long address = ports.getLong(port(p, "to"));
          if (ticks(ports, p) && address >= 0 && address < depth) {
            BV data = ports.get(port(p, "data"), word).pack().value();
            BV stored = words.getOrDefault(address, zero);
            for (int bit = 0; bit < word.width(); bit++) {
              if (ports.get(port(p, "lanes")).testBit(bit * lanes / word.width())) {
                stored = data.testBit(bit) ? stored.setBit(bit) : stored.clearBit(bit);
              }
            }
            words.put(address, stored);
          }
        }
        latch(ports, "new");
      }

      private void latch(Ports ports, String output) {
        for (int p = 0; p < clocks.size(); p++) {
          if (ticks(ports, p) && ports.isSet(port(p, "read"))) {
            latched.put(port(p, output), read(ports, p));
          }
        }
      }
    }
  }

  private static Part romFromHex() {
    long[] expected = {0x7FF, -1, 0, 0, -0x800, 0x12, 0, 0};
    return new Part(
        "hex_rom",
        c -> {
          Type<Signed> word = Signed.type(12);
          Memory<Signed> rom = c.memory(7, word, HexFile.read(HdlParts.resource("rom.hex"), word));
          Unsigned address = c.input("rom_address", Unsigned.type(3));
          c.output("rom_now", rom.read(address));
          c.output("rom_late", rom.read(c.clock(), address, OLD_DATA));
        },
        () -> {
          long[] late = {0};
          return clocked(
              ports -> {
                ports.set("rom_now", expected[(int) ports.getLong("rom_address")]);
                ports.set("rom_late", late[0]);
              },
              ports -> late[0] = expected[(int) ports.getLong("rom_address")]);
        });
  }

  /** A histogram, whose write and write-first read obey a when and the clock's enable. */
  private static Part writtenInWhen() {
    return new Part(
        "histogram",
        c -> {
          Clock clock = c.clock().withEnable(c.input("bin_enable", Bit.type()));
          Index bin = c.input("bin", Index.type(3));
          Memory<Unsigned> counts = c.memory(3, Unsigned.type(16));
          c.when(
              c.input("bin_count", Bit.type()),
              () -> counts.write(clock, Bit.ONE, bin, counts.read(bin).add(1)));
          c.output("bin_total", counts.read(clock, bin, NEW_DATA));
        },
        () -> {
          long[] counts = new long[3];
          long[] total = {0};
          return clocked(
              ports -> ports.set("bin_total", total[0]),
              ports -> {
                int bin = (int) ports.getLong("bin");
                if (ports.isSet("bin_enable")) {
                  counts[bin] += ports.getLong("bin_count");
                  total[0] = counts[bin];
                }
              });
        });
  }
}
