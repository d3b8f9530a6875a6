package espalier.dsl;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.Net;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value that may be absent, decided while the circuit runs. As a port {@code x} it flattens to
 * {@code x_valid} and {@code x_value}. A constant prints as {@code Just 3} or {@code Nothing}.
 *
 * @param <T> the class of the value
 * @param valid whether there is a value
 * @param value the value, which means nothing while {@code valid} is clear
 */
@CheckReturnValue
public record Maybe<T extends Data>(Bit valid, T value) implements Data {
  /** The type of a value that may be absent: one bit more. */
  public static <T extends Data> Type<Maybe<T>> type(Type<T> value) {
    return AggregateType.ofRecord(Maybe.class, List.of(Bit.type(), value));
  }

  /** A value that is there. {@code Maybe.just(Unsigned.of(4, 3))} gives {@code Just 3}. */
  public static <T extends Data> Maybe<T> just(T value) {
    return new Maybe<>(Bit.ONE, value);
  }

  /** No value, in all zeros. {@code Maybe.nothing(Unsigned.type(4))} gives {@code Nothing}. */
  public static <T extends Data> Maybe<T> nothing(Type<T> type) {
    return new Maybe<>(Bit.ZERO, type.zero());
  }

  /**
   * The value, or else the fallback. {@code Maybe.nothing(Bit.type()).orElse(Bit.ONE)} gives {@code
   * 1}. Depth: one mux.
   */
  public T orElse(T fallback) {
    return Naming.result(Routing.choose("orElse", valid.net, value, fallback));
  }

  /**
   * This if it has a value, or else the other. {@code
   * Maybe.nothing(Bit.type()).or(Maybe.just(Bit.ONE))} gives {@code Just 1}. Depth: one mux.
   */
  public Maybe<T> or(Maybe<T> other) {
    return Naming.result(Routing.choose("or", valid.net, this, other));
  }

  /**
   * The function of the value, if there is one. {@code Maybe.just(Bit.ONE).map(Bit::not)} gives
   * {@code Just 0}.
   */
  public <R extends Data> Maybe<R> map(Function<? super T, ? extends R> function) {
    return Naming.result(new Maybe<>(valid, function.apply(value)));
  }

  /**
   * As {@link #map}, for a function that may itself give nothing. {@code Maybe.just(Unsigned.of(2,
   * 3)).flatMap(Unsigned::succ)} gives {@code Nothing}.
   */
  public <R extends Data> Maybe<R> flatMap(Function<? super T, Maybe<R>> function) {
    Maybe<R> next = function.apply(value);
    return Naming.result(new Maybe<>(new Bit(valid.net.and(next.valid.net)), next.value));
  }

  /**
   * The value, if it meets a condition. {@code Maybe.just(Unsigned.of(4, 3)).filter(x -> x.gt(5))}
   * gives {@code Nothing}.
   */
  public Maybe<T> filter(Function<? super T, Bit> condition) {
    return Naming.result(new Maybe<>(new Bit(valid.net.and(condition.apply(value).net)), value));
  }

  /** Whether both are absent, or both hold equal values. */
  public Bit eq(Maybe<T> other) {
    return Naming.result(new Bit(Comparisons.equal("eq", this, other)));
  }

  /** The value of a {@code Maybe} whose {@code valid} is a constant. */
  public Optional<T> toOptional() {
    return valid.value().isZero() ? Optional.empty() : Optional.of(value);
  }

  /** The same, carrying zeros while it is empty. */
  Maybe<T> cleared() {
    return new Maybe<>(valid, Shapes.mux(valid.net, value, Type.of(value).zero()));
  }

  private Data significant() {
    return valid.net.equals(Net.FALSE) ? Type.of(value).zero() : value;
  }

  /** As for any record, except that all constant {@code Nothing}s of one type are equal. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Maybe<?> maybe
        && valid.equals(maybe.valid)
        && significant().equals(maybe.significant());
  }

  @Override
  public int hashCode() {
    return Objects.hash(valid, significant());
  }

  @Override
  public String toString() {
    if (!valid.isConstant()) {
      return "Maybe(" + value + ")";
    }
    return valid.net.isZero() ? "Nothing" : "Just " + value;
  }
}
