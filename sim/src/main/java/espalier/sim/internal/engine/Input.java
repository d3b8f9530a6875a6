package espalier.sim.internal.engine;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.ir.Words;

/** Sets one input of an engine, other than a clock. */
public final class Input {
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
    setWords(Words.of(value));
  }

  /** Sets all the words, with zeros above the port's width. */
  public void setWords(long[] parts) {
    if (unsettles) {
      for (int i = 0; i < parts.length; i++) {
        setWord(i, parts[i]);
      }
    } else {
      System.arraycopy(parts, 0, words, slot, parts.length);
      core.inputChanged();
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
