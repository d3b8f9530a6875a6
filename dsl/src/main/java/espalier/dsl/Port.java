package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.conditions.Target;
import espalier.netlist.internal.ir.Port.Direction;
import espalier.netlist.internal.ir.Site;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An input or an output of a {@link Component}, from {@link Sides}. The component sets its outputs
 * and its parent sets its inputs, in every case, as for a {@link Wire}. Both can get any port.
 *
 * @param <T> the class of its value
 */
public final class Port<T extends Data> extends Settable<T> {
  final Terminal terminal = new Terminal();
  private final Type<T> type;
  private final boolean isInput;
  private @Nullable T value;

  /** Null where the other side drives it. */
  private @Nullable Assignable target;

  Port(Type<T> type, boolean isInput) {
    this.type = type;
    this.isInput = isInput;
  }

  @Override
  public T get() {
    Circuit circuit = terminal.circuit();
    if (value == null) {
      // An output of an instance costs nothing until it is read.
      value = Objects.requireNonNull(terminal.instance).unnamedOutput(terminal.name, type);
      Naming.result(circuit.module, value);
    }
    return value;
  }

  @Override
  public void set(T driver) {
    assignable().set(driver);
  }

  /** The type of its value. */
  public Type<T> type() {
    return type;
  }

  /** Its name in the HDL, and in a simulation of its component. */
  public String name() {
    return terminal.name;
  }

  /** Whether it is an input of its component. */
  public boolean isInput() {
    return isInput;
  }

  /** Whether it is for this side to set: an output from inside, or an input from outside. */
  public boolean isSettable() {
    return target != null;
  }

  /** The circuit that uses it: its component's, or for a port of an instance the parent's. */
  public Circuit circuit() {
    return terminal.circuit();
  }

  @Override
  Assignable assignable() {
    if (target == null) {
      circuit().module.checkOpen();
      throw error(
          describe()
              + " is driven by "
              + (isInput ? "the parent" : "the instance")
              + ", and cannot be set here; read it with get");
    }
    return target;
  }

  void bindInside() {
    Circuit circuit = circuit();
    if (isInput) {
      value =
          circuit.ports.input(
              terminal.name, type, Direction.IN, terminal.declaration, terminal.site);
    } else {
      circuit.ports.output(terminal.name, declareTarget(terminal.site), terminal.site);
    }
  }

  void bindOutside(Instance instance) {
    if (isInput) {
      instance.connect(terminal.name, Direction.IN, declareTarget(instance.site));
    }
  }

  private T declareTarget(Site blamed) {
    Circuit circuit = circuit();
    List<Net> wires = circuit.wires(type);
    T driven = type.assemble(wires);
    Target declared = circuit.conditions.declarePort(describe(), blamed, wires);
    target = new Assignable(circuit.module, type, driven, declared);
    value = driven;
    return driven;
  }

  void connect(Port<?> other) {
    String both = describe() + " and " + other.describe();
    if (!type.equals(other.type)) {
      throw error(
          "cannot connect "
              + both
              + ": one is "
              + type
              + " and the other "
              + other.type
              + "; give them one type");
    }
    circuit().module.checkOpen();
    other.circuit().module.checkOpen();
    if ((target == null) == (other.target == null)) {
      throw error(
          "cannot connect "
              + both
              + ", since "
              + (target == null ? "both drive" : "neither drives")
              + "; flip one bundle, or connect it to its other end");
    }
    (target != null ? this : other).assignable().set((target != null ? other : this).get());
  }

  private String describe() {
    return terminal.describe(isInput ? "input" : "output");
  }

  /** Its path in its component's record, such as {@code bus.awvalid}. */
  @Override
  public String toString() {
    return terminal.path;
  }
}
