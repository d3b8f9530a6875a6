package espalier.sim.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Copies the words of some ports, through the views that their readers fill anyway. */
public final class Sampler {
  private final Engine engine;
  private final View[] views;
  private final long[][] sources;
  private final int[] offsets;

  /** The nodes are those of ports, whose taps never move. */
  public Sampler(Engine engine, int[] nodes) {
    this.engine = engine;
    List<Tap> taps = Arrays.stream(nodes).mapToObj(engine::tap).toList();
    this.views =
        taps.stream().map(Tap::view).filter(Objects::nonNull).distinct().toArray(View[]::new);
    this.offsets = new int[taps.stream().mapToInt(Tap::wordCount).sum()];
    this.sources = new long[offsets.length][];
    int next = 0;
    for (Tap tap : taps) {
      for (int i = 0; i < tap.wordCount(); i++) {
        sources[next] = tap.words();
        offsets[next++] = tap.offset() + i;
      }
    }
  }

  /** The number of words in all. */
  public int size() {
    return offsets.length;
  }

  /** Writes each node's words in turn, from the least significant. */
  public void copyTo(long[] target) {
    engine.settle();
    for (View view : views) {
      view.refresh();
    }
    for (int i = 0; i < offsets.length; i++) {
      target[i] = sources[i][offsets[i]];
    }
  }
}
