package espalier.usage;

import static espalier.usage.Designs.BYTE;
import static espalier.usage.Designs.count;
import static espalier.usage.Designs.elaborate;
import static espalier.usage.Designs.portNames;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import espalier.dsl.Bit;
import espalier.dsl.BitVector;
import espalier.dsl.Circuit;
import espalier.dsl.Clock;
import espalier.dsl.Data;
import espalier.dsl.Design;
import espalier.dsl.Domain;
import espalier.dsl.Index;
import espalier.dsl.Instance;
import espalier.dsl.Reg;
import espalier.dsl.Reset;
import espalier.dsl.Signed;
import espalier.dsl.Type;
import espalier.dsl.Unsigned;
import espalier.dsl.Vec;
import espalier.dsl.Wire;
import espalier.netlist.BV;
import espalier.netlist.internal.ir.Definition;
import espalier.netlist.internal.ir.Graph;
import espalier.netlist.internal.ir.Netlist;
import espalier.netlist.internal.ir.Op;
import espalier.netlist.internal.ir.Port;
import java.util.List;
import org.junit.jupiter.api.Test;

@SuppressWarnings("CheckReturnValue") // Calls are made to see what they refuse or leave behind.
class ElaborationTest {
  record Pixel(Unsigned red, Signed tint) implements Data {}

  record Rom(int first) implements Design {
    @Override
    public void build(Circuit c) {
      c.output("y", c.memory(256, BYTE, List.of(Unsigned.of(8, first))).read(c.input("x", BYTE)));
    }
  }

  @Test
  void aggregatesFlattenAndEmptyPortsVanish() {
    Design design =
        c -> {
          c.input("pixel", Type.record(Pixel.class, BYTE, Signed.type(4)));
          c.input("none", Vec.type(0, BYTE));
          c.output("empty", c.input("nothing", Unsigned.type(0)));
          c.output("y", c.input("x", Vec.type(2, Bit.type())));
        };
    assertThat(portNames(design))
        .containsExactly("pixel_red", "pixel_tint", "x_0", "x_1", "y_0", "y_1");
  }

  @Test
  void lanesMayNotSplitAValueThatHasUnusedPatterns() {
    assertThat(portNames(writtenInLanes(Vec.type(2, Index.type(9)), 2))).contains("lanes");
    assertThat(portNames(writtenInLanes(Index.type(16), 2))).contains("lanes");
    assertThatThrownBy(() -> elaborate(writtenInLanes(Vec.type(3, Index.type(9)), 2)))
        .hasMessageEndingWith(
            "lanes of 6 bits would write part of the Index(9) in a word, which could leave it out of range; store a BitVector, and unpack what you read");
  }

  private static <T extends Data> Design writtenInLanes(Type<T> word, int lanes) {
    return c ->
        c.memory(4, word)
            .write(
                c.clock(),
                c.input("lanes", BitVector.type(lanes)),
                c.input("address", BYTE),
                c.input("data", word));
  }

  @Test
  void clockAndResetArePortsOnlyIfUsed() {
    Unsigned zero = Unsigned.of(8, 0);
    assertThat(portNames(c -> c.output("y", c.clock().register(zero, c.input("x", BYTE)))))
        .containsExactly("clk", "rst", "x", "y");
    assertThat(portNames(c -> c.output("y", c.clock().delay(c.input("x", BYTE)))))
        .containsExactly("clk", "x", "y");
    assertThat(portNames(c -> c.clock().register(zero, c.input("x", BYTE)))).containsExactly("x");
  }

  @Test
  void anInstanceInheritsItsClocksResetStyle() {
    Design counter = m -> m.output("n", m.clock().feedback(Unsigned.of(8, 0), n -> n.add(1)));
    Netlist top =
        elaborate(
            c -> {
              Clock clock = c.clock(Domain.named("rx").withReset(Reset.ASYNCHRONOUS_LOW));
              c.output("y", c.instance(counter, clock).output("n", BYTE));
            });
    assertThat(top.ports()).extracting(Port::name).containsExactly("rx_clk", "rx_rst_n", "y");
    assertThat(top.definitions().get(0).ports())
        .extracting(Port::name)
        .containsExactly("clk", "rst_n", "n");
  }

  @Test
  void equalTermsAreSharedAndDeadOnesRemoved() {
    Netlist netlist =
        elaborate(
            c -> {
              Unsigned a = c.input("a", BYTE);
              Unsigned b = c.input("b", BYTE);
              c.clock().delay(a.mul(b));
              c.output("y", a.add(b).concat(b.add(a)));
            });
    assertThat(count(netlist, Op.ADD)).isEqualTo(1);
    assertThat(count(netlist, Op.MUL) + count(netlist, Op.REGISTER)).isZero();
  }

  @Test
  void constantsFoldThroughWires() {
    Netlist netlist =
        elaborate(
            c -> {
              Wire<Unsigned> late = c.wire(BYTE);
              c.output("y", late.get().mul(7));
              late.set(Unsigned.of(8, 6));
            });
    Graph graph = netlist.graph();
    assertThat(graph.constant(graph.operand(netlist.portNode(0), 0))).isEqualTo(BV.of(8, 42));
  }

  @Test
  void packingAndUnpackingCancel() {
    Type<Vec<Unsigned>> row = Vec.type(5, BYTE);
    Netlist netlist = elaborate(c -> c.output("y", row.unpack(c.input("x", row).pack())));
    assertThat(netlist.graph().size()).isEqualTo(netlist.ports().size());
  }

  @Test
  void equalModulesMergeAndDifferentOnesDoNot() {
    Netlist top =
        elaborate(
            c -> {
              Unsigned x = c.input("x", BYTE);
              for (int first : new int[] {1, 2, 1}) {
                x = c.instance(new Rom(first)).input("x", x).output("y", BYTE);
              }
              c.output("y", x);
            });
    assertThat(top.definitions()).extracting(Definition::name).containsExactly("rom", "rom", "top");
  }

  @Test
  void instancesMayFeedEachOtherThroughARegister() {
    Design stage = m -> m.output("y", m.clock().delay(m.input("x", BYTE).add(1)));
    Netlist top =
        elaborate(
            c -> {
              Instance ring = c.instance(stage);
              ring.input("x", ring.output("y", BYTE));
              c.output("y", ring.output("y", BYTE));
            });
    assertThat(count(top, Op.INSTANCE_OUTPUT)).isEqualTo(1);
  }

  @Test
  void anAcceptedCrossingIsNoError() {
    Design design =
        c -> {
          Unsigned sent = c.clock(Domain.named("tx")).delay(c.input("x", BYTE));
          c.output("y", c.clock().delay(c.clock().acceptCrossing(sent)));
        };
    assertThat(portNames(design)).containsExactly("tx_clk", "clk", "x", "y");
  }

  @Test
  void deepChainsFitTheDefaultStack() {
    Netlist netlist =
        elaborate(
            c -> {
              Unsigned x = c.input("x", Unsigned.type(16));
              Reg<Unsigned> reg = c.clock().reg(Unsigned.of(16, 0));
              for (int i = 0; i < 16_384; i++) {
                Unsigned value = Unsigned.of(16, i);
                c.when(x.eq(value), () -> reg.set(value));
              }
              Unsigned sum = reg.get();
              for (int i = 0; i < 100_000; i++) {
                sum = sum.add(x);
              }
              c.output("y", sum);
            });
    assertThat(count(netlist, Op.MUX)).isEqualTo(16_384);
    assertThat(count(netlist, Op.ADD)).isEqualTo(100_000);
  }

  @Test
  void dataPacksItsFirstPartHighest() {
    Pixel pixel = new Pixel(Unsigned.of(8, 0xAB), Signed.of(4, -2));
    assertThat(pixel.pack().value()).isEqualTo(BV.of(12, 0xABE));
    assertThat(Type.of(pixel).unpack(BitVector.of(12, 0xABE))).isEqualTo(pixel);
    assertThat(Type.of(Vec.of(pixel, pixel))).hasToString("Vec(2, Pixel(Unsigned(8), Signed(4)))");
  }

  @Test
  void unpackingNeverGivesAnIndexPastItsBound() {
    assertThat(Index.type(5).unpack(BitVector.of(3, 4))).isEqualTo(Index.of(5, 4));
    assertThat(Index.type(5).unpack(BitVector.of(3, 7))).isEqualTo(Index.of(5, 0));
  }
}
