package espalier.dsl.internal.records;

import espalier.dsl.Signal;
import espalier.dsl.Type;
import espalier.dsl.Vec;
import espalier.netlist.BV;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Copies a design's parameters, so that they can be compared later even if they have changed. */
public final class Snapshots {
  private static final Set<Class<?>> IMMUTABLE =
      Set.of(
          Boolean.class,
          Character.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          BigInteger.class,
          BigDecimal.class,
          String.class,
          Duration.class,
          Class.class,
          BV.class);

  private Snapshots() {}

  /** Null if it holds something, such as a function, that may have state which cannot be seen. */
  public static @Nullable Object of(@Nullable Object value) {
    if (value == null) {
      return List.of();
    }
    if (IMMUTABLE.contains(value.getClass())
        || value instanceof Enum
        || value instanceof Path
        || value instanceof Type
        || value instanceof Signal) {
      return value;
    }
    Iterable<?> parts = partsOf(value);
    if (parts == null) {
      return null;
    }
    List<Object> copy = new ArrayList<>(List.of(value.getClass()));
    for (Object part : parts) {
      Object snapshot = of(part);
      if (snapshot == null) {
        return null;
      }
      copy.add(snapshot);
    }
    return copy;
  }

  private static @Nullable Iterable<?> partsOf(Object value) {
    if (value instanceof Record) {
      return RecordShape.of(value.getClass()).parts(value);
    }
    if (value instanceof Map<?, ?> map) {
      return List.of(new ArrayList<>(map.keySet()), new ArrayList<>(map.values()));
    }
    if (value.getClass().isArray()) {
      List<Object> elements = new ArrayList<>();
      for (int i = 0; i < Array.getLength(value); i++) {
        elements.add(Array.get(value, i));
      }
      return elements;
    }
    return value instanceof Collection || value instanceof Vec ? (Iterable<?>) value : null;
  }
}
