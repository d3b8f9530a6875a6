package espalier.dsl.internal.records;

import static espalier.dsl.internal.trace.Errors.error;

import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;

/** Takes records of one class apart and puts them together, by reflection. */
public final class RecordShape {
  private static final ClassValue<RecordShape> KNOWN =
      new ClassValue<>() {
        @Override
        protected RecordShape computeValue(Class<?> type) {
          return new RecordShape(type);
        }
      };

  private final RecordComponent[] components;
  private final Method[] accessors;
  private final Constructor<?> constructor;

  private RecordShape(Class<?> kind) {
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

  public static RecordShape of(Class<?> kind) {
    return KNOWN.get(kind);
  }

  public String componentName(int position) {
    return components[position].getName();
  }

  /** The name of the method that a reference refers to. */
  public static String methodOf(Serializable reference) {
    try {
      Method replacement = reference.getClass().getDeclaredMethod("writeReplace");
      replacement.setAccessible(true);
      return ((SerializedLambda) replacement.invoke(reference)).getImplMethodName();
    } catch (ReflectiveOperationException | RuntimeException e) {
      throw error(
          "this accessor cannot be read; give a method reference, from a package that is open to module espalier.dsl");
    }
  }

  public int size() {
    return components.length;
  }

  public Class<?> componentClass(int position) {
    return components[position].getType();
  }

  public List<Object> parts(Object value) {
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

  public Object join(List<?> parts) {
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
