package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;
import static espalier.dsl.internal.trace.Errors.errorAt;

import espalier.dsl.internal.records.Descriptions;
import espalier.dsl.internal.records.RecordShape;
import espalier.dsl.internal.trace.Caller;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One fresh copy of a component's record of ports, with each port named by its path. */
final class Bundle<I extends Record> {
  private final I record;
  private final String module;
  private final Sides sides = new Sides();
  private final IdentityHashMap<Object, Caller> unplaced = new IdentityHashMap<>();
  private final List<Object> ports = new ArrayList<>();

  private Bundle(Component<I> component) {
    this.module = component.moduleName();
    this.record = component.ports(sides);
    for (Sides.Made made : sides.made) {
      unplaced.put(made.port(), made.caller());
    }
  }

  static <I extends Record> Bundle<I> of(Component<I> component) {
    Bundle<I> bundle = new Bundle<>(component);
    bundle.place(bundle.record, "", "");
    for (Sides.Made made : bundle.sides.made) {
      if (bundle.unplaced.containsKey(made.port())) {
        throw errorAt(
            made.caller().site(),
            "this port is not in the record that ports(...) gives; add it there, or remove it");
      }
    }
    return bundle;
  }

  I record() {
    return record;
  }

  private void place(@Nullable Object value, String path, String name) {
    Terminal terminal = terminalOf(value);
    if (terminal == null) {
      List<?> parts = partsOf(value);
      if (value == null || parts == null) {
        throw misplaced(
            path
                + " is "
                + (value == null ? "null" : "a " + value.getClass().getSimpleName())
                + "; a bundle holds what Sides makes, and records and Vecs of that");
      }
      for (int i = 0; i < parts.size(); i++) {
        String component =
            value instanceof Record
                ? RecordShape.of(value.getClass()).componentName(i)
                : String.valueOf(i);
        String step = sides.names.getOrDefault(parts.get(i), Descriptions.snakeCase(component));
        place(
            parts.get(i),
            value instanceof Record
                ? (path.isEmpty() ? "" : path + ".") + component
                : path + "[" + i + "]",
            name.isEmpty() || step.isEmpty() ? name + step : name + "_" + step);
      }
      return;
    }
    Caller maker = unplaced.remove(value);
    if (maker == null) {
      throw misplaced(
          path
              + " is the same object as "
              + terminal.path
              + "; make each port anew from the Sides that is given");
    }
    terminal.name = name;
    terminal.path = path;
    terminal.module = module;
    terminal.site = maker.site();
    // A record from the library, such as a bus, is one declaration even when it is all of the
    // ports.
    int dot = path.indexOf('.');
    terminal.declaration =
        dot >= 0
            ? path.substring(0, dot)
            : maker.byLibrary() ? record.getClass().getSimpleName() : path;
    ports.add(value);
  }

  private RuntimeException misplaced(String problem) {
    String text = "among the ports of " + module + ", " + problem;
    return sides.made.isEmpty() ? error(text) : errorAt(sides.made.get(0).caller().site(), text);
  }

  void bindInside(Circuit circuit) {
    circuit.ports.keepOrder();
    for (Object member : ports) {
      Terminal terminal = Objects.requireNonNull(terminalOf(member));
      terminal.circuit = circuit;
      if (member instanceof Port<?> port) {
        port.bindInside();
      } else if (member instanceof Pin<?> pin) {
        pin.bindInside();
      }
    }
  }

  void bindOutside(Circuit circuit, Instance instance) {
    for (Object member : ports) {
      Terminal terminal = Objects.requireNonNull(terminalOf(member));
      terminal.circuit = circuit;
      terminal.instance = instance;
      terminal.module = instance.moduleName();
      if (member instanceof Port<?> port) {
        port.bindOutside(instance);
      }
    }
  }

  static void connect(@Nullable Object first, @Nullable Object second) {
    if (first instanceof Port<?> a && second instanceof Port<?> b) {
      a.connect(b);
    } else if (first instanceof Pin<?> a && second instanceof Pin<?> b) {
      a.connect(b);
    } else if (first instanceof ClockPort a && second instanceof ClockPort b) {
      a.connect(b);
    } else {
      List<?> these = partsOf(first);
      List<?> those = partsOf(second);
      if (these == null || those == null || !shapeOf(first).equals(shapeOf(second))) {
        throw error(
            "cannot connect "
                + shapeOf(first)
                + whereIs(first)
                + " and "
                + shapeOf(second)
                + whereIs(second)
                + "; connect two ports, or two bundles of one class and length");
      }
      for (int i = 0; i < these.size(); i++) {
        connect(these.get(i), those.get(i));
      }
    }
  }

  private static String shapeOf(@Nullable Object value) {
    if (value instanceof Vec<?> vec) {
      return "a Vec of " + vec.length();
    }
    return value == null
        ? "null"
        : value.getClass().getName().substring(value.getClass().getName().lastIndexOf('.') + 1);
  }

  /** Names a bundle by its first port. */
  private static String whereIs(@Nullable Object value) {
    Terminal terminal = terminalOf(value);
    if (terminal != null) {
      return ", with " + terminal.describe("port") + ",";
    }
    List<?> parts = partsOf(value);
    return parts == null || parts.isEmpty() ? "" : whereIs(parts.get(0));
  }

  private static @Nullable Terminal terminalOf(@Nullable Object value) {
    if (value instanceof Port<?> port) {
      return port.terminal;
    }
    return value instanceof Pin<?> pin
        ? pin.terminal
        : value instanceof ClockPort clock ? clock.terminal : null;
  }

  private static @Nullable List<?> partsOf(@Nullable Object value) {
    if (value instanceof Vec<?> vec) {
      return vec.toList();
    }
    return value instanceof Record ? RecordShape.of(value.getClass()).parts(value) : null;
  }
}
