package espalier.simtests;

import espalier.dsl.Circuit;
import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.dsl.SFixed;
import espalier.dsl.Signal;
import espalier.dsl.Signed;
import espalier.dsl.Type;
import espalier.toolkit.Simulator;
import espalier.toolkit.Verify;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Packs many small circuits, each beside its model, into one design. The cases are declared once to
 * build the logic, with operands on ports, and again in each cycle to run the models, when the same
 * operands are constants. Only one side of each case runs at a time.
 */
final class Cases {
  private final Circuit circuit;
  private final Ports ports;
  private final String prefix;

  private Cases(Circuit circuit, Ports ports, String prefix) {
    this.circuit = circuit;
    this.ports = ports;
    this.prefix = prefix;
  }

  private record Packed(String moduleName, Consumer<Cases> declare) implements Design {
    @Override
    public void build(Circuit c) {
      declare.accept(new Cases(c, null, ""));
    }

    @Override
    public Model model() {
      return ports -> declare.accept(new Cases(null, ports, ""));
    }
  }

  static void verify(String name, int cycles, Consumer<Cases> declare) {
    Verify.of(new Packed(name, declare))
        .with(Simulator.ICARUS, Simulator.VERILATOR, Simulator.GHDL)
        .designArguments(List.of(name))
        .cycles(cycles)
        .check();
  }

  /** The value of an operand, for a model. */
  static BigInteger number(Signal<?> operand) {
    boolean signed = operand instanceof Signed || operand instanceof SFixed;
    return signed ? operand.value().asSigned() : operand.value().asUnsigned();
  }

  /** Cases whose ports begin with a name. */
  Cases group(String name) {
    return new Cases(circuit, ports, prefix + name + "_");
  }

  /** Only for the logic of a case. */
  Circuit circuit() {
    return circuit;
  }

  <T extends Data> T input(String name, Type<T> type) {
    return circuit != null ? circuit.input(prefix + name, type) : ports.get(prefix + name, type);
  }

  /** The model gives a number, a Boolean, or a List or Optional of those. */
  void check(String name, Supplier<Data> logic, Supplier<Object> model) {
    if (circuit == null) {
      expect(prefix + name, model.get());
      return;
    }
    Data result = logic.get();
    // A result of no bits has no port, so its value, zero, goes out as one bit.
    boolean empty = result instanceof Signal<?> signal && signal.width() == 0;
    circuit.output(prefix + name, empty ? result.pack().any() : result);
  }

  private void expect(String port, Object value) {
    if (value instanceof List<?> list) {
      for (int i = 0; i < list.size(); i++) {
        expect(port + "_" + i, list.get(i));
      }
    } else if (value instanceof Optional<?> maybe) {
      ports.set(port + "_valid", maybe.isPresent());
      maybe.ifPresent(present -> expect(port + "_value", present));
    } else if (value instanceof Boolean truth) {
      ports.set(port, truth);
    } else {
      ports.set(port, new BigInteger(value.toString()));
    }
  }
}
