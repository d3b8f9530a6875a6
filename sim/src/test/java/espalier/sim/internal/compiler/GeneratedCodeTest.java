package espalier.sim.internal.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Design;
import espalier.dsl.Reg;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.internal.bridge.Dsl;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Port;
import espalier.netlist.internal.passes.Flat;
import espalier.sim.internal.RandomGraphs;
import espalier.sim.internal.engine.Clocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The shape of generated code, on which speed depends and values do not. */
class GeneratedCodeTest {
  private static final Type<Unsigned> WORD = Unsigned.type(32);

  /** The edge as it is planned after rehearsals on random inputs. */
  private static Methods edgeOf(Flat flat) {
    Graph graph = flat.graph();
    Clocks clocks = new Clocks(flat);
    StateLayout layout = new StateLayout(graph, clocks, new BitSet(), List.of());
    WordLowering lowering = new WordLowering(graph, layout, new Choices.Labels(graph));
    int[] ticks = new int[clocks.count()];
    Arrays.fill(ticks, lowering.builder().constant(-1));
    int[] clocked =
        IntStream.range(0, graph.size()).filter(node -> graph.op(node).isClocked()).toArray();
    new Updates(lowering, clocks, ticks).edge(clocked);
    WordGraph words = lowering.builder().graph();
    WordInterpreter rehearsal =
        new WordInterpreter(words, new Storage(layout.state(), new long[0]));
    Outcomes outcomes = new Outcomes(words);
    Random random = new Random(1);
    for (int run = 0; run < 200; run++) {
      for (int i = 0; i < flat.top().inputs().size(); i++) {
        Port port = flat.top().inputs().get(i);
        layout.set(
            flat.inputNode(i),
            port.role() == Port.Role.DATA ? BV.random(port.width(), random) : port.idleValue());
      }
      rehearsal.run(0);
      outcomes.note(rehearsal);
    }
    return Program.plan(lowering.builder(), outcomes, Tuning.USUAL);
  }

  private static List<WordOp> operations(Design design) {
    Code code = edgeOf(Flat.of(Dsl.get().elaborate(design), true)).code();
    return IntStream.range(0, code.size()).mapToObj(code::op).toList();
  }

  @Test
  void aPipelineMovesInPlaceAndARingNeedsOneCopy() {
    Design pipeline =
        c -> {
          Unsigned stage = c.input("x", WORD);
          for (int i = 0; i < 20; i++) {
            stage = c.clock().delay(stage.not());
          }
          c.output("y", stage);
        };
    assertThat(operations(pipeline)).containsOnly(WordOp.XOR, WordOp.STORE);

    Design ring =
        c -> {
          Reg<Unsigned> first = c.clock().reg(WORD);
          first.set(c.clock().delay(c.clock().delay(first.get())));
          c.output("y", first.get());
        };
    assertThat(operations(ring)).containsOnlyOnce(WordOp.MOVE);
  }

  @Test
  void aSmallChoiceDoesNotBranch() {
    Design least = c -> c.output("y", c.clock().delay(c.input("a", WORD).min(c.input("b", WORD))));
    assertThat(operations(least)).doesNotContain(WordOp.IF, WordOp.SELECT);
  }

  @Test
  void aCostlyArmRunsOnlyWhenChosen() {
    Design divider =
        c -> {
          Unsigned quotient = c.input("a", WORD).quot(c.input("b", WORD));
          c.output("y", c.clock().delay(c.input("go", Bit.type()), quotient));
        };
    assertThat(operations(divider)).containsSubsequence(WordOp.IF, WordOp.UQUOT, WordOp.ELSE);
  }

  @Test
  void manyWordsOnOneEnableShareOneBranch() {
    Design wide =
        c ->
            c.output(
                "y", c.clock().delay(c.input("go", Bit.type()), c.input("x", BitVector.type(999))));
    assertThat(operations(wide)).containsOnlyOnce(WordOp.IF).doesNotContain(WordOp.XOR);
  }

  @Test
  void aSumOfOneWordsBitsIsOneCount() {
    Design count = c -> c.output("y", c.clock().delay(c.input("x", WORD).populationCount()));
    assertThat(operations(count)).containsOnlyOnce(WordOp.COUNT).doesNotContain(WordOp.ADD);
  }

  @Test
  void everyMethodIsSmallEnoughForHotSpotToCompile() {
    List<Integer> sizes = new ArrayList<>();
    for (int seed = 0; seed < 2; seed++) {
      Methods plan = edgeOf(RandomGraphs.design(seed, 6000));
      for (int i = 0; i < Bytecode.classCount(plan); i++) {
        new ClassReader(
                Bytecode.write(
                    plan, new Storage(new long[0], new long[0], 0, 1, 2), new Assumptions(), i))
            .accept(measuring(sizes), 0);
      }
    }
    assertThat(sizes).hasSizeGreaterThan(30).allMatch(size -> size < 8000);
  }

  private static ClassVisitor measuring(List<Integer> sizes) {
    return new ClassVisitor(Opcodes.ASM9, new ClassWriter(0)) {
      @Override
      public MethodVisitor visitMethod(
          int access, String name, String descriptor, String signature, String[] exceptions) {
        MethodVisitor copy = super.visitMethod(access, name, descriptor, signature, exceptions);
        return new MethodVisitor(Opcodes.ASM9, copy) {
          @Override
          public void visitMaxs(int stack, int locals) {
            Label end = new Label();
            visitLabel(end);
            sizes.add(end.getOffset());
          }
        };
      }
    };
  }
}
