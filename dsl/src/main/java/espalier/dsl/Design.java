package espalier.dsl;

import espalier.dsl.internal.records.Descriptions;

/**
 * A hardware module, usually written as a record. The record's components are its parameters, and
 * its constructor without arguments gives their defaults.
 *
 * <pre>{@code
 * public record Sum(int length) implements Design {
 *   public Sum() {
 *     this(8);
 *   }
 *
 *   public void build(Circuit c) {
 *     Vec<Unsigned> x = c.input("x", Vec.type(length, Unsigned.type(16)));
 *     c.output("y", x.fold(Unsigned::add));
 *   }
 * }
 * }</pre>
 */
@FunctionalInterface
public interface Design {
  /** Declares the ports and builds the logic. It may be called any number of times. */
  void build(Circuit c);

  /** The name of the module: by default the name of the class, in snake case. */
  default String moduleName() {
    return Descriptions.moduleName(getClass());
  }

  /** A plain-Java model to verify against, fresh and in its power-up state at each call. */
  default Model model() {
    return Model.NONE;
  }

  /** What random inputs must keep to, fresh at each call. */
  default Stimulus stimulus() {
    return Stimulus.RANDOM;
  }
}
