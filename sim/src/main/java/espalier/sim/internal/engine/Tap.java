package espalier.sim.internal.engine;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Words;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads the settled value of one node, as quickly as the engine can. */
public final class Tap {
  private final Settling settling;
  private final int width;

  /** Null if the core always holds the value. */
  private @Nullable View view;

  private long[] words;
  private int offset;
  private final long[] lastWords;
  private @Nullable BV lastWide;

  Tap(Settling settling, int width, long[] words, int offset) {
    this.settling = settling;
    this.width = width;
    this.lastWords = new long[Words.count(width)];
    this.words = words;
    this.offset = offset;
  }

  void moveTo(View view, int position) {
    this.view = view;
    this.words = view.words();
    this.offset = view.offset(position);
  }

  @Nullable View view() {
    return view;
  }

  /** This and the next two may change at any read that finds the source out of date. */
  public Source source() {
    return view != null ? view : settling;
  }

  public long[] words() {
    return words;
  }

  public int offset() {
    return offset;
  }

  int wordCount() {
    return Words.count(width);
  }

  /** One word of the value, from the least significant, with zeros above the width. */
  public long word(int index) {
    refresh();
    return words[offset + index];
  }

  public void copyTo(long[] all) {
    refresh();
    System.arraycopy(words, offset, all, 0, all.length);
  }

  public BV bits() {
    refresh();
    return width <= Long.SIZE ? BV.of(width, words[offset]) : wideBits();
  }

  /** A wide value is costly to make, and most stand still for many cycles. */
  private BV wideBits() {
    if (lastWide == null
        || !Arrays.equals(
            words, offset, offset + lastWords.length, lastWords, 0, lastWords.length)) {
      System.arraycopy(words, offset, lastWords, 0, lastWords.length);
      lastWide = Words.toBV(width, lastWords);
    }
    return lastWide;
  }

  private void refresh() {
    settling.settle();
    if (view != null) {
      View refreshed = view;
      refreshed.refresh();
      refreshed.rightUntil = refreshed.core.version();
    }
  }
}
