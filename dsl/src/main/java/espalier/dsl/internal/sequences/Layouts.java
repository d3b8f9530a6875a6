package espalier.dsl.internal.sequences;

import static espalier.dsl.internal.trace.Errors.checkIndex;
import static espalier.dsl.internal.trace.Errors.checkLength;
import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.Vec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Rearrangements whose positions are known while the circuit is built. */
public final class Layouts {
  private Layouts() {}

  public static <T> Vec<T> build(int length, IntFunction<? extends T> elementAt) {
    List<T> built = new ArrayList<>(checkLength(length));
    for (int i = 0; i < length; i++) {
      built.add(elementAt.apply(i));
    }
    return Vec.from(built);
  }

  public static <T, R> Vec<R> map(Vec<T> vec, Function<? super T, ? extends R> function) {
    List<R> built = new ArrayList<>(vec.length());
    for (T element : vec) {
      built.add(function.apply(element));
    }
    return Vec.from(built);
  }

  public static <T> Vec<T> select(Vec<T> vec, int first, int step, int count) {
    if (checkLength(count) > 0) {
      long last = first + (count - 1L) * step;
      if (Math.min(first, last) < 0 || Math.max(first, last) >= vec.length()) {
        throw error(
            "select needs the indices "
                + first
                + " to "
                + last
                + ", but the length is "
                + vec.length()
                + "; use a start, step and count that stay inside");
      }
    }
    return build(count, i -> vec.at(first + i * step));
  }

  public static <T> Vec<T> rotateLeft(Vec<T> vec, long amount) {
    int distance = vec.isEmpty() ? 0 : Math.floorMod(amount, vec.length());
    return vec.drop(distance).concat(vec.take(distance));
  }

  /** Windows of one size whose starts are a step apart. They share the vector's storage. */
  public static <T> Vec<Vec<T>> windows(Vec<T> vec, int size, int step) {
    int count = vec.length() < size ? 0 : (vec.length() - size) / step + 1;
    return build(count, i -> vec.drop(i * step).take(size));
  }

  public static <T> Vec<Vec<T>> windows1d(String operation, Vec<T> vec, int size) {
    return windows(vec, Lengths.count(operation, size, 1, vec.length()), 1);
  }

  public static <T> Vec<Vec<Vec<Vec<T>>>> windows2d(
      String operation, Vec<Vec<T>> matrix, int height, int width) {
    Vec<Vec<Vec<T>>> bands = windows1d(operation, matrix, height);
    int columns = Lengths.columns(operation, matrix);
    int across = columns - Lengths.count(operation, width, 1, columns) + 1;
    return map(bands, band -> build(across, x -> map(band, row -> row.drop(x).take(width))));
  }

  public static <T> Vec<T> flatten(Vec<? extends Vec<? extends T>> rows) {
    long total = 0;
    for (Vec<? extends T> row : rows) {
      total += row.length();
    }
    List<T> joined = new ArrayList<>(checkLength(total));
    for (Vec<? extends T> row : rows) {
      joined.addAll(row.toList());
    }
    return Vec.from(joined);
  }

  public static <T> Vec<T> gather(Vec<T> source, Vec<Integer> indices) {
    return map(indices, i -> source.at(checkIndex("gather", i, source.length(), "the Vec")));
  }

  public static <T> Vec<T> permute(
      String operation,
      Vec<T> defaults,
      Vec<Integer> indices,
      Vec<T> values,
      BinaryOperator<T> combine) {
    requireValues(operation, indices, values);
    List<T> result = new ArrayList<>(defaults.toList());
    for (int i = 0; i < indices.length(); i++) {
      int target = checkIndex(operation, indices.at(i), result.size(), "the Vec");
      result.set(target, combine.apply(values.at(i), result.get(target)));
    }
    return Vec.from(result);
  }

  public static void requireValues(String operation, Vec<?> indices, Vec<?> values) {
    if (values.length() < indices.length()) {
      throw error(
          operation
              + " needs a value for each of "
              + indices.length()
              + " indices, but got "
              + values.length()
              + "; use take on the indices");
    }
  }
}
