package espalier.dsl;

import static espalier.dsl.internal.sequences.Layouts.build;
import static espalier.dsl.internal.trace.Errors.checkIndex;
import static espalier.dsl.internal.trace.Errors.checkLength;
import static espalier.dsl.internal.trace.Errors.error;

import com.google.errorprone.annotations.CheckReturnValue;
import espalier.dsl.internal.build.CallerMemo;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.sequences.Folds;
import espalier.dsl.internal.sequences.Layouts;
import espalier.dsl.internal.sequences.Lengths;
import espalier.dsl.internal.sequences.VecText;
import espalier.dsl.internal.sequences.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable row of elements of any kind but null: the same fold runs on Integers, Strings and
 * signals. It is data if its elements are, and element 0 then packs to the most significant bits.
 *
 * <p>An {@code int} index or count that does not fit is an error. An index that is a signal builds
 * muxes, and so needs elements that are data of one type; out of range it reads zero and writes
 * nothing. Each method gives the depth of the logic that it builds, for n elements.
 *
 * <p>Slices share their storage and take constant time, as does, amortised, each step of a run of
 * appends or prepends. Vectors are safe to share between threads. What works on a vector of vectors
 * or of tuples, such as {@link #transpose} and {@link #unzip}, is a static method.
 *
 * @param <T> the class of the elements
 */
@CheckReturnValue
public final class Vec<T> implements Data, Iterable<T> {
  private final Window<T> elements;

  private Vec(Window<T> elements) {
    this.elements = elements;
  }

  // Construction

  /**
   * The type of a vector of this length. {@code Vec.type(4, Bit.type())} gives {@code Vec(4, Bit)}.
   */
  public static <T extends Data> Type<Vec<T>> type(int length, Type<T> element) {
    return AggregateType.repeated(Vec.class, length, element);
  }

  /** A vector of these elements. {@code Vec.of(3, 4, 5)} gives {@code <3,4,5>}. No logic. */
  @SafeVarargs
  @SuppressWarnings("varargs")
  public static <T> Vec<T> of(T... elements) {
    if (elements == null) {
      throw Window.nullRefused("the element");
    }
    return from(Arrays.asList(elements));
  }

  /**
   * A vector of the elements of a list or the like. {@code Vec.from(List.of(1, 2))} gives {@code
   * <1,2>}. No logic.
   */
  public static <T> Vec<T> from(Iterable<? extends T> elements) {
    if (elements instanceof List<? extends T> list) {
      return new Vec<>(Window.copyOf(list));
    }
    List<T> copy = new ArrayList<>();
    for (T element : elements) {
      copy.add(element);
      checkLength(copy.size());
    }
    return new Vec<>(Window.copyOf(copy));
  }

  /** Copies of one element. {@code Vec.replicate(3, 6)} gives {@code <6,6,6>}. No logic. */
  public static <T> Vec<T> replicate(int length, T element) {
    return from(Collections.nCopies(checkLength(length), element));
  }

  /**
   * A vector whose element i is the function of i. {@code Vec.tabulate(3, i -> i * i)} gives {@code
   * <0,1,4>}. Depth: one function.
   */
  public static <T> Vec<T> tabulate(int length, IntFunction<? extends T> elementAt) {
    return Naming.result(build(length, elementAt));
  }

  /**
   * Each position, as a constant {@code Index(length)}. {@code Vec.indices(4)} gives {@code
   * <0,1,2,3>}. No logic.
   */
  public static Vec<Index> indices(int length) {
    return build(length, i -> Index.of(length, i));
  }

  /**
   * The first element, and then the function of each element in turn. {@code Vec.iterate(4, 1, x ->
   * x + 1)} gives {@code <1,2,3,4>}. Depth: n - 1 functions.
   */
  public static <T> Vec<T> iterate(int length, T first, UnaryOperator<T> next) {
    List<T> built = new ArrayList<>(checkLength(length));
    for (int i = 0; i < length; i++) {
      built.add(i == 0 ? first : next.apply(built.get(i - 1)));
    }
    return Naming.result(from(built));
  }

  /**
   * As {@link #iterate}, but without the seed itself. {@code Vec.generate(4, 1, x -> x + 1)} gives
   * {@code <2,3,4,5>}. Depth: n functions.
   */
  public static <T> Vec<T> generate(int length, T seed, UnaryOperator<T> next) {
    List<T> built = new ArrayList<>(checkLength(length));
    for (int i = 0; i < length; i++) {
      built.add(next.apply(i == 0 ? seed : built.get(i - 1)));
    }
    return Naming.result(from(built));
  }

  /**
   * Reads what {@link #toString} prints, given a reader for one element. {@code Vec.parse("<1,
   * 2,3>", Integer::valueOf)} gives {@code <1,2,3>}. No logic.
   */
  public static <T> Vec<T> parse(String text, Function<String, ? extends T> element) {
    return VecText.parse(text, element);
  }

  // Elements

  /** The number of elements. {@code Vec.of(6, 7, 8).length()} gives {@code 3}. */
  public int length() {
    return elements.size();
  }

  /** Whether there are no elements. {@code Vec.of().isEmpty()} gives {@code true}. */
  public boolean isEmpty() {
    return elements.isEmpty();
  }

  /** The element at an index. {@code Vec.of(1, 2, 3).at(1)} gives {@code 2}. No logic. */
  public T at(int index) {
    return elements.get(checkIndex("at", index, length(), "the Vec"));
  }

  /**
   * The element that a signal selects, or zero. {@code Vec.indices(3).at(Unsigned.of(4, 9))} gives
   * {@code 0}. Depth: log₂ n muxes, and one more unless the index's type keeps it in range.
   */
  public T at(Natural index) {
    return Naming.result(Routing.gather("at", this, of(index)).head());
  }

  /** The first element. {@code Vec.of(1, 2, 3).head()} gives {@code 1}. No logic. */
  public T head() {
    Lengths.requireSome("head", this);
    return elements.get(0);
  }

  /** The last element. {@code Vec.of(1, 2, 3).last()} gives {@code 3}. No logic. */
  public T last() {
    Lengths.requireSome("last", this);
    return elements.get(length() - 1);
  }

  /**
   * This vector with one element changed. {@code Vec.of(1, 2, 3).replace(0, 7)} gives {@code
   * <7,2,3>}. No logic.
   */
  public Vec<T> replace(int index, T element) {
    List<T> changed = new ArrayList<>(elements);
    changed.set(checkIndex("replace", index, length(), "the Vec"), element);
    return from(changed);
  }

  /**
   * Changes the element that a signal selects, if any. {@code Vec.of(1, 2,
   * 3).replace(Unsigned.of(4, 9), 7)} gives {@code <1,2,3>}. Depth: a comparator and a mux.
   */
  public Vec<T> replace(Natural index, T element) {
    return Naming.result(Routing.replace(this, index, element));
  }

  /**
   * The index of the first element that meets a condition. {@code Vec.of(1, 3, 2, 4).findIndex(x ->
   * Bit.of(x > 2))} gives {@code Just 1}. Depth: the condition and log₂ n muxes.
   */
  public Maybe<Index> findIndex(Function<? super T, Bit> condition) {
    return Naming.result(Routing.first(Layouts.map(this, x -> condition.apply(x).net).elements));
  }

  /**
   * The index of the first element equal to this one. {@code Vec.of(1, 3, 2).elemIndex(8)} gives
   * {@code Nothing}. Depth: a comparator and log₂ n muxes.
   */
  public Maybe<Index> elemIndex(T wanted) {
    return Naming.result(Routing.first(matches("elemIndex", wanted)));
  }

  /**
   * Whether some element equals this one. {@code Vec.of(1, 3, 2).contains(3)} gives {@code 1}.
   * Depth: a comparator and an or of n bits.
   */
  public Bit contains(T wanted) {
    return Naming.result(new Bit(Net.concat(matches("contains", wanted)).any()));
  }

  private List<Net> matches(String operation, T wanted) {
    return Layouts.map(this, x -> Comparisons.equal(operation, x, wanted)).elements;
  }

  // Slices

  /** All but the first element. {@code Vec.of(1, 2, 3).tail()} gives {@code <2,3>}. No logic. */
  public Vec<T> tail() {
    Lengths.requireSome("tail", this);
    return drop(1);
  }

  /** All but the last element. {@code Vec.of(1, 2, 3).init()} gives {@code <1,2>}. No logic. */
  public Vec<T> init() {
    Lengths.requireSome("init", this);
    return take(length() - 1);
  }

  /** The first elements. {@code Vec.of(1, 2, 3, 4, 5).take(3)} gives {@code <1,2,3>}. No logic. */
  public Vec<T> take(int count) {
    return new Vec<>(elements.window(0, Lengths.count("take", count, 0, length())));
  }

  /**
   * What follows the first elements. {@code Vec.of(1, 2, 3, 4, 5).drop(3)} gives {@code <4,5>}. No
   * logic.
   */
  public Vec<T> drop(int count) {
    return new Vec<>(elements.window(Lengths.count("drop", count, 0, length()), length() - count));
  }

  /**
   * Both {@link #take} and {@link #drop}. {@code Vec.of(1, 2, 3, 7, 8).splitAt(3)} gives {@code
   * (<1,2,3>,<7,8>)}. No logic.
   */
  public Pair<Vec<T>, Vec<T>> splitAt(int count) {
    return Pair.of(take(Lengths.count("splitAt", count, 0, length())), drop(count));
  }

  /**
   * Elements a step apart. {@code Vec.of(1, 2, 3, 4, 5, 6, 7, 8).select(1, 2, 3)} gives {@code
   * <2,4,6>}. No logic.
   */
  public Vec<T> select(int first, int step, int count) {
    return Layouts.select(this, first, step, count);
  }

  /**
   * Elements a positive step apart, from where a signal says; zero past the end. {@code
   * Vec.indices(6).select(Index.of(6, 3), 2, 3)} gives {@code <3,5,0>}. Depth: log₂ n + 1 muxes.
   */
  public Vec<T> select(Natural first, int step, int count) {
    return Naming.result(Routing.select(this, first, step, checkLength(count)));
  }

  /**
   * The elements that pass a test, which is made while the circuit is built. {@code Vec.of(1, 2,
   * 3).filter(x -> x != 2)} gives {@code <1,3>}. No logic.
   */
  public Vec<T> filter(Predicate<? super T> test) {
    List<T> kept = new ArrayList<>(elements);
    kept.removeIf(test.negate());
    return from(kept);
  }

  /**
   * Rows of a size that divides the length. {@code Vec.of(1, 2, 3, 4).unconcat(2)} gives {@code
   * <<1,2>,<3,4>>}. No logic.
   */
  public Vec<Vec<T>> unconcat(int size) {
    Lengths.requireMultiple("unconcat", length(), size);
    return group(size);
  }

  /**
   * As {@link #unconcat}, but drops a short last row. {@code Vec.of(1, 2, 3, 4, 5).group(2)} gives
   * {@code <<1,2>,<3,4>>}. No logic.
   */
  public Vec<Vec<T>> group(int size) {
    return Layouts.windows(this, Lengths.positive("group", size), size);
  }

  // Joining and shifting

  /**
   * One more element at the start. {@code Vec.of(4, 5).prepend(3)} gives {@code <3,4,5>}. No logic.
   */
  public Vec<T> prepend(T element) {
    return new Vec<>(Window.of(element).concat(elements));
  }

  /**
   * One more element at the end. {@code Vec.of(3, 4, 5).append(1)} gives {@code <3,4,5,1>}. No
   * logic.
   */
  public Vec<T> append(T element) {
    return new Vec<>(elements.concat(Window.of(element)));
  }

  /**
   * These elements and then the other's. {@code Vec.of(1, 2, 3).concat(Vec.of(7, 8))} gives {@code
   * <1,2,3,7,8>}. No logic.
   */
  public Vec<T> concat(Vec<? extends T> other) {
    return new Vec<>(elements.concat(Window.copyOf(other.elements)));
  }

  /**
   * The rows one after another. {@code Vec.flatten(Vec.of(Vec.of(1, 2), Vec.of(3, 4)))} gives
   * {@code <1,2,3,4>}. No logic.
   */
  public static <T> Vec<T> flatten(Vec<Vec<T>> rows) {
    return Layouts.flatten(rows);
  }

  /**
   * The elements of two vectors in turn. {@code Vec.of(1, 2).merge(Vec.of(5, 6))} gives {@code
   * <1,5,2,6>}. No logic.
   */
  public Vec<T> merge(Vec<T> other) {
    return build(
        2 * Lengths.common("merge", this, other), i -> (i % 2 == 0 ? this : other).at(i / 2));
  }

  /**
   * Puts an element first and drops the last. {@code Vec.of(3, 4, 5).shiftInFirst(1)} gives {@code
   * <1,3,4>}. No logic.
   */
  public Vec<T> shiftInFirst(T element) {
    return prepend(element).init();
  }

  /**
   * Puts an element last and drops the first. {@code Vec.of(3, 4, 5).shiftInLast(1)} gives {@code
   * <4,5,1>}. No logic.
   */
  public Vec<T> shiftInLast(T element) {
    return append(element).tail();
  }

  /**
   * Shifts elements in at the start; gives the new vector and what fell out. {@code Vec.of(1, 2, 3,
   * 4).shiftInAt0(Vec.of(-1, 0))} gives {@code (<-1,0,1,2>,<3,4>)}. No logic.
   */
  public Pair<Vec<T>, Vec<T>> shiftInAt0(Vec<T> incoming) {
    return incoming.concat(this).splitAt(length());
  }

  /**
   * Shifts elements in at the end; gives the new vector and what fell out. {@code Vec.of(1, 2, 3,
   * 4).shiftInAtN(Vec.of(5, 6))} gives {@code (<3,4,5,6>,<1,2>)}. No logic.
   */
  public Pair<Vec<T>, Vec<T>> shiftInAtN(Vec<T> incoming) {
    Vec<T> joined = concat(incoming);
    return Pair.of(joined.drop(incoming.length()), joined.take(incoming.length()));
  }

  /**
   * Shifts elements out of the start; gives the new vector and those elements. {@code Vec.of(1, 2,
   * 3, 4, 5).shiftOutFrom0(2, 0)} gives {@code (<3,4,5,0,0>,<1,2>)}. No logic.
   */
  public Pair<Vec<T>, Vec<T>> shiftOutFrom0(int count, T fill) {
    return shiftInAtN(replicate(Lengths.count("shiftOutFrom0", count, 0, length()), fill));
  }

  /**
   * Shifts a signal's worth of elements out of the start, and gives the new vector alone. {@code
   * Vec.of(1, 2, 3).shiftOutFrom0(Unsigned.of(2, 2), 0)} gives {@code <3,0,0>}. Depth: log₂ n + 1
   * muxes.
   */
  public Vec<T> shiftOutFrom0(Natural count, T fill) {
    return Naming.result(Routing.window("shiftOutFrom0", this, count, length(), fill));
  }

  /**
   * Shifts elements out of the end; gives the new vector and those elements. {@code Vec.of(1, 2, 3,
   * 4, 5).shiftOutFromN(2, 0)} gives {@code (<0,0,1,2,3>,<4,5>)}. No logic.
   */
  public Pair<Vec<T>, Vec<T>> shiftOutFromN(int count, T fill) {
    return shiftInAt0(replicate(Lengths.count("shiftOutFromN", count, 0, length()), fill));
  }

  /**
   * Shifts a signal's worth of elements out of the end, and gives the new vector alone. {@code
   * Vec.of(1, 2, 3).shiftOutFromN(Unsigned.of(2, 2), 0)} gives {@code <0,0,1>}. Depth: log₂ n + 1
   * muxes.
   */
  public Vec<T> shiftOutFromN(Natural count, T fill) {
    return Naming.result(
        Routing.window("shiftOutFromN", reverse(), count, length(), fill).reverse());
  }

  // Permutations

  /**
   * The elements from last to first. {@code Vec.of(1, 2, 3, 4).reverse()} gives {@code <4,3,2,1>}.
   * No logic.
   */
  public Vec<T> reverse() {
    return Layouts.select(this, length() - 1, -1, length());
  }

  /**
   * The columns of a matrix. {@code Vec.transpose(Vec.of(Vec.of(1, 2), Vec.of(3, 4)))} gives {@code
   * <<1,3>,<2,4>>}. No logic.
   */
  public static <T> Vec<Vec<T>> transpose(Vec<Vec<T>> rows) {
    return build(Lengths.columns("transpose", rows), x -> Layouts.map(rows, row -> row.at(x)));
  }

  /**
   * Elements a step apart from index 0, then from index 1, and so on. {@code Vec.of(1, 2, 3, 4, 5,
   * 6).interleave(3)} gives {@code <1,4,2,5,3,6>}. No logic.
   */
  public Vec<T> interleave(int step) {
    Lengths.requireMultiple("interleave", length(), step);
    int rows = length() / step;
    return build(length(), i -> at(i % rows * step + i / rows));
  }

  /**
   * Rotates toward index 0, modulo the length; a negative amount goes the other way. {@code
   * Vec.of(1, 2, 3, 4).rotateLeft(1)} gives {@code <2,3,4,1>}. No logic.
   */
  public Vec<T> rotateLeft(int amount) {
    return Layouts.rotateLeft(this, amount);
  }

  /**
   * Rotates toward index 0 by a signal. {@code Vec.of(1, 2, 3).rotateLeft(Unsigned.of(3, 4))} gives
   * {@code <2,3,1>}. Depth: at most one mux for each bit of the amount.
   */
  public Vec<T> rotateLeft(Natural amount) {
    return Naming.result(Routing.rotate(this, Naturals.net(amount), false, true));
  }

  /**
   * Rotates toward index 0 by a signal that may be negative. {@code Vec.of(1, 2,
   * 3).rotateLeft(Signed.of(3, -1))} gives {@code <3,1,2>}. Depth: at most one mux for each bit of
   * the amount.
   */
  public Vec<T> rotateLeft(Signed amount) {
    return Naming.result(Routing.rotate(this, amount.net, true, true));
  }

  /**
   * Rotates away from index 0, modulo the length; a negative amount goes the other way. {@code
   * Vec.of(1, 2, 3, 4).rotateRight(1)} gives {@code <4,1,2,3>}. No logic.
   */
  public Vec<T> rotateRight(int amount) {
    return Layouts.rotateLeft(this, -(long) amount);
  }

  /**
   * Rotates away from index 0 by a signal. {@code Vec.of(1, 2, 3).rotateRight(Unsigned.of(3, 4))}
   * gives {@code <3,1,2>}. Depth: at most one mux for each bit of the amount.
   */
  public Vec<T> rotateRight(Natural amount) {
    return Naming.result(Routing.rotate(this, Naturals.net(amount), false, false));
  }

  /**
   * Rotates away from index 0 by a signal that may be negative. {@code Vec.of(1, 2,
   * 3).rotateRight(Signed.of(3, -1))} gives {@code <2,3,1>}. Depth: at most one mux for each bit of
   * the amount.
   */
  public Vec<T> rotateRight(Signed amount) {
    return Naming.result(Routing.rotate(this, amount.net, true, false));
  }

  /**
   * The element at each index. {@code Vec.of(1, 9, 6).gather(Vec.of(2, 2, 0))} gives {@code
   * <6,6,1>}. No logic.
   */
  public Vec<T> gather(Iterable<Integer> indices) {
    return Layouts.gather(this, from(indices));
  }

  /**
   * The element that each signal selects, or zero. {@code Vec.of(1, 9,
   * 6).gather(Vec.indices(2).reverse())} gives {@code <9,1>}. Depth: as {@link #at(Natural)}.
   */
  public Vec<T> gather(Vec<? extends Natural> indices) {
    return Naming.result(Routing.gather("gather", this, indices));
  }

  /**
   * Writes each value over the element at its index; the last write wins, and spare values are left
   * out. {@code Vec.of(0, 0, 0).scatter(Vec.of(2, 0, 2), Vec.of(7, 8, 9))} gives {@code <8,0,9>}.
   * No logic.
   */
  public Vec<T> scatter(Iterable<Integer> indices, Vec<T> values) {
    return Layouts.permute("scatter", this, from(indices), values, (value, old) -> value);
  }

  /**
   * Writes each value where its signal says; the last write wins. {@code Vec.of(0, 0,
   * 0).scatter(Vec.indices(2), Vec.of(7, 8))} gives {@code <7,8,0>}. Depth, for m indices: a
   * comparator and log₂ (m + 1) muxes.
   */
  public Vec<T> scatter(Vec<? extends Natural> indices, Vec<T> values) {
    return Naming.result(Routing.permute("scatter", this, indices, values, null));
  }

  /**
   * Combines each value into the element at its index, as {@code combine(value, element)}. {@code
   * Vec.of(0, 0, 1).permute(Vec.of(2, 0, 2), Vec.of(7, 8, 9), Integer::sum)} gives {@code
   * <8,0,17>}. Depth: a function for each value that goes to one index.
   */
  public Vec<T> permute(Iterable<Integer> indices, Vec<T> values, BinaryOperator<T> combine) {
    return Naming.result(Layouts.permute("permute", this, from(indices), values, combine));
  }

  /**
   * Combines each value into the element that its signal selects, by an associative function that
   * takes later values first. {@code Vec.of(1, 1, 1).permute(Vec.indices(2), Vec.of(7, 8),
   * Integer::sum)} gives {@code <8,9,1>}. Depth, for m indices: a comparator and log₂ (m + 1)
   * levels of a function and two muxes.
   */
  public Vec<T> permute(Vec<? extends Natural> indices, Vec<T> values, BinaryOperator<T> combine) {
    return Naming.result(Routing.permute("permute", this, indices, values, combine));
  }

  // Maps and zips

  /**
   * The function of each element. {@code Vec.of(1, 2, 3).map(x -> x * x)} gives {@code <1,4,9>}.
   * Depth: one function.
   */
  public <R> Vec<R> map(Function<? super T, ? extends R> function) {
    CallerMemo memo = Naming.beginLoop(elements);
    try {
      return Naming.result(Layouts.map(this, function));
    } finally {
      memo.end();
    }
  }

  /**
   * The function of each index and its element. {@code Vec.of(2, 2, 2, 2).imap((i, x) -> i + x)}
   * gives {@code <2,3,4,5>}. Depth: one function.
   */
  public <R> Vec<R> imap(BiFunction<Integer, ? super T, ? extends R> function) {
    return Naming.result(build(length(), i -> function.apply(i, at(i))));
  }

  /**
   * Maps each element to a vector, and joins those. {@code Vec.of(1, 2).concatMap(x ->
   * Vec.replicate(2, x))} gives {@code <1,1,2,2>}. Depth: one function.
   */
  public <R> Vec<R> concatMap(Function<? super T, Vec<R>> function) {
    return Naming.result(flatten(Layouts.map(this, function)));
  }

  /**
   * The function of each pair of elements. {@code Vec.of(1, 2).zipWith(Vec.of(3, 4), Integer::sum)}
   * gives {@code <4,6>}. Depth: one function.
   */
  public <U, R> Vec<R> zipWith(
      Vec<U> other, BiFunction<? super T, ? super U, ? extends R> function) {
    List<R> built = new ArrayList<>(Lengths.common("zipWith", this, other));
    for (int i = 0; i < length(); i++) {
      built.add(function.apply(elements.get(i), other.elements.get(i)));
    }
    return Naming.result(from(built));
  }

  /**
   * As {@link #zipWith(Vec, BiFunction)}, for three. {@code Vec.of(1).zipWith(Vec.of(2), Vec.of(3),
   * (a, b, c) -> a + b + c)} gives {@code <6>}. Depth: one function.
   */
  public <B, C, R> Vec<R> zipWith(Vec<B> b, Vec<C> c, Function3<T, B, C, R> function) {
    int length = Lengths.common("zipWith", this, b, c);
    return Naming.result(build(length, i -> function.apply(at(i), b.at(i), c.at(i))));
  }

  /**
   * As {@link #zipWith(Vec, BiFunction)}, for four. {@code Vec.of(1).zipWith(Vec.of(2), Vec.of(3),
   * Vec.of(4), (a, b, c, d) -> a + b + c + d)} gives {@code <10>}. Depth: one function.
   */
  public <B, C, D, R> Vec<R> zipWith(
      Vec<B> b, Vec<C> c, Vec<D> d, Function4<T, B, C, D, R> function) {
    int length = Lengths.common("zipWith", this, b, c, d);
    return Naming.result(build(length, i -> function.apply(at(i), b.at(i), c.at(i), d.at(i))));
  }

  /**
   * As {@link #zipWith(Vec, BiFunction)}, for five. {@code Vec.of(1).zipWith(Vec.of(2), Vec.of(3),
   * Vec.of(4), Vec.of(5), (a, b, c, d, e) -> a + b + c + d + e)} gives {@code <15>}. Depth: one
   * function.
   */
  public <B, C, D, E, R> Vec<R> zipWith(
      Vec<B> b, Vec<C> c, Vec<D> d, Vec<E> e, Function5<T, B, C, D, E, R> function) {
    int length = Lengths.common("zipWith", this, b, c, d, e);
    return Naming.result(
        build(length, i -> function.apply(at(i), b.at(i), c.at(i), d.at(i), e.at(i))));
  }

  /**
   * As {@link #zipWith(Vec, BiFunction)}, for six. {@code Vec.of(1).zipWith(Vec.of(2), Vec.of(3),
   * Vec.of(4), Vec.of(5), Vec.of(6), (a, b, c, d, e, f) -> a + b + c + d + e + f)} gives {@code
   * <21>}. Depth: one function.
   */
  public <B, C, D, E, F, R> Vec<R> zipWith(
      Vec<B> b, Vec<C> c, Vec<D> d, Vec<E> e, Vec<F> f, Function6<T, B, C, D, E, F, R> function) {
    int length = Lengths.common("zipWith", this, b, c, d, e, f);
    return Naming.result(
        build(length, i -> function.apply(at(i), b.at(i), c.at(i), d.at(i), e.at(i), f.at(i))));
  }

  /**
   * As {@link #zipWith(Vec, BiFunction)}, for seven. {@code Vec.of(1).zipWith(Vec.of(2), Vec.of(3),
   * Vec.of(4), Vec.of(5), Vec.of(6), Vec.of(7), (a, b, c, d, e, f, g) -> a + b + c + d + e + f +
   * g)} gives {@code <28>}. Depth: one function.
   */
  public <B, C, D, E, F, G, R> Vec<R> zipWith(
      Vec<B> b,
      Vec<C> c,
      Vec<D> d,
      Vec<E> e,
      Vec<F> f,
      Vec<G> g,
      Function7<T, B, C, D, E, F, G, R> function) {
    int length = Lengths.common("zipWith", this, b, c, d, e, f, g);
    return Naming.result(
        build(
            length,
            i -> function.apply(at(i), b.at(i), c.at(i), d.at(i), e.at(i), f.at(i), g.at(i))));
  }

  /**
   * The function of each index and its pair of elements. {@code Vec.of(2, 2).izipWith(Vec.of(3, 3),
   * (i, a, b) -> i + a + b)} gives {@code <5,6>}. Depth: one function.
   */
  public <U, R> Vec<R> izipWith(Vec<U> other, Function3<Integer, T, U, R> function) {
    int length = Lengths.common("izipWith", this, other);
    return Naming.result(build(length, i -> function.apply(i, at(i), other.at(i))));
  }

  /**
   * Pairs up the elements of two vectors. {@code Vec.of(1, 2).zip(Vec.of(4, 3))} gives {@code
   * <(1,4),(2,3)>}. No logic.
   */
  public <U> Vec<Pair<T, U>> zip(Vec<U> other) {
    return build(Lengths.common("zip", this, other), i -> Pair.of(at(i), other.at(i)));
  }

  /**
   * As {@link #zip(Vec)}, for three. {@code Vec.of(1).zip(Vec.of(2), Vec.of(3))} gives {@code
   * <(1,2,3)>}. No logic.
   */
  public <B, C> Vec<Tuple3<T, B, C>> zip(Vec<B> b, Vec<C> c) {
    return build(Lengths.common("zip", this, b, c), i -> Tuple3.of(at(i), b.at(i), c.at(i)));
  }

  /**
   * As {@link #zip(Vec)}, for four. {@code Vec.of(1).zip(Vec.of(2), Vec.of(3), Vec.of(4))} gives
   * {@code <(1,2,3,4)>}. No logic.
   */
  public <B, C, D> Vec<Tuple4<T, B, C, D>> zip(Vec<B> b, Vec<C> c, Vec<D> d) {
    return build(
        Lengths.common("zip", this, b, c, d), i -> Tuple4.of(at(i), b.at(i), c.at(i), d.at(i)));
  }

  /**
   * As {@link #zip(Vec)}, for five. {@code Vec.of(1).zip(Vec.of(2), Vec.of(3), Vec.of(4),
   * Vec.of(5))} gives {@code <(1,2,3,4,5)>}. No logic.
   */
  public <B, C, D, E> Vec<Tuple5<T, B, C, D, E>> zip(Vec<B> b, Vec<C> c, Vec<D> d, Vec<E> e) {
    return build(
        Lengths.common("zip", this, b, c, d, e),
        i -> Tuple5.of(at(i), b.at(i), c.at(i), d.at(i), e.at(i)));
  }

  /**
   * As {@link #zip(Vec)}, for six. {@code Vec.of(1).zip(Vec.of(2), Vec.of(3), Vec.of(4), Vec.of(5),
   * Vec.of(6))} gives {@code <(1,2,3,4,5,6)>}. No logic.
   */
  public <B, C, D, E, F> Vec<Tuple6<T, B, C, D, E, F>> zip(
      Vec<B> b, Vec<C> c, Vec<D> d, Vec<E> e, Vec<F> f) {
    return build(
        Lengths.common("zip", this, b, c, d, e, f),
        i -> Tuple6.of(at(i), b.at(i), c.at(i), d.at(i), e.at(i), f.at(i)));
  }

  /**
   * As {@link #zip(Vec)}, for seven. {@code Vec.of(1).zip(Vec.of(2), Vec.of(3), Vec.of(4),
   * Vec.of(5), Vec.of(6), Vec.of(7))} gives {@code <(1,2,3,4,5,6,7)>}. No logic.
   */
  public <B, C, D, E, F, G> Vec<Tuple7<T, B, C, D, E, F, G>> zip(
      Vec<B> b, Vec<C> c, Vec<D> d, Vec<E> e, Vec<F> f, Vec<G> g) {
    return build(
        Lengths.common("zip", this, b, c, d, e, f, g),
        i -> Tuple7.of(at(i), b.at(i), c.at(i), d.at(i), e.at(i), f.at(i), g.at(i)));
  }

  /**
   * The firsts and the seconds. {@code Vec.unzip(Vec.of(Pair.of(1, 4), Pair.of(2, 3)))} gives
   * {@code (<1,2>,<4,3>)}. No logic.
   */
  public static <A, B> Pair<Vec<A>, Vec<B>> unzip(Vec<Pair<A, B>> pairs) {
    return Pair.of(Layouts.map(pairs, Pair::first), Layouts.map(pairs, Pair::second));
  }

  /**
   * As {@link #unzip}, for three. {@code Vec.unzip3(Vec.of(Tuple3.of(1, 2, 3)))} gives {@code
   * (<1>,<2>,<3>)}. No logic.
   */
  public static <A, B, C> Tuple3<Vec<A>, Vec<B>, Vec<C>> unzip3(Vec<Tuple3<A, B, C>> tuples) {
    return Tuple3.of(
        Layouts.map(tuples, Tuple3::first),
        Layouts.map(tuples, Tuple3::second),
        Layouts.map(tuples, Tuple3::third));
  }

  /**
   * As {@link #unzip}, for four. {@code Vec.unzip4(Vec.of(Tuple4.of(1, 2, 3, 4)))} gives {@code
   * (<1>,<2>,<3>,<4>)}. No logic.
   */
  public static <A, B, C, D> Tuple4<Vec<A>, Vec<B>, Vec<C>, Vec<D>> unzip4(
      Vec<Tuple4<A, B, C, D>> tuples) {
    return Tuple4.of(
        Layouts.map(tuples, Tuple4::first),
        Layouts.map(tuples, Tuple4::second),
        Layouts.map(tuples, Tuple4::third),
        Layouts.map(tuples, Tuple4::fourth));
  }

  /**
   * As {@link #unzip}, for five. {@code Vec.unzip5(Vec.of(Tuple5.of(1, 2, 3, 4, 5)))} gives {@code
   * (<1>,<2>,<3>,<4>,<5>)}. No logic.
   */
  public static <A, B, C, D, E> Tuple5<Vec<A>, Vec<B>, Vec<C>, Vec<D>, Vec<E>> unzip5(
      Vec<Tuple5<A, B, C, D, E>> tuples) {
    return Tuple5.of(
        Layouts.map(tuples, Tuple5::first),
        Layouts.map(tuples, Tuple5::second),
        Layouts.map(tuples, Tuple5::third),
        Layouts.map(tuples, Tuple5::fourth),
        Layouts.map(tuples, Tuple5::fifth));
  }

  /**
   * As {@link #unzip}, for six. {@code Vec.unzip6(Vec.of(Tuple6.of(1, 2, 3, 4, 5, 6)))} gives
   * {@code (<1>,<2>,<3>,<4>,<5>,<6>)}. No logic.
   */
  public static <A, B, C, D, E, F> Tuple6<Vec<A>, Vec<B>, Vec<C>, Vec<D>, Vec<E>, Vec<F>> unzip6(
      Vec<Tuple6<A, B, C, D, E, F>> tuples) {
    return Tuple6.of(
        Layouts.map(tuples, Tuple6::first),
        Layouts.map(tuples, Tuple6::second),
        Layouts.map(tuples, Tuple6::third),
        Layouts.map(tuples, Tuple6::fourth),
        Layouts.map(tuples, Tuple6::fifth),
        Layouts.map(tuples, Tuple6::sixth));
  }

  /**
   * As {@link #unzip}, for seven. {@code Vec.unzip7(Vec.of(Tuple7.of(1, 2, 3, 4, 5, 6, 7)))} gives
   * {@code (<1>,<2>,<3>,<4>,<5>,<6>,<7>)}. No logic.
   */
  public static <A, B, C, D, E, F, G>
      Tuple7<Vec<A>, Vec<B>, Vec<C>, Vec<D>, Vec<E>, Vec<F>, Vec<G>> unzip7(
          Vec<Tuple7<A, B, C, D, E, F, G>> tuples) {
    return Tuple7.of(
        Layouts.map(tuples, Tuple7::first),
        Layouts.map(tuples, Tuple7::second),
        Layouts.map(tuples, Tuple7::third),
        Layouts.map(tuples, Tuple7::fourth),
        Layouts.map(tuples, Tuple7::fifth),
        Layouts.map(tuples, Tuple7::sixth),
        Layouts.map(tuples, Tuple7::seventh));
  }

  // Folds

  /**
   * Reduces by a balanced tree of an associative operator. {@code Vec.of(5, 4, 3, 2,
   * 1).fold(Integer::sum)} gives {@code 15}. Depth: log₂ n operators.
   *
   * <pre>
   * a   b   c   d   e
   * └─f─┘   │   └─f─┘
   *   │     └──f──┘
   *   └────f───┘
   * </pre>
   */
  public T fold(BinaryOperator<T> operator) {
    Lengths.requireSome("fold", this);
    CallerMemo memo = Naming.beginLoop(elements);
    try {
      return Naming.result(Folds.balanced(elements, operator));
    } finally {
      memo.end();
    }
  }

  /**
   * Reduces from the first element on. {@code Vec.of(1, 2, 3).foldl("z", (s, x) -> s + x)} gives
   * {@code z123}. Depth: n functions.
   *
   * <pre>
   *         a   b   c
   * start ─ f ─ f ─ f ─ result
   * </pre>
   */
  public <R> R foldl(R start, BiFunction<? super R, ? super T, ? extends R> step) {
    R result = start;
    for (T element : elements) {
      result = step.apply(result, element);
    }
    return Naming.result(result);
  }

  /**
   * Reduces from the last element back. {@code Vec.of(1, 2, 3).foldr("z", (x, s) -> x + s)} gives
   * {@code 123z}. Depth: n functions.
   */
  public <R> R foldr(R start, BiFunction<? super T, ? super R, ? extends R> step) {
    R result = start;
    for (int i = length() - 1; i >= 0; i--) {
      result = step.apply(elements.get(i), result);
    }
    return Naming.result(result);
  }

  /**
   * As {@link #foldl}, starting with the first element. {@code Vec.of(9, 4, 3).foldl1((a, b) -> a -
   * b)} gives {@code 2}. Depth: n - 1 operators.
   */
  public T foldl1(BinaryOperator<T> operator) {
    Lengths.requireSome("foldl1", this);
    return Naming.result(tail().foldl(head(), operator));
  }

  /**
   * As {@link #foldr}, starting with the last element. {@code Vec.of(9, 4, 3).foldr1((a, b) -> a -
   * b)} gives {@code 8}. Depth: n - 1 operators.
   */
  public T foldr1(BinaryOperator<T> operator) {
    Lengths.requireSome("foldr1", this);
    return Naming.result(init().foldr(last(), operator));
  }

  /**
   * As {@link #foldl}, with each element's index. {@code Vec.of("a", "b").ifoldl("z", (s, i, x) ->
   * s + i + x)} gives {@code z0a1b}. Depth: n functions.
   */
  public <R> R ifoldl(R start, Function3<R, Integer, T, R> step) {
    R result = start;
    for (int i = 0; i < length(); i++) {
      result = step.apply(result, i, elements.get(i));
    }
    return Naming.result(result);
  }

  /**
   * As {@link #foldr}, with each element's index. {@code Vec.of("a", "b").ifoldr("z", (i, x, s) ->
   * i + x + s)} gives {@code 0a1bz}. Depth: n functions.
   */
  public <R> R ifoldr(R start, Function3<Integer, T, R, R> step) {
    R result = start;
    for (int i = length() - 1; i >= 0; i--) {
      result = step.apply(i, elements.get(i), result);
    }
    return Naming.result(result);
  }

  /**
   * As {@link #foldr}, with the number of elements folded so far, on which the size of the result
   * may depend. {@code Vec.of("a", "b").dfold("z", (done, x, s) -> done + x + s)} gives {@code
   * 1a0bz}. Depth: n functions.
   */
  public <R> R dfold(R start, Function3<Integer, T, R, R> step) {
    R result = start;
    for (int done = 0; done < length(); done++) {
      result = step.apply(done, elements.get(length() - 1 - done), result);
    }
    return Naming.result(result);
  }

  /**
   * Reduces a power of two of elements by a tree whose function is told its level, from 0 at the
   * leaves. {@code BitVector.of(16, 7).toVec().dtfold(Bit::toIndex, (level, a, b) -> a.addWide(b))}
   * gives {@code 3}. Depth: the leaf function and log₂ n branches.
   */
  public <R> R dtfold(Function<? super T, ? extends R> leaf, RTree.Join<R> branch) {
    Lengths.requirePowerOfTwo("dtfold", length());
    return Naming.result(Folds.byLevel(elements, leaf, branch));
  }

  /**
   * A {@link #dfold} that grows a vector by one element at each step, and so builds a triangle.
   * {@code Vec.of(1, 2, 3).<Integer>vfold((done, x, row) -> row.append(x))} gives {@code <3,2,1>}.
   * Depth: n functions.
   */
  public <R> Vec<R> vfold(Function3<Integer, T, Vec<R>, Vec<R>> step) {
    Vec<R> row = of();
    for (int done = 0; done < length(); done++) {
      row = step.apply(done, elements.get(length() - 1 - done), row);
      if (row.length() != done + 1) {
        throw error(
            "vfold needs a function that adds one element, but it turned "
                + done
                + " into "
                + row.length()
                + "; use dfold for any other growth");
      }
    }
    return Naming.result(row);
  }

  /**
   * The sum of one or more numbers. Signals and {@code BV}s wrap around; an Integer or a Long that
   * overflows is an error. {@code Vec.of(1, 2, 3).sum()} gives {@code 6}. Depth: log₂ n adders.
   */
  public T sum() {
    return Naming.result(Totals.of(this, true));
  }

  /**
   * The product of one or more numbers, which wraps as {@link #sum} does. {@code Vec.of(2, 3,
   * 4).product()} gives {@code 24}. Depth: log₂ n multipliers.
   */
  public T product() {
    return Naming.result(Totals.of(this, false));
  }

  /**
   * The least element, in the order of {@link #lt}. {@code Vec.of(2, 1, 3).minimum()} gives {@code
   * 1}. Depth: log₂ n comparators and muxes.
   */
  public T minimum() {
    Lengths.requireSome("minimum", this);
    return Naming.result(Folds.balanced(elements, (a, b) -> Comparisons.lesser("minimum", a, b)));
  }

  /**
   * The greatest element, in the order of {@link #lt}. {@code Vec.of(2, 3, 1).maximum()} gives
   * {@code 3}. Depth: log₂ n comparators and muxes.
   */
  public T maximum() {
    Lengths.requireSome("maximum", this);
    return Naming.result(Folds.balanced(elements, (a, b) -> Comparisons.greater("maximum", a, b)));
  }

  // Scans

  /**
   * The start and each step of a {@link #foldl}. {@code Vec.of(5, 4, 3, 2).scanl(0, Integer::sum)}
   * gives {@code <0,5,9,12,14>}. Depth: n functions.
   */
  public <R> Vec<R> scanl(R start, BiFunction<? super R, ? super T, ? extends R> step) {
    return Naming.result(Folds.scanLeft(elements, start, step));
  }

  /**
   * Each step of a {@link #foldr}, and the start. {@code Vec.of(5, 4, 3, 2).scanr(0, Integer::sum)}
   * gives {@code <14,9,5,2,0>}. Depth: n functions.
   */
  public <R> Vec<R> scanr(R start, BiFunction<? super T, ? super R, ? extends R> step) {
    return Naming.result(Folds.scanRight(elements, start, step));
  }

  /**
   * As {@link #scanl}, without the start. {@code Vec.of(5, 4, 3, 2).postscanl(0, Integer::sum)}
   * gives {@code <5,9,12,14>}. Depth: n functions.
   */
  public <R> Vec<R> postscanl(R start, BiFunction<? super R, ? super T, ? extends R> step) {
    return Naming.result(Folds.<T, R>scanLeft(elements, start, step).tail());
  }

  /**
   * As {@link #scanr}, without the start. {@code Vec.of(5, 4, 3, 2).postscanr(0, Integer::sum)}
   * gives {@code <14,9,5,2>}. Depth: n functions.
   */
  public <R> Vec<R> postscanr(R start, BiFunction<? super T, ? super R, ? extends R> step) {
    return Naming.result(Folds.<T, R>scanRight(elements, start, step).init());
  }

  /**
   * Every prefix of an associative operator, whose left operand is always the earlier. {@code
   * Vec.of("a", "b", "c").scanlPar(String::concat)} gives {@code <a,ab,abc>}. Depth: log₂ n
   * operators, with at most n / 2 at each level.
   *
   * <pre>
   * a   b   c   d
   * ├── f   ├── f
   * │   ├── f   │
   * │   ├───│── f
   * a   ab  abc abcd
   * </pre>
   */
  public Vec<T> scanlPar(BinaryOperator<T> operator) {
    CallerMemo memo = Naming.beginLoop(elements);
    try {
      return Naming.result(Folds.parallelScan(elements, true, operator));
    } finally {
      memo.end();
    }
  }

  /**
   * Every suffix of an associative operator, whose left operand is always the earlier. {@code
   * Vec.of("a", "b", "c").scanrPar(String::concat)} gives {@code <abc,bc,c>}. Depth: log₂ n
   * operators, with at most n / 2 at each level.
   */
  public Vec<T> scanrPar(BinaryOperator<T> operator) {
    CallerMemo memo = Naming.beginLoop(elements);
    try {
      return Naming.result(Folds.parallelScan(elements, false, operator));
    } finally {
      memo.end();
    }
  }

  /**
   * Maps while carrying a value from the first element on; each step, like the whole, gives the
   * carried value and then its output. {@code Vec.of(1, 2, 3, 4).mapAccumL(0, (sum, x) ->
   * Pair.of(sum + x, sum + 1))} gives {@code (10,<1,2,4,7>)}. Depth: n functions.
   */
  public <A, R> Pair<A, Vec<R>> mapAccumL(A start, BiFunction<A, ? super T, Pair<A, R>> step) {
    return Naming.result(Folds.mapAccum(elements, true, start, step));
  }

  /**
   * As {@link #mapAccumL}, from the last element back. {@code Vec.of(1, 2, 3, 4).mapAccumR(0, (sum,
   * x) -> Pair.of(sum + x, sum + 1))} gives {@code (10,<10,8,5,1>)}. Depth: n functions.
   */
  public <A, R> Pair<A, Vec<R>> mapAccumR(A start, BiFunction<A, ? super T, Pair<A, R>> step) {
    return Naming.result(Folds.mapAccum(elements, false, start, step));
  }

  // Windows and stencils

  /**
   * Every run of neighbours of one size. {@code Vec.of(1, 2, 3, 4).windows1d(2)} gives {@code
   * <<1,2>,<2,3>,<3,4>>}. No logic.
   */
  public Vec<Vec<T>> windows1d(int size) {
    return Layouts.windows1d("windows1d", this, size);
  }

  /**
   * The function of each of the {@link #windows1d}. {@code Vec.of(1, 2, 3, 4).stencil1d(2,
   * Vec::sum)} gives {@code <3,5,7>}. Depth: one function.
   */
  public <R> Vec<R> stencil1d(int size, Function<? super Vec<T>, ? extends R> function) {
    return Naming.result(Layouts.map(Layouts.windows1d("stencil1d", this, size), function));
  }

  /**
   * The matrix of all blocks of one size in a matrix. {@code
   * Vec.windows2d(Vec.indices(6).unconcat(3), 2, 2)} gives {@code <<<<0,1>,<3,4>>,<<1,2>,<4,5>>>>}.
   * No logic.
   */
  public static <T> Vec<Vec<Vec<Vec<T>>>> windows2d(Vec<Vec<T>> rows, int height, int width) {
    return Layouts.windows2d("windows2d", rows, height, width);
  }

  /**
   * The function of each of the {@link #windows2d}. {@code Vec.stencil2d(Vec.of(1, 2, 3, 4, 5,
   * 6).unconcat(3), 2, 2, w -> Vec.flatten(w).sum())} gives {@code <<12,16>>}. Depth: one function.
   */
  public static <T, R> Vec<Vec<R>> stencil2d(
      Vec<Vec<T>> rows,
      int height,
      int width,
      Function<? super Vec<Vec<T>>, ? extends R> function) {
    Vec<Vec<Vec<Vec<T>>>> windows = Layouts.windows2d("stencil2d", rows, height, width);
    return Naming.result(Layouts.map(windows, band -> Layouts.<Vec<Vec<T>>, R>map(band, function)));
  }

  // Comparison

  /**
   * Whether all elements are equal: logic for signals, and a constant for other values. {@code
   * Vec.of(1, 2).eq(Vec.of(1, 2))} gives {@code 1}. Depth: one comparator.
   */
  public Bit eq(Vec<T> other) {
    return Naming.result(new Bit(Comparisons.equal("eq", this, other)));
  }

  /**
   * Whether some element differs. {@code Vec.of(1, 2).ne(Vec.of(1, 2))} gives {@code 0}. Depth: one
   * comparator.
   */
  public Bit ne(Vec<T> other) {
    return Naming.result(new Bit(Comparisons.equal("ne", this, other).not()));
  }

  /**
   * Whether this comes first in dictionary order. Elements are signals, {@link Comparable} values,
   * or vectors, trees and data records of those. {@code Vec.of(1, 9).lt(Vec.of(2, 0))} gives {@code
   * 1}. Depth: one comparator.
   */
  public Bit lt(Vec<T> other) {
    return Naming.result(new Bit(Comparisons.less("lt", this, other)));
  }

  /**
   * Whether this comes first or is equal. {@code Vec.of(1, 9).le(Vec.of(1, 9))} gives {@code 1}.
   * Depth: one comparator.
   */
  public Bit le(Vec<T> other) {
    return Naming.result(new Bit(Comparisons.less("le", other, this).not()));
  }

  /**
   * Whether this comes last. {@code Vec.of(1, 9).gt(Vec.of(2, 0))} gives {@code 0}. Depth: one
   * comparator.
   */
  public Bit gt(Vec<T> other) {
    return Naming.result(new Bit(Comparisons.less("gt", other, this)));
  }

  /**
   * Whether this comes last or is equal. {@code Vec.of(1, 9).ge(Vec.of(2, 0))} gives {@code 0}.
   * Depth: one comparator.
   */
  public Bit ge(Vec<T> other) {
    return Naming.result(new Bit(Comparisons.less("ge", this, other).not()));
  }

  /**
   * Whichever vector comes first. {@code Vec.of(1, 9).min(Vec.of(2, 0))} gives {@code <1,9>}.
   * Depth: a comparator and a mux.
   */
  public Vec<T> min(Vec<T> other) {
    return Naming.result(Comparisons.lesser("min", this, other));
  }

  /**
   * Whichever vector comes last. {@code Vec.of(1, 9).max(Vec.of(2, 0))} gives {@code <2,0>}. Depth:
   * a comparator and a mux.
   */
  public Vec<T> max(Vec<T> other) {
    return Naming.result(Comparisons.greater("max", this, other));
  }

  /**
   * The order of {@link #lt} for values and constants, so that {@code Vec::compare} is a
   * comparator. {@code Vec.of(1, 9).compare(Vec.of(2, 0))} gives {@code -1}. No logic.
   */
  public int compare(Vec<T> other) {
    return Comparisons.compare(this, other);
  }

  // Conversion

  /**
   * Names the signals in this vector {@code name_0}, {@code name_1} and so on, in the HDL and in
   * simulation.
   */
  public Vec<T> named(String name) {
    return Data.named(name, this);
  }

  /**
   * The tree with these leaves; the length must be a power of two. {@code Vec.of(1, 2, 3,
   * 4).toTree()} gives {@code <<1,2>,<3,4>>}. No logic.
   */
  public RTree<T> toTree() {
    Lengths.requirePowerOfTwo("toTree", length());
    return new RTree<>(this);
  }

  /**
   * The elements as an unmodifiable list. {@code Vec.of(1, 2, 3).toList()} gives {@code [1, 2, 3]}.
   */
  public List<T> toList() {
    return Collections.unmodifiableList(elements);
  }

  /** The elements as a stream. {@code Vec.of(1, 2, 3).stream().count()} gives {@code 3}. */
  public Stream<T> stream() {
    return elements.stream();
  }

  @Override
  public Iterator<T> iterator() {
    return elements.iterator();
  }

  /** Whether the elements are equal as Java objects. For hardware use {@link #eq}. */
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
    for (T element : elements) {
      text.add(element.toString());
    }
    return text.toString();
  }
}
