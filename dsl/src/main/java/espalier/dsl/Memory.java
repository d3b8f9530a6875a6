package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.trace.Caller;
import espalier.dsl.internal.trace.Errors;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Site;
import espalier.netlist.internal.ir.Strength;
import espalier.netlist.internal.ir.Widths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * An array of words, from {@link Circuit#memory(int, Type)}. Each call of {@code read} or {@code
 * write} adds a port: one of each is a simple dual-port RAM, and two pairs that each share an
 * address are a true dual-port one. Synthesis can make block RAM of a memory whose reads are all
 * synchronous.
 *
 * <p>An address that is out of range reads zero and writes nothing. Of two writes to one word at
 * one edge of one clock, the later call wins. A reset does not change the contents.
 *
 * @param <T> the class of a word
 */
public final class Memory<T extends Data> {
  private record Write(Net clock, boolean fallingEdge, Net address, Net data, Net mask) {}

  /** A read that must see the writes of its own edge, some of which may not be declared yet. */
  private record Forwarding(
      Clock clock, Net enable, Net address, Net needsOld, Net old, Net result, Site site) {}

  final Net net;
  private final Circuit circuit;
  private final int depth;
  private final Type<T> word;
  private final List<Write> writes = new ArrayList<>();
  private final List<Forwarding> forwardings = new ArrayList<>();

  Memory(Circuit circuit, int depth, Type<T> word, Iterable<T> contents) {
    this.circuit = circuit;
    this.depth = Errors.checkLength(depth);
    this.word = word;
    List<BV> values = new ArrayList<>();
    for (T value : contents) {
      Net bits = Net.concat(Shapes.nets("a word of this memory", word, value));
      if (!bits.isConstant()) {
        throw error("a memory's contents must be constants, but got a signal; store it with write");
      }
      if (values.size() == depth) {
        throw error("the contents do not fit a memory of " + depth + " words; make it deeper");
      }
      values.add(bits.value());
    }
    Detail detail = new Detail.Memory(depth, Collections.unmodifiableList(values));
    this.net = isEmpty() ? Net.EMPTY : circuit.module.add(Op.MEMORY, word.width(), 0, detail);
  }

  /** The number of words. */
  public int depth() {
    return depth;
  }

  /** An asynchronous read: the word at the address now. */
  public T read(Natural address) {
    if (isEmpty()) {
      return word.zero();
    }
    Net bits = circuit.module.add(Op.READ, word.width(), 0, null, net, readAddress(address));
    return Naming.result(unpack(Naturals.isBelow(address, depth), bits));
  }

  /** A synchronous read: the word at the address of one cycle ago, and zero at power-up. */
  public T read(Clock clock, Natural address, ReadDuringWrite mode) {
    return Naming.result(read(clock, Bit.ONE, address, mode));
  }

  /** A synchronous read that keeps its result through cycles in which it is not enabled. */
  public T read(Clock clock, Bit enable, Natural address, ReadDuringWrite mode) {
    circuit.checkOwn(clock);
    if (isEmpty()) {
      return word.zero();
    }
    Net at = readAddress(address);
    Net bits;
    if (mode == ReadDuringWrite.OLD_DATA) {
      bits = readOld(clock, enable.net, at);
    } else {
      bits = circuit.module.wire(word.width());
      Net needsOld = circuit.module.wire(1);
      Net old = readOld(clock, enable.net.and(needsOld), at);
      forwardings.add(new Forwarding(clock, enable.net, at, needsOld, old, bits, Caller.line()));
    }
    Net inRange = Naturals.isBelow(address, depth);
    return Naming.result(
        unpack(inRange.isConstant() ? inRange : delay(clock, enable.net, inRange), bits));
  }

  /** Writes a word at each edge at which the enable and any enclosing {@code when} hold. */
  public void write(Clock clock, Bit enable, Natural address, T data) {
    write(clock, enable.pack(), address, data);
  }

  /**
   * Writes some lanes of a word. The word is split evenly among the enables, such as four bytes for
   * four, and bit 0 enables the least significant lane.
   */
  public void write(Clock clock, BitVector laneEnables, Natural address, T data) {
    circuit.checkOwn(clock);
    Net bits = Net.concat(Shapes.nets("a word of this memory", word, data));
    int lanes = laneEnables.width();
    if (lanes == 0 || word.width() % lanes != 0) {
      throw error(
          "a word of "
              + word.width()
              + " bits does not split into "
              + lanes
              + " equal lanes; give one enable for each byte");
    }
    if (isEmpty()) {
      return;
    }
    checkLanesKeepValuesWhole(word.width() / lanes);
    Net pin = clock.pin();
    Net allowed =
        circuit.conditions.current().and(clock.enable()).and(Naturals.isBelow(address, depth));
    Net mask = allowed.mux(laneEnables.net, Net.zero(lanes));
    Write write = new Write(pin, clock.fallingEdge(), lowBits(address), bits, mask);
    writes.add(write);
    Detail edge = new Detail.Clocked(write.fallingEdge);
    circuit.module.add(Op.WRITE, 0, 0, edge, pin, net, write.address, bits, mask);
    circuit.module.seal(Caller.line());
  }

  /** Parts of two values of an Index or an enum could add up to a pattern that is neither. */
  private void checkLanesKeepValuesWhole(int laneWidth) {
    int high = word.width();
    for (SignalType<?> leaf : word.leaves()) {
      int low = high - leaf.width();
      if (leaf.hasIllegalPatterns() && low / laneWidth != (high - 1) / laneWidth) {
        throw error(
            "lanes of "
                + laneWidth
                + " bits would write part of the "
                + leaf
                + " in a word, which could leave it out of range; store a BitVector, and unpack what you read");
      }
      high = low;
    }
  }

  /** Names this memory in the HDL and in simulation. */
  public Memory<T> named(String name) {
    net.name(name, Strength.EXPLICIT);
    return this;
  }

  /** Puts a synthesis attribute on this memory. */
  public Memory<T> annotate(Attribute attribute) {
    if (!isEmpty()) {
      circuit.module.annotate(net, attribute.setting());
    }
    Naming.result(circuit.module, net);
    return this;
  }

  private Net readOld(Clock clock, Net enable, Net address) {
    Detail edge = new Detail.Clocked(clock.fallingEdge());
    return circuit.module.add(
        Op.SYNC_READ, word.width(), 0, edge, clock.pin(), net, address, clock.enable().and(enable));
  }

  private boolean isEmpty() {
    return depth == 0 || word.width() == 0;
  }

  private Net lowBits(Natural address) {
    return Naturals.net(address).resize(Widths.ofAddress(depth), false);
  }

  /** An address that is below the depth even when the given one is not. */
  private Net readAddress(Natural address) {
    Net low = lowBits(address);
    return depth == 1L << low.width()
        ? low
        : Naturals.isBelow(address, depth).mux(low, Net.zero(low.width()));
  }

  private T unpack(Net inRange, Net bits) {
    return word.assemble(word.split(inRange.mux(bits, Net.zero(word.width()))));
  }

  private static Net delay(Clock clock, Net enable, Net value) {
    return clock.registers(null, enable, List.of(value)).get(0);
  }

  /**
   * Builds the bypass of each write-first read, after the RAM's own register. A word that is wholly
   * overwritten is not read, which spares synthesis the logic that would define that collision.
   */
  void finish() {
    for (Forwarding read : forwardings) {
      Net result = read.old;
      Net overwritten = Net.FALSE;
      for (Write write : writes) {
        if (write.clock.equals(read.clock.pin()) && write.fallingEdge == read.clock.fallingEdge()) {
          result = forward(read, write, result);
          overwritten = overwritten.or(read.address.eq(write.address).and(write.mask.all()));
        }
      }
      circuit.module.drive(read.needsOld, overwritten.not());
      circuit.module.drive(read.result, result);
      circuit.module.seal(read.site);
    }
  }

  private Net forward(Forwarding read, Write write, Net otherwise) {
    int laneWidth = word.width() / write.mask.width();
    Net sameWord = read.address.eq(write.address);
    Net written = delay(read.clock, read.enable, write.data);
    List<Net> lanes = new ArrayList<>();
    for (int lane = write.mask.width() - 1; lane >= 0; lane--) {
      Net hit = delay(read.clock, read.enable, sameWord.and(write.mask.bit(lane)));
      int low = lane * laneWidth;
      lanes.add(hit.mux(written.select(low, laneWidth), otherwise.select(low, laneWidth)));
    }
    return Net.concat(lanes);
  }
}
