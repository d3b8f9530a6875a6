package espalier.sim.internal.vectors;

import espalier.netlist.internal.rows.Row;
import org.jspecify.annotations.Nullable;

/** The cycles of one test, given one at a time so that memory does not grow with their number. */
public interface Rows extends AutoCloseable {
  /** The next cycle, or null after the last. */
  @Nullable Row next();

  @Override
  default void close() {}
}
