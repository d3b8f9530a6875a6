package espalier.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.function.BiFunction;

/** Maps the operations of numbers.tsv to the signal types. */
final class NumberRows {
  private NumberRows() {}

  static void check(ReferenceTable.Row row) {
    String kind = row.get("typeA").split(" ", -1)[0];
    Signal<?> result =
        switch (kind) {
          case "Unsigned" ->
              apply(row, Unsigned.class, Unsigned::addWide, Unsigned::subWide, Unsigned::mulWide);
          case "Signed" ->
              apply(row, Signed.class, Signed::addWide, Signed::subWide, Signed::mulWide);
          case "Index" -> apply(row, Index.class, Index::addWide, Index::subWide, Index::mulWide);
          case "UFixed" ->
              apply(row, UFixed.class, UFixed::addWide, UFixed::subWide, UFixed::mulWide);
          case "SFixed" ->
              apply(row, SFixed.class, SFixed::addWide, SFixed::subWide, SFixed::mulWide);
          default -> throw new AssertionError("unknown type " + kind);
        };
    assertThat(result.value().asUnsigned()).isEqualTo(new BigInteger(row.get("result")));
  }

  private static <T extends Numeric<T>> Signal<?> apply(
      ReferenceTable.Row row,
      Class<T> kind,
      BiFunction<T, T, Signal<?>> add,
      BiFunction<T, T, Signal<?>> sub,
      BiFunction<T, T, Signal<?>> mul) {
    T a = kind.cast(constant(row.get("typeA"), row.get("a")));
    T b = kind.cast(constant(row.get("typeB"), row.get("b")));
    return switch (row.get("op")) {
      case "add" -> add.apply(a, b);
      case "sub" -> sub.apply(a, b);
      case "mul" -> mul.apply(a, b);
      case "satAdd" -> a.satAdd(b, mode(row));
      case "satSub" -> a.satSub(b, mode(row));
      case "satMul" -> a.satMul(b, mode(row));
      default -> throw new AssertionError("unknown op " + row.get("op"));
    };
  }

  private static Saturation mode(ReferenceTable.Row row) {
    return switch (row.get("mode")) {
      case "SatWrap" -> Saturation.WRAP;
      case "SatBound" -> Saturation.BOUND;
      case "SatZero" -> Saturation.ZERO;
      case "SatSymmetric" -> Saturation.SYMMETRIC;
      default -> throw new AssertionError("unknown mode " + row.get("mode"));
    };
  }

  private static Data constant(String typeName, String bits) {
    String[] words = typeName.split(" ", -1);
    Type<?> type =
        switch (words[0]) {
          case "Unsigned" -> Unsigned.type(Integer.parseInt(words[1]));
          case "Signed" -> Signed.type(Integer.parseInt(words[1]));
          case "Index" -> Index.type(Long.parseLong(words[1]));
          case "UFixed" -> UFixed.type(Integer.parseInt(words[1]), Integer.parseInt(words[2]));
          case "SFixed" -> SFixed.type(Integer.parseInt(words[1]), Integer.parseInt(words[2]));
          default -> throw new AssertionError("unknown type " + typeName);
        };
    return type.unpack(BitVector.of(type.width(), new BigInteger(bits)));
  }
}
