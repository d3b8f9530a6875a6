package espalier.cli.internal;

import espalier.dsl.Design;
import espalier.netlist.EspalierException;
import espalier.support.internal.text.Suggestions;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes a design from its class and {@code name=value} settings of its record components. */
final class DesignParameters {
  private final Class<? extends Design> type;
  private final RecordComponent[] components;

  DesignParameters(Class<? extends Design> type) {
    this.type = type;
    this.components = type.isRecord() ? type.getRecordComponents() : new RecordComponent[0];
  }

  /** The flag is the one that gave the settings, for error messages. */
  Design create(String flag, List<String> settings) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      if (equals <= 0) {
        throw new EspalierException(flag + " needs name=value, but got \"" + setting + "\"");
      }
      RecordComponent component = component(setting.substring(0, equals));
      String name = component.getName();
      String text = setting.substring(equals + 1);
      values.put(name, Values.parse("parameter " + name, text, component.getGenericType()));
    }
    if (!type.isRecord()) {
      return withDefaults().orElseThrow(this::needsConstructor);
    }
    Map<String, Object> all =
        values.size() < components.length ? defaults() : new LinkedHashMap<>();
    all.putAll(values);
    Class<?>[] classes = new Class<?>[components.length];
    Object[] arguments = new Object[components.length];
    for (int i = 0; i < components.length; i++) {
      String name = components[i].getName();
      if (!all.containsKey(name)) {
        throw new EspalierException(
            "parameter "
                + name
                + " of "
                + type.getSimpleName()
                + " has no default; give "
                + flag
                + " "
                + name
                + "=VALUE, or add a constructor without arguments");
      }
      classes[i] = components[i].getType();
      arguments[i] = all.get(name);
    }
    return construct(classes, arguments).orElseThrow(this::needsConstructor);
  }

  /**
   * The value of each parameter in order, or nothing if there is no constructor that gives them.
   */
  Map<String, Object> defaults() {
    Map<String, Object> defaults = new LinkedHashMap<>();
    Optional<Design> design = withDefaults();
    for (int i = 0; design.isPresent() && i < components.length; i++) {
      try {
        Method accessor = components[i].getAccessor();
        accessor.setAccessible(true);
        defaults.put(components[i].getName(), accessor.invoke(design.get()));
      } catch (ReflectiveOperationException e) {
        throw unwrapped(e);
      }
    }
    return defaults;
  }

  private RecordComponent component(String typed) {
    List<String> names = new ArrayList<>();
    for (RecordComponent component : components) {
      names.add(component.getName());
    }
    int position = names.indexOf(typed);
    for (int i = 0; position < 0 && i < names.size(); i++) {
      position = Values.sameWords(names.get(i), typed) ? i : -1;
    }
    if (position < 0) {
      String fix =
          type.isRecord()
              ? Suggestions.hint(typed, names)
              : "only a record has parameters, its components";
      throw new EspalierException(type.getSimpleName() + " has no parameter " + typed + "; " + fix);
    }
    return components[position];
  }

  private Optional<Design> withDefaults() {
    return construct(new Class<?>[0], new Object[0]);
  }

  private Optional<Design> construct(Class<?>[] classes, Object[] arguments) {
    if (Modifier.isAbstract(type.getModifiers())) {
      throw new EspalierException(type.getName() + " is abstract; name a design that extends it");
    }
    try {
      Constructor<? extends Design> constructor = type.getDeclaredConstructor(classes);
      constructor.setAccessible(true);
      return Optional.of(constructor.newInstance(arguments));
    } catch (NoSuchMethodException e) {
      return Optional.empty();
    } catch (ReflectiveOperationException e) {
      throw unwrapped(e);
    }
  }

  private EspalierException needsConstructor() {
    return new EspalierException(
        type.getName() + " has no constructor without arguments; add one, or make it a record");
  }

  private static RuntimeException unwrapped(ReflectiveOperationException fault) {
    return fault instanceof InvocationTargetException
            && fault.getCause() instanceof RuntimeException own
        ? own
        : new IllegalStateException(fault.getCause() == null ? fault : fault.getCause());
  }
}
