package espalier.library.registers;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Clock;
import espalier.dsl.Match;
import espalier.dsl.Require;
import espalier.dsl.Vec;
import espalier.library.bus.Bus;
import espalier.library.internal.bus.Adapter;
import espalier.library.internal.bus.Link;
import espalier.library.internal.bus.Link.Answer;
import espalier.library.internal.registers.Layout;
import espalier.library.internal.registers.Names;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Answers a bus from registers.
 *
 * <pre>{@code
 * RegisterMap map = RegisterMap.on(clock, io.bus());
 * Bit enable = map.at(0x0).readWrite("enable", 0, Bit.ZERO);
 * map.at(0x4).readOnly("count", 0, count);
 * }</pre>
 *
 * <p>An address with no register gives the bus's error, which for AXI4-Lite is SLVERR. Bits in no
 * field read as zero, and ignore writes. {@code generate --register-map} writes the names and
 * places of the fields as a C header and a table.
 */
public final class RegisterMap {
  final Clock clock;
  final Bus bus;
  final Link link;
  final Names names = new Names();
  private final Adapter adapter;
  private final Map<Long, Register> registers = new TreeMap<>();
  private boolean finished;

  private RegisterMap(Clock clock, Bus bus) {
    this.clock = clock;
    this.bus = bus;
    this.adapter = Adapter.ofManager(bus, clock);
    this.link = adapter.listen(clock);
  }

  /** An empty map on a subordinate port of this module, or on a manager port of an instance. */
  public static RegisterMap on(Clock clock, Bus bus) {
    RegisterMap map = new RegisterMap(clock, bus);
    clock.circuit().atEnd(map::finish);
    return map;
  }

  /** The register at an offset in bytes, which the first call makes. */
  public Register at(long offset) {
    checkOpen();
    Register register = registers.get(offset);
    return register == null ? add(offset, "") : register;
  }

  /** Makes a register with a name, which the names of its fields then start with. */
  public Register at(long offset, String name) {
    checkOpen();
    Register earlier = registers.get(offset);
    if (earlier != null) {
      Require.that(
          false,
          "there is already a register at "
              + hex(offset)
              + ", from "
              + earlier.line
              + "; move "
              + name
              + ", or add fields to that one by at("
              + hex(offset)
              + ")");
    }
    names.claim("", name);
    return add(offset, name);
  }

  private Register add(long offset, String name) {
    int wordBytes = bus.dataBits() / 8;
    Require.that(
        offset >= 0 && Long.SIZE - Long.numberOfLeadingZeros(offset) <= bus.addressBits(),
        "the offset "
            + hex(offset)
            + " is beyond the "
            + bus.addressBits()
            + " bits of address of "
            + adapter
            + "; lower it, or widen the bus");
    Require.that(
        offset % wordBytes == 0,
        "the offset "
            + hex(offset)
            + " is not that of a word; offsets count bytes, so use a multiple of "
            + wordBytes);
    Register register = new Register(this, offset, name);
    registers.put(offset, register);
    return register;
  }

  static String hex(long offset) {
    return "0x" + Long.toHexString(offset);
  }

  void checkOpen() {
    Adapter.requireOutsideWhen(clock, "a part of a register map");
    Require.that(!finished, "this register map is already built; add to it before its module ends");
  }

  private void finish() {
    finished = true;
    Require.that(!registers.isEmpty(), "this register map has no register; add one with at");
    Vec<Register> all = Vec.from(registers.values());
    Register first = all.head();
    Match<BitVector> words = link.request().address().match().is(first.index, first.word());
    for (Register register : all.tail()) {
      words = words.is(register.index, register.word());
    }
    BitVector word = words.otherwise(BitVector.of(bus.dataBits(), 0));
    Bit mapped = all.map(register -> register.selected).fold(Bit::or);
    link.reply(link.valid(), Answer.of(mapped.not(), word));
    clock
        .circuit()
        .attach(
            new Layout(
                adapter.protocol(),
                adapter.prefix(),
                bus.dataBits(),
                List.copyOf(all.map(Register::entry).toList())));
  }
}
