package espalier.sim;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.BitVector;
import espalier.dsl.Data;
import espalier.dsl.Type;
import espalier.dsl.internal.trace.Errors;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Detail;
import espalier.sim.internal.access.Turns;
import espalier.sim.internal.engine.Engine;
import java.util.ArrayList;
import java.util.List;

/** The words of one memory in a {@link Simulation}. Changes take effect at once, in a ROM too. */
public final class SimulatedMemory {
  private final Engine engine;
  private final Turns turns;
  private final int node;
  private final String path;
  private final int width;

  SimulatedMemory(Engine engine, Turns turns, int node, String path) {
    this.engine = engine;
    this.turns = turns;
    this.node = node;
    this.path = path;
    this.width = engine.flat().graph().width(node);
  }

  /** The number of words. */
  public int depth() {
    return engine.flat().graph().detail(node, Detail.Memory.class).depth();
  }

  /** The bits of a word. */
  public BV get(int address) {
    Turns.Turn turn = turns.enter();
    try {
      return engine.readMemory(node, checked("get", address));
    } finally {
      turn.leave();
    }
  }

  /** A word of any type, as a constant. */
  public <T extends Data> T get(int address, Type<T> type) {
    checkWidth(type.width());
    return type.unpack(BitVector.of(get(address)));
  }

  /** A word of at most 64 bits, negative only if it has all 64. */
  public long getLong(int address) {
    if (width > Long.SIZE) {
      throw error("a word of " + path + " has " + width + " bits, too many for a long; use get");
    }
    return get(address).longValue();
  }

  /** Sets a word to bits of its own width. */
  public void set(int address, BV word) {
    checkWidth(word.width());
    write(checked("set", address), List.of(word));
  }

  /** Sets a word to a constant of any type. */
  public void set(int address, Data constant) {
    set(address, constant.pack().value());
  }

  /** Sets a word to a number that fits it, as unsigned or in two's complement. */
  public void set(int address, long value) {
    if (BV.ofUnsigned(width, value).isEmpty() && BV.ofSigned(width, value).isEmpty()) {
      throw error(
          (value + " does not fit the " + width + " bits of a word of " + path)
              + ("; to wrap it, use BV.of(" + width + ", value)"));
    }
    set(address, BV.of(width, value));
  }

  /** Sets words from an address on to constants, such as those of a {@code HexFile}. */
  public void load(int address, Iterable<? extends Data> constants) {
    checked("load", address);
    List<BV> words = new ArrayList<>();
    for (Data constant : constants) {
      BV word = constant.pack().value();
      checkWidth(word.width());
      if (address + words.size() == depth()) {
        throw error(
            ("the words do not fit " + path + " from address " + address)
                + ("; load at most " + words.size()));
      }
      words.add(word);
    }
    write(address, words);
  }

  private void write(int address, List<BV> words) {
    Turns.Turn turn = turns.enter();
    try {
      for (int i = 0; i < words.size(); i++) {
        engine.load(path, node, address + i, words.get(i));
      }
    } finally {
      turn.leave();
    }
  }

  private int checked(String operation, int address) {
    return Errors.checkIndex(operation, address, depth(), path);
  }

  private void checkWidth(int given) {
    if (given != width) {
      throw error(
          ("a word of " + path + " has " + width + " bits, but got " + given)
              + "; use the type that the design has");
    }
  }
}
