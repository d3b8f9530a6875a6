package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.records.RecordShape;
import espalier.dsl.internal.trace.Errors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The type of a vector, a tree or a record. The parts of a vector need not have one type. */
final class AggregateType<T extends Data> extends Type<T> {
  private final Class<?> javaClass;
  private final List<? extends Type<?>> parts;
  private final int width;
  private final long leafCount;

  AggregateType(Class<?> javaClass, List<? extends Type<?>> parts) {
    this.javaClass = javaClass;
    this.parts = parts;
    long bits = 0;
    long signals = 0;
    for (Type<?> part : parts) {
      bits += part.width();
      signals += part instanceof AggregateType<?> inner ? Math.max(1, inner.leafCount) : 1;
    }
    this.width = Errors.checkWidth(bits);
    this.leafCount = Errors.checkLength(signals);
  }

  /** The type of a vector or tree of equal elements. */
  static <T extends Data> Type<T> repeated(Class<?> javaClass, long length, Type<?> element) {
    return new AggregateType<>(javaClass, Collections.nCopies(Errors.checkLength(length), element));
  }

  /** The type of a record whose components have these types, by name. */
  static <R extends Data> Type<R> ofRecord(Class<?> kind, Map<String, Type<?>> byName) {
    RecordShape shape = RecordShape.of(kind);
    Map<String, Type<?>> rest = new LinkedHashMap<>(byName);
    List<Type<?>> types = new ArrayList<>();
    String missing = null;
    for (int i = 0; i < shape.size(); i++) {
      Type<?> type = rest.remove(shape.componentName(i));
      if (type != null) {
        types.add(type);
      } else if (missing == null) {
        missing = shape.componentName(i);
      }
    }
    String name = kind.getSimpleName();
    if (!rest.isEmpty()) {
      throw error(
          "a field must be a reference to an accessor of "
              + name
              + ", not a lambda or another method; write "
              + name
              + "::component");
    }
    if (missing != null) {
      throw error(
          "component "
              + missing
              + " of "
              + name
              + " has no type; add Type.field("
              + name
              + "::"
              + missing
              + ", ...)");
    }
    return ofRecord(kind, types);
  }

  /** The type of a record whose components have these types. */
  static <R extends Data> Type<R> ofRecord(Class<?> kind, List<Type<?>> types) {
    RecordShape shape = RecordShape.of(kind);
    String name = kind.getSimpleName();
    if (types.size() != shape.size()) {
      throw error(
          "record "
              + name
              + " has "
              + shape.size()
              + " components, but got "
              + types.size()
              + " types; give one for each, in order");
    }
    for (int i = 0; i < shape.size(); i++) {
      if (!shape.componentClass(i).isAssignableFrom(types.get(i).javaClass())) {
        throw error(
            "component "
                + shape.componentName(i)
                + " of "
                + name
                + " is declared as "
                + shape.componentClass(i).getSimpleName()
                + ", but got the type "
                + types.get(i)
                + "; give the types in the order of the components");
      }
    }
    return new AggregateType<>(kind, types);
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  Class<?> javaClass() {
    return javaClass;
  }

  @Override
  @SuppressWarnings("unchecked") // Whoever makes the type pairs T with its class.
  T assemble(Iterator<Net> nets) {
    List<Data> values = new ArrayList<>(parts.size());
    for (Type<?> part : parts) {
      values.add(part.assemble(nets));
    }
    return (T) Shapes.join(javaClass, values);
  }

  @Override
  void addLeaves(List<SignalType<?>> leaves) {
    for (Type<?> part : parts) {
      part.addLeaves(leaves);
    }
  }

  @Override
  void addLeafNames(String name, List<String> names) {
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).addLeafNames(Shapes.partName(javaClass, name, i), names);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AggregateType<?> type
        && javaClass == type.javaClass
        && parts.equals(type.parts);
  }

  @Override
  public int hashCode() {
    return 31 * parts.size() + width;
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", javaClass.getSimpleName() + "(", ")");
    if (!javaClass.isRecord()) {
      int size =
          javaClass == RTree.class ? Integer.numberOfTrailingZeros(parts.size()) : parts.size();
      text.add(Integer.toString(size));
      if (!parts.isEmpty() && Collections.frequency(parts, parts.get(0)) == parts.size()) {
        return text.add(parts.get(0).toString()).toString();
      }
    }
    for (int i = 0; i < parts.size(); i++) {
      if (i == 16) {
        return text.add("...").toString();
      }
      text.add(parts.get(i).toString());
    }
    return text.toString();
  }
}
