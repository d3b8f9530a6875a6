package espalier.dsl;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.Net;
import espalier.netlist.internal.ir.Strength;

/**
 * What can cross a port or sit in a register: a {@link Signal}, or a {@link Vec}, {@link RTree} or
 * record of data. A record becomes data by implementing this interface.
 */
@CheckReturnValue
public interface Data {
  /** All of the bits; the first element or component is the most significant. */
  default BitVector pack() {
    return new BitVector(Net.concat(Shapes.nets(this)).seal());
  }

  /** Whether two values of one type are equal in every bit. */
  static <T extends Data> Bit eq(T a, T b) {
    Shapes.commonType("eq", a, b);
    return new Bit(Net.concat(Shapes.nets(a)).eq(Net.concat(Shapes.nets(b))).seal());
  }

  /**
   * Gives a value a name for the HDL and for simulation; its parts get {@code name_0} and so on.
   */
  @CanIgnoreReturnValue
  static <T extends Data> T named(String name, T value) {
    Naming.offer(value, name, Strength.EXPLICIT);
    return value;
  }
}
