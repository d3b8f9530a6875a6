package espalier.report.usage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.BlackBox;
import espalier.dsl.Circuit;
import espalier.dsl.Design;
import espalier.dsl.Instance;
import espalier.dsl.Memory;
import espalier.dsl.Pin;
import espalier.dsl.ReadDuringWrite;
import espalier.dsl.Unsigned;
import espalier.importer.internal.check.Designs;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Netlist;
import espalier.report.Report;
import espalier.report.internal.Synthesis;
import espalier.support.internal.process.Tools;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  /** The line of the caller, so that expected lines do not come from the code under test. */
  private static int here() {
    return new Throwable().getStackTrace()[1].getLineNumber();
  }

  /** Two levels of 8 gates and a register on one path, and a single level on another. */
  record Leaf(List<Integer> lines) implements Design {
    @Override
    public void build(Circuit c) {
      BitVector a = c.input("a", BitVector.type(8));
      BitVector b = c.input("b", BitVector.type(8));
      BitVector held = c.clock().delay(a);
      lines.add(here() + 1);
      BitVector mixed = a.and(held).xor(b);
      c.output("slow", mixed);
      c.output("fast", held.or(b));
    }

    @Override
    public String toString() {
      return "Leaf";
    }
  }

  private static BitVector through(Circuit c, Design part, String name, BitVector a, BitVector b) {
    return c.instance(part)
        .named(name)
        .input("a", a)
        .input("b", b)
        .output("slow", BitVector.type(8));
  }

  record Middle(Leaf leaf) implements Design {
    @Override
    public void build(Circuit c) {
      BitVector a = c.input("a", BitVector.type(8));
      BitVector b = c.input("b", BitVector.type(8));
      c.output("slow", through(c, leaf, "second", through(c, leaf, "first", a, b), b).or(a));
    }
  }

  private static Design nested(List<Integer> lines) {
    return named(
        "outer",
        c -> {
          Middle middle = new Middle(new Leaf(lines));
          BitVector x = c.input("x", BitVector.type(8));
          BitVector y = c.input("y", BitVector.type(8));
          c.output("z", through(c, middle, "back", through(c, middle, "front", x, y), y));
        });
  }

  static Design named(String name, Design body) {
    return new Design() {
      @Override
      public void build(Circuit c) {
        body.build(c);
      }

      @Override
      public String moduleName() {
        return name;
      }
    };
  }

  static JsonObject json(Design design) {
    Gson strict = new GsonBuilder().setStrictness(Strictness.STRICT).create();
    return strict.fromJson(Report.of(design).run().json(), JsonObject.class);
  }

  private static List<String> column(JsonObject report, String array, String field) {
    return report.getAsJsonArray(array).asList().stream()
        .map(row -> row.getAsJsonObject().get(field).toString().replace("\"", ""))
        .toList();
  }

  @Test
  void eachModuleHasItsOwnAndItsTotalFigures() {
    JsonObject report = json(nested(new ArrayList<>()));
    assertThat(report.keySet())
        .containsExactly("format", "top", "modules", "blackBoxes", "criticalPath", "synthesis");
    assertThat(column(report, "modules", "name")).containsExactly("outer", "middle", "leaf");
    assertThat(column(report, "modules", "copies")).containsExactly("1", "2", "4");
    assertThat(column(report, "modules", "submodules"))
        .containsExactly("{middle:2}", "{leaf:2}", "{}");
    assertThat(column(report, "modules", "own"))
        .containsExactly(
            "{gates:0,depth:0,registerBits:0,memoryBits:0,operators:{}}",
            "{gates:8,depth:1,registerBits:0,memoryBits:0,operators:{or:1}}",
            "{gates:24,depth:2,registerBits:8,memoryBits:0,operators:{and:1,or:1,xor:1}}");
    assertThat(column(report, "modules", "total"))
        .containsExactly(
            "{gates:112,depth:10,registerBits:32,memoryBits:0,operators:{and:4,or:6,xor:4}}",
            "{gates:56,depth:5,registerBits:16,memoryBits:0,operators:{and:2,or:3,xor:2}}",
            "{gates:24,depth:2,registerBits:8,memoryBits:0,operators:{and:1,or:1,xor:1}}");
  }

  @Test
  void theCriticalPathRunsThroughTheHierarchy() {
    List<Integer> lines = new ArrayList<>();
    JsonObject report = json(nested(lines));
    assertThat(column(report, "criticalPath", "instance"))
        .containsExactly(
            "outer",
            "outer.front.first",
            "outer.front.second",
            "outer.front",
            "outer.back.first",
            "outer.back.second",
            "outer.back",
            "outer");
    assertThat(column(report, "criticalPath", "depth"))
        .containsExactly("0", "2", "4", "5", "7", "9", "10", "10");
    assertThat(report.getAsJsonArray("criticalPath").get(1).toString().replace("\"", ""))
        .isEqualTo(
            "{file:ReportTest.java,line:"
                + lines.get(0)
                + ",instance:outer.front.first,signal:mixed,through:{and:1,xor:1},delay:2,depth:2}");
  }

  @Test
  void theTextIsTwoTables() {
    List<Integer> lines = new ArrayList<>();
    String text = Report.of(nested(lines)).run().text();
    assertThat(text)
        .contains(
            """
            Estimate:  112 gates, depth 10, 32 register bits, 0 memory bits

            module             copies  gates  depth  register bits  memory bits  operators
            outer                   1      0      0              0            0
              with submodules            112     10             32            0  4 and, 6 or, 4 xor
            middle                  2      8      1              0            0  or
              with submodules             56      5             16            0  2 and, 3 or, 2 xor
            leaf                    4     24      2              8            0  and, or, xor
            """)
        .containsPattern(
            "ReportTest.java:" + lines.get(0) + " +\\+2 +4  and, xor +outer.front.second.mixed\n");
  }

  @Test
  void aPathThroughAnInstanceFollowsOnlyThePortsThatAreJoinedInside() {
    Design design =
        c -> {
          BitVector x = c.input("x", BitVector.type(8));
          BitVector y = c.input("y", BitVector.type(8));
          Instance leaf = c.instance(new Leaf(new ArrayList<>()));
          // The output fast does not depend on a, so this is no loop and the path ends at a
          // register.
          BitVector fast = leaf.output("fast", BitVector.type(8));
          leaf.input("a", fast.xor(x).and(y)).input("b", y);
          c.output("z", fast);
        };
    JsonObject report = json(design);
    assertThat(column(report, "criticalPath", "through"))
        .containsExactly("{register:1}", "{or:1}", "{xor:1,and:1}", "{register:1}");
    assertThat(Report.of(design).run().depth()).isEqualTo(3);
  }

  /** A memory, an inout, a black box and an assertion. */
  static void everyKind(Circuit c) {
    Unsigned address = c.input("address", Unsigned.type(4));
    Pin<BitVector> pad = c.inout("pad", BitVector.type(8));
    Memory<BitVector> words = c.memory(16, BitVector.type(8));
    words.write(c.clock(), c.input("store", Bit.type()), address, pad.get());
    BlackBox box = BlackBox.named("vendor").input("d", BitVector.type(8)).output("q", Bit.type());
    Bit enable = c.instance(box).input("d", words.read(address)).output("q", Bit.type());
    pad.drive(enable, words.read(c.clock(), address, ReadDuringWrite.OLD_DATA));
    c.clock().assertThat(address.mul(address).mul(address).ne(3), "never");
  }

  @Test
  void memoriesCountAndBlackBoxesAndAssertionsDoNot() {
    Report.Result result = Report.of(ReportTest::everyKind).run();
    assertThat(result.memoryBits()).isEqualTo(16 * 8);
    assertThat(result.registerBits()).isEqualTo(8);
    assertThat(result.gates()).as("a tree of muxes for the read").isEqualTo(15 * 8);
    assertThat(result.depth()).isEqualTo(4);
    assertThat(result.text()).contains("Black boxes:  vendor (not counted)");
    assertThat(column(json(ReportTest::everyKind), "criticalPath", "through"))
        .containsExactly("{input:1}", "{read:1}", "{instance:1}");
  }

  @Test
  void aConstantDesignHasNoPath() {
    Design design = c -> c.output("five", Unsigned.of(8, 5));
    assertThat(Report.of(design).run().text()).contains("There is no critical path");
    assertThat(json(design).getAsJsonArray("criticalPath")).isEmpty();
  }

  /** Each link is two gates, from two lines. */
  static Design chain(int links) {
    return c -> {
      Bit a = c.input("a", Bit.type());
      Bit b = c.input("b", Bit.type());
      Bit value = c.input("x", Bit.type());
      for (int i = 0; i < links; i++) {
        value = value.and(a);
        value = value.xor(b);
      }
      c.output("y", value);
    };
  }

  @Test
  void aDeepChainNeedsNoStackAndGivesAShortText() {
    Report.Result result = Report.of(chain(20_000)).run();
    assertThat(result.depth()).isEqualTo(40_000);
    assertThat(result.text()).contains("39,942 more steps").hasLineCount(69);
  }

  @Test
  void aMissingYosysIsExplained(@TempDir Path folder) {
    Netlist top = Designs.elaborate(chain(1));
    Tools none = new Tools(Map.of("PATH", folder.toString()), folder);
    assertThatThrownBy(() -> Synthesis.run(top, none, Duration.ofSeconds(1)))
        .isInstanceOf(EspalierException.class)
        .hasMessageStartingWith("yosys is not on the PATH; install it with");
  }
}
