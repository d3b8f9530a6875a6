package espalier.usage;

import static espalier.usage.Designs.BYTE;
import static espalier.usage.Designs.elaborate;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import espalier.dsl.Bit;
import espalier.dsl.Design;
import espalier.dsl.FlatTree;
import espalier.dsl.Index;
import espalier.dsl.Maybe;
import espalier.dsl.Natural;
import espalier.dsl.Pair;
import espalier.dsl.RTree;
import espalier.dsl.Signed;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the combinators promise besides their values: cost, sharing, depth and names. */
@SuppressWarnings("CheckReturnValue") // Calls are made to see what they refuse or leave behind.
class VecTest {
  private static Vec<Integer> range(int length) {
    return Vec.tabulate(length, i -> i);
  }

  @Test
  void vectorsThatShareStorageNeverSeeEachOthersElements() {
    Random random = new Random(1);
    List<Vec<Integer>> vecs = new ArrayList<>(List.of(Vec.of()));
    List<List<Integer>> lists = new ArrayList<>(List.of(List.of()));
    for (int step = 0; step < 5000; step++) {
      int pick = Math.max(0, vecs.size() - 1 - random.nextInt(3));
      Vec<Integer> vec = vecs.get(pick);
      List<Integer> list = new ArrayList<>(lists.get(pick));
      int cut = Math.min(list.size(), random.nextInt(3));
      switch (list.size() > 60 ? 3 : random.nextInt(6)) {
        case 0 -> {
          vecs.add(vec.append(step));
          list.add(step);
        }
        case 1 -> {
          vecs.add(vec.prepend(step));
          list.add(0, step);
        }
        case 2 -> {
          vecs.add(vec.take(list.size() - cut));
          list = list.subList(0, list.size() - cut);
        }
        case 3 -> {
          vecs.add(vec.drop(cut));
          list = list.subList(cut, list.size());
        }
        case 4 -> {
          vecs.add(vec.concat(vec.take(cut)));
          list.addAll(lists.get(pick).subList(0, cut));
        }
        default -> {
          vecs.add(vec.take(cut).concat(vec));
          list.addAll(0, lists.get(pick).subList(0, cut));
        }
      }
      lists.add(list);
    }
    assertThat(vecs.stream().map(Vec::toList).toList()).isEqualTo(lists);
  }

  @Test
  void threadsMayGrowOneVectorAtOnce() {
    Vec<Integer> shared = range(64);
    for (int round = 0; round < 200; round++) {
      Vec<Integer> base = shared.append(-1);
      List<Vec<Integer>> grown =
          IntStream.range(0, 8).parallel().mapToObj(i -> base.append(i).prepend(i)).toList();
      assertThat(grown.stream().map(Vec::last)).isEqualTo(range(8).toList());
      assertThat(grown.stream().map(Vec::head)).isEqualTo(range(8).toList());
    }
  }

  @Test
  void aVectorIsACopyOfItsSource() {
    Integer[] array = {1, 2};
    List<Integer> list = new ArrayList<>(List.of(1, 2));
    List<Vec<Integer>> copies = List.of(Vec.of(array), Vec.from(list));
    array[0] = 9;
    list.clear();
    assertThat(copies).containsOnly(Vec.of(1, 2));
    assertThat(copies.get(0).toList()).isUnmodifiable();
  }

  @Test
  void loopsOfSmallStepsAllocateInProportionToTheirLength() {
    int steps = 50_000;
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    List<UnaryOperator<Vec<Integer>>> loops =
        List.of(
            v -> v.append(1),
            v -> v.prepend(1),
            v -> v.append(1).prepend(2),
            v -> v.concat(v.take(2)),
            v -> v.shiftInFirst(1),
            v -> v.shiftInLast(1),
            Vec::tail,
            Vec::init);
    for (UnaryOperator<Vec<Integer>> loop : loops) {
      Vec<Integer> start = range(steps);
      long before = threads.getCurrentThreadAllocatedBytes();
      Vec<Integer> end = start.foldl(start, (vec, x) -> loop.apply(vec));
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(2000L * steps);
      assertThat(end.length() % steps).isZero();
    }
  }

  @Test
  void aFoldCallsItsOperatorAtOneDepthOfTheStack() {
    List<Integer> depths = new ArrayList<>();
    range(100).fold((a, b) -> depths.add(new Throwable().getStackTrace().length) ? a : b);
    assertThat(depths).hasSize(99).containsOnly(depths.get(0));
  }

  @Test
  void parallelScansKeepOperandOrderAtAnyLength() {
    for (int length = 0; length <= 33; length++) {
      String text = "abcdefghijklmnopqrstuvwxyz0123456789".substring(0, length);
      Vec<String> letters = Vec.tabulate(length, i -> text.substring(i, i + 1));
      assertThat(letters.scanlPar(String::concat))
          .isEqualTo(Vec.tabulate(length, i -> text.substring(0, i + 1)));
      assertThat(letters.scanrPar(String::concat)).isEqualTo(Vec.tabulate(length, text::substring));
    }
  }

  @Test
  void parallelScansDoTheManualsWorkAtItsDepth() {
    for (int depth = 0, work = 0; depth <= 8; work = (1 << depth) + 2 * work, depth++) {
      AtomicInteger calls = new AtomicInteger();
      BinaryOperator<Integer> deeper =
          (a, b) -> {
            calls.incrementAndGet();
            return Math.max(a, b) + 1;
          };
      RTree<Integer> tree = RTree.replicate(depth, 0);
      for (Iterable<Integer> depths :
          List.of(
              tree.tscanl(deeper),
              tree.tscanr(deeper),
              tree.toVec().scanlPar(deeper),
              tree.toVec().scanrPar(deeper))) {
        assertThat(Collections.max(Vec.from(depths).toList())).isEqualTo(depth);
      }
      assertThat(calls).hasValue(4 * work);
    }
  }

  @Test
  void subtreesFollowTheFlatNumbering() {
    for (int depth = 0; depth <= 5; depth++) {
      RTree<Integer> tree = range(1 << depth).map(i -> 2 * i).toTree();
      for (long node = 0; node < (2 << depth) - 1; node++) {
        RTree<Integer> subtree = tree.subtree(node);
        assertThat(subtree.<Long>tfold(x -> (long) x, (a, b) -> (a + b) / 2)).isEqualTo(node);
        assertThat(subtree.depth()).isEqualTo(FlatTree.depth(node));
        FlatTree.Sides span = FlatTree.spans(node);
        assertThat(tree.replaceSubtree(node, subtree.map(x -> -1)))
            .isEqualTo(tree.map(x -> x >= span.left() && x <= span.right() ? -1 : x));
      }
    }
  }

  @Test
  void plainValuesCompareAsInADictionary() {
    List<Vec<Integer>> rows =
        new ArrayList<>(List.of(Vec.of(2), Vec.of(1, 5), Vec.of(), Vec.of(1), Vec.of(-1, 7)));
    rows.sort(Vec::compare);
    assertThat(rows).hasToString("[<>, <-1,7>, <1>, <1,5>, <2>]");
    assertThat(Vec.from(rows).maximum()).hasToString("<2>");
    assertThat(Vec.from(rows).elemIndex(Vec.of(1))).hasToString("Just 2");
    assertThat(Vec.of(Pair.of("b", 1), Pair.of("a", 2), Pair.of("a", 1)).minimum())
        .hasToString("(a,1)");
    assertThat(Vec.of(Signed.of(4, -1)).compare(Vec.of(Signed.of(4, 1)))).isNegative();
    assertThat(Vec.of(BV.of(4, 9), BV.of(4, 9)).sum()).isEqualTo(BV.of(4, 2));
    assertThat(Vec.of(1L << 40, 4L).product()).isEqualTo(1L << 42);
  }

  @Test
  void whatAnEmptyMaybeCarriesDoesNotCount() {
    Maybe<Unsigned> stale = new Maybe<>(Bit.ZERO, Unsigned.of(8, 7));
    assertThat(stale).isEqualTo(Maybe.nothing(BYTE)).hasSameHashCodeAs(Maybe.nothing(BYTE));
    assertThat(stale.eq(Maybe.nothing(BYTE))).isEqualTo(Bit.ONE);
    assertThat(stale.eq(Maybe.just(Unsigned.of(8, 7)))).isEqualTo(Bit.ZERO);
  }

  @Test
  void whatPrintsParses() {
    Vec<Vec<Integer>> ragged = Vec.of(Vec.of(1, -2), Vec.of(), Vec.of(3));
    assertThat(Vec.parse(ragged.toString(), row -> Vec.parse(row, Integer::valueOf)))
        .isEqualTo(ragged);
    assertThat(Vec.parse("<(1,2), (3,4)>", x -> x)).containsExactly("(1,2)", "(3,4)");
  }

  @Test
  void anIndexWhoseBoundFitsGetsNoGuard() {
    assertThat(alternatives(reader(5, Index.type(5)))).isEqualTo(5);
    assertThat(alternatives(reader(5, Index.type(3)))).isEqualTo(3);
    assertThat(alternatives(reader(8, Unsigned.type(3)))).isEqualTo(8);
    assertThat(alternatives(reader(5, Unsigned.type(3)))).isEqualTo(6);
  }

  /** The values of the one choice that gives the output, its default among them. */
  private static int alternatives(Design design) {
    Netlist netlist = elaborate(design);
    int choice = netlist.graph().operand(netlist.portNode(netlist.ports().size() - 1), 0);
    assertThat(netlist.graph().op(choice)).isEqualTo(Op.CHOICE);
    return netlist.graph().operandCount(choice) / 2;
  }

  private static Design reader(int length, Type<? extends Natural> index) {
    return c -> c.output("y", c.input("x", Vec.type(length, BYTE)).at(c.input("i", index)));
  }

  @Test
  void signalIndicesBuildLogicOfLogarithmicDepth() {
    Graph graph =
        elaborate(
                c -> {
                  Vec<Unsigned> x = c.input("x", Vec.type(250, BYTE));
                  Vec<Unsigned> to = c.input("to", Vec.type(250, BYTE));
                  Unsigned i = c.input("i", BYTE);
                  c.output("read", x.at(i));
                  c.output("written", x.replace(i, i));
                  c.output("rotated", x.rotateLeft(i));
                  c.output("shifted", x.shiftOutFromN(i, i));
                  c.output("selected", x.select(i, 3, 4));
                  c.output("gathered", x.gather(to.take(2)));
                  c.output("scattered", x.take(2).scatter(to, x));
                  c.output("permuted", x.take(2).permute(to, x, Unsigned::add));
                  c.output("found", x.elemIndex(i));
                  c.output("least", x.minimum());
                  c.output("total", x.sum());
                })
            .graph();
    int[] depths = new int[graph.size()];
    for (int node = 0; node < graph.size(); node++) {
      for (int i = 0; i < graph.operandCount(node); i++) {
        depths[node] = Math.max(depths[node], depths[graph.operand(node, i)] + 1);
      }
    }
    assertThat(Arrays.stream(depths).max().orElseThrow()).isBetween(8, 3 * 8 + 2);
  }

  @Test
  void resultsTakeTheNamesOfTheirVariables() {
    assertThat(
            Designs.names(
                c -> {
                  Vec<Unsigned> x = c.input("x", Vec.type(2, BYTE));
                  Index i = c.input("i", Index.type(2));
                  Unsigned chosen = x.at(i);
                  Unsigned total = x.sum();
                  Unsigned difference = x.foldl1(Unsigned::sub);
                  Vec<Unsigned> written = x.replace(i, total);
                  Vec<Unsigned> inverted = x.map(Unsigned::not).named("flipped");
                  c.output("y", written.concat(inverted).append(chosen).append(difference));
                }))
        .contains("MUX chosen", "ADD total", "SUB difference", "MUX written_1", "NOT flipped_0");
  }
}
