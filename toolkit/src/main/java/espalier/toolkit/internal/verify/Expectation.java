package espalier.toolkit.internal.verify;

import espalier.netlist.internal.rows.Row;
import java.util.List;

/** A cycle, and where each of its expected values came from. */
record Expectation(Row row, List<Origin> origins) {
  enum Origin {
    VECTORS("the vector file"),
    BENCH("the bench's own run"),
    MODEL("the model"),
    BUILT_IN("the built-in simulator"),
    NOWHERE("a known value"),
    /** In the reset that starts a run, where an output may be anything. */
    STARTING("nothing");

    private final String phrase;

    Origin(String phrase) {
      this.phrase = phrase;
    }

    String phrase() {
      return phrase;
    }
  }
}
