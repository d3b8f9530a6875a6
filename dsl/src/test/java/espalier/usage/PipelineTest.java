package espalier.usage;

import static espalier.usage.Designs.BYTE;
import static espalier.usage.Designs.elaborate;
import static espalier.usage.Designs.errorOf;
import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Attribute;
import espalier.dsl.Bit;
import espalier.dsl.Circuit;
import espalier.dsl.Delayed;
import espalier.dsl.Design;
import espalier.dsl.Pair;
import espalier.dsl.Pipeline;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.timing.CostModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Where the cuts fall, and what is refused. Values are checked in simulation, elsewhere. */
@SuppressWarnings("CheckReturnValue") // Calls are made to see what they refuse or leave behind.
class PipelineTest {
  private static final String OUTSIDE =
      ": a pipelined function must be combinational and use only its argument, but this uses a signal, clock or circuit from outside it; pass signals in as part of the argument, and keep registers, memories and instances outside";

  private static Delayed<Unsigned> byteInput(Circuit c, String name) {
    return Pipeline.on(c.clock()).input(c.input(name, BYTE));
  }

  private static Delayed<Vec<Bit>> bitInputs(Circuit c, int length) {
    return Pipeline.on(c.clock()).input(c.input("x", Vec.type(length, Bit.type())));
  }

  /** One gate deep for each step. */
  private static Unsigned chain(Unsigned start, int steps) {
    Unsigned value = start;
    for (int i = 0; i < steps; i++) {
      value = value.xor(value.rotateLeft(1));
    }
    return value;
  }

  private static int registerBits(Design design) {
    Graph graph = elaborate(design).graph();
    return IntStream.range(0, graph.size())
        .filter(node -> graph.op(node) == Op.REGISTER)
        .map(graph::width)
        .sum();
  }

  private static int depth(Design design) {
    Graph graph = elaborate(design).graph();
    int[] arrivals = new int[graph.size()];
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node).isPure()) {
        arrivals[node] =
            Arrays.stream(graph.operands(node)).map(operand -> arrivals[operand]).max().orElse(0)
                + CostModel.delay(graph, node);
      }
    }
    return Arrays.stream(arrivals).max().orElse(0);
  }

  @Test
  void cutsAreBalanced() {
    for (int stages = 0; stages <= 30; stages++) {
      int wanted = stages;
      Design design =
          c -> c.output("y", byteInput(c, "x").inStages(wanted, x -> chain(x, 24)).value());
      assertThat(depth(design)).isEqualTo((24 + stages) / (stages + 1));
      assertThat(registerBits(design)).isEqualTo(8 * stages);
    }
  }

  @Test
  void aDepthLimitTakesTheFewestStages() {
    for (int gates = 1; gates <= 25; gates++) {
      int limit = gates;
      Design design =
          c -> {
            Delayed<Unsigned> y = byteInput(c, "x").withinDepth(limit, x -> chain(x, 24));
            assertThat(y.latency()).isEqualTo(23 / limit);
            c.output("y", y.value());
          };
      assertThat(depth(design)).isLessThanOrEqualTo(limit);
    }
  }

  @Test
  void aCutFallsWhereFewestBitsCross() {
    // A tree of 5 levels may be cut after 2 or after 3 of them.
    assertThat(
            registerBits(
                c -> c.output("y", bitInputs(c, 32).inStages(1, x -> x.fold(Bit::xor)).value())))
        .isEqualTo(4);
    // With time to spare, one branch narrows before the cut, and the other widens after it.
    Design twoWays =
        c -> {
          var y =
              bitInputs(c, 18)
                  .inStages(
                      1,
                      x -> {
                        Bit narrow = x.pack().truncate(8).parity();
                        Unsigned wide = x.at(0).xor(x.at(1)).asUnsigned().extend(40).not();
                        Unsigned slow = chain(x.pack().slice(15, 8).asUnsigned(), 10);
                        return Pair.of(slow, Pair.of(narrow, wide));
                      });
          c.output("y", y.value());
        };
    assertThat(registerBits(twoWays)).isEqualTo(8 + 1 + 1);
  }

  @Test
  void spareStagesGoToTheNarrowestPlace() {
    Design design =
        c ->
            c.output(
                "y",
                byteInput(c, "x").inStages(5, x -> x.parity().asUnsigned().extend(30)).value());
    assertThat(registerBits(design)).isEqualTo(5);
  }

  @Test
  void aLongChainIsCutEvenly() {
    assertThat(
            depth(c -> c.output("y", byteInput(c, "x").inStages(6, x -> chain(x, 3_500)).value())))
        .isEqualTo(500);
  }

  @Test
  void logicKeepsItsLinesNamesAndAttributes() {
    int line = new Throwable().getStackTrace()[0].getLineNumber();
    Design design =
        c -> {
          Delayed<Unsigned> result =
              byteInput(c, "x")
                  .inStages(
                      1,
                      x -> {
                        Unsigned twice = x.add(x);
                        return twice.annotate(Attribute.of("keep", "true")).sub(x).named("rest");
                      });
          c.output("y", result.value());
        };
    assertThat(Designs.names(design)).contains("ADD twice", "SUB rest");
    assertThat(Designs.portNames(design)).containsExactly("clk", "x", "y");
    Graph graph = elaborate(design).graph();
    List<String> found = new ArrayList<>();
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node).isPure() || !graph.labels().attributes(node).isEmpty()) {
        found.add(graph.op(node) + " " + (graph.site(node).line() - line));
      }
    }
    assertThat(found).containsExactly("ADD 8", "BUFFER 9", "SUB 9");
  }

  @Test
  void constantsAndEmptyValuesNeedNoRegisters() {
    Design design =
        c -> {
          var both = Pair.of(Unsigned.of(8, 3), c.input("x", Unsigned.type(0)));
          var y =
              Pipeline.on(c.clock())
                  .input(both)
                  .inStages(2, p -> Pair.of(p.first().add(1), p.second()));
          assertThat(y.value().first()).isEqualTo(Unsigned.of(8, 4));
          c.output("y", y.value());
        };
    assertThat(Designs.portNames(design)).containsExactly("y_first");
  }

  @Test
  void unequalLatenciesCannotBeCombined() {
    String error =
        errorOf(
            c -> {
              Delayed<Unsigned> late = byteInput(c, "a").delay(3);
              late.zipWith(byteInput(c, "b"), Unsigned::add);
            });
    assertThat(error)
        .isEqualTo(
            "@3: zipWith needs equal latencies, but got 3 and 0; use second.alignedWith(first)");
  }

  @Test
  void pipelinesThatStallApartCannotBeCombined() {
    String error =
        errorOf(
            c -> {
              Pipeline stalling = Pipeline.on(c.clock()).withStall(c.input("stall", Bit.type()));
              stalling.input(Bit.ONE).zip(byteInput(c, "b"));
            });
    assertThat(error)
        .isEqualTo(
            "@3: zip got values of two pipelines that differ in clock or stall; put both into one Pipeline with input");
  }

  @Test
  void stateAndOutsideSignalsAreRefused() {
    assertThat(errorOf(c -> byteInput(c, "a").inStages(2, x -> c.clock().delay(x))))
        .isEqualTo("@0" + OUTSIDE);
    String used =
        errorOf(
            c -> {
              Unsigned outside = c.input("b", BYTE);
              byteInput(c, "a").inStages(2, x -> x.add(outside));
            });
    assertThat(used).isEqualTo("@3" + OUTSIDE);
    String returned =
        errorOf(
            c -> {
              Unsigned outside = c.input("b", BYTE);
              byteInput(c, "a").map(x -> outside);
            });
    assertThat(returned).isEqualTo("@3" + OUTSIDE);
  }

  @Test
  void anInnerSignalCannotEscape() {
    String error =
        errorOf(
            c -> {
              List<Unsigned> leaked = new ArrayList<>();
              byteInput(c, "a").inStages(1, x -> Bit.of(leaked.add(x.not())));
              c.output("y", leaked.get(0));
            });
    assertThat(error)
        .isEqualTo(
            "@4: this uses a signal from inside a pipelined function, where it has no fixed latency; return it as part of the function's result");
  }

  @Test
  void impossibleLimitsAreRefused() {
    assertThat(errorOf(c -> byteInput(c, "a").withinDepth(4, x -> x.add(x.not()))))
        .isEqualTo(
            "@0: a depth of 4 is too small for the add at @0, which is about 10 gates deep and cannot be cut; allow that depth, or build it from smaller operations, as the library's Adders and Compressors do");
    assertThat(errorOf(c -> byteInput(c, "a").inStages(-1, Unsigned::not)))
        .isEqualTo("@0: a pipeline cannot add -1 stages; use 0 to 4096");
  }
}
