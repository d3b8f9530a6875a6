package espalier.dsl;

import espalier.dsl.internal.build.Choices;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.sequences.Folds;
import espalier.dsl.internal.sequences.Layouts;
import espalier.dsl.internal.sequences.Lengths;
import espalier.dsl.internal.trace.Errors;
import espalier.netlist.internal.ir.Widths;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Rearrangements whose positions are signals: choices, and ladders of muxes. Nothing is sealed. */
final class Routing {
  private Routing() {}

  /** One or more elements of one type, each taken apart into its nets. */
  private record Lanes(Type<?> type, List<List<Net>> nets) {
    static Lanes of(String operation, Vec<?> vec) {
      Lengths.requireSome(operation, vec);
      Type<?> type = Shapes.typeOf(vec.head());
      List<List<Net>> nets = new ArrayList<>(vec.length());
      for (Object element : vec) {
        requireType(operation, type, element);
        nets.add(Shapes.nets(element));
      }
      return new Lanes(type, nets);
    }

    List<Net> zero() {
      return type.split(Net.zero(type.width()));
    }

    <T> Vec<T> toVec(List<List<Net>> rows) {
      return Layouts.build(rows.size(), i -> assemble(type, rows.get(i)));
    }
  }

  /** A value, and whether it is bound for the position at hand. */
  private record Arrival<T>(Net present, T value) {}

  private static void requireType(String operation, Type<?> type, Object element) {
    Type<?> actual = Shapes.typeOf(element);
    if (!actual.equals(type)) {
      throw Errors.mixedElements(operation, type, actual);
    }
  }

  // The type was read from a T, and builds values of that class.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T assemble(Type<?> type, List<Net> nets) {
    return (T) type.assemble(nets);
  }

  /** A mux, which a constant select can also apply to values that are not data. */
  static <T> T choose(String operation, Net select, T ifSet, T ifClear) {
    if (select.isConstant() && !Comparisons.holdsSignal(ifClear)) {
      return select.isZero() ? ifClear : ifSet;
    }
    Type<?> type = Shapes.typeOf(ifClear);
    requireType(operation, type, ifSet);
    return assemble(type, Shapes.mux(select, Shapes.nets(ifSet), Shapes.nets(ifClear)));
  }

  /** The value of a constant position, or the limit if it is larger. */
  private static int constant(Natural position, int limit) {
    return Naturals.net(position).value().asUnsigned().min(BigInteger.valueOf(limit)).intValue();
  }

  static <T> Vec<T> gather(String operation, Vec<T> source, Vec<? extends Natural> indices) {
    @Nullable Lanes lanes = null;
    List<T> read = new ArrayList<>(indices.length());
    for (Natural index : indices) {
      if (Naturals.net(index).isConstant() && constant(index, source.length()) < source.length()) {
        read.add(source.at(constant(index, source.length())));
      } else {
        lanes = lanes == null ? Lanes.of(operation, source) : lanes;
        read.add(assemble(lanes.type, read(lanes, index)));
      }
    }
    return Vec.from(read);
  }

  private static List<Net> read(Lanes lanes, Natural index) {
    int count = Naturals.reach(index, lanes.nets.size());
    Net inRange = Naturals.isBelow(index, lanes.nets.size());
    List<Net> chosen = new ArrayList<>();
    for (int leaf = 0; leaf < lanes.nets.get(0).size(); leaf++) {
      List<Net> column = new ArrayList<>(count);
      for (List<Net> element : lanes.nets.subList(0, count)) {
        column.add(element.get(leaf));
      }
      chosen.add(Choices.at(Naturals.net(index), column, inRange));
    }
    return chosen;
  }

  static <T> Vec<T> replace(Vec<T> vec, Natural index, T element) {
    return Layouts.build(
        vec.length(), i -> choose("replace", Naturals.is(index, i), element, vec.at(i)));
  }

  /**
   * Sends each value to its index, and merges those that meet by a balanced tree.
   *
   * @param combine takes the later value first; null to keep the later one
   */
  static <T> Vec<T> permute(
      String operation,
      Vec<T> defaults,
      Vec<? extends Natural> indices,
      Vec<T> values,
      @Nullable BinaryOperator<T> combine) {
    Layouts.requireValues(operation, indices, values);
    List<List<Arrival<T>>> arrivals = new ArrayList<>(defaults.length());
    for (T fallback : defaults) {
      arrivals.add(new ArrayList<>(List.of(new Arrival<>(Net.TRUE, fallback))));
    }
    for (int i = 0; i < indices.length(); i++) {
      Natural index = indices.at(i);
      boolean known = Naturals.net(index).isConstant();
      int from = known ? constant(index, defaults.length()) : 0;
      int end =
          Naturals.reach(index, known ? Math.min(from + 1, defaults.length()) : defaults.length());
      for (int target = from; target < end; target++) {
        arrivals.get(target).add(new Arrival<>(Naturals.is(index, target), values.at(i)));
      }
    }
    List<T> merged = new ArrayList<>(defaults.length());
    for (List<Arrival<T>> meeting : arrivals) {
      merged.add(Folds.balanced(meeting, (a, b) -> merge(operation, a, b, combine)).value);
    }
    return Vec.from(merged);
  }

  private static <T> Arrival<T> merge(
      String operation, Arrival<T> earlier, Arrival<T> later, @Nullable BinaryOperator<T> combine) {
    T ifLater =
        combine == null
            ? later.value
            : choose(
                operation, earlier.present, combine.apply(later.value, earlier.value), later.value);
    return new Arrival<>(
        earlier.present.or(later.present),
        choose(operation, later.present, ifLater, earlier.value));
  }

  /** One rank of muxes for each bit of the amount whose weight is not a multiple of the length. */
  static <T> Vec<T> rotate(Vec<T> vec, Net amount, boolean signed, boolean left) {
    int length = vec.length();
    if (length < 2) {
      return vec;
    }
    if (amount.isConstant()) {
      BigInteger exact = signed ? amount.value().asSigned() : amount.value().asUnsigned();
      long distance = exact.mod(BigInteger.valueOf(length)).longValue();
      return Layouts.rotateLeft(vec, left ? distance : -distance);
    }
    Lanes lanes = Lanes.of(left ? "rotateLeft" : "rotateRight", vec);
    List<List<Net>> row = lanes.nets;
    for (int bit = 0, weight = 1; bit < amount.width() && weight != 0; bit++) {
      boolean negative = signed && bit == amount.width() - 1;
      List<List<Net>> moved = new ArrayList<>(row);
      Collections.rotate(moved, left == negative ? weight : -weight);
      Net select = amount.bit(bit);
      for (int i = 0; i < length; i++) {
        moved.set(i, Shapes.mux(select, moved.get(i), row.get(i)));
      }
      row = moved;
      weight = 2 * weight % length;
    }
    return lanes.toVec(row);
  }

  /** The elements from an offset on, with the fill in place of those past the end. */
  static <T> Vec<T> window(String operation, Vec<T> vec, Natural offset, int count, T fill) {
    int length = vec.length();
    Net amount = Naturals.net(offset);
    if (amount.isConstant()) {
      int from = constant(offset, length);
      return Layouts.build(count, i -> from + i < length ? vec.at(from + i) : fill);
    }
    Lanes lanes = Lanes.of(operation, vec.append(fill));
    List<Net> filler = lanes.nets.get(length);
    List<List<Net>> row = lanes.nets;
    int bits = Math.min(amount.width(), Widths.below(length));
    // The largest step goes first, so that each rank keeps only what the rest can still reach.
    for (int bit = bits - 1; bit >= 0; bit--) {
      int step = 1 << bit;
      Net select = amount.bit(bit);
      List<List<Net>> next = new ArrayList<>();
      for (int i = 0; i < Math.min(length, count + step - 1); i++) {
        next.add(Shapes.mux(select, i + step < length ? row.get(i + step) : filler, row.get(i)));
      }
      row = next;
    }
    Net inRange = Naturals.isBelow(offset, 1L << bits);
    List<List<Net>> result = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      result.add(i < length ? Shapes.mux(inRange, row.get(i), filler) : filler);
    }
    return lanes.toVec(result);
  }

  static <T> Vec<T> select(Vec<T> vec, Natural first, int step, int count) {
    if (count == 0) {
      return Vec.of();
    }
    long span = (count - 1L) * Lengths.positive("select", step) + 1;
    int reached = (int) Math.min(span, vec.length());
    if (Naturals.net(first).isConstant() && constant(first, vec.length()) + span <= vec.length()) {
      return Layouts.select(vec, constant(first, vec.length()), step, count);
    }
    Lanes lanes = Lanes.of("select", vec);
    T zero = assemble(lanes.type, lanes.zero());
    Vec<T> window = window("select", vec, first, reached, zero);
    return Layouts.build(count, i -> (long) i * step < reached ? window.at(i * step) : zero);
  }

  /** The position of the first condition that holds; zero if none does. */
  static Maybe<Index> first(List<Net> conditions) {
    int bound = Math.max(1, conditions.size());
    int width = Widths.below(bound);
    if (conditions.isEmpty()) {
      return Maybe.nothing(Index.type(bound));
    }
    // Each level of the tree finds one more bit of the position, from the least significant up.
    List<Arrival<Net>> row = new ArrayList<>(conditions.size());
    for (Net condition : conditions) {
      row.add(new Arrival<>(condition, Net.EMPTY));
    }
    for (int level = 0, count = bound; level < width; level++, count = (count + 1) / 2) {
      for (int i = 0; i < count; i += 2) {
        Arrival<Net> left = row.get(i);
        Arrival<Net> right =
            i + 1 < count ? row.get(i + 1) : new Arrival<>(Net.FALSE, Net.zero(level));
        Net position =
            left.present.mux(Net.FALSE.concat(left.value), right.present.concat(right.value));
        row.set(i / 2, new Arrival<>(left.present.or(right.present), position));
      }
    }
    return new Maybe<>(new Bit(row.get(0).present), new Index(row.get(0).value, bound));
  }
}
