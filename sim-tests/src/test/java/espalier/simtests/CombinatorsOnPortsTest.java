package espalier.simtests;

import static espalier.simtests.Cases.number;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Data;
import espalier.dsl.Index;
import espalier.dsl.Maybe;
import espalier.dsl.Natural;
import espalier.dsl.Pair;
import espalier.dsl.RTree;
import espalier.dsl.Signal;
import espalier.dsl.Signed;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.Wire;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Every combinator that builds logic, with operands on ports, in each simulator against loops. */
class CombinatorsOnPortsTest {
  private static final Type<Signed> BYTE = Signed.type(8);

  @Test
  void everyCombinator() {
    Cases.verify(
        "combinators",
        400,
        all -> {
          for (int length : new int[] {1, 2, 5, 8}) {
            Cases cases = all.group("n" + length);
            Vec<Signed> x = cases.input("x", Vec.type(length, BYTE));
            Vec<Signed> y = cases.input("y", Vec.type(length, BYTE));
            routing(cases.group("exact"), x, y, Index.type(length));
            routing(cases.group("narrow"), x, y, Unsigned.type(1));
            routing(cases.group("over"), x, y, Unsigned.type(4));
            chains(cases, x, y);
            searches(cases.group("search"), length);
          }
          routing(
              all.group("far"),
              all.input("x", Vec.type(3, BYTE)),
              all.input("y", Vec.type(3, BYTE)),
              Unsigned.type(65));
          Vec<Signed> row = all.input("row", Vec.type(32, BYTE));
          for (int length = 1; length <= 20; length++) {
            Vec<Signed> x = row.take(length);
            all.check(
                "fold" + length,
                () -> x.fold(Signed::subWide),
                () -> byHalves(ints(x), (a, b) -> a - b));
          }
          for (int depth = 0; depth <= 5; depth++) {
            trees(all.group("d" + depth), row.take(1 << depth).toTree());
          }
          grids(all, row);
          maybes(all.group("maybe"));
          bubbles(all.group("bubble"));
        });
  }

  private static int[] ints(Vec<? extends Signal<?>> operands) {
    return operands.stream().mapToInt(operand -> number(operand).intValue()).toArray();
  }

  /** An index as an int that is still out of range if the index is. */
  private static int position(Signal<?> index) {
    return number(index).min(BigInteger.valueOf(1000)).intValue();
  }

  /** A list of elements that wrap to bytes. */
  private static List<Byte> bytes(int length, IntUnaryOperator elementAt) {
    return IntStream.range(0, length).mapToObj(i -> (byte) elementAt.applyAsInt(i)).toList();
  }

  private static int orElse(Vec<Signed> x, int index, int fallback) {
    return index >= 0 && index < x.length() ? ints(x)[index] : fallback;
  }

  private static int byHalves(int[] values, IntBinaryOperator operator) {
    int half = values.length / 2;
    return half == 0
        ? values[0]
        : operator.applyAsInt(
            byHalves(Arrays.copyOf(values, half), operator),
            byHalves(Arrays.copyOfRange(values, half, values.length), operator));
  }

  private static List<Byte> rotated(Vec<Signed> x, BigInteger left) {
    int distance = left.mod(BigInteger.valueOf(x.length())).intValue();
    return bytes(x.length(), j -> ints(x)[(j + distance) % x.length()]);
  }

  private static <N extends Signal<N> & Natural> void routing(
      Cases cases, Vec<Signed> x, Vec<Signed> y, Type<N> index) {
    int n = x.length();
    N i = cases.input("i", index);
    Vec<N> to = cases.input("to", Vec.type(n, index));
    Signed k = cases.input("k", Signed.type(index.width()));
    Signed fill = y.head();
    cases.check("at", () -> x.at(i), () -> orElse(x, position(i), 0));
    cases.check("pair", () -> x.zip(y).at(i).second(), () -> orElse(y, position(i), 0));
    cases.check(
        "replace",
        () -> x.replace(i, fill),
        () -> bytes(n, j -> j == position(i) ? ints(y)[0] : ints(x)[j]));
    cases.check("left", () -> x.rotateLeft(i), () -> rotated(x, number(i)));
    cases.check("right", () -> x.rotateRight(i), () -> rotated(x, number(i).negate()));
    cases.check("left_signed", () -> x.rotateLeft(k), () -> rotated(x, number(k)));
    cases.check("right_signed", () -> x.rotateRight(k), () -> rotated(x, number(k).negate()));
    cases.check(
        "from0",
        () -> x.shiftOutFrom0(i, fill),
        () -> bytes(n, j -> orElse(x, j + position(i), ints(y)[0])));
    cases.check(
        "from_n",
        () -> x.shiftOutFromN(i, fill),
        () -> bytes(n, j -> orElse(x, j - position(i), ints(y)[0])));
    cases.check(
        "select", () -> x.select(i, 2, 2), () -> bytes(2, j -> orElse(x, position(i) + 2 * j, 0)));
    cases.check(
        "gather", () -> x.gather(to), () -> bytes(n, j -> orElse(x, position(to.at(j)), 0)));
    cases.check("scatter", () -> x.scatter(to, y), () -> sent(x, to, y, (value, old) -> value));
    cases.check("permute", () -> x.permute(to, y, Signed::add), () -> sent(x, to, y, Integer::sum));
    cases.check(
        "permute_in_order",
        () -> x.permute(to, y, (value, old) -> value.and(15).or(old.and(-16))),
        () -> sent(x, to, y, (value, old) -> (value & 15) | (old & -16)));
  }

  private static List<Byte> sent(
      Vec<Signed> defaults,
      Vec<? extends Signal<?>> to,
      Vec<Signed> values,
      IntBinaryOperator combine) {
    int[] result = ints(defaults);
    for (int j = 0; j < to.length(); j++) {
      int target = position(to.at(j));
      if (target < result.length) {
        result[target] = combine.applyAsInt(ints(values)[j], result[target]);
      }
    }
    return bytes(result.length, j -> result[j]);
  }

  private static int total(Vec<Signed> x, int from, int end) {
    return Arrays.stream(ints(x), from, end).sum();
  }

  private static byte weighted(Vec<Signed> x, IntUnaryOperator weight) {
    return (byte) IntStream.range(0, x.length()).map(j -> weight.applyAsInt(j) * ints(x)[j]).sum();
  }

  private static void chains(Cases cases, Vec<Signed> x, Vec<Signed> y) {
    int n = x.length();
    Signed zero = BYTE.zero();
    cases.check("sum", x::sum, () -> (byte) total(x, 0, n));
    cases.check(
        "product", x::product, () -> (byte) Arrays.stream(ints(x)).reduce(1, (a, b) -> a * b));
    cases.check("minimum", x::minimum, () -> Arrays.stream(ints(x)).min().orElseThrow());
    cases.check("maximum", x::maximum, () -> Arrays.stream(ints(x)).max().orElseThrow());
    cases.check("map", () -> x.map(Signed::not), () -> bytes(n, j -> ~ints(x)[j]));
    cases.check("imap", () -> x.imap((j, a) -> a.add(j)), () -> bytes(n, j -> ints(x)[j] + j));
    cases.check(
        "concat_map",
        () -> x.concatMap(a -> Vec.of(a, a.negate())),
        () -> bytes(2 * n, j -> ints(x)[j / 2] * (1 - j % 2 * 2)));
    cases.check(
        "zip", () -> x.zipWith(y, Signed::sub), () -> bytes(n, j -> ints(x)[j] - ints(y)[j]));
    cases.check(
        "izip",
        () -> x.izipWith(y, (j, a, b) -> a.mul(j).sub(b)),
        () -> bytes(n, j -> ints(x)[j] * j - ints(y)[j]));
    cases.check(
        "zip3",
        () -> x.zipWith(y, x, (a, b, c) -> a.mul(b).sub(c)),
        () -> bytes(n, j -> ints(x)[j] * (ints(y)[j] - 1)));
    cases.check(
        "iterate",
        () -> Vec.iterate(n, x.head(), a -> a.add(3)),
        () -> bytes(n, j -> ints(x)[0] + 3 * j));
    cases.check(
        "generate",
        () -> Vec.generate(n, x.head(), a -> a.add(3)),
        () -> bytes(n, j -> ints(x)[0] + 3 * j + 3));
    cases.check("foldl", () -> x.foldl(zero, Signed::sub), () -> weighted(x, j -> -1));
    cases.check("foldl1", () -> x.foldl1(Signed::sub), () -> weighted(x, j -> j == 0 ? 1 : -1));
    cases.check("foldr", () -> x.foldr(zero, Signed::sub), () -> weighted(x, j -> 1 - j % 2 * 2));
    cases.check("foldr1", () -> x.foldr1(Signed::sub), () -> weighted(x, j -> 1 - j % 2 * 2));
    cases.check(
        "ifoldl", () -> x.ifoldl(zero, (s, j, a) -> s.add(a.mul(j))), () -> weighted(x, j -> j));
    cases.check(
        "ifoldr", () -> x.ifoldr(zero, (j, a, s) -> s.add(a.mul(j))), () -> weighted(x, j -> j));
    cases.check(
        "dfold",
        () -> x.dfold(zero, (j, a, s) -> s.add(a.mul(j))),
        () -> weighted(x, j -> n - 1 - j));
    cases.check(
        "vfold",
        () -> x.<Signed>vfold((done, a, row) -> row.map(a::add).prepend(a)),
        () -> bytes(n, j -> total(x, 0, j + 1)));
    cases.check("scanl", () -> x.scanl(zero, Signed::add), () -> bytes(n + 1, j -> total(x, 0, j)));
    cases.check("scanr", () -> x.scanr(zero, Signed::add), () -> bytes(n + 1, j -> total(x, j, n)));
    cases.check(
        "postscanl", () -> x.postscanl(zero, Signed::add), () -> bytes(n, j -> total(x, 0, j + 1)));
    cases.check(
        "postscanr", () -> x.postscanr(zero, Signed::add), () -> bytes(n, j -> total(x, j, n)));
    cases.check(
        "scanl_par", () -> x.scanlPar(Signed::add), () -> bytes(n, j -> total(x, 0, j + 1)));
    cases.check("scanr_par", () -> x.scanrPar(Signed::add), () -> bytes(n, j -> total(x, j, n)));
    cases.check(
        "accum_l",
        () -> x.mapAccumL(zero, (s, a) -> Pair.of(s.add(a), s)).second(),
        () -> bytes(n, j -> total(x, 0, j)));
    cases.check(
        "accum_r",
        () -> x.mapAccumR(zero, (s, a) -> Pair.of(s.add(a), s)).second(),
        () -> bytes(n, j -> total(x, j + 1, n)));
  }

  /** The elements have two bits, so that they are often equal. */
  private static void searches(Cases cases, int length) {
    Type<Signed> tiny = Signed.type(2);
    Vec<Signed> x = cases.input("x", Vec.type(length, tiny));
    Signed wanted = cases.input("wanted", tiny);
    Index changed = cases.input("changed", Index.type(length));
    cases.check(
        "contains",
        () -> x.contains(wanted),
        () -> first(x, number(wanted).intValue()).isPresent());
    if (length > 1) {
      cases.check("elem", () -> x.elemIndex(wanted), () -> first(x, number(wanted).intValue()));
      cases.check("find", () -> x.findIndex(a -> a.lt(-1)), () -> first(x, -2));
    }
    Vec<Signed> other = cases.input("other", Vec.type(length, tiny));
    cases.check(
        "eq",
        () -> x.eq(x.replace(changed, wanted)),
        () -> ints(x)[position(changed)] == number(wanted).intValue());
    cases.check("ne", () -> x.ne(other), () -> !Arrays.equals(ints(x), ints(other)));
    cases.check("lt", () -> x.lt(other), () -> Arrays.compare(ints(x), ints(other)) < 0);
    cases.check("le", () -> x.le(other), () -> Arrays.compare(ints(x), ints(other)) <= 0);
    cases.check("gt", () -> x.gt(other), () -> Arrays.compare(ints(x), ints(other)) > 0);
    cases.check("ge", () -> x.ge(other), () -> Arrays.compare(ints(x), ints(other)) >= 0);
    cases.check(
        "min",
        () -> x.min(other),
        () -> bytes(length, j -> ints(Arrays.compare(ints(x), ints(other)) < 0 ? x : other)[j]));
    cases.check(
        "max",
        () -> x.max(other),
        () -> bytes(length, j -> ints(Arrays.compare(ints(x), ints(other)) > 0 ? x : other)[j]));
  }

  private static Optional<Integer> first(Vec<Signed> x, int wanted) {
    return IntStream.range(0, x.length()).filter(j -> ints(x)[j] == wanted).boxed().findFirst();
  }

  private static void trees(Cases cases, RTree<Signed> tree) {
    Vec<Signed> x = tree.toVec();
    int n = x.length();
    Unsigned i = cases.input("i", Unsigned.type(tree.depth() + 1));
    cases.check("at", () -> tree.at(i), () -> orElse(x, position(i), 0));
    cases.check(
        "replace",
        () -> tree.replace(i, BYTE.zero()),
        () -> bytes(n, j -> j == position(i) ? 0 : ints(x)[j]));
    cases.check(
        "zip",
        () -> tree.zipWith(tree.map(Signed::not), Signed::sub),
        () -> bytes(n, j -> 2 * ints(x)[j] + 1));
    cases.check(
        "tfold", () -> tree.tfold(Signed::not, Signed::add), () -> (byte) (-total(x, 0, n) - n));
    cases.check(
        "tdfold",
        () -> tree.<Signed>tdfold(a -> a, (level, a, b) -> a.subWide(b)),
        () -> byHalves(ints(x), (a, b) -> a - b));
    cases.check(
        "dtfold",
        () -> x.<Signed>dtfold(a -> a, (level, a, b) -> a.addWide(b)),
        () -> total(x, 0, n));
    cases.check("tscanl", () -> tree.tscanl(Signed::add), () -> bytes(n, j -> total(x, 0, j + 1)));
    cases.check("tscanr", () -> tree.tscanr(Signed::add), () -> bytes(n, j -> total(x, j, n)));
    cases.check(
        "subtree",
        () -> tree.subtree(3L * n / 2 - 1).toVec().sum(),
        () -> (byte) total(x, n / 2, n));
  }

  private static void grids(Cases cases, Vec<Signed> row) {
    cases.check(
        "stencil1d",
        () -> row.take(6).stencil1d(3, Vec::sum),
        () -> bytes(4, j -> total(row, j, j + 3)));
    cases.check(
        "stencil2d",
        () -> Vec.flatten(Vec.stencil2d(row.take(12).unconcat(4), 2, 3, w -> Vec.flatten(w).sum())),
        () ->
            bytes(
                4,
                j ->
                    total(row, j / 2 * 4 + j % 2, j / 2 * 4 + j % 2 + 3)
                        + total(row, j / 2 * 4 + j % 2 + 4, j / 2 * 4 + j % 2 + 7)));
    cases.check(
        "unpack",
        () -> Vec.type(2, BYTE).unpack(row.take(2).pack()).fold(Signed::addWide),
        () -> total(row, 0, 2));
  }

  private static Optional<Integer> optional(Maybe<Signed> operand) {
    return Optional.of(number(operand.value()).intValue())
        .filter(value -> operand.valid().equals(Bit.ONE));
  }

  private static void maybes(Cases cases) {
    Maybe<Signed> a = cases.input("a", Maybe.type(Signed.type(2)));
    Maybe<Signed> b = cases.input("b", Maybe.type(Signed.type(2)));
    cases.check("or_else", () -> a.orElse(Signed.of(2, -1)), () -> optional(a).orElse(-1));
    cases.check("or", () -> a.or(b), () -> optional(a).or(() -> optional(b)));
    cases.check("map", () -> a.map(Signed::not), () -> optional(a).map(x -> ~x));
    cases.check(
        "flat_map",
        () -> a.flatMap(Signed::succ),
        () -> optional(a).filter(x -> x < 1).map(x -> x + 1));
    cases.check("filter", () -> a.filter(x -> x.lt(0)), () -> optional(a).filter(x -> x < 0));
    cases.check("eq", () -> a.eq(b), () -> optional(a).equals(optional(b)));
    cases.check(
        "same_bits",
        () -> Data.eq(a, b),
        () -> a.valid().equals(b.valid()) && a.value().equals(b.value()));
  }

  /** The example that Clash needs {@code lazyV} for, as docs/vocabulary.md has it. */
  static Vec<Unsigned> bubble(Circuit c, Vec<Unsigned> xs) {
    Wire<Vec<Unsigned>> lefts = c.wire(Type.of(xs.tail()));
    Vec<Pair<Unsigned, Unsigned>> sorted =
        lefts.get().zipWith(xs.tail(), (a, b) -> Pair.of(a.min(b), a.max(b)));
    lefts.set(sorted.init().map(Pair::second).prepend(xs.head()));
    return sorted.map(Pair::first).append(sorted.last().second());
  }

  private static void bubbles(Cases cases) {
    Vec<Unsigned> x = cases.input("x", Vec.type(5, Unsigned.type(4)));
    cases.check(
        "manual",
        () -> bubble(cases.circuit(), Vec.of(4, 1, 2, 3).map(n -> Unsigned.of(4, n))),
        () -> List.of(1, 2, 3, 4));
    cases.check(
        "y",
        () -> bubble(cases.circuit(), x),
        () -> {
          List<Integer> row = new ArrayList<>(Arrays.stream(ints(x)).boxed().toList());
          for (int j = 1; j < row.size(); j++) {
            Collections.swap(row, j, row.get(j - 1) > row.get(j) ? j - 1 : j);
          }
          return row;
        });
  }
}
