package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.trace.Caller;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Site;
import org.jspecify.annotations.Nullable;

/**
 * An inout port, from {@link Circuit#inout}. The module can drive it, or pass it to one {@link
 * Instance#inout instance}. In vectors, its input is the level that the outside gives it while the
 * module does not drive, and its output is the resulting level.
 *
 * @param <T> the class of its level
 */
public final class Pin<T extends Signal<T>> {
  private final Circuit circuit;
  private final String name;
  private final T level;
  private @Nullable Site drivenAt;

  Pin(Circuit circuit, String name, T level) {
    this.circuit = circuit;
    this.name = name;
    this.level = level;
  }

  /** The level on the pin, whoever drives it. */
  public T get() {
    return level;
  }

  /** Drives the pin while the enable is set, and releases it otherwise. */
  public void drive(Bit enable, T value) {
    circuit.conditions.requireUnconditional("driving a pin");
    level.operand("drive", value);
    claim();
    if (level.width() > 0) {
      circuit.module.add(Op.TRISTATE, 0, 0, null, level.net, enable.net, value.net);
      circuit.module.seal(Caller.line());
    }
  }

  /** Notes the one driver that a pin may have. */
  void claim() {
    if (drivenAt != null) {
      throw error(
          "pin " + name + " is already driven at " + drivenAt + "; combine the drivers with mux");
    }
    drivenAt = Caller.line();
  }
}
