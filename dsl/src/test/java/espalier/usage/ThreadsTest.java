package espalier.usage;

import static espalier.usage.Designs.BYTE;
import static espalier.usage.Designs.count;
import static espalier.usage.Designs.elaborate;
import static espalier.usage.Designs.errorOf;
import static espalier.usage.Designs.portNames;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import espalier.dsl.Bit;
import espalier.dsl.Design;
import espalier.dsl.Reg;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.Wire;
import espalier.netlist.BV;
import espalier.netlist.EspalierException;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThreadsTest {
  private static final String REFUSAL = "two threads are building this design at once";

  /** Register i takes the data when the address is i; the loop decides who builds that. */
  private static Design registerFile(BiConsumer<Integer, IntConsumer> loop) {
    return c -> {
      Unsigned address = c.input("address", Unsigned.type(5));
      Unsigned data = c.input("data", BYTE);
      Vec<Reg<Unsigned>> regs = Vec.tabulate(32, i -> c.clock().reg(Unsigned.of(8, 0)));
      loop.accept(32, i -> c.when(address.eq(i), () -> regs.at(i).set(data)));
      c.output("q", regs.map(Reg::get));
    };
  }

  private static void assertIsRegisterFile(Netlist netlist) {
    Graph graph = netlist.graph();
    for (int i = 0; i < 32; i++) {
      int register = graph.operand(netlist.portNode(4 + i), 0);
      int next = graph.operand(register, Op.NEXT);
      int test = graph.operand(next, 0);
      assertThat(graph.operands(next)).containsExactly(test, netlist.portNode(3), register);
      assertThat(graph.operand(test, 0)).isEqualTo(netlist.portNode(2));
      assertThat(graph.constant(graph.operand(test, 1))).isEqualTo(BV.of(5, i));
    }
  }

  private static void onAnotherThread(Runnable work) {
    CompletableFuture.runAsync(work, task -> new Thread(task).start()).join();
  }

  @Test
  void aParallelStreamIsRightOrRefused() {
    for (int round = 0; round < 100; round++) {
      try {
        assertIsRegisterFile(
            elaborate(registerFile((n, body) -> IntStream.range(0, n).parallel().forEach(body))));
      } catch (EspalierException refused) {
        assertThat(refused).hasMessageContainingAll("ThreadsTest.java:", REFUSAL);
      }
    }
  }

  @Test
  void aBuildCanBeHandedFromThreadToThread() {
    assertIsRegisterFile(
        elaborate(
            registerFile(
                (n, body) ->
                    IntStream.range(0, n).forEach(i -> onAnotherThread(() -> body.accept(i))))));
    assertIsRegisterFile(
        elaborate(
            c ->
                onAnotherThread(
                    () ->
                        registerFile((n, body) -> IntStream.range(0, n).forEach(body)).build(c))));
  }

  @Test
  void theBodyOfAWhenCanBeHandedOver() {
    Design design =
        c -> {
          Wire<Unsigned> y = c.wire(Unsigned.of(8, 0));
          c.when(c.input("e", Bit.type()), () -> onAnotherThread(() -> y.set(7)));
          c.output("y", y.get());
        };
    assertThat(count(elaborate(design), Op.MUX)).isEqualTo(1);
  }

  @Test
  void aSetThatWouldFallUnderAnotherThreadsWhenIsRefusedEvenIfThatIsIgnored() {
    Design design =
        c -> {
          Wire<Unsigned> y = c.wire(Unsigned.of(8, 0));
          CountDownLatch done = new CountDownLatch(1);
          Thread other =
              new Thread(
                  () -> {
                    try {
                      y.set(7);
                    } catch (EspalierException ignored) {
                      // The build must fail all the same.
                    } finally {
                      done.countDown();
                    }
                  });
          c.when(
              c.input("e", Bit.type()),
              () -> {
                other.start();
                assertThatCode(done::await).doesNotThrowAnyException();
              });
          c.output("y", y.get());
        };
    assertThat(errorOf(design)).contains(REFUSAL);
  }

  @Test
  void separateBuildsAndConstantsRunSideBySide() {
    Design serial = registerFile((n, body) -> IntStream.range(0, n).forEach(body));
    IntStream.range(0, 16)
        .parallel()
        .mapToObj(i -> elaborate(serial))
        .toList()
        .forEach(ThreadsTest::assertIsRegisterFile);
    Design table =
        c ->
            c.output(
                "y",
                Vec.from(
                    IntStream.range(0, 200)
                        .parallel()
                        .mapToObj(i -> Unsigned.of(8, i).add(1))
                        .toList()));
    assertThat(portNames(table)).hasSize(200);
  }
}
