package espalier.support.internal.faults;

import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/**
 * Makes the exception for a fault in what the user supplied. Users catch {@code EspalierException},
 * whose package is offered by the module above this one, so that module provides it as a service.
 */
public interface Refusals {
  RuntimeException create(String message, @Nullable Throwable cause);

  static RuntimeException refusal(String message) {
    return refusal(message, null);
  }

  static RuntimeException refusal(String message, @Nullable Throwable cause) {
    return ServiceLoader.load(Refusals.class, Refusals.class.getClassLoader())
        .findFirst()
        .orElse(IllegalArgumentException::new)
        .create(message, cause);
  }
}
