package espalier.sim.internal.engine;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Words;
import java.math.BigInteger;

/** Sets one input of an engine, other than a clock. */
public final class Input {
  /** Up to this many, shifting a number is quicker than taking its bytes. */
  private static final int FEW_WORDS = 16;

  private final Core core;
  private final Settling settling;
  private final Port port;
  private final long[] words;
  private final int slot;

  /** Whether it reaches an asynchronous reset or a black box, or someone follows the reads. */
  private boolean unsettles;

  private final long idle;

  Input(Core core, Settling settling, Port port, int node) {
    this.core = core;
    this.settling = settling;
    this.port = port;
    this.words = core.words();
    this.slot = core.slot(node);
    this.unsettles = settling.dependsOn(node);
    this.idle = port.idleValue().longValue();
    words[slot] = idle;
  }

  void alwaysUnsettle() {
    unsettles = true;
  }

  /** Sets one word, from the least significant. It must have zeros above the port's width. */
  public void setWord(int index, long word) {
    if (unsettles && words[slot + index] != word) {
      beforeChange(word);
    }
    words[slot + index] = word;
    core.inputChanged();
  }

  private void beforeChange(long word) {
    if (port.isReset()) {
      settling.beforeReset(slot, word != idle);
    }
    settling.unsettle();
  }

  public void set(BV value) {
    if (value.width() != port.width()) {
      throw new IllegalArgumentException("expected " + port.width() + " bits, but got " + value);
    }
    if (port.width() <= Long.SIZE) {
      setWord(0, value.longValue());
      return;
    }
    if (port.width() <= FEW_WORDS * Long.SIZE) {
      BigInteger number = value.asUnsigned();
      for (int i = 0; i < Words.count(port.width()); i++) {
        setWord(i, number.shiftRight(Long.SIZE * i).longValue());
      }
      return;
    }
    long[] parts = Words.of(value);
    for (int i = 0; i < parts.length; i++) {
      setWord(i, parts[i]);
    }
  }

  /** What it was last set to. */
  public BV get() {
    return Words.toBV(port.width(), words, slot);
  }

  /** Of a reset or a clock enable. */
  public boolean isIdle() {
    return words[slot] == idle;
  }
}
