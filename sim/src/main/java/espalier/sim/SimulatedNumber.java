package espalier.sim;

import espalier.dsl.BitVector;
import espalier.dsl.Fixed;
import espalier.dsl.Rounding;
import espalier.dsl.SFixed;
import espalier.dsl.Type;
import espalier.dsl.UFixed;
import espalier.netlist.BV;
import java.math.BigDecimal;

/**
 * A fixed-point port or inner signal of a {@link Simulation}, set and read as the number that it
 * stands for. It is looked up once, and only an input can be set.
 *
 * <pre>{@code
 * SimulatedNumber gain = sim.number("gain", SFixed.type(4, 4));
 * gain.set(1.5);
 * gain.set(0.1, Rounding.HALF_EVEN);
 * double now = gain.getDouble();
 * }</pre>
 */
public final class SimulatedNumber {
  private final SimulatedSignal signal;
  private final Type<? extends Fixed<?>> type;
  private final int integerBits;
  private final int fractionBits;
  private final boolean signed;

  SimulatedNumber(SimulatedSignal signal, Type<? extends Fixed<?>> type) {
    Fixed<?> zero = type.zero();
    this.signal = signal;
    this.type = type;
    this.integerBits = zero.integerBits();
    this.fractionBits = zero.fractionBits();
    this.signed = zero instanceof SFixed;
  }

  /** Sets an input to a number that its type holds exactly. */
  public void set(double value) {
    put(
        signed
            ? SFixed.of(integerBits, fractionBits, value)
            : UFixed.of(integerBits, fractionBits, value));
  }

  /** Sets an input to a number that its type holds exactly, with any number of digits. */
  public void set(BigDecimal value) {
    put(
        signed
            ? SFixed.of(integerBits, fractionBits, value)
            : UFixed.of(integerBits, fractionBits, value));
  }

  /** Sets an input to a number that fits its type once it is rounded. */
  public void set(double value, Rounding rounding) {
    put(
        signed
            ? SFixed.of(integerBits, fractionBits, value, rounding)
            : UFixed.of(integerBits, fractionBits, value, rounding));
  }

  private void put(Fixed<?> constant) {
    signal.set(constant.value());
  }

  /** The exact value. */
  public BigDecimal get() {
    return type.unpack(BitVector.of(signal.get())).toBigDecimal();
  }

  /** The nearest double, which is exact up to 53 bits. */
  public double getDouble() {
    if (signal.width() >= Long.SIZE) {
      return get().doubleValue();
    }
    BV bits = signal.get();
    return Math.scalb((double) (signed ? bits.signedLongValue() : bits.longValue()), -fractionBits);
  }
}
