package espalier.sim;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.Ports;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Words;
import espalier.sim.internal.access.NamedInputs;
import espalier.sim.internal.access.SignalIndex;
import espalier.sim.internal.access.Turns;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.engine.Input;
import espalier.sim.internal.engine.Source;
import espalier.sim.internal.engine.Tap;
import java.math.BigInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A port or an inner signal of a {@link Simulation}, looked up once. Only an input can be set, and
 * it keeps its value until it is set again.
 *
 * <pre>{@code
 * SimulatedSignal x = sim.signal("x");
 * SimulatedSignal y = sim.signal("y");
 * x.set(-3);
 * sim.step();
 * long result = y.getLong();
 * }</pre>
 */
public final class SimulatedSignal {
  final String path;
  private final Port port;
  private final int width;
  private final Turns turns;
  private final Engine engine;
  private final NamedInputs inputs;
  private final int node;
  private final @Nullable Input input;

  /** The numbers that need no further check; none, unless this is an input of one word. */
  private final long least;

  private final long greatest;
  private final long mask;

  /** The bits above a signed port's own. */
  private final int signShift;

  private @Nullable Tap tap;

  /** Where the tap last found a signal of one word, which saves a step on every read. */
  private @Nullable Source source;

  private long[] sourceWords = {};
  private int offset;

  /** The very object by which it was last named, for {@link Handles}. */
  @Nullable String lastPath;

  SimulatedSignal(
      String path, SignalIndex.Signal found, Turns turns, Engine engine, NamedInputs inputs) {
    this.path = path;
    this.port = found.port();
    this.width = port.width();
    this.node = found.node();
    this.turns = turns;
    this.engine = engine;
    this.inputs = inputs;
    int position = inputs.position(path);
    this.input = position < 0 ? null : engine.input(position);
    this.mask = -1L >>> -width();
    this.signShift = port.signed() ? -width() : 0;
    boolean takesNegatives = port.bound() == 0 && (port.signed() || width() == Long.SIZE);
    if (width > Long.SIZE) {
      this.least = 1;
      this.greatest = 0;
    } else {
      this.greatest = port.bound() != 0 ? port.bound() - 1 : takesNegatives ? mask >>> 1 : mask;
      this.least = takesNegatives ? ~greatest : 0;
    }
  }

  /** The number of bits, which says how many words {@link #setWords} takes. */
  public int width() {
    return width;
  }

  /**
   * Sets an input to a whole number; one of 64 bits takes any long as its bits. For fixed point
   * these are the raw bits, so see {@link Simulation#number}.
   */
  public void set(long value) {
    Turns.Turn turn = turns.enter();
    try {
      put(value);
    } finally {
      turn.leave();
    }
  }

  /** Sets an input to 1 or 0. */
  public void set(boolean value) {
    set(value ? 1 : 0);
  }

  /** Sets an input to a whole number. */
  public void set(BigInteger value) {
    setChecked(ports -> ports.set(path, value));
  }

  /** Sets an input to bits of its own width. */
  public void set(BV value) {
    if (input == null || value.width() != width() || port.bound() != 0) {
      setChecked(ports -> ports.set(path, value));
      return;
    }
    Turns.Turn turn = turns.enter();
    try {
      input.set(value);
    } finally {
      turn.leave();
    }
  }

  /**
   * Sets an input to its bits in words of 64, the least significant first. For a wide input that
   * changes in every cycle, this is several times quicker than making a number of them.
   */
  public void setWords(long[] words) {
    checkLength(words);
    if (width > 0 && (words[words.length - 1] & ~mask) != 0) {
      throw error(path + " has " + width + " bits, but its last word has more; clear those above");
    }
    if (input == null || port.bound() != 0) {
      set(Words.toBV(width, words));
      return;
    }
    Turns.Turn turn = turns.enter();
    try {
      input.setWords(words);
    } finally {
      turn.leave();
    }
  }

  /** Fills an array with the bits as {@link #setWords} takes them, with zeros above the width. */
  public void getWords(long[] words) {
    checkLength(words);
    Turns.Turn turn = turns.enter();
    try {
      if (width > 0) {
        tap().copyTo(words);
      }
    } finally {
      turn.leave();
    }
  }

  private void checkLength(long[] words) {
    if (words.length != Words.count(width)) {
      throw error(
          (path + " has " + width + " bits, but the array has " + words.length)
              + (" words; give it " + Words.count(width)));
    }
  }

  /** As {@link #set(long)}, for a caller who has the turn. */
  void put(long value) {
    if (input != null && value >= least && value <= greatest) {
      input.setWord(0, value & mask);
    } else {
      setChecked(ports -> ports.set(path, value));
    }
  }

  private void setChecked(Consumer<Ports> setter) {
    Turns.Turn turn = turns.enter();
    try {
      inputs.set(path, setter);
    } finally {
      turn.leave();
    }
  }

  /** The bits. */
  public BV get() {
    Turns.Turn turn = turns.enter();
    try {
      return bits();
    } finally {
      turn.leave();
    }
  }

  /**
   * A signal of at most 64 bits, negative only if it is a signed port or has all 64. Inner signals
   * are plain bits, so read a signed one with its type.
   */
  public long getLong() {
    // Another thread may be changing these, so nothing counts until it is known that none was.
    Source known = source;
    long[] held = sourceWords;
    int at = offset;
    if (known != null && at >= 0 && at < held.length && known.isUpToDate()) {
      long word = held[at];
      if (turns.wasAlone()) {
        return word << signShift >> signShift;
      }
    }
    return numberInTurn();
  }

  private long numberInTurn() {
    Turns.Turn turn = turns.enter();
    try {
      return number();
    } finally {
      turn.leave();
    }
  }

  /** Whether any bit is set. */
  public boolean isSet() {
    return width() <= Long.SIZE ? getLong() != 0 : !get().isZero();
  }

  /** As {@link #get}, for a caller who has the turn. */
  BV bits() {
    return width() == 0 ? BV.zero(0) : tap().bits();
  }

  private long number() {
    if (width() > Long.SIZE) {
      throw error(path + " has " + width() + " bits, too many for a long; use get");
    }
    if (width() == 0) {
      return 0;
    }
    Tap reader = tap();
    long word = reader.word(0);
    if (source != reader.source()) {
      source = reader.source();
      sourceWords = reader.words();
      offset = reader.offset();
    }
    return word << signShift >> signShift;
  }

  private Tap tap() {
    if (tap == null) {
      tap = engine.tap(node);
    }
    return tap;
  }

  Port port() {
    return port;
  }

  /** The path and the present bits. */
  @Override
  public String toString() {
    return path + " = " + port.format(get());
  }
}
