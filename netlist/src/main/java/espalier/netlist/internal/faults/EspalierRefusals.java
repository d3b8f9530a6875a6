package espalier.netlist.internal.faults;

import espalier.netlist.EspalierException;
import espalier.support.internal.faults.Refusals;
import org.jspecify.annotations.Nullable;

/** Found through {@code META-INF/services}. */
public final class EspalierRefusals implements Refusals {
  @Override
  public RuntimeException create(String message, @Nullable Throwable cause) {
    return cause == null ? new EspalierException(message) : new EspalierException(message, cause);
  }
}
