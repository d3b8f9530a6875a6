package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.function.Function;

/**
 * Something that can be read at any time and is given its value by {@link #set}: a {@link Reg}, a
 * {@link Wire}, a {@link Port}, or a {@link #part} of one.
 *
 * @param <T> the class of its value
 */
@CheckReturnValue
public abstract sealed class Settable<T extends Data> permits Reg, Wire, Port, Part {
  Settable() {}

  /** The value in this cycle. */
  public abstract T get();

  /**
   * Gives it a value, under the conditions of the enclosing {@link Circuit#when}. Where several
   * apply, the last wins; one that can never win is an error.
   */
  public abstract void set(T value);

  /** As {@link #set(Data)}, with a literal that must fit. Zero clears a value of any type. */
  public final void set(long literal) {
    Type<T> type = Type.of(get());
    T zero = type.zero();
    if (zero instanceof Numeric<?> number) {
      set(type.assemble(Shapes.nets(number.literal("set", literal))));
    } else if (zero instanceof Bit) {
      set(type.assemble(Shapes.nets(Bit.literal("set", literal))));
    } else if (literal == 0) {
      set(zero);
    } else {
      throw error(
          "set got the literal "
              + literal
              + ", but "
              + type
              + " is no number; give a value of that type");
    }
  }

  /**
   * The part that a function picks, which can be set while the rest is left to other sets: {@code
   * pixel.part(Pixel::red).set(255)}, or {@code file.part(v -> v.at(index)).set(word)}. The
   * function may use accessors, {@code at}, {@code bit}, {@code slice} and {@code select}, with
   * ints or signals. Through a signal that is out of range, nothing is set.
   */
  public final <P extends Data> Settable<P> part(Function<? super T, P> pick) {
    Assignable whole = assignable();
    P picked = whole.parts().read(() -> pick.apply(probed()));
    return new Part<>(whole, Naming.result(picked));
  }

  /** One bit, as a {@link #part}. */
  public final Settable<Bit> bit(int index) {
    return part(value -> value.pack().bit(index));
  }

  /** The bit that a signal selects, as a {@link #part}. */
  public final Settable<Bit> bit(Natural index) {
    return part(value -> value.pack().bit(index));
  }

  /** The bits from {@code high} down to {@code low}, as a {@link #part}. */
  public final Settable<BitVector> slice(int high, int low) {
    return part(value -> value.pack().slice(high, low));
  }

  /** The whole of which this is a part, or this itself. */
  abstract Assignable assignable();

  /** The value, read from the probes of the whole. */
  T probed() {
    return Type.of(get()).assemble(assignable().parts().probes());
  }
}
