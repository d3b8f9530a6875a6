package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.trace.Caller;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port.Direction;
import espalier.netlist.internal.ir.Site;
import org.jspecify.annotations.Nullable;

/**
 * An inout port, from {@link Sides#inout} or {@link Circuit#inout}. The module can drive it, or
 * pass it to one {@link Instance#inout instance}. In vectors, its input is the level that the
 * outside gives it while the module does not drive, and its output is the resulting level.
 *
 * @param <T> the class of its level
 */
public final class Pin<T extends Signal<T>> {
  final Terminal terminal = new Terminal();
  private final Type<T> type;

  /** Null for the pin of an instance, which only stands for the one that it is connected to. */
  private @Nullable T level;

  private @Nullable Site drivenAt;

  Pin(Type<T> type) {
    this.type = type;
  }

  /** The level on the pin, whoever drives it. */
  public T get() {
    if (level == null) {
      terminal.circuit().module.checkOpen();
      throw error(
          terminal.describe("inout")
              + " has no level of its own; connect it to a pin of this module, and use that");
    }
    return level;
  }

  /** Drives the pin while the enable is set, and releases it otherwise. */
  public void drive(Bit enable, T value) {
    Circuit circuit = terminal.circuit();
    circuit.conditions.requireUnconditional("driving a pin");
    T pad = get();
    Net driven = pad.operand("drive", value);
    claim();
    if (pad.width() > 0) {
      circuit.module.add(Op.TRISTATE, 0, 0, null, pad.net, enable.net, driven);
      circuit.module.seal(Caller.line());
    }
  }

  /** Its name in the HDL, and in a simulation of its module. */
  public String name() {
    return terminal.name;
  }

  void bindInside() {
    level =
        terminal
            .circuit()
            .ports
            .input(terminal.name, type, Direction.INOUT, terminal.name, terminal.site);
  }

  void connect(Pin<?> other) {
    Pin<?> inner = terminal.instance != null ? this : other;
    Pin<?> own = inner == this ? other : this;
    if (inner.terminal.instance == null || own.terminal.instance != null) {
      throw error(
          "cannot connect "
              + terminal.describe("inout")
              + " and "
              + other.terminal.describe("inout")
              + "; connect a pin of an instance to one of this module");
    }
    inner.terminal.instance.inout(inner.name(), own);
  }

  /** Notes the one driver that a pin may have. */
  void claim() {
    if (drivenAt != null) {
      throw error(
          "pin " + name() + " is already driven at " + drivenAt + "; combine the drivers with mux");
    }
    drivenAt = Caller.line();
  }
}
