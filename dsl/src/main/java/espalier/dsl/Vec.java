package espalier.dsl;

import static espalier.dsl.internal.Errors.error;

import espalier.dsl.internal.Errors;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable row of elements of any kind: the same fold runs on Integers, Strings and signals. It
 * is data if its elements are.
 *
 * @param <T> the class of the elements
 */
public final class Vec<T> implements Data, Iterable<T> {
  private final List<T> elements;

  private Vec(List<T> elements) {
    this.elements = elements;
  }

  /** The type of a vector of this length. */
  public static <T extends Data> Type<Vec<T>> type(int length, Type<T> element) {
    return AggregateType.repeated(Vec.class, length, element);
  }

  /** A vector of these elements. */
  @SafeVarargs
  @SuppressWarnings("varargs")
  public static <T> Vec<T> of(T... elements) {
    return from(List.of(elements));
  }

  /** A vector of the elements of a list. */
  public static <T> Vec<T> from(List<? extends T> elements) {
    Errors.checkLength(elements.size());
    return new Vec<>(List.copyOf(elements));
  }

  /** A vector whose element i is the function of i. */
  public static <T> Vec<T> tabulate(int length, IntFunction<? extends T> elementAt) {
    return Naming.result(build(length, elementAt));
  }

  private static <T> Vec<T> build(int length, IntFunction<? extends T> elementAt) {
    List<T> built = new ArrayList<>(Errors.checkLength(length));
    for (int i = 0; i < length; i++) {
      built.add(elementAt.apply(i));
    }
    return from(built);
  }

  /** The first element, and then the function of each element in turn. */
  public static <T> Vec<T> iterate(int length, T first, UnaryOperator<T> next) {
    List<T> built = new ArrayList<>(Errors.checkLength(length));
    for (int i = 0; i < length; i++) {
      built.add(i == 0 ? first : next.apply(built.get(i - 1)));
    }
    return Naming.result(from(built));
  }

  /** The number of elements. */
  public int length() {
    return elements.size();
  }

  /** The element at an index. */
  public T at(int index) {
    return elements.get(Errors.checkIndex("at", index, length(), "the Vec"));
  }

  /** The function of each element. */
  public <R> Vec<R> map(Function<? super T, ? extends R> function) {
    return Naming.result(build(length(), i -> function.apply(at(i))));
  }

  /** The function of each pair of elements. */
  public <U, R> Vec<R> zipWith(
      Vec<U> other, BiFunction<? super T, ? super U, ? extends R> function) {
    if (length() != other.length()) {
      throw error(
          "zipWith needs equal lengths, but got "
              + length()
              + " and "
              + other.length()
              + "; use take on the longer");
    }
    return Naming.result(build(length(), i -> function.apply(at(i), other.at(i))));
  }

  /** Reduces by a balanced tree of an associative operator. */
  public T fold(BinaryOperator<T> operator) {
    if (elements.isEmpty()) {
      throw error("fold needs at least one element, but the Vec is empty; use foldl with a start");
    }
    return Naming.result(fold(0, length(), operator));
  }

  private T fold(int from, int count, BinaryOperator<T> operator) {
    int half = count / 2;
    return count == 1
        ? at(from)
        : operator.apply(fold(from, half, operator), fold(from + half, count - half, operator));
  }

  /** Every prefix of an associative operator, at logarithmic depth. */
  public Vec<T> scanlPar(BinaryOperator<T> operator) {
    List<T> sums = new ArrayList<>(elements);
    for (int span = 1; span < length(); span *= 2) {
      for (int i = 0; i < length(); i++) {
        if ((i & span) != 0) {
          sums.set(i, operator.apply(sums.get((i & -span) - 1), sums.get(i)));
        }
      }
    }
    return Naming.result(from(sums));
  }

  /** The tree with these leaves; the length must be a power of two. */
  public RTree<T> toTree() {
    if (Integer.bitCount(length()) != 1) {
      throw error(
          "toTree needs a length that is a power of two, but got "
              + length()
              + "; pad the Vec, or use fold");
    }
    return new RTree<>(this);
  }

  /** The elements as an unmodifiable list. */
  public List<T> toList() {
    return elements;
  }

  @Override
  public Iterator<T> iterator() {
    return elements.iterator();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Vec<?> vec && elements.equals(vec.elements);
  }

  @Override
  public int hashCode() {
    return elements.hashCode();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(",", "<", ">");
    elements.forEach(element -> text.add(String.valueOf(element)));
    return text.toString();
  }
}
