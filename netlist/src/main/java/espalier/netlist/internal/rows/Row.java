package espalier.netlist.internal.rows;

import espalier.netlist.BV;
import espalier.netlist.internal.ir.Definition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One cycle of a test, the same for every simulator: the inputs are applied, the outputs are
 * sampled, and then the clocks that tick rise together and fall together.
 *
 * @param inputs parallel to {@link Definition#inputs}. A clock is one if it ticks in this cycle. An
 *     inout is the level that the outside gives it while the design does not drive it.
 * @param outputs the expected values, parallel to {@link Definition#outputs}; null is unchecked
 */
public record Row(List<BV> inputs, List<? extends @Nullable BV> outputs) {}
