package espalier.dsl.internal.bridge;

import espalier.dsl.Component;
import espalier.dsl.Design;
import espalier.dsl.Model;
import espalier.dsl.Ports;
import espalier.dsl.Stimulus;
import espalier.dsl.Type;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Behaviour;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Port;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** What the other modules need from {@code espalier.dsl} and users do not. */
public interface Dsl {
  /** A design's {@link Stimulus}, over arrays that are parallel to its inputs. */
  interface Constraint {
    /** Overwrites some of the inputs of one cycle; cycles come in order, from zero. */
    void apply(BV[] inputs, RandomGenerator random);
  }

  static Dsl get() {
    // Reflection keeps the implementation, and so the netlist, out of the public package.
    try {
      Constructor<?> constructor = Class.forName("espalier.dsl.Bridge").getDeclaredConstructor();
      constructor.setAccessible(true);
      return (Dsl) constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the dsl module is incomplete", e);
    }
  }

  /** Builds, optimises and checks a design, and gives its top module. */
  default Netlist elaborate(Design design) {
    return elaborate(design, true);
  }

  /** Without optimisation only operations on constants alone are folded, and nothing is shared. */
  Netlist elaborate(Design design, boolean optimise);

  /**
   * As {@link #elaborate}, with a {@code Detail.Arm} for each arm of the user's whens and switches.
   */
  Netlist elaborateForCoverage(Design design);

  /** A component's record of ports, which have their names and types but belong to no circuit. */
  <I extends Record> I portsOf(Component<I> component);

  /**
   * The input ports to which a value of this type and name flattens, the most significant first.
   * Parts of zero width are left out.
   */
  List<Port> ports(String name, Type<?> type);

  /** Runs a model over the ports of a module. */
  Behaviour behaviour(Model model, Definition definition);

  /** A view through which users read and set these values, which are parallel to the ports. */
  Ports view(List<Port> ports, List<Port> emptyPorts, BV[] values);

  /** Runs a stimulus over the inputs of a module. */
  Constraint constraint(Stimulus stimulus, Definition definition);

  /**
   * Runs a stimulus, once for each call, over inputs that are fetched only if it reads them. What
   * it sets goes to {@code changes}, which {@code inputs} should consult first.
   */
  Consumer<RandomGenerator> constraint(
      Stimulus stimulus, Definition definition, IntFunction<BV> inputs, @Nullable BV[] changes);
}
