package espalier.library;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Unsigned;

/**
 * The reflected binary code, in which each step of a counter changes one bit, the step that wraps
 * around included. Another clock can therefore sample a register that holds it.
 */
@CheckReturnValue
public final class Gray {
  private Gray() {}

  /** The code of a number: {@code Gray.encode(Unsigned.of(3, 5))} is 111. Depth: one gate. */
  public static BitVector encode(Unsigned number) {
    return number.xor(number.shiftRight(1)).pack();
  }

  /** The number that has this code. Depth: log₂ n gates. */
  public static Unsigned decode(BitVector code) {
    return code.toVec().scanlPar(Bit::xor).pack().asUnsigned();
  }
}
