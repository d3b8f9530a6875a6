package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.build.Choices;
import espalier.dsl.internal.build.Net;
import espalier.dsl.internal.records.RecordShape;
import espalier.dsl.internal.trace.Errors;
import espalier.netlist.EspalierException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one place that knows how each kind of aggregate comes apart and goes together. */
final class Shapes {
  private Shapes() {}

  /** The elements or components of an aggregate, or null for anything else. */
  static @Nullable List<?> parts(@Nullable Object value) {
    if (value instanceof Vec<?> vec) {
      return vec.toList();
    }
    if (value instanceof RTree<?> tree) {
      return tree.toVec().toList();
    }
    if (value instanceof Union<?> union) {
      return List.of(union.tag, union.payload);
    }
    return value instanceof Record && value instanceof Data
        ? RecordShape.of(value.getClass()).parts(value)
        : null;
  }

  static Object join(Class<?> aggregate, List<?> parts) {
    if (aggregate.isRecord()) {
      return RecordShape.of(aggregate).join(parts);
    }
    return aggregate == RTree.class ? Vec.from(parts).toTree() : Vec.from(parts);
  }

  static String partName(Class<?> aggregate, String whole, int position) {
    if (aggregate == Union.class) {
      return whole + "_" + UnionType.PARTS.get(position);
    }
    return whole
        + "_"
        + (aggregate.isRecord() ? RecordShape.of(aggregate).componentName(position) : position);
  }

  static Type<?> typeOf(@Nullable Object value) {
    if (value instanceof Signal<?> signal) {
      return signal.ownType();
    }
    if (value instanceof Union<?> union) {
      return union.type;
    }
    List<?> parts = parts(value);
    if (value == null || parts == null) {
      throw notData(value);
    }
    List<Type<?>> types = new ArrayList<>(parts.size());
    Type<?> previous = null;
    for (Object part : parts) {
      Type<?> type = typeOf(part);
      previous = type.equals(previous) ? previous : type;
      types.add(previous);
    }
    return new AggregateType<>(value.getClass(), types);
  }

  /** The net of each signal in a value, the most significant first. */
  static List<Net> nets(Object value) {
    List<Net> nets = new ArrayList<>();
    addNets(value, nets);
    return nets;
  }

  private static void addNets(@Nullable Object value, List<Net> nets) {
    if (value instanceof Signal<?> signal) {
      nets.add(signal.net);
      return;
    }
    List<?> parts = parts(value);
    if (parts == null) {
      throw notData(value);
    }
    for (Object part : parts) {
      addNets(part, nets);
    }
  }

  /** The nets of a value that must have the given type. */
  static List<Net> nets(String subject, Type<?> expected, Object value) {
    Type<?> actual = typeOf(value);
    if (!actual.equals(expected)) {
      throw error(
          subject + " needs " + expected + ", but got " + actual + "; convert it to that type");
    }
    return nets(value);
  }

  /** The type of two values that must have the same one. */
  static <T extends Data> Type<T> commonType(String operation, T a, T b) {
    Type<T> first = Type.of(a);
    Type<T> second = Type.of(b);
    if (!first.equals(second)) {
      throw error(
          operation
              + " needs equal types, but got "
              + first
              + " and "
              + second
              + "; extend or convert one to the type of the other");
    }
    return first;
  }

  /** Chooses between two values of one type, and seals nothing. */
  static <T extends Data> T mux(Net select, T ifSet, T ifClear) {
    return commonType("mux", ifSet, ifClear).assemble(mux(select, nets(ifSet), nets(ifClear)));
  }

  static List<Net> mux(Net select, List<Net> ifSet, List<Net> ifClear) {
    List<Net> chosen = new ArrayList<>(ifSet.size());
    for (int i = 0; i < ifSet.size(); i++) {
      chosen.add(select.mux(ifSet.get(i), ifClear.get(i)));
    }
    return chosen;
  }

  /** Chooses the value whose label equals the selector, and seals nothing. */
  static <T extends Data> T choose(Net selector, List<Net> labels, List<T> values, T otherwise) {
    List<Net> chosen = nets(otherwise);
    List<List<Net>> rows = new ArrayList<>();
    for (T value : values) {
      commonType("match", value, otherwise);
      rows.add(nets(value));
    }
    for (int leaf = 0; leaf < chosen.size(); leaf++) {
      List<Choices.Case> cases = new ArrayList<>();
      for (int i = 0; i < rows.size(); i++) {
        cases.add(new Choices.Case(labels.get(i), rows.get(i).get(leaf)));
      }
      chosen.set(leaf, Choices.among(selector, cases, chosen.get(leaf)));
    }
    return Type.of(otherwise).assemble(chosen);
  }

  private static EspalierException notData(@Nullable Object value) {
    if (value == null) {
      return error("hardware cannot carry null; " + Errors.NULL_ADVICE);
    }
    return error(
        "hardware cannot carry a Java "
            + value.getClass().getSimpleName()
            + "; use signals such as Unsigned.of(8, 5), or a Vec, RTree or record of them that"
            + " implements Data");
  }
}
