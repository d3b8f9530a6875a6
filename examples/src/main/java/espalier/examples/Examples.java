package espalier.examples;

import espalier.dsl.Design;
import java.util.List;

/** The list of built-in designs. */
public final class Examples {
  /**
   * One built-in design.
   *
   * @param name what the command line calls it
   * @param type its record, whose constructor without arguments gives the defaults
   * @param summary what it does, in a few words
   */
  public record Example(String name, Class<? extends Design> type, String summary) {}

  private Examples() {}

  /** All of them, in the order in which they are listed. */
  public static List<Example> all() {
    return List.of(
        new Example("popcount", Popcount.class, "counts the set bits of a word"),
        new Example("prefix-sum", PrefixSum.class, "every running total of a row of numbers"),
        new Example("fir", Fir.class, "a finite impulse response filter"),
        new Example("sorter", Sorter.class, "a pipelined bitonic sorting network"));
  }
}
