package espalier.dsl.internal.trace;

import org.jspecify.annotations.Nullable;

/**
 * Where the result of a call ends up in the calling method.
 *
 * @param variable the local, field or record component that it reaches, if any
 * @param returned whether it reaches the method's own result instead
 * @param unchanged whether it gets there itself, rather than as an argument of further calls
 */
record Destination(@Nullable String variable, boolean returned, boolean unchanged) {
  static final Destination UNKNOWN = new Destination(null, false, false);
}
