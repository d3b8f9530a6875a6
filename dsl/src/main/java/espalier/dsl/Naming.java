package espalier.dsl;

import espalier.dsl.internal.build.CallerMemo;
import espalier.dsl.internal.build.ModuleBuilder;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.trace.Caller;
import espalier.netlist.internal.ir.Strength;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Names the signals inside any value. Whatever is not a signal is passed over. */
final class Naming {
  private static final int LONG_LOOP = 16;

  private Naming() {}

  /**
   * Ends a public operation, and must be called from that method itself: its new nodes get the
   * user's line, and its result the name of the variable that receives it.
   */
  static <T> T result(T value) {
    result(moduleOf(value), value);
    return value;
  }

  /** For an operation that may have made nodes even if its result has none. */
  static void result(@Nullable ModuleBuilder module, @Nullable Object value) {
    if (module != null) {
      Caller caller = Caller.find(module.tape());
      module.seal(caller);
      String variable = caller.variable();
      if (variable != null && caller.strength() == Strength.VARIABLE) {
        offer(value, variable, Strength.VARIABLE);
      }
    }
  }

  /**
   * As {@link #result}, but a library's own name must not pass to the user's signal that drives it.
   */
  static <T> T wire(ModuleBuilder module, T value) {
    Caller caller = Caller.find(module.tape());
    module.seal(caller);
    String variable = caller.variable();
    if (variable != null && caller.strength() == Strength.VARIABLE && !caller.byLibrary()) {
      offer(value, variable, Strength.VARIABLE);
    }
    return value;
  }

  /** Starts a combinator's loop. Only a long one over signals repays the memo's own stack walk. */
  static CallerMemo beginLoop(List<?> elements) {
    Net last = elements.size() < LONG_LOOP ? null : netOf(elements.get(elements.size() - 1));
    return CallerMemo.begin(last == null ? null : last.module());
  }

  static void offer(@Nullable Object value, String name, Strength strength) {
    Net net = netOf(value);
    if (net != null) {
      if (strength == Strength.EXPLICIT || net.isUnnamed()) {
        net.name(name, strength);
      }
      return;
    }
    List<?> parts = Shapes.parts(value);
    for (int i = 0; value != null && parts != null && i < parts.size(); i++) {
      Net leaf = netOf(parts.get(i));
      if (leaf == null || strength == Strength.EXPLICIT || leaf.isUnnamed()) {
        offer(parts.get(i), Shapes.partName(value.getClass(), name, i), strength);
      }
    }
  }

  private static @Nullable Net netOf(@Nullable Object value) {
    return value instanceof Signal<?> signal ? signal.net : value instanceof Net net ? net : null;
  }

  /** The module of the first signal that is not a constant. */
  private static @Nullable ModuleBuilder moduleOf(@Nullable Object value) {
    Net net = netOf(value);
    if (net != null) {
      return net.module();
    }
    List<?> parts = Shapes.parts(value);
    for (int i = 0; parts != null && i < parts.size(); i++) {
      ModuleBuilder module = moduleOf(parts.get(i));
      if (module != null) {
        return module;
      }
    }
    return null;
  }
}
