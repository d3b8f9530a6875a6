package espalier.usage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Index;
import espalier.dsl.Pair;
import espalier.dsl.RTree;
import espalier.dsl.Signed;
import espalier.dsl.Tuple3;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.netlist.EspalierException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The example values in the manuals of Clash's Vec and RTree and of ForSyDe's Vector. */
@SuppressWarnings("CheckReturnValue") // Calls are made to see what they refuse or leave behind.
class ManualExamplesTest {
  private static Vec<Integer> upTo(int last) {
    return Vec.tabulate(last, i -> i + 1);
  }

  private static void prints(Object value, String text) {
    assertThat(value).hasToString(text);
  }

  private static void refused(Runnable example) {
    assertThatThrownBy(example::run).isInstanceOf(EspalierException.class);
  }

  @Test
  void constructorsAndPatterns() {
    prints(Vec.<Integer>of().prepend(5).prepend(4).prepend(3), "<3,4,5>");
    prints(Vec.of(3, 4, 5).append(1), "<3,4,5,1>");
    Vec<Integer> five = Vec.of(3, 4, 5, 6, 7);
    prints(five.head() + five.tail().head(), "7");
    prints(five.last() + five.init().last(), "13");
    prints(upTo(5).take(2).concat(upTo(5).drop(3)).sum(), "12");
  }

  @Test
  void indexing() {
    prints(Vec.of(6, 7, 8).length(), "3");
    prints(upTo(5).at(4), "5");
    prints(upTo(5).at(upTo(5).length() - 1), "5");
    prints(upTo(5).at(1), "2");
    refused(() -> upTo(5).at(14));
    prints(upTo(3).head(), "1");
    prints(upTo(3).last(), "3");
    refused(() -> Vec.of().head());
    refused(() -> Vec.of().last());
    prints(Vec.indices(4), "<0,1,2,3>");
    Vec<Integer> xs = Vec.of(1, 3, 2, 4, 3, 5, 6);
    prints(xs.findIndex(x -> Bit.of(x > 3)), "Just 3");
    prints(xs.findIndex(x -> Bit.of(x > 8)), "Nothing");
    prints(xs.elemIndex(3), "Just 1");
    prints(xs.elemIndex(8), "Nothing");
  }

  @Test
  void slicing() {
    prints(upTo(3).tail(), "<2,3>");
    prints(upTo(3).init(), "<1,2>");
    refused(() -> Vec.of().tail());
    refused(() -> Vec.of().init());
    prints(upTo(5).take(3), "<1,2,3>");
    prints(upTo(2).take(0), "<>");
    prints(upTo(5).take(2), "<1,2>");
    refused(() -> upTo(2).take(4));
    prints(upTo(5).drop(3), "<4,5>");
    prints(upTo(2).drop(0), "<1,2>");
    refused(() -> upTo(2).drop(4));
    prints(upTo(8).select(1, 2, 3), "<2,4,6>");
    prints(upTo(8).select(1, 2, 2), "<2,4>");
    prints(Vec.of(1, 2, 3, 7, 8).splitAt(3), "(<1,2,3>,<7,8>)");
    prints(Vec.of(1, 2, 3, 7, 8).splitAt(2), "(<1,2>,<3,7,8>)");
    prints(upTo(12).unconcat(4), "<<1,2,3,4>,<5,6,7,8>,<9,10,11,12>>");
    prints(upTo(12).unconcat(6), "<<1,2,3,4,5,6>,<7,8,9,10,11,12>>");
  }

  @Test
  void construction() {
    prints(Vec.of(5), "<5>");
    prints(Vec.replicate(3, 6), "<6,6,6>");
    prints(Vec.replicate(5, 6), "<6,6,6,6,6>");
    prints(Vec.iterate(4, 1, x -> x + 1), "<1,2,3,4>");
    prints(Vec.iterate(3, 1, x -> x + 1), "<1,2,3>");
    prints(Vec.generate(4, 1, x -> x + 1), "<2,3,4,5>");
    prints(Vec.generate(3, 1, x -> x + 1), "<2,3,4>");
    prints(Vec.from(List.of(1, 2, 3, 4, 5)).map(x -> Signed.of(8, x)), "<1,2,3,4,5>");
  }

  @Test
  void concatenation() {
    prints(upTo(3).concat(Vec.of(7, 8)), "<1,2,3,7,8>");
    prints(Vec.of(3, 4, 5).shiftInFirst(1), "<1,3,4>");
    prints(Vec.of().shiftInFirst(1), "<>");
    prints(Vec.of(3, 4, 5).shiftInLast(1), "<4,5,1>");
    prints(Vec.of().shiftInLast(1), "<>");
    prints(Vec.flatten(upTo(12).unconcat(3)), "<1,2,3,4,5,6,7,8,9,10,11,12>");
    prints(upTo(3).concatMap(x -> Vec.replicate(3, x)), "<1,1,1,2,2,2,3,3,3>");
    prints(upTo(4).shiftInAt0(Vec.of(-1, 0)), "(<-1,0,1,2>,<3,4>)");
    prints(upTo(1).shiftInAt0(Vec.of(-1, 0)), "(<-1>,<0,1>)");
    prints(upTo(4).shiftInAtN(Vec.of(5, 6)), "(<3,4,5,6>,<1,2>)");
    prints(upTo(1).shiftInAtN(Vec.of(2, 3)), "(<3>,<1,2>)");
    prints(upTo(5).shiftOutFrom0(2, 0), "(<3,4,5,0,0>,<1,2>)");
    prints(upTo(5).shiftOutFromN(2, 0), "(<0,0,1,2,3>,<4,5>)");
    prints(upTo(4).merge(Vec.of(5, 6, 7, 8)), "<1,5,2,6,3,7,4,8>");
  }

  @Test
  void permutations() {
    prints(upTo(5).replace(3, 7), "<1,2,3,7,5>");
    prints(upTo(5).replace(0, 7), "<7,2,3,4,5>");
    refused(() -> upTo(5).replace(9, 7));
    prints(Vec.of(1, 9, 6, 4, 4, 2, 0, 1, 2).gather(Vec.of(1, 3, 7, 2, 5, 3)), "<9,4,1,6,2,4>");
    prints(
        Vec.replicate(9, 0).scatter(Vec.of(1, 3, 7, 2, 5, 8), Vec.of(1, 9, 6, 4, 4, 2, 5)),
        "<0,1,4,9,0,4,0,6,2>");
    prints(upTo(4).reverse(), "<4,3,2,1>");
    prints(upTo(6).unconcat(2), "<<1,2>,<3,4>,<5,6>>");
    prints(Vec.transpose(upTo(6).unconcat(2)), "<<1,3,5>,<2,4,6>>");
    prints(upTo(9).interleave(3), "<1,4,7,2,5,8,3,6,9>");
    prints(upTo(4).rotateLeft(1), "<2,3,4,1>");
    prints(upTo(4).rotateLeft(2), "<3,4,1,2>");
    prints(upTo(4).rotateLeft(-1), "<4,1,2,3>");
    prints(upTo(4).rotateRight(1), "<4,1,2,3>");
    prints(upTo(4).rotateRight(2), "<3,4,1,2>");
    prints(upTo(4).rotateRight(-1), "<2,3,4,1>");
  }

  @Test
  void mapsAndZips() {
    prints(Vec.replicate(4, Unsigned.of(8, 2)).imap((i, x) -> x.add(i)), "<2,3,4,5>");
    refused(() -> Vec.replicate(4, 2).imap((i, x) -> Index.of(4, (long) i + x)));
    prints(
        Vec.replicate(3, upTo(3)).imap((i, row) -> row.rotateRight(i)),
        "<<1,2,3>,<3,1,2>,<2,3,1>>");
    Vec<Pair<Integer, Integer>> pairs = upTo(4).zip(upTo(4).reverse());
    prints(pairs, "<(1,4),(2,3),(3,2),(4,1)>");
    prints(Vec.unzip(pairs), "(<1,2,3,4>,<4,3,2,1>)");
    Vec<Tuple3<Integer, Integer, Integer>> triples =
        upTo(4).zip(upTo(4).reverse(), upTo(8).drop(4));
    prints(triples, "<(1,4,5),(2,3,6),(3,2,7),(4,1,8)>");
    prints(Vec.unzip3(triples), "(<1,2,3,4>,<4,3,2,1>,<5,6,7,8>)");
    prints(Vec.of(2, 2).izipWith(Vec.of(3, 3), (i, a, b) -> i + a + b), "<5,6>");
    refused(() -> Vec.of(2, 2).izipWith(Vec.of(3, 3), (i, a, b) -> Index.of(2, (long) i + a + b)));
  }

  @Test
  void folds() {
    Vec<Double> xs = Vec.of(5.0, 4.0, 3.0, 2.0);
    assertThat(xs.<Double>foldr(1.0, (a, b) -> a / b)).isEqualTo(1.875);
    assertThat(xs.<Double>foldl(1.0, (a, b) -> a / b)).isEqualTo(8.333333333333333e-3);
    assertThat(xs.append(1.0).foldr1((a, b) -> a / b)).isEqualTo(1.875);
    assertThat(xs.prepend(1.0).foldl1((a, b) -> a / b)).isEqualTo(8.333333333333333e-3);
    prints(upTo(5).reverse().fold(Integer::sum), "15");
    refused(() -> Vec.<Integer>of().fold(Integer::sum));
    Vec<Integer> row = Vec.of(1, 3, 2, 4, 3, 5, 6);
    Optional<Integer> none = Optional.empty();
    assertThat(row.ifoldr(none, (i, x, found) -> x == 3 ? Optional.of(i) : found)).contains(1);
    assertThat(row.ifoldr(none, (i, x, found) -> x == 8 ? Optional.of(i) : found)).isEmpty();
    assertThat(row.ifoldl(none, (found, i, x) -> x == 3 ? Optional.of(i) : found)).contains(4);
    assertThat(row.ifoldl(none, (found, i, x) -> x == 8 ? Optional.of(i) : found)).isEmpty();
  }

  @Test
  void specialisedFolds() {
    prints(upTo(2).dfold(Vec.of(3, 4), (done, x, rest) -> rest.prepend(x)), "<1,2,3,4>");
    Vec<Bit> bits = BitVector.of(16, 7).toVec();
    Index count = bits.dtfold(Bit::toIndex, (level, a, b) -> a.addWide(b));
    prints(count, "3");
    prints(Type.of(count), "Index(17)");
    assertThat(bits.toTree().<Index>tdfold(Bit::toIndex, (level, a, b) -> a.addWide(b)))
        .isEqualTo(count);
    Vec<Integer> sorted =
        Vec.of(7, 3, 9, 1)
            .vfold(
                (done, x, row) -> {
                  Pair<Integer, Vec<Integer>> pass =
                      row.mapAccumL(x, (a, b) -> Pair.of(Math.max(a, b), Math.min(a, b)));
                  return pass.second().append(pass.first());
                });
    prints(sorted, "<1,3,7,9>");
  }

  @Test
  void scans() {
    Vec<Integer> xs = Vec.of(5, 4, 3, 2);
    prints(xs.scanl(0, Integer::sum), "<0,5,9,12,14>");
    prints(xs.scanr(0, Integer::sum), "<14,9,5,2,0>");
    prints(xs.postscanl(0, Integer::sum), "<5,9,12,14>");
    prints(xs.postscanr(0, Integer::sum), "<14,9,5,2>");
    prints(upTo(4).mapAccumL(0, (acc, x) -> Pair.of(acc + x, acc + 1)), "(10,<1,2,4,7>)");
    prints(upTo(4).mapAccumR(0, (acc, x) -> Pair.of(acc + x, acc + 1)), "(10,<10,8,5,1>)");
  }

  @Test
  void stencils() {
    prints(upTo(6).stencil1d(2, Vec::sum), "<3,5,7,9,11>");
    prints(upTo(6).windows1d(2), "<<1,2>,<2,3>,<3,4>,<4,5>,<5,6>>");
    Vec<Vec<Integer>> matrix = upTo(16).unconcat(4);
    prints(
        Vec.stencil2d(matrix, 2, 2, w -> w.map(Vec::sum).sum()),
        "<<14,18,22>,<30,34,38>,<46,50,54>>");
    prints(
        Vec.windows2d(matrix, 2, 2),
        "<<<<1,2>,<5,6>>,<<2,3>,<6,7>>,<<3,4>,<7,8>>>,"
            + "<<<5,6>,<9,10>>,<<6,7>,<10,11>>,<<7,8>,<11,12>>>,"
            + "<<<9,10>,<13,14>>,<<10,11>,<14,15>>,<<11,12>,<15,16>>>>");
  }

  @Test
  void conversions() {
    assertThat(upTo(3).toList()).containsExactly(1, 2, 3);
    prints(BitVector.of(8, 6), "0000_0110");
    prints(BitVector.of(8, 6).toVec(), "<0,0,0,0,0,1,1,0>");
    prints(Vec.parse("<0,0,0,1,0,0,1,0>", x -> Bit.of(x.equals("1"))).pack(), "0001_0010");
  }

  @Test
  void trees() {
    prints(RTree.replicate(3, 6), "<<<6,6>,<6,6>>,<<6,6>,<6,6>>>");
    prints(RTree.replicate(2, 6), "<<6,6>,<6,6>>");
    RTree<Integer> tree =
        RTree.branch(
            RTree.branch(RTree.leaf(1), RTree.leaf(2)), RTree.branch(RTree.leaf(3), RTree.leaf(4)));
    prints(tree, "<<1,2>,<3,4>>");
    prints(tree.head(), "1");
    prints(tree.last(), "4");
    prints(tree.at(0), "1");
    prints(tree.at(2), "3");
    refused(() -> tree.at(14));
    prints(RTree.indices(3), "<<<0,1>,<2,3>>,<<4,5>,<6,7>>>");
    prints(tree.replace(0, 5), "<<5,2>,<3,4>>");
    prints(tree.replace(2, 7), "<<1,2>,<7,4>>");
    refused(() -> tree.replace(9, 6));
    assertThat(upTo(4).toTree()).isEqualTo(tree);
    prints(tree.toVec(), "<1,2,3,4>");
  }

  @Test
  void forSyDe() {
    prints(Vec.generate(5, 1, x -> x + 1), "<2,3,4,5,6>");
    prints(Vec.iterate(5, 1, x -> x + 1), "<1,2,3,4,5>");
    prints(Vec.replicate(7, 5), "<5,5,5,5,5,5,5>");
    prints(upTo(3).rotateLeft(1), "<2,3,1>");
    prints(upTo(3).rotateRight(1), "<3,1,2>");
    prints(upTo(3).shiftInFirst(0), "<0,1,2>");
    prints(upTo(3).shiftInLast(0), "<2,3,0>");
  }
}
