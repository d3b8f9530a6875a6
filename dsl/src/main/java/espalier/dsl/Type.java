package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.records.RecordShape;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The shape of some data, such as {@code Unsigned(8)} or {@code Vec(4, Bit)}. Types come from the
 * static {@code type} method of each class, from {@link #record} and from {@link #of}. Equal shapes
 * are equal types.
 *
 * @param <T> the Java class of the values
 */
@CheckReturnValue
public abstract sealed class Type<T extends Data> permits SignalType, AggregateType, UnionType {
  /**
   * A reference to the accessor of a record's component. It is serializable only so that the
   * accessor's name can be read.
   *
   * @param <R> the record
   * @param <T> the class of the component
   */
  @FunctionalInterface
  public interface Accessor<R, T> extends Function<R, T>, Serializable {}

  /**
   * A component of a record with its type, from {@link #field}.
   *
   * @param <R> the record
   */
  @SuppressWarnings("UnusedTypeParameter") // It lets javac refuse a field of another record.
  public static final class Field<R> {
    private final String name;
    private final Type<?> type;

    private Field(String name, Type<?> type) {
      this.name = name;
      this.type = type;
    }
  }

  Type() {}

  /** The type of a value. */
  @SuppressWarnings("unchecked") // The type builds values of the class that it was read from.
  public static <T extends Data> Type<T> of(T value) {
    return (Type<T>) Shapes.typeOf(value);
  }

  /** The type of a record, given the type of each of its components in order. */
  public static <R extends Record & Data> Type<R> record(Class<R> kind, Type<?>... components) {
    return AggregateType.ofRecord(kind, List.of(components));
  }

  /**
   * The type of a record, given that of each component in any order: {@code
   * Type.record(Pixel.class, Type.field(Pixel::red, BYTE), Type.field(Pixel::lit, Bit.type()))}.
   */
  @SafeVarargs
  public static <R extends Record & Data> Type<R> record(
      Class<R> kind, Field<R> first, Field<R>... others) {
    Map<String, Type<?>> types = new LinkedHashMap<>(Map.of(first.name, first.type));
    for (Field<R> field : others) {
      if (types.put(field.name, field.type) != null) {
        throw error(
            "component "
                + field.name
                + " of "
                + kind.getSimpleName()
                + " is given twice; remove one");
      }
    }
    return AggregateType.ofRecord(kind, types);
  }

  /** The type of the component that a method reference, such as {@code Pixel::red}, reads. */
  public static <R extends Record & Data, T extends Data> Field<R> field(
      Accessor<R, T> component, Type<T> type) {
    return new Field<>(RecordShape.methodOf(component), type);
  }

  /** The number of bits in a value. */
  public abstract int width();

  /**
   * The value that {@link Data#pack packs} to these bits. Bits that are out of range for an {@link
   * Index} or an {@link EnumSignal} give its first value.
   */
  public final T unpack(BitVector bits) {
    if (bits.width() != width()) {
      throw error(
          "unpack needs "
              + width()
              + " bits for "
              + this
              + ", but got "
              + bits.typeName()
              + "; use slice or resize to get that many");
    }
    List<Net> nets = split(bits.net);
    List<SignalType<?>> leaves = leaves();
    for (int i = 0; i < nets.size(); i++) {
      nets.set(i, leaves.get(i).legalise(nets.get(i)));
    }
    return Naming.result(assemble(nets));
  }

  /** The constant whose bits are all zero. */
  public final T zero() {
    return assemble(split(Net.zero(width())));
  }

  abstract Class<?> javaClass();

  /** Takes one net for each leaf. */
  abstract T assemble(Iterator<Net> nets);

  abstract void addLeaves(List<SignalType<?>> leaves);

  abstract void addLeafNames(String name, List<String> names);

  final T assemble(List<Net> nets) {
    return assemble(nets.iterator());
  }

  /** The signals that make up a value, the most significant first. */
  final List<SignalType<?>> leaves() {
    List<SignalType<?>> leaves = new ArrayList<>();
    addLeaves(leaves);
    return leaves;
  }

  final List<String> leafNames(String name) {
    List<String> names = new ArrayList<>();
    addLeafNames(name, names);
    return names;
  }

  /** Cuts packed bits into one net for each leaf. */
  final List<Net> split(Net bits) {
    List<Net> nets = new ArrayList<>();
    int low = bits.width();
    for (SignalType<?> leaf : leaves()) {
      low -= leaf.width();
      nets.add(bits.select(low, leaf.width()));
    }
    return nets;
  }
}
