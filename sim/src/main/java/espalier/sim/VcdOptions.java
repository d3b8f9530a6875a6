package espalier.sim;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.sim.internal.access.SignalIndex;
import espalier.sim.internal.engine.Engine;
import espalier.sim.internal.wave.VcdWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What a VCD file holds. Instances are immutable.
 *
 * <pre>{@code
 * VcdOptions.ALL.scopes("cpu.alu", "uart").cycles(5_000, 5_200)
 * }</pre>
 */
public final class VcdOptions {
  /** Every named signal, in every cycle. */
  public static final VcdOptions ALL = new VcdOptions(List.of(), 0, Long.MAX_VALUE);

  private final List<String> scopes;
  private final long first;
  private final long last;

  private VcdOptions(List<String> scopes, long first, long last) {
    this.scopes = scopes;
    this.first = first;
    this.last = last;
  }

  /**
   * Keeps only the top module's ports, and all that is inside the instances at these paths. With no
   * path it keeps everything.
   */
  public VcdOptions scopes(String... instances) {
    return new VcdOptions(List.of(instances), first, last);
  }

  /**
   * Keeps only the cycles from {@code first} to {@code last}, both included, at their true times.
   */
  public VcdOptions cycles(long first, long last) {
    if (first < 0 || last < first) {
      throw error(
          ("there are no cycles from " + first + " to " + last)
              + "; give the first, from 0, and then the last");
    }
    return new VcdOptions(scopes, first, last);
  }

  VcdWriter start(Engine engine, Path file) {
    SignalIndex index = new SignalIndex(engine.flat());
    List<SignalIndex.Part> chosen = new ArrayList<>();
    for (String path : scopes) {
      chosen.add(index.instance(path));
    }
    return new VcdWriter(engine, file, chosen, first, last);
  }
}
