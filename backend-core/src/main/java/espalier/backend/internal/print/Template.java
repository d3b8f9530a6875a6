package espalier.backend.internal.print;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stringtemplate.v4.ST;

/** One template of a {@link Syntax}: its parameters, and the stencils made of it so far. */
final class Template {
  private final Templates group;
  private final String name;
  private final String[] parameters;

  /** Indexed by the set of arguments that are present, with a bit for each. */
  private final @Nullable Stencil[] stencils;

  Template(Templates group, String name) {
    this.group = group;
    this.name = name;
    Map<String, ?> formals = group.instance(name).impl.formalArguments;
    // Interned like the literals that callers give, they compare equal at a glance.
    this.parameters = formals == null ? new String[0] : formals.keySet().toArray(new String[0]);
    for (int i = 0; i < parameters.length; i++) {
      parameters[i] = parameters[i].intern();
    }
    this.stencils = new Stencil[1 << parameters.length];
  }

  int parameterCount() {
    return parameters.length;
  }

  /** Where a parameter is in the list. The search starts where it is expected. */
  int position(String parameter, int expected) {
    if (expected < parameters.length && parameters[expected].equals(parameter)) {
      return expected;
    }
    int position = Arrays.asList(parameters).indexOf(parameter);
    if (position < 0) {
      throw misuse("has no parameter " + parameter);
    }
    return position;
  }

  Stencil stencil(int present) {
    Stencil stencil = stencils[present];
    if (stencil == null) {
      ST instance = group.instance(name);
      for (int i = 0; i < parameters.length; i++) {
        if ((present >> i & 1) != 0) {
          instance.add(parameters[i], new Stencil.Placeholder(i));
        }
      }
      stencil = new Stencil(instance);
      stencils[present] = stencil;
    }
    return stencil;
  }

  IllegalStateException misuse(String fault) {
    return new IllegalStateException(name + "(" + String.join(", ", parameters) + ") " + fault);
  }
}
