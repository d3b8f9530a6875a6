package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.Net;
import espalier.netlist.BV;

/** One bit: a condition, a flag or an element of a word. */
@CheckReturnValue
public final class Bit extends Signal<Bit> {
  /** The constant 0. */
  public static final Bit ZERO = new Bit(Net.FALSE);

  /** The constant 1. */
  public static final Bit ONE = new Bit(Net.TRUE);

  Bit(Net net) {
    super(net);
  }

  static Bit sealed(Net net) {
    return new Bit(net.seal());
  }

  /** The type of a bit. */
  public static Type<Bit> type() {
    return new SignalType<>(ZERO);
  }

  /** A constant. */
  public static Bit of(boolean value) {
    return value ? ONE : ZERO;
  }

  /** Whether both are set. */
  public Bit and(Bit other) {
    return result(net.and(other.net));
  }

  /** Whether this and a 0 or 1 are both set. */
  public Bit and(long other) {
    return and(literal("and", other));
  }

  /** Whether either is set. */
  public Bit or(Bit other) {
    return result(net.or(other.net));
  }

  /** Whether this or a 0 or 1 is set. */
  public Bit or(long other) {
    return or(literal("or", other));
  }

  /** Whether exactly one is set. */
  public Bit xor(Bit other) {
    return result(net.xor(other.net));
  }

  /** Whether exactly one of this and a 0 or 1 is set. */
  public Bit xor(long other) {
    return xor(literal("xor", other));
  }

  /** Whether this equals a 0 or 1. */
  public Bit eq(long other) {
    return eq(literal("eq", other));
  }

  /** Whether this differs from a 0 or 1. */
  public Bit ne(long other) {
    return ne(literal("ne", other));
  }

  /** The opposite. */
  public Bit not() {
    return result(net.not());
  }

  /** Chooses between two values of one type. Both are built, whichever is chosen. */
  public <T extends Data> T mux(T ifSet, T ifClear) {
    return Naming.result(Shapes.mux(net, ifSet, ifClear));
  }

  /** This bit as a count of 0 or 1: an {@code Index(2)}. */
  public Index toIndex() {
    return new Index(net, 2);
  }

  static Bit literal(String operation, long number) {
    if (number != 0 && number != 1) {
      throw error(
          operation + " got the literal " + number + ", which does not fit Bit; use 0 or 1");
    }
    return of(number == 1);
  }

  @Override
  Bit with(Net bits) {
    return new Bit(bits);
  }

  @Override
  String typeName() {
    return "Bit";
  }

  @Override
  String format(BV value) {
    return value.isZero() ? "0" : "1";
  }
}
