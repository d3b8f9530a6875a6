package espalier.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Pair;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.importer.internal.check.Designs;
import espalier.library.PrefixNetwork;
import espalier.library.SortingNetwork;
import espalier.report.internal.schematic.Picture;
import espalier.support.internal.files.AtomicFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Checks the manual's pictures, and redraws them first if {@code espalier.redraw} is true. */
class PicturesTest {
  private static final Path FOLDER = Path.of("../docs/pictures");

  private record Figure(String name, String title, Design design) {
    Path file() {
      return FOLDER.resolve(name + ".svg");
    }
  }

  private static List<Figure> figures() {
    List<Figure> figures =
        new ArrayList<>(
            List.of(
                new Figure(
                    "fold",
                    "fold: a balanced tree",
                    c -> c.output("y", row(c, 8).fold(Unsigned::add))),
                new Figure("foldl", "foldl: a chain from the left", PicturesTest::foldl),
                new Figure(
                    "tdfold",
                    "tdfold: a population count that widens at each level",
                    PicturesTest::populationCount),
                new Figure("scanl", "scanl: every prefix, by a chain", PicturesTest::scanl),
                new Figure(
                    "scanlPar",
                    "scanlPar: every prefix, by a tree",
                    c -> c.output("y", row(c, 8).scanlPar(Unsigned::add))),
                new Figure(
                    "vfold",
                    "vfold: the triangle of an insertion sort",
                    PicturesTest::insertionSort),
                sorting("bitonic", SortingNetwork.bitonic(8)),
                sorting("odd-even-merge", SortingNetwork.oddEvenMerge(8))));
    for (PrefixNetwork network : PrefixNetwork.values()) {
      String name = network.name().toLowerCase(Locale.ROOT).replace('_', '-');
      // Below 16 elements several of the networks are the same.
      int length = network == PrefixNetwork.SERIAL ? 8 : 16;
      figures.add(
          new Figure(
              "prefix-" + name,
              "The " + name + " prefix network",
              c -> c.output("y", network.scan(row(c, length), Unsigned::add))));
    }
    return figures;
  }

  private static Vec<Unsigned> row(Circuit c, int length) {
    return c.input("x", Vec.type(length, Unsigned.type(8)));
  }

  private static void foldl(Circuit c) {
    Unsigned start = c.input("start", Unsigned.type(8));
    c.output("y", row(c, 6).foldl(start, Unsigned::add));
  }

  private static void scanl(Circuit c) {
    Unsigned start = c.input("start", Unsigned.type(8));
    c.output("y", row(c, 6).scanl(start, Unsigned::add));
  }

  private static void populationCount(Circuit c) {
    Vec<Bit> bits = c.input("x", Vec.type(8, Bit.type()));
    c.output("count", bits.toTree().tdfold(Bit::toIndex, (level, a, b) -> a.addWide(b)));
  }

  private static void insertionSort(Circuit c) {
    c.output("y", row(c, 5).<Unsigned>vfold((done, x, sorted) -> insert(x, sorted)));
  }

  private static Vec<Unsigned> insert(Unsigned x, Vec<Unsigned> sorted) {
    Pair<Unsigned, Vec<Unsigned>> swept =
        sorted.mapAccumL(
            x,
            (carried, next) -> {
              Bit less = carried.lt(next);
              Unsigned smaller = less.mux(carried, next);
              return new Pair<>(less.mux(next, carried), smaller);
            });
    return swept.second().append(swept.first());
  }

  private static Figure sorting(String name, SortingNetwork network) {
    return new Figure(
        "sort-" + name,
        "The " + name + " sorting network",
        c -> c.output("y", network.sort(row(c, 8), Unsigned::lt)));
  }

  @TestFactory
  Stream<DynamicTest> eachPictureIsWhatTheCodeDraws() {
    return figures().stream().map(figure -> dynamicTest(figure.name(), () -> check(figure)));
  }

  private static void check(Figure figure) {
    String drawn = Picture.of(Designs.elaborate(figure.design()), figure.title());
    if (Boolean.getBoolean("espalier.redraw")) {
      AtomicFiles.write(figure.file(), out -> out.write(drawn));
    }
    assertThat(figure.file()).as("docs/report.md says how to redraw").content().isEqualTo(drawn);
  }
}
