package espalier.dsl;

import static espalier.dsl.internal.Errors.error;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;

/** Takes records of one class apart and puts them together, by reflection. */
final class RecordShape {
  private static final ClassValue<RecordShape> KNOWN =
      new ClassValue<>() {
        @Override
        protected RecordShape computeValue(Class<?> type) {
          return new RecordShape(type);
        }
      };

  private final Class<?> kind;
  private final RecordComponent[] components;
  private final Method[] accessors;
  private final Constructor<?> constructor;

  private RecordShape(Class<?> kind) {
    this.kind = kind;
    this.components = kind.getRecordComponents();
    this.accessors = new Method[components.length];
    Class<?>[] classes = new Class<?>[components.length];
    try {
      for (int i = 0; i < components.length; i++) {
        classes[i] = components[i].getType();
        accessors[i] = components[i].getAccessor();
        accessors[i].setAccessible(true);
      }
      this.constructor = kind.getDeclaredConstructor(classes);
      constructor.setAccessible(true);
    } catch (NoSuchMethodException | RuntimeException e) {
      throw error(
          "record " + kind.getName() + " cannot be read; open its package to module espalier.dsl");
    }
  }

  static RecordShape of(Class<?> kind) {
    return KNOWN.get(kind);
  }

  String componentName(int position) {
    return components[position].getName();
  }

  <R extends Data> Type<R> type(List<Type<?>> types) {
    String name = kind.getSimpleName();
    if (types.size() != components.length) {
      throw error(
          "record "
              + name
              + " has "
              + components.length
              + " components, but got "
              + types.size()
              + " types; give one for each, in order");
    }
    for (int i = 0; i < components.length; i++) {
      if (!components[i].getType().isAssignableFrom(types.get(i).javaClass())) {
        throw error(
            "component "
                + componentName(i)
                + " of "
                + name
                + " is declared as "
                + components[i].getType().getSimpleName()
                + ", but got the type "
                + types.get(i)
                + "; give the types in the order of the components");
      }
    }
    return new AggregateType<>(kind, types);
  }

  List<Object> parts(Object value) {
    List<Object> parts = new ArrayList<>(accessors.length);
    try {
      for (Method accessor : accessors) {
        parts.add(accessor.invoke(value));
      }
    } catch (ReflectiveOperationException e) {
      throw rethrown(e);
    }
    return parts;
  }

  Object join(List<?> parts) {
    try {
      return constructor.newInstance(parts.toArray());
    } catch (ReflectiveOperationException e) {
      throw rethrown(e);
    }
  }

  /** What the user's own constructor or accessor throws should reach them as it is. */
  private static RuntimeException rethrown(ReflectiveOperationException fault) {
    return fault instanceof InvocationTargetException
            && fault.getCause() instanceof RuntimeException own
        ? own
        : new IllegalStateException(fault);
  }
}
