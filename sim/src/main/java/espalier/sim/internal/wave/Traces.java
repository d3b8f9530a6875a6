package espalier.sim.internal.wave;

import espalier.netlist.internal.ir.Graph;
import espalier.sim.internal.engine.View;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;

/** The signals of one view in a value change dump, which finds their changes word by word. */
final class Traces {
  private final View view;
  private final long[] words;
  private final long[] shown;
  private final int[] widths;
  private final long[] endings;

  /** The nodes before these positions have one bit, and one word. */
  private final int bits;

  private final int singleWords;

  /** The view's nodes must come in the order of their widths. */
  Traces(View view, Graph graph, Map<Integer, String> codes) {
    this.view = view;
    this.words = view.words();
    this.shown = new long[words.length];
    this.widths = new int[view.size()];
    this.endings = new long[view.size()];

    int ofOneBit = 0;
    int ofOneWord = 0;
    for (int i = 0; i < widths.length; i++) {
      widths[i] = graph.width(view.node(i));
      endings[i] = VcdText.ending(Objects.requireNonNull(codes.get(view.node(i))), widths[i]);
      ofOneBit += widths[i] == 1 ? 1 : 0;
      ofOneWord += widths[i] <= Long.SIZE ? 1 : 0;
    }
    this.bits = ofOneBit;
    this.singleWords = ofOneWord;
  }

  void writeAll(VcdText text) {
    view.refresh();
    for (int i = 0; i < words.length; i++) {
      shown[i] = ~words[i];
    }
    write(text);
  }

  void writeChanges(VcdText text) {
    if (view.refresh()) {
      write(text);
    }
  }

  private void write(VcdText text) {
    for (int from = 0; from < bits; from += Long.SIZE) {
      text.bits(words, endings, from, changes(from, bits));
    }
    for (int from = bits; from < singleWords; from += Long.SIZE) {
      text.numbers(words, endings, widths, from, changes(from, singleWords));
    }
    for (int i = singleWords; i < widths.length; i++) {
      int from = view.offset(i);
      int to = view.offset(i + 1);
      if (!Arrays.equals(words, from, to, shown, from, to)) {
        text.words(words, from, to, endings[i]);
      }
    }
    System.arraycopy(words, 0, shown, 0, words.length);
  }

  /**
   * A bit for each of up to 64 words that differs. It does not branch, since changes are hard to
   * predict.
   */
  private long changes(int from, int limit) {
    long found = 0;
    for (int i = Math.min(from + Long.SIZE, limit) - 1; i >= from; i--) {
      long difference = words[i] ^ shown[i];
      found = (found << 1) | ((difference | -difference) >>> 63);
    }
    return found;
  }
}
